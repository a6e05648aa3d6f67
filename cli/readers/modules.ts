/** A file's imports and exports, as syntax. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { nameOf, requiredBy, textOf } from './syntax'
import { AWAIT, type Foreign } from './types'

/** Where an export enters a file. `route` leads from what enters to that export. */
export interface Entrance {
  as: 'binding' | 'value' | 'global' | { exported: string }
  path: NodePath
  route: string[]
}

export function entrancesOf(
  program: NodePath<t.Program>,
  { specifier, name }: Foreign,
): Entrance[] {
  const entrances: Entrance[] = []
  let isStatic = false

  for (const statement of program.get('body')) {
    const { node } = statement
    if (!('source' in node) || node.source?.value !== specifier) continue
    isStatic = true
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

  // Most files load nothing at run time, and are spared the traversal.
  if (!isStatic || /\b(import|require)\s*\(/.test(program.hub.getCode() ?? '')) {
    program.traverse({
      CallExpression(path) {
        const { callee, arguments: args } = path.node
        if (requiredBy(path.node) === specifier)
          entrances.push({ as: 'value', path, route: [name] })
        else if (t.isImport(callee) && textOf(args[0]) === specifier) {
          entrances.push({ as: 'value', path, route: [AWAIT, name] })
        }
      },
      TSExternalModuleReference(path) {
        if (path.node.expression.value !== specifier) return
        entrances.push({ as: 'binding', path: path.getSibling('id'), route: [name] })
      },
      // `declare global { const useCart: typeof import('./cart').useCart }`, as auto-imports write.
      TSImportType(path) {
        const inGlobal = path.findParent(({ node }) =>
          t.isTSModuleDeclaration(node, { global: true }),
        )
        if (inGlobal && path.node.argument.value === specifier) {
          entrances.push({ as: 'global', path, route: [] })
        }
      },
    })
  }
  return entrances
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
