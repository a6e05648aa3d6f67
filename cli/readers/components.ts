/** Finds the function that gets an element's props. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeName, isCall } from '../../babel-plugin/syntax'
import { takenBy } from './modules'
import { nameOf, unwrapped } from './syntax'
import type { Foreign } from './types'

export type Component = NodePath<t.Function> | Foreign

/** These hand the props on, and do nothing else with them. */
const WRAPPERS = new Set<string | undefined>(['memo', 'forwardRef', 'observer'])

/** The function behind `Row`, `memo(Row)` or `forwardRef(() => …)`, or the export that it is. */
export function componentOf(start: NodePath): Component | undefined {
  const seen = new Set<t.Node>()
  for (let path: NodePath | undefined = start; path?.node && !seen.has(path.node);) {
    seen.add(path.node)
    path = unwrapped(path)
    const { node, parent, scope }: NodePath = path
    if (t.isFunction(node)) return path as NodePath<t.Function>
    if (t.isModuleSpecifier(node) && t.isImportDeclaration(parent)) {
      const name = takenBy(node)
      return name === undefined ? undefined : { specifier: parent.source.value, name }
    }
    if (t.isVariableDeclarator(node) && t.isIdentifier(node.id)) path = path.get('init') as NodePath
    else if (isCall(node) && WRAPPERS.has(calleeName(node))) {
      path = (path.get('arguments') as NodePath[])[0]
    } else if (t.isIdentifier(node) || (t.isJSXIdentifier(node) && !isHostElement(node))) {
      path = declarationOf(node.name, scope)
    }
  }
}

export const isHostElement = (name: t.Node): boolean =>
  t.isJSXIdentifier(name) && /^[a-z]/.test(name.name)

function declarationOf(name: string, scope: NodePath['scope']): NodePath | undefined {
  const binding = scope.getBinding(name)
  return binding?.constantViolations.length === 0 ? binding.path : undefined
}

/** The component that a file exports under a name, or the exports that it may pass on. */
export function exportedComponents(program: NodePath<t.Program>, name: string): Component[] {
  const stars: Foreign[] = []
  const found = (path: NodePath | undefined) => [(path && componentOf(path)) ?? []].flat()

  for (const statement of program.get('body')) {
    const { node } = statement
    if (t.isExportAllDeclaration(node)) stars.push({ specifier: node.source.value, name })
    else if (t.isExportDefaultDeclaration(node) && name === 'default') {
      return found(statement.get('declaration') as NodePath)
    } else if (t.isExportNamedDeclaration(node)) {
      if (node.declaration && name in t.getOuterBindingIdentifiers(node.declaration)) {
        return found(declarationOf(name, program.scope))
      }
      const specifier = node.specifiers.find(({ exported }) => nameOf(exported) === name)
      const local = specifier && takenBy(specifier)
      if (!local) continue
      if (node.source) return [{ specifier: node.source.value, name: local }]
      return found(declarationOf(local, program.scope))
    }
  }
  return stars
}
