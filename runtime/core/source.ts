import { createContext } from 'react'
import { peek } from '../react-internals'
import { commitDraft } from '../split/cell'
import { warnOfMutations } from '../split/mutations'
import type { Signals } from './signals'
import { type Snapshot, type Split, WHOLE, takeSnapshot } from './snapshot'

export interface Listener {
  /** Re-renders its component, if what that shows is out of date. */
  catchUp(): void
}

/** One provider's values, and the readers of each key. */
export class Source {
  committed: Snapshot
  /** The last snapshot that the listeners were told of. */
  published: Snapshot
  /** Holds the provider's new snapshot for as long as React renders below it. */
  scope = createContext<unknown>(undefined)
  /** Without them, or while they are held, a reader that React skips follows a commit later. */
  signals?: Signals
  isHeld = false
  /** What each of the provider's contexts held in the last commit. */
  values: [Source][] = []
  listeners = new Map<PropertyKey, Set<Listener>>()

  /** @param name For development, which warns under it of values that change in place. */
  constructor(
    split: Split,
    private name?: string,
    edition?: unknown,
  ) {
    this.committed = this.published = takeSnapshot(split, this)
    if (process.env.NODE_ENV !== 'production') this.committed.edition = edition
  }

  /** The snapshot for a render of the provider. `edition` changes when Fast Refresh replaces it. */
  take(split: Split, edition?: unknown): Snapshot {
    const { committed } = this
    const isEdited = process.env.NODE_ENV !== 'production' && edition !== committed.edition
    const snapshot = takeSnapshot(split, this, isEdited ? undefined : committed.cells)
    if (process.env.NODE_ENV !== 'production') snapshot.edition = edition
    return snapshot
  }

  /** A render of the provider that is under way. It is only for those who take part in it. */
  get pass(): Snapshot | undefined {
    const pass = peek(this.scope) as Snapshot | null | undefined
    // A second renderer may hold a copy of the context from an earlier render.
    return pass && !pass.isCommitted ? pass : undefined
  }

  commit(snapshot: Snapshot): void {
    this.committed = snapshot
    snapshot.isCommitted = true
    snapshot.cells.forEach((cell) => (cell.committed = true))
    commitDraft(snapshot)
    if (process.env.NODE_ENV !== 'production' && this.name) {
      warnOfMutations(this.name, snapshot.cells)
    }
  }

  /** Tells the readers of the keys that changed since the last call, and no others. */
  publish(): void {
    const { cells: before } = this.published
    const { cells: after } = this.committed
    const isReplaced = before.get(WHOLE) !== after.get(WHOLE)
    this.listeners.forEach((listeners, key) => {
      if (isReplaced || before.get(key) !== after.get(key)) {
        for (const listener of listeners) listener.catchUp()
      }
    })
    this.published = this.committed
  }

  listen(key: PropertyKey, listener: Listener): void {
    const listeners = this.listeners.get(key)
    if (listeners) listeners.add(listener)
    else this.listeners.set(key, new Set([listener]))
  }

  unlisten(key: PropertyKey, listener: Listener): void {
    const listeners = this.listeners.get(key)
    if (listeners?.delete(listener) && !listeners.size) this.listeners.delete(key)
  }
}
