import type { Snapshot, Split } from '../core/snapshot'
import { Source } from '../core/source'
import { type Cells, reuse } from '../split/cell'
import { ruleFor } from '../split/members'

export interface BridgeSplit extends Split {
  /** From a hand-written hook: the store's state, exactly as it was given. */
  state?: object
}

/** The store of one provider. Data flows into it from the hook, and never back. */
export interface StoreLink {
  get: () => unknown
  /** Gives the store the committed state, if that is new to it. */
  update: () => void
}

/** Stands for the list of keys that `useBridgedStore()` offers. */
export const OFFERED = Symbol()

/** The source of a bridge's provider, which also has a store, and readers that only listen. */
export class BridgeSource extends Source {
  store?: StoreLink
  /** What the server rendered, for as long as some of that may still be waiting to hydrate. */
  initial?: Snapshot
  wasHydrated?: boolean
  /** Some reader has no signals, so one below it may render first. See `isRetry`. */
  hasLaggards?: boolean
  /** The render under way is kept from the readers, who all follow a commit later. */
  isWithheld?: boolean

  constructor(split: BridgeSplit, name?: string, edition?: unknown) {
    super(split, name, edition)
    addOffered(this.committed)
  }

  override get pass(): Snapshot | undefined {
    return this.isWithheld ? undefined : super.pass
  }

  override take(split: BridgeSplit, edition?: unknown): Snapshot {
    return addOffered(super.take(split, edition), this.committed.cells)
  }

  override publish(): void {
    super.publish()
    this.store?.update()
  }
}

function addOffered(snapshot: Snapshot, previous?: Cells): Snapshot {
  const { cells } = snapshot
  const { state, methods } = snapshot.split as BridgeSplit
  const keys = snapshot.keys.filter((key) =>
    state ? ruleFor(methods, key) : typeof cells.get(key)!.value === 'function',
  )
  cells.set(OFFERED, reuse(previous?.get(OFFERED), keys) ?? { value: keys, captures: keys })
  return snapshot
}
