import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import { calleeName, isCall } from '../syntax'

const LOOKS_UP_BY_IDENTITY = /^(remove|unsubscribe|unregister|unlisten|off$|delete$|has$)/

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
    const { parent, listKey } = reference
    const looksUp = isCall(parent)
      ? listKey === 'arguments' && LOOKS_UP_BY_IDENTITY.test(calleeName(parent) ?? '')
      : parent.type === 'BinaryExpression' && /^[!=]==?$/.test(parent.operator)
    const remover = looksUp && outerFunction(reference)
    return (
      !!remover &&
      !isOnlyRegistered(remover) &&
      referencePaths.some((other) => outerFunction(other) !== remover)
    )
  })
}

function isOnlyRegistered(fn: NodePath): boolean {
  if (isCall(fn.parent)) return calleeName(fn.parent) !== 'useCallback'
  const declaration = fn.isFunctionDeclaration() ? fn : fn.parentPath!
  if (!declaration.isFunctionDeclaration() && !declaration.isVariableDeclarator()) return false
  const { id } = declaration.node
  const binding = id?.type === 'Identifier' && fn.parentPath!.scope.getBinding(id.name)
  return !!binding && binding.referencePaths.every((use) => use.listKey === 'arguments')
}
