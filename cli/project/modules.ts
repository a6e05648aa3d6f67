/**
 * What each file takes from other modules and gives to them. Every search across files goes by these
 * summaries, each of which is made once.
 *
 *     import { useCart as use } from './cart'      takes useCart of './cart', as the variable `use`
 *     export * from './total'                      takes all of './total', and exports it
 *     export const Badge = …                       exports the variable Badge
 */
import type { NodePath } from '@babel/core'
import type { Binding, Visitor } from '@babel/traverse'
import * as t from '@babel/types'
import { append } from './append'
import { fileOf } from './sources'

/** The step from a promise to its value. */
export const AWAIT = '(await)'

/** Where an export enters a file. `route` leads from what enters to that export. */
export interface Entrance {
  as: 'binding' | 'value' | 'global' | { exported: string }
  path: NodePath
  route: string[]
}

/** A variable, an expression, or another module's export. With no `name`, that is its namespace. */
export type Export =
  | { binding: Binding | undefined }
  | { value: NodePath }
  | { file: string; specifier: string; name: string | undefined }

interface Summary {
  /** By specifier. Each tells how an export of that module enters, if it does. */
  imports: Map<string | undefined, ((name: string) => Entrance | false)[]>
  /** Those that the file names itself. */
  exports: Map<string, Export>
  /** The specifiers of its `export *`. */
  exportsAllOf: string[]
}

export function entrancesOf(
  program: NodePath<t.Program>,
  { specifier, name }: { specifier: string; name: string },
): Entrance[] {
  return (summaryOf(program).imports.get(specifier) ?? []).flatMap((enter) => enter(name) || [])
}

const summaries = new WeakMap<NodePath, Summary>()

export function summaryOf(program: NodePath<t.Program>): Summary {
  if (!summaries.has(program)) {
    const summary: Summary = { imports: new Map(), exports: new Map(), exportsAllOf: [] }
    for (const statement of program.get('body')) {
      if (t.isExportAllDeclaration(statement.node))
        summary.exportsAllOf.push(statement.node.source.value)
      if (isTypeOnly(statement.node)) continue
      addImports(statement, summary)
      for (const [name, found] of exportsOf(statement))
        if (!summary.exports.has(name)) summary.exports.set(name, found)
    }
    if (/\b(import|require)\s*\(/.test(program.hub.getCode()!)) program.traverse(LOADS, summary)
    summaries.set(program, summary)
  }
  return summaries.get(program)!
}

function addImports(statement: NodePath, { imports }: Summary): void {
  const { node } = statement
  if (!('source' in node) || !t.isStringLiteral(node.source)) return
  const source = node.source.value
  if (t.isExportAllDeclaration(node)) {
    return append(
      imports,
      source,
      (name) => name !== 'default' && { as: { exported: name }, path: statement, route: [] },
    )
  }
  for (const specifier of statement.get('specifiers') as NodePath<t.ModuleSpecifier>[]) {
    const taken = takenBy(specifier.node)
    const [as, path] =
      'exported' in specifier.node
        ? [{ exported: nameOf(specifier.node.exported) }, specifier]
        : (['binding', specifier.get('local') as NodePath] as const)
    append(
      imports,
      source,
      (name) => (taken ?? name) === name && { as, path, route: taken === undefined ? [name] : [] },
    )
  }
}

/** The modules that a file reaches other than by `import … from`. */
const LOADS: Visitor<Summary> = {
  CallExpression(path, { imports }) {
    const { callee, arguments: args } = path.node
    const steps = t.isImport(callee) ? [AWAIT] : t.isIdentifier(callee, { name: 'require' }) && []
    if (steps)
      append(imports, textOf(args[0]), (name) => ({ as: 'value', path, route: [...steps, name] }))
  },
  TSExternalModuleReference(reference, { imports }) {
    const path = reference.getSibling('id')
    append(imports, reference.node.expression.value, (name) => ({
      as: 'binding',
      path,
      route: [name],
    }))
  },
  // `declare global { const useCart: typeof import('./cart').useCart }`, as auto-imports write.
  TSImportType(path, { imports }) {
    if (path.findParent(({ node }) => t.isTSModuleDeclaration(node, { global: true })))
      append(imports, path.node.argument.value, () => ({ as: 'global', path, route: [] }))
  },
}

function exportsOf(statement: NodePath): [name: string, found: Export][] {
  const { node, scope } = statement
  if (t.isExportDefaultDeclaration(node))
    return [['default', { value: statement.get('declaration') as NodePath }]]
  if (!t.isExportNamedDeclaration(node)) return []
  if (node.declaration) {
    const names = Object.keys(t.getOuterBindingIdentifiers(node.declaration))
    return names.map((name) => [name, { binding: scope.getBinding(name) }])
  }
  return node.specifiers.map((specifier) => {
    const name = takenBy(specifier)
    const found = node.source
      ? { file: fileOf(statement), specifier: node.source.value, name }
      : { binding: scope.getBinding(name!) }
    return [nameOf(specifier.exported), found]
  })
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
