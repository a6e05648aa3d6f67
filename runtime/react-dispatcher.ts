/**
 * What React is doing right now, which no public API tells. Server components load this file too,
 * and their React has no `createContext`: what concerns contexts is in react-internals.ts.
 */
import React, { type Context } from 'react'

export type ReadContext = <Value>(context: Context<Value>) => Value

interface Dispatcher {
  readContext: ReadContext
  useRef: unknown
  useState: unknown
  useEffect: unknown
  useInsertionEffect: unknown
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

export const getDispatcher = (): Dispatcher | null | undefined =>
  react19?.H ?? react18?.ReactCurrentDispatcher?.current

/** True inside a component's render; false in effects, handlers and everywhere else. */
export const isRendering = (): boolean =>
  !!(react19?.A ?? react18?.ReactCurrentOwner?.current) ||
  // Outside a function component every hook is the same throwing stub.
  getDispatcher()?.useRef !== getDispatcher()?.useState

/** Ask during a render. To the server's renderer, every effect hook is the same empty function. */
export const isRenderingToHtml = (): boolean =>
  getDispatcher()?.useEffect === getDispatcher()?.useInsertionEffect
