import type { Snapshot } from '../core/snapshot'
import { View } from '../core/view'
import { react19 } from '../react-dispatcher'
import type { Equality } from '../types'
import { BridgeReader } from './reader'
import { type Selector, areEqual, hasInPlace, select, trySelect } from './selection'

/** A view with what was selected from it, and how. */
interface Selected extends View {
  selector?: Selector
  equality?: Equality<never>
  selection?: unknown
}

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
      const value = select(selector, view, snapshot)
      const same = earlier.find(
        (before) => before.selector && this.#isSame(before, value, snapshot, equality),
      )
      view.selection = same ? same.selection : value
      return view
    } catch (error) {
      // React 18 renders a row before the list that is about to remove it. If the row stays, its
      // selector throws again after the commit.
      if (!react19 && shown && snapshot.isPending) return shown
      throw error
    }
  }

  protected override isBehind(snapshot: Snapshot): boolean {
    const shown = this.shown!
    if (!shown.selector) return super.isBehind(snapshot)
    // A listener is called only for its own keys, but React asks in every pass.
    if (snapshot.isPending ? !super.isBehind(snapshot) : shown.version === snapshot.version)
      return false
    try {
      const value = trySelect(shown.selector, this, snapshot)
      const isSame = this.#isSame(shown, value, snapshot, shown.equality)
      if (isSame) shown.version = snapshot.version
      // A render is about to show it, and a second notice must not ask for another.
      else if (snapshot === this.source.committed) shown.selection = value
      return !isSame
    } catch {
      // A row's selector may throw for an item that is gone. Its list is about to remove it.
      return true
    }
  }

  #isSame(view: Selected, value: unknown, snapshot: Snapshot, equality?: Equality<never>): boolean {
    // No comparison can see a change behind a constant identity.
    if (hasInPlace(snapshot) && Object(value) === value) {
      if (snapshot.whole.inPlace && view.version !== snapshot.version) return false
      for (const key of this.keys) {
        const isInPlace = snapshot.cells.get(key)?.inPlace
        if (isInPlace && this.source.hasChangedSince(view.version, snapshot, key)) return false
      }
    }
    return areEqual(view.selection, value, equality)
  }
}
