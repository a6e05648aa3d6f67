import { type Context, type ContextType, createContext } from 'react'
import { peek } from '../react-internals'
import { commitDraft } from '../split/cell'
import { ruleFor } from '../split/members'
import { warnOfMutations } from '../split/mutations'
import { ALL, KIND, type Snapshot, type Split, hasChanged, takeSnapshot } from './snapshot'

/** Leads readers to the nearest provider. While that renders, it holds the new snapshot. */
export type SourceContext = Context<Pick<Snapshot, 'source'> | undefined>

export const createSourceContext = (): SourceContext =>
  createContext<ContextType<SourceContext>>(undefined)

export interface Listener {
  /** Re-renders its component, if what that shows is out of date. */
  catchUp(): void
}

/** How the changes of one key reach its readers. */
interface Channel {
  listeners: Set<Listener>
  /** The version in which it last changed, or may have. */
  changedAt: number
  /** The place of its signal, once a reader has asked for one. */
  slot?: number
}

/** For the list of keys, and any key that is absent or came too late for a slot of its own. */
const LATE_SLOT = 0
const ALL_SLOT = 1
const STEADY_SLOT = 2
const FIRST_KEY_SLOT = 3
/** React recurses through providers when it commits. Further keys share these slots too. */
const MAX_KEY_SLOTS = 64
/** Reserved by a result that is still to come. */
const SPARE_SLOTS = 8

/** A method's rule is a function only if something can still renew it. */
function isSteady({ split }: Snapshot, key: PropertyKey): boolean {
  const rule = ruleFor(split.methods, key)
  return !!rule && typeof rule !== 'function'
}

/**
 * One provider's values, and the readers of each key.
 *
 * Only a context can make React render a reader in the provider's own pass, transitions included.
 * So there is one for each key that can change. They carry no data: a new value is a *signal* to
 * look the key up.
 */
export class Source {
  declare committed: Snapshot
  /** The last snapshot that the listeners were told of. */
  declare published: Snapshot
  /** Their number is fixed, since one more provider would remount the children. */
  signals: Context<unknown>[] = []
  /** By slot, what each held in the last commit. */
  sent: number[] = []
  channels = new Map<PropertyKey, Channel>()
  /** What the context holds between passes. */
  source = this
  /** For development, which warns under it of values that change in place. */
  declare name?: string
  declare afterPublish?: () => void
  #free: number[] = []

  constructor(
    public context: SourceContext,
    split: Split,
    hasSignals?: boolean,
  ) {
    const first = (this.committed = this.published = takeSnapshot(split, this))
    if (!hasSignals) return
    const changing = first.keys.filter((key) => !isSteady(first, key)).length
    const keys = Math.max(changing, split.width ?? 0) || (split.result == null ? SPARE_SLOTS : 0)
    this.#free = Array.from(
      { length: keys },
      (_, index) => FIRST_KEY_SLOT + (index % MAX_KEY_SLOTS),
    )
    this.signals = Array.from({ length: FIRST_KEY_SLOT + Math.min(keys, MAX_KEY_SLOTS) }, () =>
      createContext<unknown>(0),
    )
  }

  /** The provider's render that is under way. It is only for those who take part in it. */
  get pass(): Snapshot | undefined {
    let held = peek(this.context) as Snapshot | undefined
    while (held && held.source !== this) held = held.outer
    return held?.isPass ? held : undefined
  }

  channel(key: PropertyKey): Channel {
    let channel = this.channels.get(key)
    if (!channel) {
      channel = { listeners: new Set(), changedAt: this.committed.version, slot: undefined }
      this.channels.set(key, channel)
    }
    return channel
  }

  hasChangedSince(version: number, snapshot: Snapshot, key: PropertyKey): boolean {
    return (
      version !== snapshot.version &&
      (this.channel(key).changedAt > version || hasChanged(this.committed, snapshot, key))
    )
  }

  /** The context that signals a key's next change. */
  signalOf(key: PropertyKey, snapshot: Snapshot): Context<unknown> {
    const slot = (this.channel(key).slot ||= this.#slotFor(key, snapshot))
    if (process.env.NODE_ENV !== 'production' && slot >= FIRST_KEY_SLOT) {
      this.signals[slot]!.displayName = String(key)
    }
    return this.signals[slot]!
  }

  /** What the signals must hold for the readers of this snapshot's changes to render. */
  signalsFor(snapshot: Snapshot): number[] {
    const { committed } = this
    const values = [...this.sent]
    this.channels.forEach(({ slot }, key) => {
      if (slot === undefined || !hasChanged(committed, snapshot, key)) return
      values[slot] = snapshot.version
      // An abandoned render may have given it a slot that its readers do not know of.
      if (!committed.cells.has(key)) values[LATE_SLOT] = snapshot.version
    })
    return values
  }

  commit(snapshot: Snapshot): void {
    this.channels.forEach((channel, key) => {
      if (hasChanged(this.committed, snapshot, key)) channel.changedAt = snapshot.version
    })
    this.committed = snapshot
    snapshot.isPass = snapshot.outer = undefined
    commitDraft(snapshot)
    if (process.env.NODE_ENV !== 'production' && this.name) {
      warnOfMutations(this.name, new Map(snapshot.cells).set(Symbol(), snapshot.whole))
    }
  }

  /** Tells the readers of the keys that changed since the last call, and no others. */
  publish(): void {
    const { committed, published } = this
    this.channels.forEach(({ listeners, changedAt, slot }, key) => {
      if (changedAt > published.version) for (const listener of listeners) listener.catchUp()
      if (!listeners.size && !committed.cells.has(key)) {
        this.channels.delete(key)
        if (slot) this.#free.push(slot)
      }
    })
    this.published = committed
    this.afterPublish?.()
  }

  #slotFor(key: PropertyKey, snapshot: Snapshot): number {
    if (key === ALL) return ALL_SLOT
    if (key === KIND) return STEADY_SLOT
    if (typeof key === 'symbol' || !snapshot.cells.has(key)) return LATE_SLOT
    return isSteady(snapshot, key) ? STEADY_SLOT : (this.#free.pop() ?? LATE_SLOT)
  }
}
