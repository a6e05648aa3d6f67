import React from 'react'
import type { Effect, Reader } from './reader'
import type { Source } from './source'

// Taken once: a bundler reaches each import from CommonJS through a getter, on every call.
const { useEffect, useInsertionEffect, useReducer } = React

/** Before 19.2, React skips an insertion effect's clean-up in a tree that Suspense hides. */
const missesCleanUps = !React.Activity

/** The state holds the reader, and a copy of it causes a render. */
interface State {
  reader?: Reader
}

const copy = (state?: State): State => ({ reader: state?.reader })

/**
 * The component's reader of this source, and the function that re-renders the component.
 *
 * `useSyncExternalStore` would cost a passive effect in every update of every reader, to guard
 * against a store that changes during a render. A source changes only when its provider commits,
 * which makes React start any unfinished render again.
 */
export function useReader<Of extends Source, Kind extends Reader>(
  source: Of | undefined,
  Kind: new (source: Of) => Kind,
): [{ reader?: Kind }, () => void] {
  const pair = useReducer(copy, undefined, copy)
  const [state] = pair
  if (state.reader?.source !== source) state.reader = source && new Kind(source)
  const { reader } = state
  // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition never changes
  if (missesCleanUps) useEffect(() => reader?.shown && reader.listen(), [reader])
  return pair as [{ reader?: Kind }, () => void]
}

/** An insertion effect stays connected while <Activity> or Suspense hides the tree. */
export function useConnection(effect: Effect | (() => void)): void {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a reader renews the effect when it must
  useInsertionEffect(effect, [effect])
}
