/** The variables of a block or a function, with those parts of Babel's `Scope` that the analysis uses. */
import type { Binding as BabelBinding, HubInterface } from '@babel/traverse'
import * as t from '@babel/types'
import type { Lines } from './lines'

/** What a scope asks of a path. */
interface Place {
  node: t.Node
  type: string
  key: string | number
  parentPath: Place | null
}

/** What all scopes of a file share. */
export interface File {
  ast: t.File
  hub: HubInterface
  lines: Lines
  /** The names that it uses and does not declare. */
  globals: Set<string>
  /** In source order, and the number of each one's type. */
  paths: Place[]
  types: ArrayLike<number>
  /** The path whose visitor has just called `skip`. */
  skipped: Place | undefined
}

export interface Binding extends Pick<BabelBinding, 'identifier' | 'kind' | 'constant'> {
  scope: Scope
  path: Place
  referencePaths: Place[]
  constantViolations: Place[]
}

const FUNCTION_PARENTS = new Set<string>(t.FLIPPED_ALIAS_KEYS.FunctionParent)
const BLOCK_PARENTS = new Set<string>(t.FLIPPED_ALIAS_KEYS.BlockParent)
const PATTERNS = new Set<string>(t.FLIPPED_ALIAS_KEYS.Pattern)

export class Scope {
  readonly bindings: Record<string, Binding> = Object.create(null)
  readonly block: t.Node

  constructor(
    readonly path: Place,
    readonly parent: Scope | undefined,
    readonly file: File = parent!.file,
  ) {
    this.block = path.node
  }

  getBinding(name: string, isFromParameter = false): Binding | undefined {
    const own = this.bindings[name]
    // A parameter's default does not see the variables of the function's body.
    if (own && (!isFromParameter || isParameter(own))) return own
    const { type } = this.path
    if (!own && name === 'arguments' && t.isFunction(this.block) && !type.startsWith('Arrow'))
      return
    return this.parent?.getBinding(name, PATTERNS.has(type))
  }

  hasGlobal(name: string): boolean {
    return this.file.globals.has(name)
  }

  getFunctionParent(): Scope | null {
    return FUNCTION_PARENTS.has(this.path.type) ? this : (this.parent?.getFunctionParent() ?? null)
  }

  getBlockParent(): Scope {
    return BLOCK_PARENTS.has(this.path.type) ? this : this.parent!.getBlockParent()
  }

  getProgramParent(): Scope {
    return this.parent?.getProgramParent() ?? this
  }

  /** Declares each name in `names`, which is an identifier, a pattern or a declaration. */
  declare(kind: Binding['kind'], path: Place, names: t.Node = path.node): void {
    for (const identifier of identifiersIn(names)) {
      const known = this.bindings[identifier.name]
      if (known && clashes(known.kind, kind))
        throw this.file.hub.buildError(
          identifier,
          `Duplicate declaration "${identifier.name}"`,
          TypeError,
        )
      const binding = (this.bindings[identifier.name] ??= {
        identifier,
        scope: this,
        path,
        kind,
        // An import is live.
        constant: kind !== 'module' || path.type === 'ImportNamespaceSpecifier',
        referencePaths: [],
        constantViolations: [],
      })
      if (known || ((kind === 'var' || kind === 'hoisted') && isSetInLoop(path)))
        reassign(binding, path)
    }
  }
}

export function reassign(binding: Binding, path: Place): void {
  binding.constant = false
  if (!binding.constantViolations.includes(path)) binding.constantViolations.push(path)
}

const identifiersIn = (node: t.Node): t.Identifier[] =>
  node.type === 'Identifier'
    ? [node]
    : ([] as t.Identifier[]).concat(...Object.values(t.getOuterBindingIdentifiers(node, true)))

const isParameter = ({ kind, path }: Binding): boolean =>
  kind === 'param' || kind === 'local' || path.type === 'CatchClause'

const clashes = (first: Binding['kind'], second: Binding['kind']): boolean =>
  second !== 'param' &&
  first !== 'local' &&
  (second === 'let' ||
    /^(let|const|module)$/.test(first) ||
    (first === 'param' && second === 'const'))

function isSetInLoop(declared: Place): boolean {
  const hasValue = !t.isVariableDeclarator(declared.node) || !!declared.node.init
  for (let path = declared; path.parentPath; path = path.parentPath) {
    const { node, type } = path.parentPath
    if (FUNCTION_PARENTS.has(type)) return false
    if (
      path.key === 'left'
        ? t.isForXStatement(node)
        : hasValue && path.key === 'body' && t.isLoop(node)
    )
      return true
  }
  return false
}
