/**
 * What we need of React and it has no public API for. A provider tries them, with `poke`, before
 * any reader relies on them. Where they fail, listeners deliver every update: a commit later, but right.
 */
import React, { type Context } from 'react'

export type ReadContext = <Value>(context: Context<Value>) => Value

interface Dispatcher {
  readContext: ReadContext
  useRef: unknown
  useState: unknown
}

interface Internals {
  /** `A` is set for as long as a renderer renders. */
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: {
    A: object | null
    H: Dispatcher | null
  }
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: {
    ReactCurrentOwner?: { current: object | null }
    ReactCurrentDispatcher?: { current: Dispatcher | null }
  }
}

export const {
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE: react19,
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED: react18,
} = React as Internals

const getDispatcher = (): Dispatcher | null | undefined =>
  react19 ? react19.H : react18?.ReactCurrentDispatcher?.current

/** True inside a component's render; false in effects, handlers and everywhere else. */
export function isRendering(): boolean {
  if (react19 ? react19.A : react18?.ReactCurrentOwner?.current) return true
  // Outside a function component every hook is the same throwing stub.
  const hooks = getDispatcher()
  return hooks?.useRef !== hooks?.useState
}

/**
 * `use(context)`, which React 18 lacks, less its warning inside `useMemo`. That warning is about a
 * subscription that a cached memo would drop, and a reader renews its own in every render.
 */
export const getReadContext = (): ReadContext => getDispatcher()?.readContext ?? React.useContext

/** Where React keeps a context's value while it renders: one field for each of two renderers. */
export interface ContextFields {
  _currentValue: unknown
  _currentValue2: unknown
}

/** The value of a context whose default is `undefined`, without subscribing to it. */
export function peek(context: Context<unknown>): unknown {
  const { _currentValue: first, _currentValue2: second } = context as unknown as ContextFields
  // With both set, one renderer has paused inside the provider, and only React knows which.
  return first && second ? getReadContext()(context) : (first ?? second)
}

/** Whether the nearest provider gives this value, without subscribing to it. */
export function provides(context: Context<unknown>, value: unknown): boolean {
  const fields = context as unknown as ContextFields
  return fields._currentValue === value || fields._currentValue2 === value
}

/**
 * Replaces the value of the provider just above, which must be `null`, without the tree walk that
 * a new `value` prop costs. React puts the default back when it leaves that provider or abandons
 * the render, and not when it merely yields.
 *
 * @returns Whether the internals above are as we know them. If not, it has changed nothing.
 */
export function poke(context: Context<unknown>, value: unknown): boolean {
  const fields = context as unknown as ContextFields
  const field = fields._currentValue === undefined ? '_currentValue2' : '_currentValue'
  const works = fields[field] !== undefined && isRendering() && !!getDispatcher()?.readContext
  if (works) fields[field] = value
  return works
}

let hasWarned = false

/** Development only. */
export function warnOfInternals(): void {
  if (hasWarned) return
  hasWarned = true
  console.warn(
    `[BRIDGED_UNKNOWN_REACT] bridged-hooks does not know the internals of React ${React.version}. ` +
      "Readers stay current, but follow a commit after their provider's. Upgrade bridged-hooks.",
  )
}

interface Fiber {
  child: Fiber | null
  sibling: Fiber | null
  memoizedState?: { dehydrated?: { nodeType?: number } } | null
}

/** Call it from the instance's `render`. If it finds none wrongly, React does as below Context. */
export function hasDehydratedBoundary(instance: object): boolean {
  const fibers = [(instance as { _reactInternals?: Fiber })._reactInternals?.child]
  for (const fiber of fibers) {
    if (fiber?.memoizedState?.dehydrated?.nodeType) return true
    if (fiber) fibers.push(fiber.child, fiber.sibling)
  }
  return false
}
