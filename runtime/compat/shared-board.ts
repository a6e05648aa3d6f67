/**
 * Everything that is published on the page. Only effects write here, so on a server it stays
 * empty, and a consumer that hydrates reads the empty first snapshot.
 */
import type { BridgeSource } from '../bridge/source'
import { takeSnapshot } from '../core/snapshot'
import { Source, createSourceContext } from '../core/source'
import { isEqual } from '../split/equality'

type Values = Record<PropertyKey, unknown>

/** In each slot, the values of its names. */
export type Board = Record<number, Map<string, Values> | undefined>

/**
 * A snapshot costs in proportion to its keys, so with a key per name a list of publishers would
 * mount in quadratic time. Consumers that share a slot run their selectors together, no more.
 */
const SLOTS = 61

export const source = /* @__PURE__ */ emptySource()

function emptySource(): BridgeSource {
  const empty = new Source(createSourceContext(), { result: {} })
  return Object.assign(empty, { initial: empty.committed })
}

/** The values of each publisher of a name, in the order in which they first published. */
const publishers = new Map<string, Map<object, object>>()

const slotOf = (name: string): number =>
  [...`${name}`].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 0) % SLOTS

export const lookUp = (board: Board, name: string): Values | undefined =>
  board[slotOf(name)]?.get(name)

/** Sets one publisher's values, or withdraws them. Where two give one key, the later one wins. */
export function publish(name: string, publisher: object, values: object | undefined): void {
  const ofName = publishers.get(name) ?? new Map<object, object>()
  if (values) ofName.set(publisher, values)
  else ofName.delete(publisher)

  if (ofName.size) {
    publishers.set(name, ofName)
    write(name, Object.assign(Object.create(null), ...ofName.values()))
  } else {
    publishers.delete(name)
    write(name, undefined)
  }
}

function write(name: string, values: Values | undefined): void {
  const before = source.committed.split.result as Board
  if (isEqual(lookUp(before, name), values, 1)) return

  const slot = slotOf(name)
  const names = new Map(before[slot])
  const board = { ...before, [slot]: names }
  if (values) names.set(name, values)
  else names.delete(name)
  if (!names.size) delete board[slot]

  source.commit(takeSnapshot({ result: board }, source, source.committed))
  source.publish()
}
