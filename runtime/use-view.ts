import React, { type Context } from 'react'
import { type Holder, Reader, type Rerender } from './reader'
import type { Selector } from './selection'
import type { Source } from './source'
import type { Equality } from './types'
import type { View } from './view'

// Taken once: a bundler reaches each import from CommonJS through a getter, on every call.
const { useContext, useEffect, useInsertionEffect, useReducer, useSyncExternalStore } = React

/** Before 19.2, React skips an insertion effect's clean-up in a tree that Suspense hides. */
const missesCleanUps = !React.Activity

export const neverChanges = (): (() => void) => ignore
export const ignore = (): void => {}

/** The state is there to hold the reader. Any new holder, such as a view, causes a render. */
const replace = (_: Holder, next: Holder): Holder => next

/** A component stays below one provider for life, so its reader never changes source. */
const start = (source: Source): Holder => ({ reader: new Reader(source) })

/**
 * Subscribes a component to the keys that it reads.
 *
 * `useSyncExternalStore` would cost a passive effect in every update of every reader, to guard
 * against a store that changes during a render. A source changes only when its provider commits,
 * which makes React start any unfinished render again. And it publishes from a layout effect, where
 * a plain state update is already synchronous.
 */
export function useView(source: Source, selector?: Selector, equality?: Equality<never>): View {
  const [{ reader }, rerender] = useReducer(replace, source, start)
  if (source.getLookUp && !selector) reader.lookUp = source.getLookUp()
  /* eslint-disable react-hooks/rules-of-hooks -- the conditions are fixed for a component's life */
  if (reader.isLate) useInitialWhileHydrating(reader)

  const view = reader.getView(selector, equality)
  reader.isCalling = true
  useContext(reader as unknown as Context<boolean>)
  reader.isCalling = false

  // An insertion effect stays connected while <Activity> or Suspense hides the tree, and runs
  // before the provider publishes. A render that only shows what was published does not need it.
  const connect = view === reader.shown ? reader.connect! : connector(view, rerender)
  useInsertionEffect(connect, [connect])

  if (reader.isLate || missesCleanUps) usePassiveSubscription(reader, rerender)
  /* eslint-enable react-hooks/rules-of-hooks */
  return view
}

function connector(view: View, rerender: Rerender): () => () => void {
  const { reader } = view
  return function connect() {
    // Hydration is over, if there was one. Concurrent mode keeps its own way to look keys up.
    if (view.selector || !reader.source.getLookUp) reader.lookUp = undefined
    // The source may be in another root. This kind of effect must not update state itself.
    if (!reader.shown && !view.isCurrent()) Promise.resolve().then(() => reader.catchUp())
    if (reader.connect !== connect) reader.shown = view
    reader.connect = connect
    return reader.subscribe(rerender)
  }
}

/** React asks for the third argument only while it hydrates. */
function useInitialWhileHydrating(reader: Reader): void {
  useSyncExternalStore(neverChanges, ignore, () => {
    reader.lookUp ??= () => reader.source.initial!
  })
}

function usePassiveSubscription(reader: Reader, rerender: Rerender): void {
  useEffect(() => {
    const unsubscribe = reader.subscribe(rerender)
    reader.catchUp()
    return missesCleanUps ? unsubscribe : undefined
  }, [reader, rerender])
}

export function useSelection(
  source: Source,
  selector: Selector,
  equality?: Equality<never>,
): unknown {
  return useView(source, selector, equality).selection!.value
}
