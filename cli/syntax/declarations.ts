/** Which scope each kind of declaration puts its names in. */
import * as t from '@babel/types'
import type { Path } from './path'
import type { Scope } from './scope'

/** Declares the names that the node itself brings, if any. */
export function declareOnEntry(path: Path, isDeclaration: boolean): void {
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
  else if (isDeclaration) declare(path)
  else if (
    path.key === 'body' &&
    (parent.type === 'FunctionExpression' || parent.type === 'ClassExpression')
  ) {
    // Its own name comes after its parameters, which hide it.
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
export function noteExport(path: Path): void {
  const { declaration } = path.node as t.ExportNamedDeclaration
  if (!/^(Class|Function|Variable)Declaration$/.test(declaration?.type ?? '')) return
  for (const name of Object.keys(t.getOuterBindingIdentifiers(declaration!)))
    path.scope.getBinding(name)?.referencePaths.push(path)
}
