import type { ReadContext } from '../react-dispatcher'
import { ALL_KEYS, type Snapshot } from './snapshot'
import type { Listener, Source } from './source'

const enum Limit {
  /** A reader of more keys than this follows them all, so that its list stays short to search. */
  Keys = 200,
}

/**
 * The keys that one reader has read, and its two subscriptions to each.
 *
 * - The key's *signal* re-renders it in the provider's own commit. React forgets such a
 *   subscription with each render, and takes a new one only while the component renders.
 * - A *listener* re-renders it in a second commit if no signal did. That covers a key that a
 *   handler, an effect or a child was the first to read, until the reader's next render.
 *
 * `keys` only grows. While `isListening`, the reader is a listener of every one of them.
 */
export abstract class Subscriber implements Listener {
  keys: PropertyKey[] = []
  protected isListening: boolean | undefined
  /** Set when it stops listening: the values that the clean-ups of its effects still see. */
  protected finalValues: Snapshot | undefined
  /** React's `readContext`, from the reader's last render. Absent if it has only listeners, as a selector has. */
  protected readsWith: ReadContext | undefined

  declare source: Source

  constructor(source: Source) {
    this.source = source
  }

  abstract catchUp(): void

  /** Adds a key if it is new, and gives its index in `keys`. */
  follow(key: PropertyKey): number {
    const { keys } = this
    const index = keys.indexOf(key)
    if (index >= 0) return index
    if (keys.length >= Limit.Keys && key !== ALL_KEYS) return this.follow(ALL_KEYS)
    // An array that is pushed to reserves room for many more, and most readers read one key.
    this.keys = keys.concat(key)
    this.listenTo(key)
    return keys.length
  }

  /** Subscribes whichever component is rendering, which may be a child that was handed the result. */
  protected readSignal(key: PropertyKey, snapshot: Snapshot): void {
    try {
      if (this.readsWith) this.source.signals!.watch(key, snapshot, this.readsWith)
    } catch {
      // The child is in another renderer, where this `readContext` throws. Our listener serves it.
    }
  }

  protected listenTo(key: PropertyKey): void {
    const { listeners } = this.source.channel(key)
    if (this.isListening) listeners.add(this)
  }

  /** Listens to its keys until the function that it gives is called. */
  listen(): () => void {
    this.isListening = true
    this.finalValues = undefined
    for (const key of this.keys) this.listenTo(key)
    return () => {
      this.isListening = false
      this.finalValues ??= this.source.published
      for (const key of [ALL_KEYS, ...this.keys])
        this.source.channels.get(key)?.listeners.delete(this)
    }
  }
}
