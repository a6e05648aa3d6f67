import { isEqual } from './split/equality'
import type { Reader } from './reader'
import { WHOLE, valuesOf } from './snapshot'
import type { View } from './view'

export type Selector = (result: never) => unknown

/** Handed on from view to view for as long as the selected value is unchanged. */
export interface Selection {
  value: unknown
}

/** The selector reads from a view, so it runs again only when a key that it read has changed. */
export function select(view: View, reader: Reader): Selection {
  let value = view.selector!(view.result as never)
  if (value === view.result && view.cells[0]!.value === WHOLE) {
    // `(result) => result` asks for everything, and gets a plain object in place of the Proxy.
    const snapshot = reader.snapshot(WHOLE)
    for (const key of snapshot.cells.keys()) if (key !== WHOLE) view.read(key)
    value = snapshot.split.tracked ? valuesOf(snapshot) : snapshot.split.result
  }
  const { shown, latest } = reader
  if (isUnchanged(shown, view, value)) return shown.selection!
  // React may render again before it commits, and must then get the same object.
  return latest !== shown && isUnchanged(latest, view, value) ? latest.selection! : { value }
}

function isUnchanged(before: View | undefined, after: View, value: unknown): before is View {
  if (!before?.selection) return false
  // No comparison can see a change behind a constant identity.
  if (Object(value) === value && changedInPlace(before, after)) return false
  const { equality } = after
  const previous = before.selection.value
  return typeof equality === 'function'
    ? equality(previous as never, value as never)
    : isEqual(previous, value, equality === 'deep' ? Infinity : +(equality !== 'identity'))
}

const changedInPlace = (before: View, after: View): boolean =>
  after.cells.some((cell, place) => cell?.inPlace && cell !== before.cells[place])
