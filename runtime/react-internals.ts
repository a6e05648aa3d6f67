/**
 * What the core needs of React, and React has no public API for. Should any of it change, readers
 * fall back on their listeners: they follow a commit later, and development says so.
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
  react19?.H ?? react18?.ReactCurrentDispatcher?.current

/** True inside a component's render; false in effects, handlers and everywhere else. */
export const isRendering = (): boolean =>
  !!(react19?.A ?? react18?.ReactCurrentOwner?.current) ||
  // Outside a function component every hook is the same throwing stub.
  getDispatcher()?.useRef !== getDispatcher()?.useState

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

/** The nearest provider's value, without subscribing to it. The context's default is `undefined`. */
export function peek<Value>(context: Context<Value>, isExact?: boolean): Value {
  const { _currentValue: first, _currentValue2: second } = context as unknown as ContextFields
  // With both set, one renderer has paused inside a provider, and only React knows which.
  const isUnknown = (first && second) || !('_currentValue' in context)
  return (isExact && isUnknown ? getReadContext()(context) : (second ?? first)) as Value
}

/**
 * Replaces the value that the nearest provider gave, without the tree walk that a new `value` prop
 * costs. React puts the outer one back when it leaves that provider or abandons the render, and not
 * when it merely yields. Tells whether it found the value, which is all that it does without `next`.
 */
export function swap(context: object, value: unknown, next = value): boolean {
  const fields = context as ContextFields
  const field = fields._currentValue === value ? '_currentValue' : '_currentValue2'
  const isFound = fields[field] === value
  if (isFound) fields[field] = next
  return isFound
}

let hasWarned = false

/** Development only. Call it during a render, below a provider that gives `value`. */
export function checkInternals(context: object, value: unknown): void {
  if (hasWarned || (isRendering() && getDispatcher()?.readContext && swap(context, value))) return
  hasWarned = true
  console.warn(
    `[BRIDGED_UNKNOWN_REACT] bridged-hooks does not know the internals of React ${React.version}. ` +
      "Readers stay current, but may follow a commit after their provider's. Upgrade bridged-hooks.",
  )
}
