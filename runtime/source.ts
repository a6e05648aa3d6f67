import { createContext } from 'react'
import { getScoped } from './react-internals'
import type { Reader } from './reader'
import { type Snapshot, type Split, takeSnapshot } from './snapshot'
import { commitDraft } from './split/cell'
import type { StoreLink } from './store'

/** Gives the snapshot in which to find a key. */
export type LookUp = (key: PropertyKey) => Snapshot

/** One provider's values and the readers of each key. It knows nothing of components. */
export class Source {
  committed: Snapshot
  /** What the server rendered, and so what a reader must show while it hydrates. */
  initial?: Snapshot
  /** Holds the provider's new snapshot for as long as React renders below it. */
  scope = createContext<unknown>(undefined)
  store?: StoreLink
  /** Set in concurrent mode. It must be called during the render of the reader that it is for. */
  getLookUp?: () => LookUp
  readers = new Map<PropertyKey, Set<Reader>>()
  private published: Snapshot

  constructor(split: Split) {
    this.committed = this.published = takeSnapshot(split, this)
  }

  /** A render of the provider that is under way. It is only for the readers that take part in it. */
  get pass(): Snapshot | null | undefined {
    return getScoped(this.scope) as Snapshot | null | undefined
  }

  commit(snapshot: Snapshot): void {
    this.committed = snapshot
    snapshot.cells.forEach((cell) => (cell.committed = true))
    commitDraft(snapshot)
  }

  /** Tells the readers of the keys that changed since the last call, and no others. */
  publish(): void {
    const before = this.published.cells
    const { cells } = (this.published = this.committed)
    this.readers.forEach((readers, key) => {
      if (before.get(key) !== cells.get(key)) for (const reader of readers) reader.catchUp()
    })
  }

  watch(key: PropertyKey, reader: Reader): void {
    const readers = this.readers.get(key)
    if (readers) readers.add(reader)
    else this.readers.set(key, new Set([reader]))
  }

  unwatch(key: PropertyKey, reader: Reader): void {
    const readers = this.readers.get(key)
    if (readers?.delete(reader) && !readers.size) this.readers.delete(key)
  }
}
