/**
 * The things that we need and React has no public API for. Its internals have the shapes
 * below throughout 18 and 19, and the runtime's tests run on both.
 */
import React, { type Context } from 'react'

type ReadContext = <Value>(context: Context<Value>) => Value

interface Internals {
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: {
    /** Set for as long as a renderer renders. */
    A: object | null
    H: { readContext: ReadContext }
  }
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED: {
    ReactCurrentOwner: { current: object | null }
    ReactCurrentDispatcher: { current: { useRef: unknown; useState: unknown } | null }
  }
}

const internals = React as unknown as Internals

export const react19 = internals.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE

/** True inside a component's render; false in effects, handlers and everywhere else. */
export function isRendering(): boolean {
  if (react19) return !!react19.A
  const react18 = internals.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED
  const hooks = react18.ReactCurrentDispatcher.current
  // Outside a function component every hook is the same throwing stub. A class sets the owner.
  return hooks?.useRef !== hooks?.useState || !!react18.ReactCurrentOwner.current
}

/**
 * `use(context)`, less its warning inside `useMemo`. The warning is about a subscription that a
 * cached memo would drop, and a reader renews all of its subscriptions on every render.
 */
export const getContextReader = (): ReadContext => react19!.H.readContext

/** Where React keeps a context's value while it renders: one field for each of two renderers. */
export interface ContextFields {
  _currentValue: unknown
  _currentValue2: unknown
}

/**
 * Replaces the value of the `scope` provider above, which must be `null`, without the tree walk
 * that a new `value` prop costs. React puts the default, `undefined`, back when it leaves that
 * provider or abandons the render, and not when it merely yields.
 */
export function setScoped(scope: Context<unknown>, value: unknown): void {
  const fields = scope as unknown as ContextFields
  fields[fields._currentValue === undefined ? '_currentValue2' : '_currentValue'] = value
}

export function getScoped(scope: Context<unknown>): unknown {
  const fields = scope as unknown as ContextFields
  return fields._currentValue ?? fields._currentValue2
}
