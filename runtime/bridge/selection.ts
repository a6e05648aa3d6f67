import { PROXY, SHAPE, type Snapshot, valueIn, valuesOf } from '../core/snapshot'
import { View } from '../core/view'
import { react19 } from '../react-internals'
import { isEqual } from '../split/equality'
import type { Equality } from '../types'
import { BridgeReader } from './reader'

export type Selector = (result: never) => unknown

/** A view with what was selected from it, and how. */
export interface Selected extends View {
  selector?: Selector
  equality?: Equality<never>
  selection?: unknown
}

/** The reader whose selector is being tried. */
let asking: SelectingReader | undefined

/** One view for all the selectors that an update tries, since most select what they did before. */
const sharedView = (snapshot: Snapshot & { view?: View }): View =>
  (snapshot.view ??= new View(
    {
      source: asking!.source,
      read(_, key) {
        asking?.follow(key)
        return valueIn(snapshot, key)
      },
    },
    snapshot,
  ))

/**
 * The reader behind `useBridged`. With a selector it has no signals, since a signal would render
 * it whatever it selects. The selector reads from a view, so it runs again only for its own keys.
 */
export class SelectingReader extends BridgeReader {
  declare shown: Selected | undefined
  declare latest: Selected | undefined
  /** Those of the last render. */
  selector: Selector | undefined
  equality: Equality<never> | undefined

  override catchUp(): void {
    if (!this.shown!.selector) super.catchUp()
    else if (this.isBehind(this.source.committed)) this.rerender!()
  }

  protected override viewOf(snapshot: Snapshot): View {
    const { shown, latest, selector, equality } = this
    if (!selector && !shown?.selector && !latest?.selector) return super.viewOf(snapshot)
    // React may render again before it commits, and must then get the same object.
    const earlier = [shown, latest].filter((view): view is Selected => !!view)
    const served = earlier.find(
      (view) =>
        view.selector === selector &&
        view.equality === equality &&
        (view === shown ? this.isCurrent(view, snapshot) : view.version === snapshot.version),
    )
    if (served) return served

    const view: Selected = new View(this, snapshot)
    if (!selector) return view
    view.selector = selector
    view.equality = equality
    try {
      const value = this.#select(selector, view, snapshot)
      const same = earlier.find(
        (before) => before.selector && this.#isSame(before, value, snapshot, equality),
      )
      view.selection = same ? same.selection : value
      return view
    } catch (error) {
      // React 18 renders a row before the list that is about to remove it. If the row stays, its
      // selector throws again after the commit.
      if (!react19 && shown && snapshot.isPass) return shown
      throw error
    }
  }

  protected override isBehind(snapshot: Snapshot): boolean {
    const shown = this.shown!
    if (!shown.selector) return super.isBehind(snapshot)
    if (shown.version === snapshot.version || (snapshot.isPass && !super.isBehind(snapshot)))
      return false
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the shared view reads on its behalf
    asking = this
    try {
      const value = this.#select(shown.selector, sharedView(snapshot), snapshot)
      if (!this.#isSame(shown, value, snapshot, shown.equality)) return true
      shown.version = snapshot.version
      return false
    } catch {
      // A row's selector may throw for an item that is gone. Its list is about to remove it.
      return true
    } finally {
      asking = undefined
    }
  }

  #select(selector: Selector, { result }: View, snapshot: Snapshot): unknown {
    const value = selector(result as never)
    if (value !== result || snapshot.whole.value !== PROXY) return value
    // `(result) => result` asks for everything, and gets a plain object in place of the Proxy.
    for (const key of [SHAPE, ...snapshot.keys]) void (result as never)[key]
    return snapshot.split.tracked ? valuesOf(snapshot) : snapshot.split.result
  }

  #isSame(
    before: Selected,
    value: unknown,
    snapshot: Snapshot,
    equality?: Equality<never>,
  ): boolean {
    if (Object(value) === value && this.#changedInPlace(before, snapshot)) return false
    return typeof equality === 'function'
      ? equality(before.selection as never, value as never)
      : isEqual(
          before.selection,
          value,
          equality === 'deep' ? Infinity : +(equality !== 'identity'),
        )
  }

  /** No comparison can see a change behind a constant identity. */
  #changedInPlace({ version }: View, snapshot: Snapshot): boolean {
    if (snapshot.whole.inPlace) return version !== snapshot.version
    return this.keys.some(
      (key) =>
        snapshot.cells.get(key)?.inPlace && this.source.hasChangedSince(version, snapshot, key),
    )
  }
}
