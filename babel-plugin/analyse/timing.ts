/**
 * Whether code runs along with the declaration of a variable, or at some later time.
 *
 *     let total = 0
 *     items.forEach((item) => (total += item))    along with it
 *     const reset = () => (total = 0)             later
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import { calleeName, isCall, isMember } from '../syntax'
import { remember } from './remember'

const ITERATORS = new Set([
  ...['forEach', 'map', 'flatMap', 'filter', 'reduce', 'reduceRight'],
  ...['some', 'every', 'find', 'findLast', 'findIndex'],
])

export const isIteratorName = (name: string | undefined): boolean => ITERATORS.has(name!)

export class Timing {
  private inPlace = new Map<NodePath, boolean>()

  isLate(place: NodePath, { scope }: Binding): boolean {
    const owner = (scope.getFunctionParent() ?? scope.getProgramParent()).block
    for (let step = place; step.node !== owner && step.parentPath; step = step.parentPath) {
      if (step !== place && step.isFunction() && !this.runsInPlace(step)) return true
      // A `finally` runs after the `return` has listed its captures.
      if (step.isClassBody() || (step.key === 'finalizer' && !scope.path.isDescendant(step))) {
        return true
      }
    }
    return false
  }

  /** It is called on the spot, or has a name and only its own surroundings call it. */
  private runsInPlace(fn: NodePath): boolean {
    return remember(this.inPlace, fn, () => {
      const uses = bindingOf(fn)?.referencePaths ?? []
      const home = fn.getFunctionParent()
      const isCalledAtHome = (use: NodePath): boolean =>
        isCalledOnTheSpot(use) && [home, fn].includes(callerOf(use))
      const isCalled = isCalledOnTheSpot(fn) || (uses.length > 0 && uses.every(isCalledAtHome))
      return isCalled && !isResumable(fn)
    })
  }
}

/** `here()`, or `list.forEach(here)`. */
function isCalledOnTheSpot({ parent, key }: NodePath): boolean {
  if (!isCall(parent)) return false
  return key === 'callee' || (isMember(parent.callee) && isIteratorName(calleeName(parent)))
}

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
