import type { Snapshot, Split } from '../core/snapshot'
import type { Source } from '../core/source'
import { reuse } from '../split/cell'
import { ruleFor } from '../split/members'

export interface BridgeSplit extends Split {
  /** From a hand-written hook: the store's state, exactly as it was given. */
  state?: object
}

/** What a bridge adds to its providers' sources. */
export interface BridgeSource extends Source {
  getStore?: () => unknown
  /** What the server rendered, for as long as some of that may still be waiting to hydrate. */
  initial?: Snapshot
  wasHydrated?: boolean
  /** Some reader has no signals, so one below it may render first. */
  hasListeners?: boolean
}

/** Stands for the list of keys that `useBridgedStore()` offers. */
export const OFFERED = Symbol()

export function addOffered({ cells, keys, split }: Snapshot, previous?: Snapshot): void {
  const { state, methods } = split as BridgeSplit
  const captures = keys.filter((key) =>
    state ? ruleFor(methods, key) : typeof cells.get(key)!.value === 'function',
  )
  cells.set(OFFERED, reuse(previous?.cells.get(OFFERED), captures) ?? { value: captures, captures })
}
