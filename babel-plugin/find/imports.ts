/**
 * Tells which export of which module an expression names, as written and as compilers leave it.
 *
 *     createContext        React.createContext        (0, _react.createContext)
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeName, isCall, isMember, keyOf, unwrap } from '../syntax'

type Scope = NodePath['scope']

/** A module object has the name `'default'`, however it was imported. */
export interface Import {
  module: string
  name: string
}

/** The helpers that Babel, SWC, TypeScript and esbuild put around a `require`. */
const INTEROP = /^_+(interop|import(Star|Default)|toESM)/

const MAX_ALIASES = 8

export function importOf(expression: t.Node, scope: Scope, aliases = 0): Import | undefined {
  const node = unwrap(expression)
  if (isMember(node)) return memberOf(importOf(node.object, scope, aliases), keyOf(node))
  if (isCall(node)) {
    const [argument] = node.arguments
    if (t.isIdentifier(node.callee, { name: 'require' }) && t.isStringLiteral(argument)) {
      return { module: argument.value, name: 'default' }
    }
    const isInterop = argument && INTEROP.test(calleeName(node) ?? '')
    return isInterop ? importOf(argument, scope, aliases) : undefined
  }
  if (node.type !== 'Identifier') return

  const binding = scope.getBinding(node.name)
  // React's UMD build and auto-import plugins make globals of it.
  if (!binding) return { module: 'react', name: node.name === 'React' ? 'default' : node.name }
  // Not `constant`, which Babel denies to imports, as they are live.
  if (binding.constantViolations.length > 0 || aliases > MAX_ALIASES) return
  const { node: declaration, parent } = binding.path
  if (parent.type === 'ImportDeclaration') {
    const imported = declaration.type === 'ImportSpecifier' ? declaration.imported : undefined
    const name = imported?.type === 'Identifier' ? imported.name : imported?.value
    return { module: parent.source.value, name: name ?? 'default' }
  }
  if (declaration.type === 'TSImportEqualsDeclaration') {
    const { moduleReference: reference } = declaration
    if (reference.type !== 'TSExternalModuleReference') return
    return { module: reference.expression.value, name: 'default' }
  }
  if (declaration.type !== 'VariableDeclarator' || !declaration.init) return
  const source = importOf(declaration.init, binding.path.scope, aliases + 1)
  if (declaration.id === binding.identifier) return source
  if (declaration.id.type !== 'ObjectPattern') return
  const property = declaration.id.properties.find(
    (item): item is t.ObjectProperty => 'value' in item && item.value === binding.identifier,
  )
  return memberOf(source, property && keyOf(property))
}

function memberOf(source: Import | undefined, name: string | undefined): Import | undefined {
  return source?.name === 'default' && name ? { module: source.module, name } : undefined
}

/** The name of the export of React that a node calls, if it calls one. */
export function reactCallOf(node: t.Node, scope: Scope): string | undefined {
  const imported = isCall(node) ? importOf(node.callee, scope) : undefined
  return imported?.module === 'react' ? imported.name : undefined
}
