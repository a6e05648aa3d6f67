import { type ReadContext, getReadContext, isRendering } from '../react-internals'
import { ALL, KIND, PROXY, type Snapshot, valueIn } from './snapshot'
import type { Listener, Source } from './source'
import { type Owner, View } from './view'

/** A reader of more keys than this follows them all, so that its list stays short to search. */
const MAX_KEYS = 200

/**
 * One call of a shared hook in one component, for as long as the component lives.
 *
 * Each render starts by reading the signal of every key that it knows of, and React does the rest.
 * A new key may be read by a child or a handler, where a signal would not reach this component. So
 * a reader also listens to its keys, and re-renders if React has not.
 */
export class Reader implements Owner, Listener {
  keys: PropertyKey[] = []
  /** The view that is on screen, or that a scheduled render will put there. */
  shown: View | undefined
  /** The view that was last handed out. Its render may yet be thrown away. */
  latest: View | undefined
  rerender: (() => void) | undefined
  /** Connects it when the last render commits, unless it is the same that connected it before. */
  effect: (() => () => void) | undefined
  #lastEffect: (() => () => void) | undefined
  /** Some render has read a key. Until then the result is held whole, and follows them all. */
  #isKeyed = false
  /** How many keys had their signals read at the start of the last render. -1: `ALL` had. */
  #signalled = 0
  /** The same, for the render that is on screen. */
  #settled = 0
  /** The values that it had when it stopped listening, for its clean-ups. */
  #last: Snapshot | undefined
  protected readContext: ReadContext | undefined
  protected isListening = false

  constructor(public source: Source) {}

  /** The values as of now: during a render, those that it takes part in. */
  now(inRender: boolean): Snapshot {
    return (inRender && this.source.pass) || this.source.committed
  }

  /** Starts a render. `rerender` is the component's own, unless DevTools replays the last render. */
  render(rerender: () => void, hasSignals = true): View {
    const { keys, shown } = this
    const now = this.now(true)
    if (rerender === (this.rerender ??= rerender)) {
      const isWhole = !this.#isKeyed && (shown || now.whole.value !== PROXY)
      this.#signalled = !hasSignals ? 0 : isWhole ? -1 : keys.length
    }
    const signalled = this.#signalled
    this.readContext = hasSignals ? getReadContext() : undefined
    if (signalled < 0) this.#signal(ALL, now)
    // It may go on to read no key, and only test whether there is a result.
    else if (!signalled && !now.split.literal) this.#signal(KIND, now)
    for (let place = 0; place < signalled; place++) this.#signal(keys[place]!, now)

    const view = (this.latest = this.viewOf(now))
    // React shows a render that a signal asked for. Any other it may drop, so the effect must tell.
    const isSignalled = signalled < 0 || (signalled > 0 && !shown?.snapshot)
    this.effect = this.#lastEffect
    if (signalled !== this.#settled || (view !== shown && !isSignalled)) this.expect(view)
    return view
  }

  /** Its first use outside a render fixes a view to the values of that moment, unless `isLive`. */
  read(view: View, key: PropertyKey, isLive?: boolean): unknown {
    const inRender = isRendering()
    const now = this.now(inRender)
    const isCurrent = (inRender || !this.#last) && this.isCurrent(view, now)
    let snapshot = isCurrent ? now : this.#lastValuesOf(view)
    const place = this.follow(key)
    if (inRender) {
      this.#isKeyed = true
      // The signal goes to whoever renders. That may be a child, which then runs ahead of us.
      const mayBeChild = place >= this.#signalled || now.isInPlace
      if (mayBeChild && view === this.latest && this.#signal(key, now) && !view.snapshot) {
        if (snapshot !== now) view.ahead = now
        snapshot = now
      }
    } else if (!isLive && !view.snapshot) {
      view.snapshot = snapshot
      if (!isCurrent) view.version = 0
      this.#listen(ALL)
      // No child can run ahead on a fixed view, so we must render with whatever this call changes.
      const isUnsettled = this.readContext && this.#isKeyed && !this.#settled
      if (isUnsettled && this.isListening && typeof valueIn(snapshot, key) === 'function') {
        this.rerender!()
      }
    }
    return valueIn(snapshot, key)
  }

  /** Listens to a key if it is new, and gives its place among the others. */
  follow(key: PropertyKey): number {
    const { keys } = this
    const place = keys[0] === key ? 0 : keys.indexOf(key)
    if (place >= 0) return place
    if (keys.length >= MAX_KEYS && key !== ALL) return this.follow(ALL)
    // An array that is pushed to reserves room for many more, and most readers read one key.
    this.keys = keys.concat(key)
    this.#listen(key)
    return keys.length
  }

  isCurrent(view: View, snapshot: Snapshot): boolean {
    const { version } = snapshot
    if (view.version === version) return true
    if (view.snapshot || !this.#isKeyed) return false
    for (const key of this.keys) {
      if (this.source.hasChangedSince(view.version, snapshot, key)) return false
    }
    view.version = version
    return true
  }

  catchUp(): void {
    const { committed } = this.source
    const hasRendered =
      this.effect === this.#lastEffect && this.latest!.version === committed.version
    const isBehind = !hasRendered && !this.isCurrent(this.shown!, committed)
    this.show((this.latest = this.viewOf(committed)))
    if (isBehind) this.rerender!()
  }

  /** Listens to its keys until the function that it gives is called. */
  listen(): () => void {
    this.isListening = true
    this.#last = undefined
    for (const key of this.keys) this.#listen(key)
    if (!this.#isKeyed || this.shown!.snapshot) this.#listen(ALL)
    return this.#unlisten.bind(this)
  }

  /** The same view for as long as no key that was read has changed. */
  protected viewOf(snapshot: Snapshot): View {
    const { shown, latest } = this
    if (latest?.version === snapshot.version) return latest
    return shown && this.isCurrent(shown, snapshot) ? shown : new View(this, snapshot)
  }

  /** Has the effect show this view, if its render commits. */
  protected expect(view: View | undefined): void {
    const signalled = this.#signalled
    const effect: () => () => void = (this.effect = () => {
      this.#lastEffect = effect
      this.#settled = signalled
      if (view) this.show(view)
      view = undefined
      return this.listen()
    })
  }

  protected show(view: View): void {
    const { shown } = this
    if (shown && shown !== view) shown.snapshot = this.#lastValuesOf(shown)
    this.shown = view
  }

  /** For a view that is out of date: what its last committed render saw. */
  #lastValuesOf({ snapshot, ahead }: View): Snapshot {
    return snapshot ?? (ahead && !ahead.isPass ? ahead : (this.#last ?? this.source.published))
  }

  #signal(key: PropertyKey, snapshot: Snapshot): boolean {
    try {
      this.readContext?.(this.source.signalOf(key, snapshot))
    } catch {
      // The result was handed to another renderer. Our listener serves it.
    }
    return !!this.readContext
  }

  #listen(key: PropertyKey): void {
    const { listeners } = this.source.channel(key)
    if (this.isListening) listeners.add(this)
  }

  #unlisten(): void {
    this.isListening = false
    this.#last ??= this.source.published
    for (const key of [ALL, ...this.keys]) this.source.channels.get(key)?.listeners.delete(this)
  }
}
