import { ALL, SHAPE, type Snapshot, WHOLE, valuesOf } from '../core/snapshot'
import type { View } from '../core/view'
import { react19 } from '../react-internals'
import { isEqual } from '../split/equality'
import type { Equality } from '../types'
import { UNKNOWN, trySelector } from './probe'
import { BridgeReader } from './reader'

export type Selector = (result: never) => unknown

interface Query {
  selector?: Selector
  equality?: Equality<never>
}

/** A view with what was selected from it. */
export interface Selected extends View, Query {
  /** Handed on from view to view for as long as the selected value is unchanged. */
  selection?: { value: unknown }
}

/**
 * The reader behind `useBridged`. With a selector it has no signals, since a signal would render
 * it whatever it selects. The selector reads from a view, so it runs again only for its own keys.
 */
export class SelectingReader extends BridgeReader implements Query {
  declare shown: Selected | undefined
  declare latest: Selected | undefined
  /** Those of the last render. */
  selector: Selector | undefined = undefined
  equality: Equality<never> | undefined = undefined
  /** Set while a selector runs on it. */
  private selecting: Snapshot | undefined = undefined

  override snapshot(inRender: boolean): Snapshot {
    return this.selecting ?? super.snapshot(inRender)
  }

  override catchUp(): void {
    const shown = this.shown!
    const { committed } = this.source
    if (!shown.selector) return super.catchUp()
    if (shown.version === committed.version) return
    // Most rows select what they did before. They learn that without a view of their own.
    const value = trySelector(shown.selector, committed, this.keys)
    if (value !== UNKNOWN && Object.is(value, shown.selection!.value)) shown.moveTo(committed)
    else if (this.isBehind(committed, true)) this.rerender!()
  }

  protected override isRendering(): boolean {
    return !!this.selecting || super.isRendering()
  }

  protected override hasSignals(): boolean {
    return !this.selector && !this.selecting && super.hasSignals()
  }

  protected override serves(view: Selected, snapshot: Snapshot): boolean {
    const isSame = view.selector === this.selector && view.equality === this.equality
    return isSame && view.isCurrent(snapshot)
  }

  protected override newView(snapshot: Snapshot): View {
    const { shown } = this
    try {
      return this.select(snapshot, this)
    } catch (error) {
      // React 18 renders a row before the list that is about to remove it. If the row stays, its
      // selector throws again after the commit.
      if (!react19 && shown && this.source.pass) return (this.latest = shown)
      throw error
    }
  }

  protected override isBehind(snapshot: Snapshot, advance?: boolean): boolean {
    const shown = this.shown!
    if (shown.isCurrent(snapshot)) return false
    try {
      const view = this.select(snapshot, shown)
      if (advance) this.shown = view
      return !view.selection || view.selection !== shown.selection
    } catch {
      // A row's selector may throw for an item that is gone. Its list is about to remove it.
      return true
    }
  }

  private select(snapshot: Snapshot, { selector, equality }: Query): Selected {
    const { shown, latest } = this
    const view: Selected = super.newView(snapshot)
    if (!selector) return view
    this.latest = latest
    view.selector = selector
    view.equality = equality
    const value = this.run(selector, view, snapshot)
    // React may render again before it commits, and must then get the same object.
    const same = isUnchanged(shown, view, value)
      ? shown
      : latest !== shown && isUnchanged(latest, view, value) && latest
    view.selection = same ? same.selection : { value }
    return (this.latest = view)
  }

  private run(selector: Selector, view: View, snapshot: Snapshot): unknown {
    this.selecting = snapshot
    try {
      const value = selector(view.result as never)
      if (view.whole.value !== WHOLE) view.read(SHAPE)
      else if (value === view.result) {
        // `(result) => result` asks for everything, and gets a plain object in place of the Proxy.
        view.read(ALL)
        for (const key of snapshot.keys) view.read(key)
        return snapshot.split.tracked ? valuesOf(snapshot) : snapshot.split.result
      }
      return value
    } finally {
      this.selecting = undefined
    }
  }
}

function isUnchanged(before: Selected | undefined, after: Selected, value: unknown): boolean {
  if (!before?.selection) return false
  // No comparison can see a change behind a constant identity.
  if (Object(value) === value && changedInPlace(before, after)) return false
  const { equality } = after
  const previous = before.selection.value
  return typeof equality === 'function'
    ? equality(previous as never, value as never)
    : isEqual(previous, value, equality === 'deep' ? Infinity : +(equality !== 'identity'))
}

const changedInPlace = (before: View, after: View): boolean =>
  (!!after.whole.inPlace && after.whole !== before.whole) ||
  after.cells.some((cell, place) => cell?.inPlace && cell !== before.cells[place])
