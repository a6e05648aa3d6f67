import type { Context } from 'react'
import { Reader } from '../core/reader'
import type { Snapshot } from '../core/snapshot'
import type { View } from '../core/view'
import { type ContextFields, getReadContext, react19 } from '../react-internals'
import type { BridgeSource } from './source'

/** The reader that is reading itself as a context, which must always give `false`. */
let joining: BridgeReader | undefined

/** A bridge's reader, which may have no signals to go by, or may hydrate late. */
export class BridgeReader extends Reader implements ContextFields {
  declare source: BridgeSource
  /** It may be hydrating although the provider has moved on from what the server rendered. */
  readonly isLate: boolean
  /** Set while it does. */
  initial: Snapshot | undefined = undefined

  constructor(source: BridgeSource) {
    super(source)
    this.isLate = !!source.initial && source.initial !== (source.pass ?? source.committed)
  }

  override snapshot(inRender: boolean): Snapshot {
    return (inRender && this.initial) || super.snapshot(inRender)
  }

  override render(rerender: () => void): View {
    const view = super.render(rerender)
    if (!this.hasSignals() || this.source.isHeld) join(this)
    return view
  }

  /**
   * A reader that only listens follows a commit late, yet a row below it may render in the first,
   * and meet an item that is gone. No public API renders one component in a pass that is under way.
   * But React 19 asks a component's contexts whether they have changed when it comes by on its way
   * to other work, so such a reader stands in its own list of contexts, and answers for itself.
   */
  get _currentValue(): boolean {
    const { pass } = this.source
    return !!pass && this !== joining && !!this.shown && this.isBehind(pass)
  }

  get _currentValue2(): boolean {
    return this._currentValue
  }

  protected isBehind(snapshot: Snapshot): boolean {
    return !this.shown!.isCurrent(snapshot)
  }

  protected override show(view: View): void {
    this.initial = undefined
    super.show(view)
  }
}

function join(reader: BridgeReader): void {
  reader.source.hasLaggards = true
  joining = reader
  if (react19) getReadContext()(reader as unknown as Context<boolean>)
  joining = undefined
}
