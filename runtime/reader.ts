import { useRef, useSyncExternalStore } from 'react'
import type { Cell } from './cell'
import type { Selection } from './selection'
import type { Snapshot } from './snapshot'
import type { Source } from './source'
import { View } from './view'

/** One call of a shared hook in one component, for as long as the component lives. */
export class Reader {
  /** The latest view. Its `seen` lists every key that this reader subscribes to. */
  view!: View
  /** Present while subscribed. */
  notify?: () => void
  selection?: Selection
  private hydrating?: boolean

  constructor(public source: Source) {}

  /** Where to look up a key while React renders or checks a render. */
  snapshot(key: PropertyKey): Snapshot
  snapshot(): Snapshot {
    const { source } = this
    return this.hydrating ? source.initial : (source.pass ?? source.committed)
  }

  /** The same view for as long as no key that was read has changed. */
  getView = (hydrating?: boolean): View => {
    this.hydrating = hydrating
    if (!this.view || this.view.isStale()) this.view = new View(this, this.view)
    return this.view
  }

  subscribe = (notify: () => void): (() => void) => {
    const { source } = this
    this.notify = notify
    this.view.seen.forEach((_, key) => source.watch(key, this))
    // <Activity> subscribes again when it shows a tree, and React does not look for missed updates.
    if (this.view.isStale()) notify()
    return () => {
      this.notify = undefined
      this.view.seen.forEach((_, key) => source.unwatch(key, this))
    }
  }

  watch(key: PropertyKey, cell: Cell | undefined): void {
    if (!this.view.seen.has(key)) this.view.seen.set(key, cell)
    if (this.notify) this.source.watch(key, this)
  }
}

/** A component stays below one provider for life, so its reader never changes source. */
export function useReader(source: Source): Reader {
  return (useRef<Reader>(undefined).current ??= new Reader(source))
}

export function useView(source: Source): View {
  const { subscribe, getView } = useReader(source)
  return useSyncExternalStore(subscribe, getView, () => getView(true))
}
