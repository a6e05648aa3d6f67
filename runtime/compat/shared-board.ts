/**
 * Everything that is published on the page. Only effects write here, so on a server it stays
 * empty, and a consumer that hydrates reads the empty first snapshot.
 */
import { isEqual } from '../equality'
import { takeSnapshot } from '../snapshot'
import { Source } from '../source'

/** The values of each name, under its slot. */
export type Board = Record<string, Record<PropertyKey, unknown> | undefined>

export const source = /* @__PURE__ */ new Source({ result: {} })

/** The values of each publisher of a name, in the order in which they first published. */
const publishers = new Map<string, Map<object, object>>()

/** A name may be any text, even `__proto__` or `current`, which mean something as keys. */
export const slotOf = (name: string): string => `:${name}`

/** Sets one publisher's values, or withdraws them. Where two give one key, the later one wins. */
export function publish(name: string, publisher: object, values: object | undefined): void {
  const ofName = publishers.get(name) ?? new Map<object, object>()
  if (values) ofName.set(publisher, values)
  else ofName.delete(publisher)

  if (ofName.size) {
    publishers.set(name, ofName)
    write(slotOf(name), Object.assign(Object.create(null), ...ofName.values()))
  } else {
    publishers.delete(name)
    write(slotOf(name), undefined)
  }
}

function write(slot: string, values: Board[string]): void {
  const { split, cells } = source.committed
  const before = split.result as Board
  if (isEqual(before[slot], values, 1)) return
  const board = { ...before, [slot]: values }
  if (!values) delete board[slot]
  source.commit(takeSnapshot({ result: board }, source, cells))
  source.publish()
  source.confirm()
}
