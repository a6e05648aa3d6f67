/**
 * Answers "when does this function run?", for the plugin and for the commands.
 *
 *     let total = 0
 *     items.forEach((item) => (total += item))    on the spot, and so along with `total`
 *     startTransition(() => show(total))          at once, in a batch of React's
 *     useMemo(() => total, [total])               in a render, though not in each
 *     useEffect(() => log(total))                 in an effect, which without a list follows each render
 *     <a onClick={() => show(total)} />           in a handler
 *     setTimeout(() => (total = 0))               late, as is what late.ts finds
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeOf } from '../../find/callee'
import { contains, roleOf } from '../../find/components'
import { callsAtOnce, callsInRender, isEffectHook, isHandlerProp } from '../../known/react'
import { type Call, calleeName, isCall, isLiteral, unwrap } from '../../syntax'
import { remember } from '../remember'
import {
  dottedName,
  givesCopy,
  isBuilder,
  isIterator,
  isPromiseMethod,
  isTimer,
} from '../scope/built-ins'
import { type Named, ownerOf } from '../scope/variables'
import { type Step, stepFrom } from './steps'

export type Time = 'on the spot' | 'at once' | 'render' | 'effect' | 'handler' | 'late'

/** When a function that takes this step is run. Nothing where the step does not show it. */
export function timeOf({ kind, from, to, key }: Step): Time | undefined {
  if (from.key === 'callee' || from.key === 'tag') return 'on the spot'
  if (kind === 'prop' && isHandlerProp(key!)) return 'handler'
  if (kind !== 'pass') return
  if (isIterator(to.node as Call)) return 'on the spot'
  const { name, isMethod, isGlobal, fromReact, imported } = calleeOf(to as NodePath<Call>)
  if (callsAtOnce(name) && (!isMethod || fromReact || imported?.module === 'react-dom'))
    return 'at once'
  if (isEffectHook(name)) return 'effect'
  if (name === 'useBridged' || (fromReact && callsInRender(name))) return 'render'
  if ((isGlobal && isTimer(name)) || (isMethod && isPromiseMethod(name))) return 'late'
}

/** A component or a hook. A function at module level counts: a handler is made in a render. */
export const isRender = (fn: NodePath<t.Function>): boolean =>
  !fn.getFunctionParent() || !!roleOf(fn) || contains(fn.node.body, readsContext)

const readsContext = (node: t.Node): boolean =>
  isCall(node) && /^use(Context)?$/.test(calleeName(node) ?? '')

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
export function isOnTheSpot(path: NodePath): boolean {
  const { kind, to } = stepFrom(path)
  return kind === 'call' || (kind === 'pass' && isIterator(to.node as Call))
}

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

/** Whether a function that takes this step runs each time that the component around it renders. */
export function runsWithRender(step: Step): boolean {
  const { kind, from, to } = step
  const time = timeOf(step)
  if (time === 'effect' || isCached(step))
    return from.key === 0 && !hasLastingList(to as NodePath<Call>)
  // A render prop. An inline `ref` callback runs after each render too.
  if (kind === 'prop' || kind === 'child') return time !== 'handler'
  if (kind !== 'hold') return isImmediate(time)
  // `{ cell: () => <Cell /> }`
  const fn = unwrap(from.node)
  return to.isObjectExpression() && t.isFunction(fn) && contains(fn.body, t.isJSX)
}

/** The callback of a `useMemo`. */
export const isCached = ({ kind, to }: Step): boolean =>
  kind === 'pass' && calleeOf(to as NodePath<Call>).name === 'useMemo'

/** Without a list, or with something in it that each render makes anew, a hook runs its callback every time. */
function hasLastingList(call: NodePath<Call>): boolean {
  const list = call.node.arguments.slice(1).at(-1)
  if (!t.isArrayExpression(list)) return !!list
  const isNew = (node: t.Node): boolean =>
    t.isFunction(node) ||
    isLiteral(node) ||
    t.isNewExpression(node) ||
    (isCall(node) &&
      (givesCopy(calleeName(node)) ||
        isBuilder(dottedName(node.callee)) ||
        isBuilder(calleeName(node))))
  return !list.elements.some((item) => {
    const binding = t.isIdentifier(item) ? call.scope.getBinding(item.name) : undefined
    const { node } = binding?.scope.getFunctionParent() ? binding.path : { node: item }
    const isWhole = t.isVariableDeclarator(node) && node.id === binding!.identifier && node.init
    return !!node && isNew(unwrap(isWhole || node))
  })
}
