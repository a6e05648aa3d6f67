import { type ReadContext, getReadContext, isRendering } from '../react-internals'
import { ALL, type Snapshot, WHOLE, valueIn } from './snapshot'
import type { Listener, Source } from './source'
import { type Owner, View } from './view'

export type Effect = () => () => void

/** Up to this many keys, searching a list is faster than keeping a Map. */
const FEW_KEYS = 16
const NO_KEYS: PropertyKey[] = []

/**
 * One call of a shared hook in one component, for as long as the component lives.
 *
 * Each render reads the signal of every key that is known by then, and React does the rest. A key
 * that is read later may be read by a child or a handler, where a signal would not reach this
 * component. So a reader also listens to its keys, and re-renders if React has not.
 */
export class Reader implements Owner, Listener {
  keys = NO_KEYS
  /** The view that is on screen, or that a scheduled render will put there. */
  shown: View | undefined = undefined
  /** The view that was last handed out. Its render may yet be thrown away. */
  latest: View | undefined = undefined
  rerender: (() => void) | undefined = undefined
  private places: Map<PropertyKey, number> | undefined = undefined
  /** Some render has read a key. Until then the result is held whole, and follows them all. */
  private isKeyed = false
  private followsAll = false
  /** For how many keys the last render read signals at the start, and the last committed one. */
  private signalled = 0
  private settled = 0
  private isTrusted = false
  private readContext: ReadContext | undefined = undefined
  private effect: Effect | undefined = undefined
  private isListening = false

  constructor(public source: Source) {}

  /** The values as of now: during a render, those that it takes part in. */
  snapshot(inRender: boolean): Snapshot {
    const { source } = this
    return (inRender && source.pass) || source.committed
  }

  /** Starts a render. `rerender` is the component's own, unless DevTools replays the last render. */
  render(rerender: () => void): View {
    const { keys } = this
    const isReplay = rerender !== (this.rerender ??= rerender)
    const snapshot = this.snapshot(true)
    this.readContext = getReadContext()
    if (!isReplay) {
      this.signalled = this.hasSignals() ? keys.length : 0
      this.followsAll = snapshot.whole.value !== WHOLE || (!this.isKeyed && !!this.shown)
    }
    if (this.followsAll) this.readSignal(ALL)
    for (let place = 0; place < this.signalled; place++) this.readSignal(keys[place]!)
    return this.viewOf(snapshot)
  }

  /** The insertion effect for that render. It is the last one again, unless there is news for it. */
  effectFor(view: View | undefined): Effect {
    const { signalled } = this
    const isSettled = signalled === this.settled && this.isKeyed && !!this.effect
    // With a signal for every key, React sees to it that this view or a later one is shown.
    this.isTrusted = isSettled && signalled > 0 && !this.source.isHeld
    if (this.isTrusted || (isSettled && view === this.shown)) return this.effect!
    const effect: Effect = () => {
      this.effect = effect
      this.settled = signalled
      if (view) this.show(view)
      view = undefined
      return this.listen()
    }
    return effect
  }

  read(view: View, key: PropertyKey, absent?: object): unknown {
    const { cells } = view
    const inRender = this.isRendering()
    const now = this.snapshot(inRender)
    // What keeps the result beyond its render must go on seeing one moment's values.
    if (!inRender && absent) this.fix(view, now)
    const place = this.placeOf(key)
    const isNew = !(place in cells)
    const snapshot = view.isFixed || isNew ? this.snapshotOf(view, now) : now
    const current = snapshot.cells.get(key)
    if (isNew) cells[place] = current

    // The render that first read the key may have been abandoned.
    let cell = cells[place]?.committed ? cells[place] : current
    if (inRender) {
      this.isKeyed = true
      // The signal goes to whoever renders. That may be a child, which then runs ahead of us.
      if (place >= this.signalled && view === this.latest && this.readSignal(key)) cell = current
    }
    return cell === current ? valueIn(snapshot, key, absent, cell) : cell!.value
  }

  write(key: PropertyKey, value: unknown): boolean {
    return Reflect.set(this.source.committed.split.result as object, key, value)
  }

  catchUp(): void {
    const { committed } = this.source
    if (this.isTrusted && this.latest!.isCurrent(committed)) this.shown = this.latest
    else if (!this.shown!.isCurrent(committed)) {
      this.shown = this.viewOf(committed)
      this.rerender!()
    }
  }

  listen(): () => void {
    this.isListening = true
    for (const key of this.keys) this.source.listen(key, this)
    if (this.shown!.isFixed) this.source.listen(ALL, this)
    return this.unlisten.bind(this)
  }

  protected isRendering(): boolean {
    return isRendering()
  }

  protected hasSignals(): boolean {
    return !!this.source.signals
  }

  /** The same view for as long as no key that was read has changed. */
  protected viewOf(snapshot: Snapshot): View {
    const { shown, latest } = this
    if (shown && this.serves(shown, snapshot)) return (this.latest = shown)
    if (latest !== shown && this.serves(latest!, snapshot)) return latest!
    return this.newView(snapshot)
  }

  protected serves(view: View, snapshot: Snapshot): boolean {
    return view.isCurrent(snapshot)
  }

  protected newView(snapshot: Snapshot): View {
    const { shown } = this
    if (shown && !shown.isFixed) shown.snapshot = this.source.published
    return (this.latest = new View(this, snapshot))
  }

  protected show(view: View): void {
    const { committed } = this.source
    this.shown = view
    if (!this.isKeyed) this.fix(view, committed)
    // The provider may be in another root. This kind of effect must not update state itself.
    if (!view.isCurrent(committed)) Promise.resolve().then(() => this.isListening && this.catchUp())
  }

  private snapshotOf(view: View, now: Snapshot): Snapshot {
    return !view.isFixed && view.isCurrent(now) ? now : (view.snapshot ?? this.source.published)
  }

  private fix(view: View, now: Snapshot): void {
    if (view.isFixed) return
    view.snapshot = this.snapshotOf(view, now)
    if (view.snapshot !== now) view.version = 0
    view.isFixed = true
    if (this.isListening) this.source.listen(ALL, this)
  }

  private readSignal(key: PropertyKey): boolean {
    if (!this.hasSignals()) return false
    const signals = this.source.signals!
    const slot = signals.slotOf(key)
    signals.isWanted[slot] = true
    try {
      if (slot) this.readContext!(signals.contexts[slot]!)
    } catch {
      // The result was handed to another renderer. Our listener serves it.
    }
    return true
  }

  /** Gives the key's place in a view's cells, and listens to it if it is new. */
  private placeOf(key: PropertyKey): number {
    const { keys, places } = this
    let place = places ? (places.get(key) ?? -1) : keys.indexOf(key)
    if (place < 0) {
      place = keys.length
      // An array that is pushed to reserves room for many more, and most readers read one key.
      if (places) places.set(key, keys.push(key) - 1)
      else this.keys = place ? [...keys, key] : [key]
      if (place === FEW_KEYS) this.places = new Map(this.keys.map((known, index) => [known, index]))
      if (this.isListening) this.source.listen(key, this)
    }
    return place
  }

  private unlisten(): void {
    this.isListening = false
    for (const key of [ALL, ...this.keys]) this.source.unlisten(key, this)
  }
}
