/** Questions about a reader's code that need its scopes. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeOf } from '../../babel-plugin/find/callee'
import { contains, nameOf, roleOf } from '../../babel-plugin/find/components'
import { inner } from '../../babel-plugin/find/wrappers'
import { givesStablePair } from '../../babel-plugin/known/react'
import { type Call, calleeName, isCall } from '../../babel-plugin/syntax'

/** The value of a property, or an element itself. */
export const valueAt = (place: NodePath): NodePath =>
  place.isObjectProperty()
    ? place.get('value')
    : place.isAssignmentExpression()
      ? place.get('right')
      : place

/** A component or a hook. A function at module level counts: a handler is made in a render. */
export const isRender = (fn: NodePath<t.Function>): boolean =>
  !fn.getFunctionParent() || !!roleOf(fn) || contains(fn.node.body, readsContext)

const readsContext = (node: t.Node): boolean =>
  isCall(node) && /^use(Context)?$/.test(calleeName(node) ?? '')

/** The component or hook that a path lies in. */
export const readerAt = (path: NodePath): NodePath<t.Function> | undefined =>
  (path.findParent((above) => above.isFunction() && isRender(above)) as NodePath<t.Function>) ??
  undefined

export const displayName = (fn: NodePath): string => nameOf(fn) ?? 'a function'

/** What to call that component or hook. */
export function nameAt(path: NodePath): string {
  const fn = readerAt(path)
  return fn ? displayName(fn) : 'the module'
}

/**
 * A variable that `useCallback(fn, list)` closes over and does not list. Such a callback may be
 * fresh only because a function that it does list is new in every render.
 */
export function omittedBy(call: NodePath<Call>): string | undefined {
  const [callback, list] = (call.get('arguments') as NodePath[]).map(inner)
  const listed = new Set<string>()
  t.traverseFast(list!.node, (node) => void (t.isIdentifier(node) && listed.add(node.name)))
  if (!callback!.isFunction()) return 'what its callback closes over'
  return changingCaptureOf(callback, listed)
}

/** A variable of a render that the function closes over, other than a setter, a ref or one of `listed`. */
export function changingCaptureOf(
  callback: NodePath,
  listed = new Set<string>(),
): string | undefined {
  let omitted: string | undefined
  callback.traverse({
    enter(path) {
      if (!path.isIdentifier() && !path.isJSXIdentifier()) return
      const { name } = path.node
      const binding = path.scope.getBinding(name)
      if (!binding || listed.has(name)) return
      if (binding.constant && !binding.referencePaths.includes(path)) return
      const isOuter = !binding.scope.path.isProgram() && callback.isDescendant(binding.scope.path)
      if (isOuter && !isSetterOrRef(binding.path, binding.identifier)) omitted ??= `\`${name}\``
    },
  })
  return omitted
}

function isSetterOrRef(declared: NodePath, identifier: t.Identifier): boolean {
  if (!declared.isVariableDeclarator() || !declared.node.init) return false
  const init = inner(declared.get('init') as NodePath)
  if (!isCall(init.node)) return false
  const { name, fromReact } = calleeOf(init as NodePath<Call>)
  const { id } = declared.node
  const isSecond = t.isArrayPattern(id) && id.elements[1] === identifier
  return fromReact && (name === 'useRef' || (isSecond && givesStablePair(name)))
}

/** Whether it assigns to a variable that outlasts the call of the function around it. */
export function assignsOutward({ node, scope }: NodePath): boolean {
  if (!t.isAssignmentExpression(node) || !t.isIdentifier(node.left)) return false
  return scope.getBinding(node.left.name)?.scope.getFunctionParent() !== scope.getFunctionParent()
}

export function usesThis(object: t.Node): boolean {
  let found = false
  t.traverseFast(object, (node) => void (found ||= t.isThisExpression(node)))
  return found
}
