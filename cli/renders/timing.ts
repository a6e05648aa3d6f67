/** Whether a function runs each time that the component around it renders. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { isIterator } from '../../babel-plugin/analyse/scope/built-ins'
import { contains } from '../../babel-plugin/find/components'
import { outermost } from '../../babel-plugin/find/wrappers'
import { callsAtOnce, isEffectHook, isHandlerProp } from '../../babel-plugin/known/react'
import { calleeName, isCall, isLiteral, isMember, keyOf, unwrap } from '../../babel-plugin/syntax'

/** `path` is a function, or an expression that may give one. */
export function runsWithRender(path: NodePath): boolean {
  const { parent, parentPath, key } = outermost(path)
  if (key === 'callee' || key === 'tag') return true
  if (isCall(parent)) {
    const name = calleeName(parent)
    if (name !== 'useMemo' && !isEffectHook(name)) return isIterator(parent) || callsAtOnce(name)
    return key === 0 && !hasLastingList(parentPath as NodePath<t.CallExpression>)
  }
  // A render prop. An inline `ref` callback runs after each render too.
  if (t.isJSXExpressionContainer(parent)) {
    const attribute = parentPath!.parent
    return !t.isJSXAttribute(attribute) || !isHandlerProp(`${attribute.name.name}`)
  }
  // `{ cell: () => <Cell /> }`
  return t.isObjectProperty(parent) && path.isFunction() && contains(path.node.body, t.isJSX)
}

/** The callback of a `useMemo`. */
export const isCached = ({ parent }: NodePath): boolean =>
  isCall(parent) && calleeName(parent) === 'useMemo'

/** Without a list, or with something in it that each render makes anew, a hook runs its callback every time. */
function hasLastingList(call: NodePath<t.CallExpression>): boolean {
  const list = call.node.arguments.slice(1).at(-1)
  if (!t.isArrayExpression(list)) return !!list
  const isNew = (node: t.Node): boolean =>
    t.isFunction(node) || isLiteral(node) || t.isNewExpression(node)
  return !list.elements.some((item) => {
    const binding = t.isIdentifier(item) ? call.scope.getBinding(item.name) : undefined
    const { node } = binding?.scope.getFunctionParent() ? binding.path : { node: item }
    const isWhole = t.isVariableDeclarator(node) && node.id === binding!.identifier && node.init
    return !!node && isNew(unwrap(isWhole || node))
  })
}

/**
 * A `current` that no later change can hide: that of state, or of a ref that this very function
 * fills, as in `ref.current ??= make()` and `latest.current = value`.
 */
export function isOwnRef(read: NodePath, scope: 'render' | 'all'): boolean {
  const object = isMember(read.node) ? unwrap(read.node.object) : undefined
  const binding = t.isIdentifier(object) ? read.scope.getBinding(object.name) : undefined
  if (!binding?.path.isVariableDeclarator()) return false
  const { id, init } = binding.path.node
  if (t.isArrayPattern(id))
    return !!init && isCall(init) && /^use(State|Reducer)$/.test(calleeName(init) ?? '')
  const home = binding.scope.getFunctionParent()?.path
  const members = binding.referencePaths.map(({ parentPath }) => parentPath!)
  const writes = members.filter(
    ({ key, parent }) => key === 'left' && t.isAssignmentExpression(parent),
  )
  return (
    scope === 'render' &&
    members.every(({ node }) => isMember(node) && keyOf(node) === 'current') &&
    !members.some(({ parent }) => t.isUpdateExpression(parent) || isMember(parent)) &&
    writes.length > 0 &&
    writes.every(
      (write) =>
        write.getFunctionParent() === home &&
        (write.parent as t.AssignmentExpression).operator !== '+=',
    )
  )
}
