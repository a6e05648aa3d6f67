/** A file's imports and exports, as syntax. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { fileOf } from './sources'

/** The step from a promise to its value. */
export const AWAIT = '(await)'

/** Where an export enters a file. `route` leads from what enters to that export. */
export interface Entrance {
  as: 'binding' | 'value' | 'global' | { exported: string }
  path: NodePath
  route: string[]
}

export function entrancesOf(
  program: NodePath<t.Program>,
  { specifier, name }: { specifier: string; name: string },
): Entrance[] {
  const entrances: Entrance[] = []

  for (const [index, node] of program.node.body.entries()) {
    if (!('source' in node) || node.source?.value !== specifier) continue
    const statement = program.get(`body.${index}`) as NodePath
    if (isTypeOnly(node)) continue
    if (t.isExportAllDeclaration(node)) {
      if (name !== 'default') entrances.push({ as: { exported: name }, path: statement, route: [] })
      continue
    }
    for (const path of statement.get('specifiers') as NodePath<t.ModuleSpecifier>[]) {
      const taken = takenBy(path.node)
      if (taken !== undefined && taken !== name) continue
      const route = taken === undefined ? [name] : []
      entrances.push(
        'exported' in path.node
          ? { as: { exported: nameOf(path.node.exported) }, path, route }
          : { as: 'binding', path: path.get('local') as NodePath, route },
      )
    }
  }

  for (const { source, as, path, steps } of loadsIn(program)) {
    if (source === specifier) entrances.push({ as, path, route: steps ? [...steps, name] : [] })
  }
  return entrances
}

/** A module that a file reaches other than by `import … from`. `steps` lead to its namespace. */
interface Load extends Pick<Entrance, 'as' | 'path'> {
  source: string | undefined
  steps?: string[]
}

const loads = new WeakMap<t.Node, Load[]>()

/** One traversal for each file, and none for the many that load nothing at run time. */
function loadsIn(program: NodePath<t.Program>): Load[] {
  if (loads.has(program.node)) return loads.get(program.node)!
  const found: Load[] = []
  loads.set(program.node, found)
  const offsets = [...program.hub.getCode()!.matchAll(/\b(import|require)\s*\(/g)].map(
    ({ index }) => index,
  )
  if (offsets.length === 0) return found

  program.traverse({
    enter(path) {
      const { node } = path
      if (!offsets.some((offset) => node.start! <= offset && offset < node.end!)) return path.skip()
      if (t.isCallExpression(node)) {
        const source = textOf(node.arguments[0])
        if (t.isImport(node.callee)) found.push({ source, as: 'value', path, steps: [AWAIT] })
        else if (t.isIdentifier(node.callee, { name: 'require' }))
          found.push({ source, as: 'value', path, steps: [] })
      } else if (t.isTSExternalModuleReference(node)) {
        found.push({
          source: node.expression.value,
          as: 'binding',
          path: path.getSibling('id'),
          steps: [],
        })
      } else if (t.isTSImportType(node) && path.findParent(isGlobalBlock)) {
        // `declare global { const useCart: typeof import('./cart').useCart }`, as auto-imports write.
        found.push({ source: node.argument.value, as: 'global', path })
      }
    },
  })
  return found
}

const isGlobalBlock = ({ node }: NodePath): boolean =>
  t.isTSModuleDeclaration(node, { global: true })

/** A variable, an expression, or another module's export. With no `name`, that is its namespace. */
export type Export =
  | { binding: Binding | undefined }
  | { value: NodePath }
  | { file: string; specifier: string; name: string | undefined }

/** What a file exports under a name. Nothing if it does not name that export itself. */
export function exportOf(program: NodePath<t.Program>, name: string): Export | undefined {
  for (const [index, node] of program.node.body.entries()) {
    if (t.isExportDefaultDeclaration(node) && name === 'default')
      return { value: program.get(`body.${index}.declaration`) as NodePath }
    if (!t.isExportNamedDeclaration(node) || isTypeOnly(node)) continue
    if (node.declaration && name in t.getOuterBindingIdentifiers(node.declaration))
      return { binding: program.scope.getBinding(name) }
    const specifier = node.specifiers.find(({ exported }) => nameOf(exported) === name)
    if (!specifier) continue
    const local = takenBy(specifier)
    if (node.source) return { file: fileOf(program), specifier: node.source.value, name: local }
    return { binding: program.scope.getBinding(local!) }
  }
}

export const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

export function textOf(node: t.Node | undefined): string | undefined {
  if (t.isStringLiteral(node)) return node.value
  if (t.isTemplateLiteral(node) && node.expressions.length === 0)
    return node.quasis[0]!.value.cooked
}

/** The names under which a file exports a variable. */
export function exportNamesOf({ identifier, referencePaths }: Binding): string[] {
  return referencePaths.flatMap(({ node, parent }) => {
    if (t.isExportNamedDeclaration(node)) return identifier.name
    if (t.isExportSpecifier(parent)) return nameOf(parent.exported)
    return t.isExportDefaultDeclaration(parent) ? 'default' : []
  })
}

const isTypeOnly = (node: t.Node): boolean =>
  ('importKind' in node && node.importKind === 'type') ||
  ('exportKind' in node && node.exportKind === 'type')

/** The export that a specifier takes. Nothing for a namespace. */
export function takenBy(node: t.ModuleSpecifier): string | undefined {
  if (t.isImportSpecifier(node)) return nameOf(node.imported)
  if (t.isExportSpecifier(node)) return nameOf(node.local)
  if (t.isImportDefaultSpecifier(node) || t.isExportDefaultSpecifier(node)) return 'default'
}
