/**
 * Concurrent mode. Only React's own state can differ between a transition and the screen, so here
 * snapshots travel through contexts: a fixed pool of them, with each key assigned to a slot. A
 * slot holds the latest snapshot in which one of its keys changed.
 */
import { type ReactNode, createContext, createElement, useInsertionEffect, useRef } from 'react'
import { concurrentError } from './errors'
import type { Carrier } from './provider'
import { getContextReader, react19 } from './react-internals'
import { OFFERED, SHAPE, type Snapshot, WHOLE } from './snapshot'
import type { LookUp, Source } from './source'

/** With more keys than slots, keys share them, and their readers render for each other. */
const KEY_SLOTS = 62
const SHAPE_SLOT = KEY_SLOTS
const WHOLE_SLOT = KEY_SLOTS + 1
const SLOTS = KEY_SLOTS + 2

interface Slots {
  ofKey: Map<PropertyKey, number>
  /** What each slot held in the last commit. */
  held: Snapshot[]
}

function freeSlot(ofKey: Slots['ofKey']): number {
  if (ofKey.size > SLOTS) return ofKey.size % KEY_SLOTS
  const taken = new Set(ofKey.values())
  let slot = 0
  while (taken.has(slot)) slot++
  return slot % KEY_SLOTS
}

export function createCarrier(): Carrier {
  if (!react19) throw concurrentError()
  const pool = Array.from({ length: SLOTS }, () => createContext<Snapshot>(null!))

  /**
   * Looking a key up subscribes the component that is rendering to the key's slot. A key that a
   * handler reads first has only the source's listener, until the reader next renders.
   */
  function getLookUp(source: Source, { ofKey }: Slots): LookUp {
    const read = getContextReader()
    return (key) => {
      try {
        let snapshot = read(pool[ofKey.get(key) ?? SHAPE_SLOT]!)
        // A key that is absent has no slot to rely on. It arrives with a change of shape.
        if (!snapshot.cells.has(key)) snapshot = read(pool[SHAPE_SLOT]!)
        if (snapshot.source === source) return snapshot
      } catch {
        // The view was handed to code outside this provider's components.
      }
      return source.committed
    }
  }

  return function SlotProviders({ source, snapshot, children }) {
    const slots = (useRef<Slots>(undefined).current ??= {
      ofKey: new Map([
        [WHOLE, WHOLE_SLOT],
        [SHAPE, SHAPE_SLOT],
        [OFFERED, SHAPE_SLOT],
      ]),
      held: pool.map(() => snapshot),
    })
    const { ofKey } = slots
    source.getLookUp = () => getLookUp(source, slots)

    const held = [...slots.held]
    for (const key of snapshot.cells.keys()) if (!ofKey.has(key)) ofKey.set(key, freeSlot(ofKey))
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
