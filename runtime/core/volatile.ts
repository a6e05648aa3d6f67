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
import { type ReadContext, isRendering, isRenderingToHtml } from '../react-dispatcher'
import { getReadContext, hasContextFields, peek } from '../react-internals'
import { NearestSource } from './provide'
import type { Source } from './source'

/** True while a `@volatile` function runs. Every read then gives the provider's own value. */
export let isVolatile = false

/**
 * Without the plugin, any reader above could have re-rendered this component. React does not say
 * which components are above, so it follows every provider and tagged component that is.
 */
function followAllAbove(read: ReadContext): void {
  for (let source = read(NearestSource); source; source = source.parent) {
    source.isRawRead = true
    read(source.raw)
  }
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
