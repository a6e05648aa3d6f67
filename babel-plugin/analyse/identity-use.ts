import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import { calleeName, isCall } from '../syntax'
import { bindingOf } from './timing'

const LOOKS_UP_BY_IDENTITY =
  /^(remove|unsubscribe|unregister|unlisten|(off|delete|has|indexOf|includes)$)/

/**
 * Whether one function of the hook registers this local function and another looks for it again:
 *
 *     const start = () => addEventListener('resize', onResize)
 *     const stop = () => removeEventListener('resize', onResize)
 *
 * That works only if both come from one render. As methods they would not: each would run the
 * closure that is latest when it is called. Where the remover is itself only registered, as the
 * `pointerup` listener of a drag is, it stays with the render that registered it.
 */
export function isUnsubscribedByIdentity({ referencePaths, scope }: Binding): boolean {
  const outerFunction = (reference: NodePath): NodePath | null =>
    reference.find((path) => path.isFunction() && path.scope.parent.getFunctionParent() === owner)
  const owner = scope.getFunctionParent()

  return referencePaths.some((reference) => {
    const remover = looksUpByIdentity(reference) && outerFunction(reference)
    return (
      !!remover &&
      !isOnlyRegistered(remover) &&
      referencePaths.some((other) => outerFunction(other) !== remover)
    )
  })
}

export function looksUpByIdentity({ parent, listKey }: NodePath): boolean {
  return isCall(parent)
    ? listKey === 'arguments' && LOOKS_UP_BY_IDENTITY.test(calleeName(parent) ?? '')
    : parent.type === 'BinaryExpression' && /^[!=]==?$/.test(parent.operator)
}

function isOnlyRegistered(fn: NodePath): boolean {
  if (isCall(fn.parent)) return calleeName(fn.parent) !== 'useCallback'
  return !!bindingOf(fn)?.referencePaths.every((use) => use.listKey === 'arguments')
}
