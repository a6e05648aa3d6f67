import { type Context, createContext } from 'react'
import type { ReadContext } from '../react-dispatcher'
import { peek } from '../react-internals'
import { warnOfMutations } from '../split/mutations'
import { auditor } from './auditor'
import { Signals } from './signals'
import { type Snapshot, type Split, hasChanged, takeSnapshot } from './snapshot'

/**
 * Leads readers to the nearest provider. It holds that provider's `Source`, and while React renders
 * below the provider, its pending snapshot. Both have a `source` field.
 */
export type SourceContext = Context<Pick<Snapshot, 'source'> | undefined>

export const createSourceContext = (): SourceContext => (createContext as () => SourceContext)()

export interface Listener {
  /** Re-renders its component, if what that shows is out of date. */
  catchUp(): void
}

/** What a source knows of a key that somebody reads. */
interface Channel {
  listeners: Set<Listener>
  /** The version in which it last changed, or may have. */
  changedAt: number
}

/**
 * One mounted provider: its latest snapshot, and who reads each key.
 *
 * `published` equals `committed`, except between the insertion and layout effects of a commit.
 */
export class Source {
  declare lookup: SourceContext
  declare committed: Snapshot
  /** The last snapshot that the listeners were told of. */
  declare published: Snapshot
  /** Absent with `concurrent: false`, where readers have only their listeners. */
  declare signals?: Signals
  channels = new Map<PropertyKey, Channel>()
  source = this
  /** Gives `@volatile` components the provider's own value. See volatile.ts. */
  raw = createSourceContext() as Context<Split | undefined>
  /** Some component has read `raw`. Until then it stays empty, and costs no walk of the tree. */
  declare isRawRead?: boolean
  /** For a tagged context: the user's own, unless we leave out its provider. See tracked-context.ts. */
  declare userContext?: Context<unknown> | false
  /** What is read by the components that have this provider as their nearest. See volatile.ts. */
  sourcesRead = new Set<Source>()
  /** The next provider above, of any hook or context. */
  declare parent?: Source
  /** Of the hook or context, for messages. Development only. */
  declare name?: string
  /** React's `readContext`, from the provider's last render. Development only. */
  declare readsWith?: ReadContext
  declare afterPublish?: () => void

  constructor(lookup: SourceContext, split: Split, hasSignals?: boolean) {
    this.lookup = lookup
    this.committed = this.published = takeSnapshot(split, this)
    if (hasSignals) this.signals = new Signals(this.committed)
  }

  /** The snapshot of the provider's render that is under way. Ask only while rendering below it. */
  get pending(): Snapshot | undefined {
    let held = peek(this.lookup) as Snapshot | undefined
    while (held && held.source !== this) held = held.outer
    return held?.isPending ? held : undefined
  }

  channel(key: PropertyKey): Channel {
    const { channels } = this
    return (
      channels.get(key) ??
      channels.set(key, { listeners: new Set(), changedAt: this.committed.version }).get(key)!
    )
  }

  /** Whether a key differs in `snapshot`, which may be pending, from what it was in `version`. */
  hasChangedSince(version: number, snapshot: Snapshot, key: PropertyKey): boolean {
    return (
      version !== snapshot.version &&
      (this.channel(key).changedAt > version || hasChanged(this.committed, snapshot, key))
    )
  }

  /** From now on, effects and handlers see this snapshot, and functions run its closures. */
  commit(snapshot: Snapshot): void {
    this.channels.forEach((channel, key) => {
      if (hasChanged(this.committed, snapshot, key)) channel.changedAt = snapshot.version
    })
    this.committed = snapshot
    snapshot.isPending = snapshot.outer = undefined
    snapshot.closures.forEach((closure, cell) => (cell.closure = closure))
    if (process.env.NODE_ENV !== 'production' && this.name) {
      warnOfMutations(this.name, new Map(snapshot.cells).set(Symbol(), snapshot.whole))
    }
  }

  /** Calls the listeners of the keys that changed since the last call, and forgets keys that are gone. */
  publish(): void {
    const { committed, published } = this
    this.channels.forEach(({ listeners, changedAt }, key) => {
      if (changedAt > published.version) for (const listener of listeners) listener.catchUp()
      if (!listeners.size && !committed.cells.has(key)) {
        this.channels.delete(key)
        this.signals?.release(key)
      }
    })
    this.published = committed
    this.afterPublish?.()
    if (process.env.NODE_ENV !== 'production') auditor?.onCommit()
  }
}
