/**
 * Only a context can make React render a reader in the provider's own pass, transitions included.
 * So a provider has a context for each key that can change. It carries no data: a new value is a
 * signal to the key's readers, who then look the key up.
 */
import { type Context, createContext } from 'react'
import { ruleFor } from '../split/members'
import { ALL, SHAPE, type Snapshot, WHOLE } from './snapshot'

/** Every reader has this one. It stands for the kind of result, and for keys that never change. */
export const MAIN = 0
const EVERY_KEY = 1
/** For the list of keys, and for those that are absent or came too late for a slot of their own. */
export const LATE = 2
const FIRST_KEY = 3

/** React recurses through providers when it commits. Further keys share these slots. */
const MAX_KEYS = 64
/** Reserved by a result that has no keys yet: `user ? { … } : null`. */
const SPARE_KEYS = 8

/** A method's rule is a function only if something can still renew it. */
function isSteady({ split }: Snapshot, key: PropertyKey): boolean {
  const rule = ruleFor(split.methods, key)
  return !!rule && typeof rule !== 'function'
}

export class Signals {
  /** By slot. Their number is fixed, since one more provider would remount the children. */
  contexts: Context<unknown>[]
  /** By slot: whether a reader has ever asked for it. The others need not cost a tree walk. */
  isWanted = [true]
  private slots = new Map<PropertyKey, number>([
    [WHOLE, MAIN],
    [ALL, EVERY_KEY],
  ])
  private taken = 0

  constructor(main: object, first: Snapshot) {
    const { result, width = 0 } = first.split
    const changing = first.keys.filter((key) => !isSteady(first, key)).length
    const isEmpty = result == null || (first.whole.value === WHOLE && !first.keys.length)
    const keys = Math.min(Math.max(changing, width) || (isEmpty ? SPARE_KEYS : 0), MAX_KEYS)
    this.contexts = Array.from({ length: FIRST_KEY + keys }, (_, slot) =>
      slot ? createContext<unknown>(null) : (main as Context<unknown>),
    )
    this.assign(first, changing)
  }

  slotOf(key: PropertyKey): number {
    return this.slots.get(key) ?? LATE
  }

  /** Gives slots to new keys, while there is room. A key keeps its slot, whatever React abandons. */
  assign(snapshot: Snapshot, room = this.contexts.length - FIRST_KEY): void {
    for (const key of snapshot.keys) {
      if (this.slots.has(key)) continue
      if (isSteady(snapshot, key)) this.slots.set(key, MAIN)
      else if (this.taken < room) {
        const slot = FIRST_KEY + (this.taken++ % MAX_KEYS)
        this.slots.set(key, slot)
        if (process.env.NODE_ENV !== 'production') this.contexts[slot]!.displayName = String(key)
      }
    }
  }

  /** The slots whose readers must render. `isRead` tells which keys have a reader now. */
  changed(before: Snapshot, after: Snapshot, isRead: (key: PropertyKey) => boolean): number[] {
    const slots: number[] = []
    const compare = (_: unknown, key: PropertyKey): void => {
      const cell = before.cells.get(key)
      if (cell === after.cells.get(key)) return
      // The readers of a result that has no keys follow all of it already.
      if (key === WHOLE && cell!.value !== WHOLE) return
      const slot = this.slotOf(key)
      if (slot !== LATE && this.isWanted[slot]) slots.push(slot)
      // A key's readers wait there until it first comes.
      if ((slot === LATE || !cell) && this.isWanted[LATE] && isRead(key)) slots.push(LATE)
    }
    after.cells.forEach(compare)
    if (before.cells.get(SHAPE) !== after.cells.get(SHAPE)) before.cells.forEach(compare)
    return slots
  }
}
