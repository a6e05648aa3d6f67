/** Which variable each identifier names, and which variables are given new values. */
import type { NodePath } from '@babel/core'
import type { Binding, Scope, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { outermost } from '../../find/wrappers'
import { isMember, keyOf } from '../../syntax'
import { remember } from '../remember'

/** What a function holds, apart from the functions inside it. */
export interface Body {
  variables: Binding[]
  returns: Set<NodePath>
  calls: Set<NodePath<t.CallExpression>>
}

/** What gives an object a name: a variable, or `this` in a class. */
export type Named = Pick<Binding, 'path' | 'scope' | 'referencePaths'> & { identifier?: t.Node }

// Made once, since Babel takes a while to prepare a visitor.
const VISITOR: Visitor<Variables> = {
  Scopable: ({ scope }, all) => all.add(scope),
  ReturnStatement: (path, all) => void all.bodyOf(ownerOf(path.scope)).returns.add(path),
  CallExpression: (path, all) => void all.bodyOf(ownerOf(path.scope)).calls.add(path),
  TSEnumDeclaration: ({ node }, all) => void all.enums.add(node.id.name),
}

/** The identifiers that read or write each variable, and those that declare one. */
interface Identifiers {
  bindings: Map<t.Node, Binding>
  declarations: Set<t.Node>
}

const noIdentifiers = (): Identifiers => ({ bindings: new Map(), declarations: new Set() })

/** A long file may be analysed once for each component. Babel makes a new `bindings` when it crawls again. */
const modules = new WeakMap<Scope['bindings'], Identifiers>()

function withIdentifiersOf(scope: Scope, found = noIdentifiers()): Identifiers {
  for (const binding of Object.values(scope.bindings)) {
    found.declarations.add(binding.identifier)
    for (const { node } of binding.referencePaths) found.bindings.set(node, binding)
    for (const { node } of binding.constantViolations) {
      const target = t.isAssignmentExpression(node) || t.isForXStatement(node) ? node.left : node
      const written = t.getBindingIdentifiers(target, true)[binding.identifier.name] ?? []
      for (const identifier of written) found.bindings.set(identifier, binding)
    }
  }
  return found
}

export class Variables {
  bodyOf = remember<unknown, Body>(() => ({ variables: [], returns: new Set(), calls: new Set() }))
  /** Babel's scopes do not record them. */
  enums = new Set<string>()
  private local = noIdentifiers()
  private module: Identifiers
  private scopes = new Set<Scope>()

  constructor(readonly program: Scope) {
    this.scopes.add(program)
    this.module = modules.get(program.bindings) ?? withIdentifiersOf(program)
    modules.set(program.bindings, this.module)
  }

  /** Makes the variables in and around a declaration known. The rest of the file costs nothing. */
  open = remember((root: NodePath): void => {
    for (let scope = root.scope; scope; scope = scope.parent) this.add(scope)
    root.traverse(VISITOR, this)
  })

  add(scope: Scope): void {
    if (this.scopes.has(scope)) return
    this.scopes.add(scope)
    for (const binding of Object.values(scope.bindings))
      this.bodyOf(ownerOf(scope)).variables.push(binding)
    withIdentifiersOf(scope, this.local)
  }

  of(identifier: t.Node): Binding | undefined {
    return this.local.bindings.get(identifier) ?? this.module.bindings.get(identifier)
  }

  /** The name of the global that a node is, if it is one. */
  globalOf(node: t.Node): string | undefined {
    const isDeclared = this.local.declarations.has(node) || this.module.declarations.has(node)
    const isFree = node.type === 'Identifier' && !this.of(node) && !isDeclared
    return isFree && this.program.hasGlobal(node.name) ? node.name : undefined
  }

  /** The places that give the variable a new value. */
  writesTo = remember((binding: Binding): NodePath[] => {
    // Babel takes `(x as T) = 1` for a read.
    const typed = binding.referencePaths.flatMap((reference) => {
      const use = outermost(reference)
      return use !== reference && isWritten(use) ? [use.parentPath!] : []
    })
    return [...binding.constantViolations, ...typed]
  })
}

const THIS_VISITOR: Visitor<NodePath[]> = {
  ThisExpression(path, found) {
    // `this.props.history.push(path)` is no `Array#push`.
    if (!isMember(path.parent) || keyOf(path.parent) !== 'props') found.push(path)
  },
}

/** `this` in a class, apart from its props. */
export function thisOf(path: NodePath): Named {
  const referencePaths: NodePath[] = []
  path.traverse(THIS_VISITOR, referencePaths)
  return { path, scope: path.scope, referencePaths }
}

export const ownerOf = (scope: Scope): t.Node | undefined => scope.getFunctionParent()?.block

export const isInModule = ({ scope }: Binding): boolean => scope.block.type === 'Program'

/** The target of `=`, `++`, `delete`, `for…of` or a destructuring assignment. */
export function isWritten({ key, parent, parentPath }: NodePath): boolean {
  if (key === 'left') return parent.type.startsWith('Assignment') || parent.type.startsWith('For')
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete'
  if (parent.type === 'ObjectProperty') return key === 'value' && t.isPattern(parentPath!.parent)
  return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type)
}

/** The function that a variable is declared as. */
export function functionPathOf(binding: Binding | undefined): NodePath<t.Function> | undefined {
  const path = binding?.path.isVariableDeclarator() ? binding.path.get('init') : binding?.path
  return path?.isFunction() ? path : undefined
}
