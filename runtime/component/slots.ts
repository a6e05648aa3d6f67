/** Where a tagged component keeps its elements from one commit to the next. */

/**
 * What the component holds for each numbered place in its code. Code that can run many times in a
 * render, as a row of a list does, has a slot for each run, under that run's key.
 */
export interface Slot {
  key?: unknown
  places: unknown[]
  /** While it is open: the slot around it. */
  outer?: Slot
}

/** A render sets `latest`, and its commit copies that. So one that is abandoned changes nothing. */
export interface Staged<Value = unknown> {
  committed: Value
  latest: Value
}

/** What one render has staged. */
export type Writes = Staged[]

/** The slots of one place that can run many times. `latest` holds those that are taken so far. */
interface Runs extends Staged<Slot[]> {
  /** Of the render that last ran the place. */
  writes?: Writes
  /** The slots that are left, by key. Made when the order turns out to have changed. */
  lookup?: Map<unknown, Slot>
}

/** As React does with keys, it goes by position for as long as that fits. No slot is taken twice. */
export function takeSlot(outer: Slot, place: number, key: unknown, writes: Writes): Slot {
  const runs = (outer.places[place] ??= { committed: [] }) as Runs
  if (runs.writes !== writes) {
    runs.writes = writes
    runs.lookup = undefined
    runs.latest = []
    writes.push(runs)
  }
  const { committed, latest: taken } = runs
  let slot = committed[taken.length]
  if (runs.lookup || (slot && slot.key !== key)) {
    runs.lookup ??= new Map(committed.slice(taken.length).map((each) => [each.key, each]))
    slot = runs.lookup.get(key)
    runs.lookup.delete(key)
  }
  taken.push((slot ??= { key, places: [] }))
  slot.outer = outer
  return slot
}
