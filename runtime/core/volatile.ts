/**
 * A component or hook that is marked `@volatile` reads and renders as if there were no plugin.
 * It is compiled to
 *
 *     function Nav() {
 *       const wasVolatile = enterVolatile()
 *       try { … } finally { leaveVolatile(wasVolatile) }
 *     }
 *
 * Nothing here is a hook, so the function may be called conditionally, as `useContext` may.
 */
import { type Context, createContext } from 'react'
import {
  type ReadContext,
  getDispatcher,
  isRendering,
  isRenderingToHtml,
} from '../react-dispatcher'
import { getReadContext, hasContextFields, holds, peek } from '../react-internals'
import { NearestSource, updateDispatcher } from './provide'
import type { Source } from './source'

/** True while a `@volatile` function runs. Every read then gives the provider's own value. */
export let isVolatile = false

/** Development only. The audit knows a `@volatile` component by its read of this. */
export const VolatileMark = /* @__PURE__ */ createContext<unknown>(true)

/**
 * Without the plugin, any reader or tagged component above could have re-rendered this one. React
 * does not say which components are above, but each reader tells its nearest provider what it reads.
 * So we go up the providers, and follow those that a reader on the way has read.
 *
 * In its first render this component may yet call a reader of its own, so it follows them all.
 */
function followAllAbove(read: ReadContext): void {
  const isMounted = hasContextFields && getDispatcher() === updateDispatcher
  if (process.env.NODE_ENV !== 'production') read(VolatileMark)
  const wanted = new Set<Source>()
  for (let source = read(NearestSource); source; source = source.parent) {
    for (const each of source.sourcesRead) wanted.add(each)
    if (!isMounted || wanted.has(source)) read(contextOfChanges(source))
  }
}

/**
 * A context that changes with each of the provider's values. Each such context costs React 18 a
 * walk of the tree, so we prefer the user's own, unless a nearer provider of it is in the way.
 */
function contextOfChanges(source: Source): Context<unknown> {
  const { userContext } = source
  const isNearest = userContext && peek(source.lookup)?.source === source
  if (isNearest && holds(userContext, (source.pending ?? source.committed).split.result))
    return userContext
  source.isRawRead = true
  return source.raw as Context<unknown>
}

/** For compiled code: starts a plain function that is marked `@volatile caller`. */
export function markCallerVolatile(): void {
  // On Preact a read is a hook, which may not come and go.
  if (!isRendering() || !hasContextFields) return
  if (process.env.NODE_ENV === 'production') return followAllAbove(getReadContext())
  // We may be inside a `useMemo` or an updater, where development's `readContext` warns.
  const read = peek(NearestSource)?.readsWith
  try {
    if (read && !isRenderingToHtml()) followAllAbove(read)
  } catch {
    // The provider is in another renderer, which has yielded in the middle of a render.
  }
}

/** For compiled code: starts a `@volatile` function, and gives what `leaveVolatile` takes. */
export function enterVolatile(): boolean {
  const wasVolatile = isVolatile
  if (isRendering()) followAllAbove(getReadContext())
  isVolatile = true
  return wasVolatile
}

/** For compiled code: ends a `@volatile` function. */
export function leaveVolatile(wasVolatile: boolean): void {
  isVolatile = wasVolatile
}

/** Gives the provider's own value, and subscribes the component to each new one. */
export function readOwnValue(source: Source): unknown {
  source.isRawRead = true
  return (getReadContext()(source.raw) ?? (source.pending ?? source.committed).split).result
}
