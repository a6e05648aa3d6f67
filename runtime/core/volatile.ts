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
import { isRendering } from '../react-dispatcher'
import { getReadContext } from '../react-internals'
import { NearestSource } from './provide'
import type { Source } from './source'

/** True while a `@volatile` function runs. Every read then gives the provider's own value. */
export let isVolatile = false

/** For compiled code: starts a `@volatile` function, and gives what `leaveVolatile` takes. */
export function enterVolatile(): boolean {
  const wasVolatile = isVolatile
  // Without the plugin, any reader above could have re-rendered this component. React does not say
  // which components are above, so it follows every provider that is.
  if (isRendering()) {
    for (let source = getReadContext()(NearestSource); source; source = source.parent) {
      readOwnValue(source)
    }
  }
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
