import type { Reader } from './reader'
import { type Snapshot, type Split, takeSnapshot } from './snapshot'
import type { View } from './view'

/** One provider's values and the readers of each key. It knows nothing of components. */
export class Source {
  /** What the server rendered, and so what a reader must show while it hydrates. */
  initial: Snapshot
  committed: Snapshot
  /** A render of the provider that is under way, for the readers that render below it. */
  pass?: Snapshot
  /** What `useBridgedStore()` gives as `store`. */
  store?: unknown
  /** Set in concurrent mode, where it takes the place of the default way to read. */
  useView?: (source: Source) => View
  readers = new Map<PropertyKey, Set<Reader>>()
  private published: Snapshot
  private unconfirmed: Reader[] = []

  constructor(split: Split) {
    this.initial = this.committed = this.published = takeSnapshot(split, this)
  }

  /** Shows a render's values to readers, until `withdraw` or, failing that, the next microtask. */
  offer(snapshot: Snapshot): void {
    if (snapshot === this.committed) return
    this.pass = snapshot
    Promise.resolve().then(() => this.withdraw())
  }

  withdraw(): void {
    this.pass = undefined
  }

  commit(snapshot: Snapshot): void {
    this.withdraw()
    this.committed = snapshot
    snapshot.closures.forEach((closure, cell) => (cell.closure = closure))
  }

  /** Tells the readers of the keys that changed since the last call, and no others. */
  publish(): void {
    const before = this.published.cells
    const { cells } = (this.published = this.committed)
    this.readers.forEach((readers, key) => {
      if (before.get(key) === cells.get(key)) return
      for (const reader of readers) {
        if (reader.view.isStale()) reader.notify?.()
        else this.unconfirmed.push(reader)
      }
    })
  }

  /**
   * A reader that was up to date in `publish` rendered with the provider, and telling it then
   * would have rendered it twice. But its render may have been thrown away by a Suspense boundary.
   * Once passive effects have run React knows which, and ignores a notice that brings no news.
   */
  confirm(): void {
    for (const reader of this.unconfirmed.splice(0)) reader.notify?.()
  }

  watch(key: PropertyKey, reader: Reader): void {
    this.readers.set(key, (this.readers.get(key) ?? new Set<Reader>()).add(reader))
  }

  unwatch(key: PropertyKey, reader: Reader): void {
    const readers = this.readers.get(key)
    if (readers?.delete(reader) && !readers.size) this.readers.delete(key)
  }
}
