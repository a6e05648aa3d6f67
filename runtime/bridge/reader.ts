import type { Context } from 'react'
import { Reader } from '../core/reader'
import type { Snapshot } from '../core/snapshot'
import type { View } from '../core/view'
import { react19 } from '../react-dispatcher'
import { type ContextFields, getReadContext } from '../react-internals'
import type { BridgeSource } from './source'

/** Set while a reader reads itself as a context, which must always give `false`. */
let isJoining = false

/** A bridge's reader, which may have only its listener to go by, or may hydrate late. */
export class BridgeReader extends Reader implements ContextFields {
  declare source: BridgeSource
  /** It may be hydrating although the provider has moved on from what the server rendered. */
  declare isLate: boolean
  /** Set while it does. */
  declare initial?: Snapshot

  constructor(source: BridgeSource) {
    super(source)
    this.isLate = !!source.initial && source.initial !== this.now(true)
  }

  override now(inRender: boolean): Snapshot {
    return (inRender && !this.shown && this.initial) || super.now(inRender)
  }

  override startRender(rerender: () => void, mayHaveSignals = true): View {
    const { source } = this
    const hasSignals = mayHaveSignals && !!source.signals
    const view = super.startRender(rerender, hasSignals)
    if (!hasSignals || source.initial) {
      if (view !== this.shown) this.showOnCommit(view, this.connection!.signalCount)
      source.hasListeners = isJoining = true
      if (react19) getReadContext()(this as unknown as Context<boolean>)
      isJoining = false
    }
    return view
  }

  /**
   * A reader that only listens follows a commit late, yet a row below it may render in the first,
   * and meet an item that is gone. No public API renders one component in a pass that is under way.
   * But React 19 asks a component's contexts whether they have changed when it comes by on its way
   * to other work, so such a reader stands in its own list of contexts, and answers for itself.
   */
  get _currentValue(): boolean {
    const pass = !isJoining && this.shown && this.source.pending
    return !!pass && this.isBehind(pass)
  }

  get _currentValue2(): boolean {
    return this._currentValue
  }

  protected override viewOf(snapshot: Snapshot): View {
    const { shown } = this
    const isKept = snapshot.isSameObject && snapshot !== this.source.published && this.readsWith
    if (!shown || !isKept) return super.viewOf(snapshot)
    // The hook's result changed in place, if at all. A new one here could make an effect loop.
    return Object.assign(shown, { version: snapshot.version, pinned: undefined })
  }

  protected override show(view: View): void {
    super.show(view)
    // The provider may be in another root. An insertion effect must not update state itself.
    if (!this.isCurrent(view, this.source.committed)) {
      Promise.resolve().then(() => this.isListening && this.catchUp())
    }
  }

  /** Where a passive effect listens, <Activity> stops it for as long as the tree is hidden. */
  override listen(): () => void {
    if (this.finalValues) this.show(this.shown!)
    return super.listen()
  }

  protected isBehind(snapshot: Snapshot): boolean {
    return !this.isCurrent(this.shown!, snapshot)
  }
}
