/**
 * Finds what runs after the provider may have rendered again. Below Context that calls the closure
 * of an earlier render, and a method runs the latest.
 *
 *     async () => { await post(); save() }      after a pause
 *     useCallback(() => save(), [])             from a callback that does not list it
 *     pending = save                            from a variable that outlasts the call
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeOf } from '../../find/callee'
import { contains } from '../../find/components'
import { inner } from '../../find/wrappers'
import { type Call, isCall, isMember, keyOf, unwrap } from '../../syntax'
import { chainAt } from './outside'

/** What the function may have waited for before it makes this call. */
export function pauseBefore(call: NodePath, fn: NodePath<t.Function>): string | undefined {
  const loop = call.getAncestry().findLast((above) => above.isLoop() && above.isDescendant(fn))
  const end = (loop ?? call).node.end!
  const hasAwaited = contains(
    fn.node.body,
    (node) =>
      (t.isAwaitExpression(node) && node.end! <= end) ||
      (t.isForOfStatement(node) && node.await && node.start! < end),
  )
  if (hasAwaited) return 'an `await`'
  const isEarlier = ({ node }: NodePath): boolean => node.end! < end
  if (flushesIn(fn).some(isEarlier)) return '`flushSync`'
}

/** The calls of `flushSync` in a function, and those of the file's functions that lead to one. */
export function flushesIn(fn: NodePath, seen = new Set<t.Node>()): NodePath[] {
  if (seen.has(fn.node) || !fn.hub.getCode()?.includes('flushSync')) return []
  seen.add(fn.node)
  const flushes: NodePath[] = []
  fn.traverse({
    CallExpression(call) {
      const { callee } = call.node
      const declared = t.isIdentifier(callee) && call.scope.getBinding(callee.name)?.path
      const isFlush =
        calleeOf(call).name === 'flushSync' || (declared && flushesIn(declared, seen).length > 0)
      if (isFlush) flushes.push(call)
    },
  })
  return flushes
}

/** `useCallback` of `useCallback(() => save(), [])`: the hook that keeps an old value of the variable. */
export function hookThatOmits(reference: NodePath, { scope }: Binding): string | undefined {
  if (!scope.getFunctionParent()) return
  for (let path = reference; path.parentPath && path !== scope.path; path = path.parentPath) {
    if (path.key !== 0 || !isCall(path.parent)) continue
    const call = path.parentPath as NodePath<Call>
    const { name } = calleeOf(call)
    const [, list] = (call.get('arguments') as NodePath[]).map(inner)
    if (!list || (name !== 'useCallback' && name !== 'useMemo')) continue

    const read = chainOf(chainAt(reference).node)
    const isListed = (item: t.Node | null): boolean => !!item && read.startsWith(chainOf(item))
    if (!list.isArrayExpression() || !list.node.elements.some(isListed)) return name
  }
}

/** `cart.add.` of `cart?.add` */
function chainOf(expression: t.Node): string {
  const node = unwrap(expression)
  if (isMember(node)) return `${chainOf(node.object)}${keyOf(node) ?? node.start}.`
  return `${t.isIdentifier(node) || t.isJSXIdentifier(node) ? node.name : node.start}.`
}

/** Whether the target of an assignment is a variable that outlasts the call of the function around it. */
export const isOuterVariable = ({ node, scope }: NodePath): boolean =>
  t.isIdentifier(node) &&
  scope.getBinding(node.name)?.scope.getFunctionParent() !== scope.getFunctionParent()
