/** Running a selector, and comparing what it gives. */
import type { Reader } from '../core/reader'
import { PROXY, KEY_LIST, type Snapshot, valueIn, valuesOf } from '../core/snapshot'
import { View } from '../core/view'
import { selecting } from '../split/cell'
import { isEqual } from '../split/equality'
import type { Equality } from '../types'

export type Selector = (result: never) => unknown

export function select(selector: Selector, { result }: View, snapshot: Snapshot): unknown {
  const value = selector(result as never)
  if (value !== result || snapshot.whole.value !== PROXY) return value
  // `(result) => result` asks for everything, and gets a plain object in place of the Proxy.
  for (const key of [KEY_LIST, ...snapshot.keys]) void (result as never)[key]
  return snapshot.split.tracked ? valuesOf(snapshot) : snapshot.split.result
}

/** The reader on whose behalf the shared view is being read. */
let asking: Reader | undefined

/** Most rows select what they did before. To learn that, all of them share one view. */
export function trySelect(
  selector: Selector,
  reader: Reader,
  snapshot: Snapshot & { view?: View },
): unknown {
  asking = reader
  selecting.isActive = true
  try {
    return select(selector, (snapshot.view ??= sharedView(reader, snapshot)), snapshot)
  } finally {
    asking = undefined
    selecting.isActive = false
  }
}

function sharedView({ source }: Reader, snapshot: Snapshot): View {
  // Row after row asks for the same key.
  let lastKey: PropertyKey | undefined
  let value: unknown
  function read(_: View, key: PropertyKey): unknown {
    asking?.follow(key)
    if (key !== lastKey) value = valueIn(snapshot, key)
    lastKey = key
    return value
  }
  return new View({ source, read }, snapshot)
}

/** Whether any value in it can change behind its identity. */
export const hasInPlace = (snapshot: Snapshot & { hasInPlace?: boolean }): boolean =>
  (snapshot.hasInPlace ??= [snapshot.whole, ...snapshot.cells.values()].some(
    (cell) => cell.inPlace,
  ))

export const areEqual = (previous: unknown, next: unknown, equality?: Equality<never>): boolean =>
  typeof equality === 'function'
    ? equality(previous as never, next as never)
    : isEqual(previous, next, equality === 'deep' ? Infinity : +(equality !== 'identity'))
