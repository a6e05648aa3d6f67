/**
 * Tells the runtime for as long as a `@volatile` function runs. See runtime/core/volatile.ts.
 *
 *     function Nav() {
 *       'use no memo'
 *       const _wasVolatile = _enterVolatile()
 *       try { … } finally { _leaveVolatile(_wasVolatile) }
 *     }
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { RuntimeImports } from './imports'
import { blockOf, constant } from './names'

/** Puts `_markCallerVolatile()` at the start of a function, or before a statement. */
export function rewriteVolatileCaller(
  { node, container }: NodePath,
  imports: RuntimeImports,
): void {
  const call = t.callExpression(imports.use('markCallerVolatile'), [])
  const isWhole = t.isFunction(node)
  const statements = isWhole ? blockOf(node).body : (container as t.Node[])
  statements.splice(isWhole ? 0 : statements.indexOf(node), 0, t.expressionStatement(call))
}

export function rewriteVolatile(
  { node, scope }: NodePath<t.Function>,
  imports: RuntimeImports,
): void {
  const block = blockOf(node)
  const name = scope.generateUid('wasVolatile')
  const leave = t.callExpression(imports.use('leaveVolatile'), [t.identifier(name)])
  block.body = [
    constant(name, t.callExpression(imports.use('enterVolatile'), [])),
    t.tryStatement(
      t.blockStatement(block.body),
      null,
      t.blockStatement([t.expressionStatement(leave)]),
    ),
  ]
  // React Compiler would cache the first call, and whatever the function reads outside React.
  block.directives.push(t.directive(t.directiveLiteral('use no memo')))
}
