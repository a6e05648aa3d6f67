/**
 * The one walk over a file's nodes. It links each to its parent and children, and each name to its
 * variable, so that every later question is a look-up.
 *
 *     const { add } = useCart()         declares `add`, and refers to the import `useCart`
 *     return <a onClick={add} />        refers to `add`, from JSXExpressionContainer in JSXAttribute
 *
 * The result reads as Babel's paths and scopes do, so the plugin's analysis runs on either. Babel
 * takes longer to build its own than to parse the file, and a project has thousands.
 */
import type { HubInterface, NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import { Lines } from './lines'
import { Path, childAt } from './path'
import { Scope, reassign } from './scope'

const SCOPABLE = new Set<string>([
  ...t.FLIPPED_ALIAS_KEYS.Scopable!,
  ...t.FLIPPED_ALIAS_KEYS.Pattern!,
])
const DECLARATIONS = new Set<string>(t.FLIPPED_ALIAS_KEYS.Declaration)

/** What waits until all variables are declared, since a use may stand above its declaration. */
interface Uses {
  reads: Path[]
  assignments: Path[]
  updates: Path[]
}

export function indexFile(ast: t.File, hub: HubInterface): NodePath<t.Program> {
  const program = new Path(ast.program, 'Program', null, 'program', undefined, undefined as never)
  const globals = new Set<string>()
  const lines = new Lines(hub.getCode()!)
  program.scope = new Scope(program, undefined, { ast, hub, lines, globals })
  const uses: Uses = { reads: [], assignments: [], updates: [] }
  linkChildren(program, uses)

  for (const path of [...uses.assignments, ...uses.updates]) {
    for (const name of Object.keys(t.getAssignmentIdentifiers(path.node))) {
      const binding = path.scope.getBinding(name)
      if (binding) reassign(binding, path)
      else if (path.type === 'AssignmentExpression') globals.add(name)
    }
  }
  for (const path of uses.reads) {
    const { name } = path.node as t.Identifier
    const binding = path.scope.getBinding(name)
    if (binding) binding.referencePaths.push(path)
    else globals.add(name)
  }
  return program as unknown as NodePath<t.Program>
}

/** @param uses Absent inside a type annotation, whose names are no variables. */
function linkChildren(parent: Path, uses: Uses | undefined): void {
  let last: Path | undefined
  for (const key of t.VISITOR_KEYS[parent.type]!) {
    const held = childAt(parent.node, key)
    if (!held) continue
    if (!Array.isArray(held)) last = link(held, parent, last, key, undefined, uses)
    else {
      for (let index = 0; index < held.length; index++)
        if (held[index]) last = link(held[index]!, parent, last, index, key, uses)
    }
  }
}

function link(
  node: t.Node,
  parent: Path,
  previous: Path | undefined,
  key: string | number,
  listKey: string | undefined,
  uses: Uses | undefined,
): Path {
  const { type } = node
  // A method's name and the value of a `switch` are worked out before its scope is entered.
  const isOutside =
    key === 'discriminant' ||
    ((key === 'key' || listKey === 'decorators') && t.isMethod(parent.node))
  const around = isOutside ? parent.parentPath!.scope : parent.scope
  const path = new Path(node, type, parent, key, listKey, around)
  node.loc = path as never
  if (previous) previous.next = path
  else parent.firstChild = path

  if (type === 'Identifier' || type === 'JSXIdentifier') {
    if (uses && isRead(path)) uses.reads.push(path)
    if (type === 'JSXIdentifier') return path
  } else if (SCOPABLE.has(type) && t.isScope(node, parent.node))
    path.scope = new Scope(path, around)
  else if (uses && type === 'AssignmentExpression') uses.assignments.push(path)
  if (uses && isUpdate(path)) uses.updates.push(path)

  if (uses) declareOnEntry(path)
  linkChildren(path, type === 'TSTypeAnnotation' ? undefined : uses)
  if (type === 'ExportNamedDeclaration' || type === 'ExportDefaultDeclaration') noteExport(path)
  return path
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

function declareOnEntry(path: Path): void {
  const { type, scope, listKey } = path
  const parent = path.parentPath!
  if (listKey === 'params' && t.isFunction(parent.node)) parent.scope.declare('param', path)
  else if (type === 'VariableDeclarator') {
    const { kind } = parent.node as t.VariableDeclaration
    const { id } = path.node as t.VariableDeclarator
    if (kind === 'var') hoistedIn(scope).declare(kind, path, id)
    else scope.getBlockParent().declare(kind === 'let' ? kind : 'const', path, id)
  } else if (listKey === 'specifiers' && parent.type === 'ImportDeclaration') {
    const isType = [parent, path].some(
      ({ node }) => 'importKind' in node && /^type/.test(`${node.importKind}`),
    )
    scope
      .getBlockParent()
      .declare(isType ? 'unknown' : 'module', path, (path.node as t.ImportSpecifier).local)
  } else if (type === 'CatchClause') scope.declare('let', path)
  else if (DECLARATIONS.has(type)) declare(path)
  else if (
    path.key === 'body' &&
    (parent.type === 'FunctionExpression' || parent.type === 'ClassExpression')
  ) {
    const { id } = parent.node as t.FunctionExpression
    if (id) parent.scope.declare('local', parent, id)
  }
}

function declare(path: Path): void {
  const { node, scope } = path
  if (node.type === 'FunctionDeclaration') {
    if (node.id) scope.parent!.getBlockParent().declare('hoisted', path, node.id)
  } else if (node.type === 'ClassDeclaration') {
    if (!node.id || node.declare) return
    scope.parent!.getBlockParent().declare('let', path, node.id)
    scope.bindings[node.id.name] = scope.parent!.getBinding(node.id.name)!
  } else if (!/^(Variable|Import|Export)/.test(node.type)) hoistedIn(scope).declare('unknown', path)
}

const hoistedIn = (scope: Scope): Scope => scope.getFunctionParent() ?? scope.getProgramParent()

/** `export const total = 1` counts as a reference to `total`. */
function noteExport(path: Path): void {
  const { declaration } = path.node as t.ExportNamedDeclaration
  if (!/^(Class|Function|Variable)Declaration$/.test(declaration?.type ?? '')) return
  for (const name of Object.keys(t.getOuterBindingIdentifiers(declaration!)))
    path.scope.getBinding(name)?.referencePaths.push(path)
}
