/**
 * Whether code runs along with the declaration of a variable, or at some later time.
 *
 *     let total = 0
 *     items.forEach((item) => (total += item))    along with it
 *     const reset = () => (total = 0)             later
 */
import type { NodePath } from '@babel/core'
import { isCall } from '../../syntax'
import { remember } from '../remember'
import { isIterator } from '../scope/built-ins'
import { type Named, ownerOf } from '../scope/variables'

export function createTiming(): (place: NodePath, binding: Named) => boolean {
  /** It is called on the spot, or has a name and only its own surroundings call it. */
  const runsInPlace = remember((fn: NodePath): boolean => {
    const uses = referencesTo(fn)
    const homes = [fn, fn.getFunctionParent()]
    const isAtHome = (use: NodePath): boolean => homes.includes(use.findParent(isDeferred))
    const isCalled = uses.length > 0 && uses.every((use) => isOnTheSpot(use) && isAtHome(use))
    return !isDeferred(fn) || (isCalled && !isResumable(fn))
  })

  return (place, { scope }) => {
    const owner = ownerOf(scope)
    for (let step = place; step.node !== owner && step.parentPath; step = step.parentPath) {
      if (step !== place && isDeferred(step) && !runsInPlace(step)) return true
      // A `finally` runs after the `return` has listed its captures.
      if (step.key === 'finalizer' && !scope.path.isDescendant(step)) return true
    }
    return false
  }
}

/** `here()`, or `list.forEach(here)`. */
const isOnTheSpot = ({ parent, key }: NodePath): boolean =>
  isCall(parent) && (key === 'callee' || isIterator(parent))

const isResumable = (fn: NodePath): boolean =>
  fn.isFunction() && !!(fn.node.async || fn.node.generator)

const isDeferred = (path: NodePath): boolean =>
  path.isClassBody() || (path.isFunction() && (isResumable(path) || !isOnTheSpot(path)))

/** The references to the variable that a function is declared as. */
export function referencesTo(fn: NodePath): NodePath[] {
  const node = fn.node.type === 'FunctionDeclaration' ? fn.node : fn.parent
  const name = 'id' in node && node.id?.type === 'Identifier' && node.id.name
  return (name && fn.parentPath!.scope.getBinding(name)?.referencePaths) || []
}
