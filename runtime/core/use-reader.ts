import React from 'react'
import { hasContextFields, peek, readOnce } from '../react-internals'
import { NearestSource, ignore } from './provide'
import type { Reader } from './reader'
import type { Source, SourceContext } from './source'

// Taken once: a bundler reaches each import from CommonJS through a getter, on every call.
const { useEffect, useInsertionEffect, useReducer } = React

/**
 * When a tree unmounts while Suspense hides it, only React DOM 19.2 and later is known to run the
 * clean-up of an insertion effect. Elsewhere a passive effect has to remove the listeners.
 */
const missesCleanUps = !React.Activity || !globalThis.document

/** Where to read: a source, or a context that leads to one, or else to `fallback`. */
export type Origin = Source | (SourceContext & { fallback?: Source })

export const sourceAt = (origin: Origin): Source | undefined =>
  'source' in origin ? origin : ((readOnce(origin)?.source as Source) ?? origin.fallback)

/** The state holds the reader, and a copy of it causes a render. */
interface State<Kind> {
  origin?: Origin
  reader?: Kind
}

const copy = <Kind>(state?: State<Kind>): State<Kind> => ({
  origin: state?.origin,
  reader: state?.reader,
})

/**
 * The component's reader, if there is a source, and the function that re-renders the component.
 *
 * `useSyncExternalStore` would cost a passive effect in every update of every reader, to guard
 * against a store that changes during a render. A source changes only when its provider commits,
 * which makes React start any unfinished render again.
 */
export function useReader<Kind extends Reader>(
  origin: Origin,
  Kind: new (source: Source) => Kind,
): [State<Kind>, () => void] {
  const pair = useReducer(copy<Kind>, undefined, copy<Kind>)
  const state = pair[0]
  // A component stays below one provider for life, so it need not subscribe to that context.
  // On Preact the look-up is a hook, which every render must call.
  if (state.origin !== origin || !hasContextFields) {
    const source = sourceAt(origin)
    state.origin = origin
    peek(NearestSource)?.sourcesRead.add(source!)
    if (state.reader?.source !== source) state.reader = source && new Kind(source)
  }
  const { reader } = state
  // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition never changes
  if (missesCleanUps) useEffect(() => reader?.listen(), [reader])
  return pair
}

/** Runs a render's `Connection`. An insertion effect stays on while <Activity> or Suspense hides the tree. */
export function useConnection(effect: React.EffectCallback = ignore): void {
  useInsertionEffect(effect, [effect])
}
