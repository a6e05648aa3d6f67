import { useSyncExternalStore } from 'react'
import { isEqual } from './equality'
import { type Reader, useReader } from './reader'
import { WHOLE } from './snapshot'
import type { Source } from './source'
import type { Equality } from './types'
import type { View } from './view'

export type Selector = (result: never) => unknown

/** A selected value, and the latest view and selector that were found to give it. */
export interface Selection {
  value: unknown
  view: View
  selector: Selector
}

/** The selector reads from a view, so it runs again only when a key that it read has changed. */
export function useSelection(
  source: Source,
  selector: Selector,
  equality?: Equality<never>,
): unknown {
  const reader = useReader(source)
  const getSelection = (hydrating?: boolean): Selection =>
    (reader.selection = select(reader, reader.getView(hydrating), selector, equality))
  return useSyncExternalStore(reader.subscribe, getSelection, () => getSelection(true)).value
}

function select(
  reader: Reader,
  view: View,
  selector: Selector,
  equality: Equality<never> | undefined,
): Selection {
  const last = reader.selection
  if (last?.view === view && last.selector === selector) return last

  let value = selector(view.result as never)
  const { values, split, cells } = reader.snapshot(WHOLE)
  if (values && value === view.result) {
    // `(result) => result` asks for everything, and gets a plain object in place of the Proxy.
    cells.forEach((_, key) => key === WHOLE || view.read(key))
    value = split.tracked ? values : split.result
  }
  const unchanged =
    last &&
    !(Object(value) === value && changedInPlace(last.view, view)) &&
    (typeof equality === 'function'
      ? equality(last.value as never, value as never)
      : isEqual(last.value, value, equality === 'deep' ? Infinity : +(equality !== 'identity')))
  return unchanged ? Object.assign(last, { view, selector }) : { value, view, selector }
}

/** No comparison can see a change behind a constant identity. */
const changedInPlace = (before: View, after: View): boolean =>
  [...after.seen].some(([key, cell]) => cell?.inPlace && cell !== before.seen.get(key))
