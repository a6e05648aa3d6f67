/**
 * Concurrent mode. Only React's own state can differ between a transition and the screen, so here
 * snapshots travel through contexts: a fixed pool of them, with each key assigned to a slot. A
 * slot holds the latest snapshot in which one of its keys changed.
 */
import {
  type ReactNode,
  createContext,
  createElement,
  useInsertionEffect,
  useLayoutEffect,
  useReducer,
  useRef,
} from 'react'
import { concurrentError } from './errors'
import type { Carrier } from './provider'
import { getContextReader, isRendering, react19 } from './react-internals'
import { useReader } from './reader'
import { OFFERED, SHAPE, STATE, type Snapshot, WHOLE } from './snapshot'
import type { Source } from './source'
import type { View } from './view'

/** With more keys than slots, keys share them, and their readers render for each other. */
const KEY_SLOTS = 62
const SHAPE_SLOT = KEY_SLOTS
const WHOLE_SLOT = KEY_SLOTS + 1
const NO_SLOT = KEY_SLOTS + 2

interface Slots {
  ofKey: Map<PropertyKey, number>
  assigned: number
  /** What each slot held in the last commit. */
  held: Snapshot[]
}

export function createCarrier(): Carrier {
  if (!react19) throw concurrentError()
  const pool = Array.from({ length: NO_SLOT }, () => createContext<Snapshot>(null!))

  function useConcurrentView(source: Source, { ofKey }: Slots): View {
    const reader = useReader(source)
    const read = getContextReader()
    reader.snapshot = (key) => {
      try {
        if (isRendering()) {
          let snapshot = read(pool[ofKey.get(key) ?? SHAPE_SLOT]!)
          // A key that is absent has no slot to rely on. It arrives with a change of shape.
          if (!snapshot.cells.has(key)) snapshot = read(pool[SHAPE_SLOT]!)
          if (snapshot.source === source) return snapshot
        }
      } catch {
        // The view was handed to code outside this provider's components.
      }
      return source.committed
    }
    const view = reader.getView()
    // For a key that a handler or a child read first, to whose slot this render did not subscribe.
    const [, rerender] = useReducer(() => ({}), {})
    useLayoutEffect(() => reader.subscribe(() => view.isStale() && rerender()), [reader, view])
    return view
  }

  return function SlotProviders({ source, snapshot, children }) {
    const slots = (useRef<Slots>(undefined).current ??= {
      ofKey: new Map([
        [WHOLE, WHOLE_SLOT],
        [SHAPE, SHAPE_SLOT],
        [OFFERED, SHAPE_SLOT],
        [STATE, NO_SLOT],
      ]),
      assigned: 0,
      held: pool.map(() => snapshot),
    })
    const { ofKey } = slots
    source.useView = function useView() {
      return useConcurrentView(source, slots)
    }

    const held = [...slots.held]
    snapshot.cells.forEach(
      (_, key) => ofKey.has(key) || ofKey.set(key, slots.assigned++ % KEY_SLOTS),
    )
    ofKey.forEach((slot, key) => {
      if (snapshot.cells.get(key) !== source.committed.cells.get(key)) held[slot] = snapshot
    })
    useInsertionEffect(() => {
      slots.held = held
      ofKey.forEach((_, key) => snapshot.cells.has(key) || ofKey.delete(key))
    })
    return pool.reduce<ReactNode>(
      (tree, context, slot) => createElement(context, { value: held[slot]! }, tree),
      children,
    )
  }
}
