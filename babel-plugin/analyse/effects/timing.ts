/**
 * Whether code runs along with the declaration of a variable, or at some later time.
 *
 *     let total = 0
 *     items.forEach((item) => (total += item))    along with it
 *     const reset = () => (total = 0)             later
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import { isCall } from '../../syntax'
import { remember } from '../remember'
import { isIterator } from '../scope/built-ins'

export function createTiming(): (place: NodePath, binding: Binding) => boolean {
  /** It is called on the spot, or has a name and only its own surroundings call it. */
  const runsInPlace = remember((fn: NodePath): boolean => {
    const uses = bindingOf(fn)?.referencePaths ?? []
    const home = fn.getFunctionParent()
    const isCalledAtHome = (use: NodePath): boolean =>
      isCalledOnTheSpot(use) && [home, fn].includes(callerOf(use))
    const isCalled = isCalledOnTheSpot(fn) || (uses.length > 0 && uses.every(isCalledAtHome))
    return isCalled && !isResumable(fn)
  })

  return (place, { scope }) => {
    const owner = (scope.getFunctionParent() ?? scope.getProgramParent()).block
    for (let step = place; step.node !== owner && step.parentPath; step = step.parentPath) {
      if (step !== place && step.isFunction() && !runsInPlace(step)) return true
      // A `finally` runs after the `return` has listed its captures.
      if (step.isClassBody() || (step.key === 'finalizer' && !scope.path.isDescendant(step))) {
        return true
      }
    }
    return false
  }
}

/** `here()`, or `list.forEach(here)`. */
const isCalledOnTheSpot = ({ parent, key }: NodePath): boolean =>
  isCall(parent) && (key === 'callee' || isIterator(parent))

const isResumable = (fn: NodePath): boolean =>
  fn.isFunction() && (!!fn.node.async || !!fn.node.generator)

function callerOf(use: NodePath): NodePath | null {
  return use.findParent(
    (path) =>
      path.isClassBody() || (path.isFunction() && (isResumable(path) || !isCalledOnTheSpot(path))),
  )
}

/** The variable that a function is declared as. */
export function bindingOf(fn: NodePath): Binding | undefined {
  const declaration = fn.isFunctionDeclaration() ? fn : fn.parentPath!
  if (!declaration.isFunctionDeclaration() && !declaration.isVariableDeclarator()) return
  const { id } = declaration.node
  return id?.type === 'Identifier' ? fn.parentPath!.scope.getBinding(id.name) : undefined
}
