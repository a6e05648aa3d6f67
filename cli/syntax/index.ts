/**
 * The one walk over a file's nodes. It gives each a path, and ties each name to its variable, so
 * that every later question is a look-up.
 *
 *     const { add } = useCart()         declares `add`, and refers to the import `useCart`
 *     return <a onClick={add} />        refers to `add`, from JSXExpressionContainer in JSXAttribute
 *
 * The result reads as Babel's paths and scopes do, so the plugin's analysis runs on either. Babel
 * takes longer to build its own than to parse the file, and a project has thousands.
 */
import type { HubInterface, NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { declareOnEntry, noteExport } from './declarations'
import { Lines } from './lines'
import { Path, childAt } from './path'
import { type File, Scope, reassign } from './scope'
import { TYPE_NUMBERS } from './visits'

const KINDS = new Map(
  [...TYPE_NUMBERS].map(([type, number]) => [
    type,
    {
      number,
      keys: t.VISITOR_KEYS[type]!,
      isScopable: t.isType(type, 'Scopable') || t.isType(type, 'Pattern'),
      isDeclaration: t.isType(type, 'Declaration'),
    },
  ]),
)

/** Uses wait until the walk has ended, since one may stand above its declaration. */
interface Found {
  paths: Path[]
  types: number[]
  reads: Path[]
  assignments: Path[]
  updates: Path[]
}

export function indexFile(ast: t.File, hub: HubInterface): NodePath<t.Program> {
  const found: Found = { paths: [], types: [], reads: [], assignments: [], updates: [] }
  const globals = new Set<string>()
  const lines = new Lines(hub.getCode()!)
  const file: File = { ast, hub, lines, globals, paths: [], types: [], skipped: undefined }
  const program = new Path(ast.program, 'Program', null, 'program', undefined, undefined!)
  program.scope = new Scope(program, undefined, file)
  enter(program, found, false)
  file.paths = found.paths.slice()
  file.types = Uint16Array.from(found.types)

  for (const path of [...found.assignments, ...found.updates]) {
    for (const name of Object.keys(t.getAssignmentIdentifiers(path.node))) {
      const binding = path.scope.getBinding(name)
      if (binding) reassign(binding, path)
      else if (path.type === 'AssignmentExpression') globals.add(name)
    }
  }
  for (const path of found.reads) {
    const { name } = path.node as t.Identifier
    const binding = path.scope.getBinding(name)
    if (binding) binding.referencePaths.push(path)
    else globals.add(name)
  }
  return program as unknown as NodePath<t.Program>
}

/** @param isType It is inside a type annotation, whose names are no variables. */
function enter(path: Path, found: Found, isType: boolean): void {
  const { node, type } = path
  const kind = KINDS.get(type)!
  node.loc = path as never
  path.index = found.paths.push(path) - 1
  found.types.push(kind.number)
  if (kind.isScopable && path.parentPath && t.isScope(node, path.parent))
    path.scope = new Scope(path, path.scope)
  if (!isType) {
    noteUse(path, found)
    if (path.parentPath) declareOnEntry(path, kind.isDeclaration)
  }

  isType ||= type === 'TSTypeAnnotation'
  for (const key of kind.keys) {
    const held = childAt(node, key)
    if (!held) continue
    // A method's name and the value of a `switch` are worked out before its scope is entered.
    const isOutside =
      key === 'discriminant' || ((key === 'key' || key === 'decorators') && t.isMethod(node))
    const scope = isOutside ? path.scope.parent! : path.scope
    const isList = Array.isArray(held)
    for (let index = 0; index < (isList ? held.length : 1); index++) {
      const child = isList ? held[index] : held
      if (!child) continue
      const listKey = isList ? key : undefined
      enter(new Path(child, child.type, path, isList ? index : key, listKey, scope), found, isType)
    }
    // The parser's lists have room to grow, which a tree that is kept would waste.
    if (isList && held.length > 0) (node as unknown as Record<string, unknown>)[key] = held.slice()
  }
  path.after = found.paths.length
  if (type === 'ExportNamedDeclaration' || type === 'ExportDefaultDeclaration') noteExport(path)
}

function noteUse(path: Path, found: Found): void {
  const { type } = path
  if (type === 'Identifier' || type === 'JSXIdentifier') {
    if (isRead(path)) found.reads.push(path)
  } else if (type === 'AssignmentExpression') found.assignments.push(path)
  else if (isUpdate(path)) found.updates.push(path)
}

function isRead(path: Path): boolean {
  const { type } = path.parentPath!
  if (type === 'TSImportEqualsDeclaration' || (type === 'TSQualifiedName' && path.key === 'right'))
    return false
  return path.isReferencedIdentifier()
}

function isUpdate({ node, type }: Path): boolean {
  if (type === 'UnaryExpression') return (node as t.UnaryExpression).operator === 'delete'
  if (type === 'ForInStatement' || type === 'ForOfStatement')
    return (node as t.ForXStatement).left.type !== 'VariableDeclaration'
  return type === 'UpdateExpression'
}
