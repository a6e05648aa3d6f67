/** Matches each element of a render with the one that the last commit had for the same place and key. */
import type { ReactElement } from 'react'
import type { Method } from './methods'
import type { PropRules } from './props'

export type Element = ReactElement<Record<string, unknown>> & { ref?: unknown }

/** What one place in the code gave for one key. Each render makes a tree of its own. */
export interface Slot {
  place?: number
  key?: unknown
  /** The slots of what was made inside it, in order. */
  members?: Slot[]
  /** While it is open: the slot around it, and its counterpart in the last commit. */
  outer?: Slot
  committed?: Slot
  /** The position among that one's members at which the next match is expected. */
  cursor?: number
  /** Those members by place and key, made when the order turns out to have changed. */
  lookup?: Map<unknown, Slot>[]
  /** The element as the body made it, and as React got it. */
  made?: Element
  shown?: Element
  rules?: PropRules
  methods?: Record<string, Method>
}

/** As React does with keys, it goes by position for as long as that fits. No slot is matched twice. */
function match(outer: Slot, place: number, key: unknown): Slot | undefined {
  const old = outer.committed?.members
  if (!old) return
  if (!outer.lookup) {
    const next = old[outer.cursor!]
    if (next?.place === place && next.key === key) return old[outer.cursor!++]
    outer.lookup = []
    for (const slot of old.slice(outer.cursor).reverse()) {
      ;(outer.lookup[slot.place!] ??= new Map()).set(slot.key, slot)
    }
  }
  const slot = outer.lookup[place]?.get(key)
  outer.lookup[place]?.delete(key)
  return slot
}

export function openSlot(outer: Slot, place: number, key: unknown): Slot {
  // With every field from the start, all slots have one shape, which engines read fastest.
  const slot: Slot = {
    place,
    key,
    outer,
    committed: match(outer, place, key),
    cursor: 0,
    members: undefined,
    lookup: undefined,
    made: undefined,
    shown: undefined,
    rules: undefined,
    methods: undefined,
  }
  if (outer.members) outer.members.push(slot)
  else outer.members = [slot]
  return slot
}

/** Lets go of the last commit, and gives the slot around this one. */
export function closeSlot(slot: Slot): Slot {
  const { outer } = slot
  slot.outer = slot.committed = slot.lookup = undefined
  return outer!
}
