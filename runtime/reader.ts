import type { Cell } from './split/cell'
import { type ContextFields, isRendering, react19 } from './react-internals'
import { type Selector, select } from './selection'
import { type Snapshot, WHOLE } from './snapshot'
import type { LookUp, Source } from './source'
import type { Equality } from './types'
import { View } from './view'

export interface Holder {
  reader: Reader
}

export type Rerender = (holder: Holder) => void

/** Up to this many keys, searching a list is faster than keeping a Map. */
const FEW_KEYS = 16

/** One call of a shared hook in one component, for as long as the component lives. */
export class Reader implements ContextFields {
  /** Every key that it has read, in the order of a view's cells. */
  keys: PropertyKey[] = [WHOLE]
  private places?: Map<PropertyKey, number>
  /** The view that is on screen, or that a scheduled render will put there. */
  shown?: View
  /** The view that was last handed out. Its render may yet be thrown away. */
  latest?: View
  /** The effect that subscribed it. */
  connect?: () => () => void
  /** Present while subscribed. */
  rerender?: Rerender
  /** It may be hydrating although the provider has moved on from what the server rendered. */
  isLate: boolean
  /** Set while its own component reads it as a context, which must always get `false`. */
  isCalling?: boolean
  /** Stands in for the source's own way to find a key, during a render. */
  lookUp?: LookUp

  constructor(public source: Source) {
    this.isLate = !!source.initial && source.initial !== (source.pass ?? source.committed)
  }

  snapshot(key: PropertyKey): Snapshot {
    const { source } = this
    return (isRendering() && (this.lookUp?.(key) ?? source.pass)) || source.committed
  }

  cellOf(key: PropertyKey): Cell | undefined {
    return this.snapshot(key).cells.get(key)
  }

  /** The same view for as long as no key that was read has changed. */
  getView(selector?: Selector, equality?: Equality<never>): View {
    const { shown, latest } = this
    if (shown?.serves(selector, equality)) return (this.latest = shown)
    if (latest !== shown && latest!.serves(selector, equality)) return latest!
    try {
      return this.newView(selector, equality)
    } catch (error) {
      // React 18 renders a row before the list that is about to remove it. If the row stays, its
      // selector throws again after the commit.
      if (!react19 && shown && this.source.pass) return (this.latest = shown)
      throw error
    }
  }

  /** Re-renders the component if what it shows is out of date. */
  catchUp(): void {
    const { shown } = this
    if (this.isBehind(true)) this.rerender?.(this.shown === shown ? { reader: this } : this.shown!)
  }

  /**
   * A reader is also a context, which its component reads. React 19 asks a component's contexts
   * whether they have changed each time it comes by on the way to other work. So a list renders
   * in the provider's pass if one of its rows does, and no row is given an item that is gone.
   */
  get _currentValue(): boolean {
    return !!this.source.pass && !this.isCalling && !this.lookUp && this.isBehind(false)
  }

  get _currentValue2(): boolean {
    return this._currentValue
  }

  /** Gives the key's place in a view's cells, and subscribes to it if it is new. */
  placeOf(key: PropertyKey): number {
    const { keys, places } = this
    let place = places ? (places.get(key) ?? -1) : keys.indexOf(key)
    if (place < 0) {
      place = keys.length
      // An array that is pushed to reserves room for many more, and most readers read one key.
      if (places) places.set(key, keys.push(key) - 1)
      else this.keys = place === 1 ? [WHOLE, key] : [...keys, key]
      if (place === FEW_KEYS) this.places = new Map(this.keys.map((known, index) => [known, index]))
      if (this.rerender) this.source.watch(key, this)
    }
    return place
  }

  subscribe(rerender: Rerender): () => void {
    this.rerender = rerender
    for (const key of this.keys) this.source.watch(key, this)
    return this.unsubscribe.bind(this)
  }

  private isBehind(advance: boolean): boolean {
    const shown = this.shown!
    if (shown.isCurrent()) return false
    try {
      const view = this.newView(shown.selector, shown.equality)
      if (advance) this.shown = view
      return !view.selection || view.selection !== shown.selection
    } catch {
      // A row's selector may throw for an item that is gone. Its list is about to remove it.
      return true
    }
  }

  private newView(selector?: Selector, equality?: Equality<never>): View {
    const view = new View(this, selector, equality)
    if (selector) view.selection = select(view, this)
    return (this.latest = view)
  }

  private unsubscribe(): void {
    this.rerender = undefined
    for (const key of this.keys) this.source.unwatch(key, this)
  }
}
