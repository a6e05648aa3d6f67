/** The renders that a tagged context or an annotated hook spares its readers, and those that it does not. */
import { Reader } from '../core/reader'
import { ALL_KEYS, type Snapshot, hasChanged } from '../core/snapshot'
import { renewedOr } from '../core/view'
import type { Wake } from './costs'
import { type Fiber, hookStatesOf } from './fibers'
import { type Renewed, memberOf, renew } from './renew'
import type { Spared, Sparing } from './spared'

interface History {
  /** The provider's snapshot in the reader's last render that committed. */
  seen: Snapshot
  /** That in its last render, which React may yet throw away. */
  tried?: Snapshot
  renewed?: Renewed
}

/** Selectors, and hooks that are split by hand, spare renders on their author's word and not ours. */
const isAudited = ({ source, latest }: Reader): boolean =>
  !!source.name && !!latest && !(latest as { selector?: unknown }).selector

export class Readers implements Sparing {
  #histories = new WeakMap<Reader, History>()
  #renewed = new WeakSet<object>()

  sparedIn(fiber: Fiber): Spared[] {
    return hookStatesOf(fiber).flatMap((state) => {
      const reader = memberOf(state, READER)
      if (!(reader instanceof Reader) || !isAudited(reader) || !reader.shown) return []
      const { name, committed } = reader.source
      const isSpared = !Object.is(this.#historyOf(reader).seen.split.result, committed.split.result)
      return isSpared ? [{ cause: name!, render: (renews) => this.#render(reader, renews) }] : []
    })
  }

  isRenewed(value: unknown): boolean {
    return this.#renewed.has(value as object)
  }

  /** Notes a render, and gives the keys that caused it. */
  onRender(reader: Reader): Wake[] {
    if (!isAudited(reader)) return []
    const history = this.#historyOf(reader)
    const { seen, renewed } = history
    const snapshot = (history.tried = reader.now(true))
    const view = reader.latest!
    if (renewed && !view.renewed) {
      view.renewed = renewed
      view.result = renewedOr(renewed, view.result)
    }
    if (!reader.shown || !hasChanged(seen, snapshot, ALL_KEYS)) return []

    const cause = reader.source.name!
    const keys = reader.keys.filter(
      (key) => typeof key === 'string' && hasChanged(seen, snapshot, key),
    )
    if (keys.length) {
      return keys.map((key) => ({
        label: `${cause}.${String(key)}`,
        snapshot,
        cell: snapshot.cells.get(key),
      }))
    }
    const isWhole = seen.whole !== snapshot.whole
    if (isWhole) return [{ label: cause, snapshot, cell: snapshot.whole }]
    return view === reader.shown && !view.pinned && reader.keys.length
      ? []
      : [{ label: `${cause}, any key`, snapshot }]
  }

  #historyOf(reader: Reader): History {
    const history = this.#histories.get(reader) ?? { seen: reader.source.committed }
    this.#histories.set(reader, history)
    if (history.tried && !history.tried.isPending) history.seen = history.tried
    return history
  }

  #render(reader: Reader, renews: boolean): void {
    const history = this.#historyOf(reader)
    const { committed } = reader.source
    if (renews) {
      history.renewed = renew(history.seen, committed, history.renewed)
      // A view that is out of date is replaced, so the whole value has a new identity too.
      reader.shown!.version = reader.latest!.version = 0
      reader.catchUp()
      for (const value of [reader.latest!.result, ...history.renewed.values()]) {
        if (Object(value) === value) this.#renewed.add(value as object)
      }
    }
    history.seen = history.tried = committed
    reader.rerender!()
  }
}

/** The name of that field in `useReader`'s state, which the build shortens. */
const READER = /*#__PURE__*/ Object.keys({ reader: true })[0]!
