import { isRendering } from '../react-dispatcher'
import { getReadContext } from '../react-internals'
import { auditor } from './auditor'
import { ALL_KEYS, PROXY, RESULT_KIND, type Snapshot, valueIn } from './snapshot'
import { Subscriber } from './subscriber'
import { type Owner, View } from './view'

/** What a render leaves for its commit. While nothing is new, renders share one, and no effect runs. */
interface Connection {
  /** The render began by reading the signals of this many keys. -1: that of `ALL_KEYS`. */
  signalCount: number
  /** The insertion effect. It puts the render's view on screen, and starts to listen. */
  effect: () => () => void
}

/**
 * One call of a shared hook in one component, for as long as the component lives. It decides which
 * view the component gets, and what each read of that view gives.
 *
 * `latest` and `connection` belong to the last render, which React may yet throw away. `shown` and
 * `#connected` belong to the last commit. Between updates the two pairs are equal.
 */
export class Reader extends Subscriber implements Owner {
  latest: View | undefined
  connection: Connection | undefined
  shown: View | undefined
  #connected: Connection | undefined
  rerender: (() => void) | undefined
  /** Until some render reads a key, we cannot tell what the component needs, and follow every key. */
  #hasReadInRender: true | undefined

  /** The values as of now. A render sees the provider's pending ones, and a handler never does. */
  now(inRender: boolean): Snapshot {
    return (inRender && this.source.pending) || this.source.committed
  }

  /** Subscribes to the keys that are known so far, and gives the view. */
  startRender(rerender: () => void, hasSignals = true): View {
    const { keys, shown } = this
    const now = this.now(true)
    // The first render of a Proxy is about to show which keys it reads.
    const followsAll = !this.#hasReadInRender && (shown || now.whole.value !== PROXY)
    let count = !hasSignals ? 0 : followsAll ? -1 : keys.length
    // DevTools replays the last render with another `rerender`, and must find the same contexts.
    if (rerender !== (this.rerender ??= rerender)) count = this.connection!.signalCount

    this.readsWith = hasSignals ? getReadContext() : undefined
    if (count < 0) this.readSignal(ALL_KEYS, now)
    // It may read no key and only test the result, as in `if (!user)`.
    else if (!count && !now.split.literal) this.readSignal(RESULT_KIND, now)
    for (let index = 0; index < count; index++) this.readSignal(keys[index]!, now)

    const view = (this.latest = this.viewOf(now))
    // A render that a signal caused commits with the provider, whose call of `catchUp` then shows
    // the view. That saves an effect in the common update.
    const isSignalled = count < 0 || (count > 0 && !shown?.pinned)
    const connected = (this.connection = this.#connected)
    if (count !== connected?.signalCount || (view !== shown && !isSignalled))
      this.showOnCommit(view, count)
    if (process.env.NODE_ENV !== 'production') auditor?.onRender(this)
    return view
  }

  /**
   * Gives a key's value through a view, and subscribes to the key.
   *
   * @param staysLive A read outside a render does not pin the view.
   */
  read(view: View, key: PropertyKey, staysLive?: boolean): unknown {
    const inRender = isRendering()
    const now = this.now(inRender)
    const isCurrent = (inRender || !this.finalValues) && this.isCurrent(view, now)
    let snapshot = isCurrent ? now : this.#lastValuesOf(view)
    const index = this.follow(key)

    if (inRender) {
      this.#hasReadInRender = true
      // `startRender` has not read this key's signal, or a child is reading: `<Child cart={cart} />`.
      const canSignal = this.readsWith && view === this.latest
      if (canSignal && (index >= this.connection!.signalCount || now.isSameObject)) {
        this.readSignal(key, now)
        // The signal can re-render that child without us, and it must then see the new value.
        if (!view.pinned && snapshot !== now) snapshot = view.seenByChild = now
      }
    } else if (!staysLive && !view.pinned) {
      // A handler or an effect. With plain Context it holds one render's object, even across an `await`.
      // So pin the view to the values of now, and replace it when any key changes: the next handler may read any.
      view.pinned = snapshot
      if (!isCurrent) view.version = 0
      this.listenTo(ALL_KEYS)
      // If only children have read keys, no signal re-renders us, and they would keep getting the
      // pinned values. This function may change those keys, so re-render to give them a new view.
      const lacksSignals = this.readsWith && this.#hasReadInRender && !this.#connected?.signalCount
      const value = valueIn(snapshot, key)
      if (lacksSignals && this.isListening && typeof value === 'function') this.rerender!()
      return value
    }
    return valueIn(snapshot, key)
  }

  /** Whether the view still gives what `snapshot` would, for the keys that matter to it. */
  isCurrent(view: View, snapshot: Snapshot): boolean {
    const { version } = snapshot
    if (view.version === version) return true
    if (view.pinned || !this.#hasReadInRender) return false
    for (const key of this.keys) {
      if (this.source.hasChangedSince(view.version, snapshot, key)) return false
    }
    view.version = version
    return true
  }

  /** Called after a commit that changed one of its keys. Re-renders, unless that commit did. */
  catchUp(): void {
    const { committed } = this.source
    const hasRendered =
      this.connection === this.#connected && this.latest!.version === committed.version
    const isBehind = !hasRendered && !this.isCurrent(this.shown!, committed)
    this.show((this.latest = this.viewOf(committed)))
    if (isBehind) this.rerender!()
  }

  override listen(): () => void {
    const stop = super.listen()
    if (this.shown && (!this.#hasReadInRender || this.shown.pinned)) this.listenTo(ALL_KEYS)
    return stop
  }

  /** The same view for as long as no key that was read has changed. */
  protected viewOf(snapshot: Snapshot): View {
    const { shown, latest } = this
    if (latest?.version === snapshot.version) return latest
    return shown && this.isCurrent(shown, snapshot) ? shown : new View(this, snapshot)
  }

  protected showOnCommit(view: View | undefined, signalCount: number): void {
    const connection: Connection = (this.connection = {
      signalCount,
      effect: () => {
        this.#connected = connection
        // StrictMode and Fast Refresh run an effect again, by when a newer view may be shown.
        if (view) this.show(view)
        view = undefined
        return this.listen()
      },
    })
  }

  /** The view that it replaces is pinned, since old closures may still hold it. */
  protected show(view: View): void {
    const { shown } = this
    if (shown && shown !== view) shown.pinned = this.#lastValuesOf(shown)
    this.shown = view
  }

  /** For a view that is out of date: the values that were last on screen with it. */
  #lastValuesOf({ pinned, seenByChild }: View): Snapshot {
    const hasChildCommitted = seenByChild && !seenByChild.isPending
    return pinned ?? (hasChildCommitted ? seenByChild : (this.finalValues ?? this.source.published))
  }
}
