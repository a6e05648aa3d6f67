/**
 * Answers "when does this function run?", for the plugin and for the commands.
 *
 *     let total = 0
 *     items.forEach((item) => (total += item))    on the spot, and so along with `total`
 *     startTransition(() => show(total))          at once, in a batch of React's
 *     useMemo(() => total, [total])               in a render, though not in each
 *     useEffect(() => log(total))                 in an effect, which without a list follows each render
 *     setTimeout(() => (total = 0))               late
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { Callee } from '../../find/callee'
import { contains } from '../../find/components'
import { outermost } from '../../find/wrappers'
import { callsAtOnce, callsInRender, isEffectHook, isHandlerProp } from '../../known/react'
import { type Call, calleeName, isCall, isLiteral, unwrap } from '../../syntax'
import { remember } from '../remember'
import { isIterator, isPromiseMethod, isTimer } from '../scope/built-ins'
import { type Named, ownerOf } from '../scope/variables'

export type Time = 'on the spot' | 'at once' | 'render' | 'effect' | 'late'

/**
 * When a call runs a function that it is given. Nothing where that is not known.
 *
 * @param callee By default its name alone, which is enough for whoever can only add renders by it.
 */
export function timeOfCallback(
  call: Call,
  { name, isMethod, isGlobal, fromReact }: Partial<Callee> = { name: calleeName(call) },
): Time | undefined {
  if (isIterator(call)) return 'on the spot'
  if (!isMethod && callsAtOnce(name)) return 'at once'
  if (isEffectHook(name)) return 'effect'
  if (name === 'useBridged' || (fromReact && callsInRender(name))) return 'render'
  if ((isGlobal && isTimer(name)) || (isMethod && isPromiseMethod(name))) return 'late'
}

/** It has run by the time that the call returns. */
export const isImmediate = (time: Time | undefined): boolean =>
  time === 'on the spot' || time === 'at once'

/** Tells whether code runs at some later time than the declaration of a variable. */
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
export const isOnTheSpot = ({ parent, key }: NodePath): boolean =>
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

/** Whether a function, or what an expression gives, runs each time that the component around it renders. */
export function runsWithRender(path: NodePath): boolean {
  const { parent, parentPath, key } = outermost(path)
  if (key === 'callee' || key === 'tag') return true
  if (isCall(parent)) {
    const time = timeOfCallback(parent)
    if (time !== 'effect' && calleeName(parent) !== 'useMemo') return isImmediate(time)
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
