/** Values that can change behind their identity. They keep that identity. */
import { toWatchedCell, trackAnswers } from './calls'
import { type Track, toCell } from './cell'
import { isRecord } from './equality'

const isObject = (value: unknown): value is object => !!value && typeof value === 'object'

/** For compiled code: a value that changes with every render, unless it is the same primitive. */
export const trackVolatile: Track = (value, previous, draft) =>
  Object(value) === value
    ? { value, captures: [{}], inPlace: true }
    : toCell(true, value, previous, draft)

/** For compiled code: an object is volatile, since nothing tells when it is looked into. */
export const trackMutable: Track = (value, ...rest) =>
  (isObject(value) ? trackVolatile : trackAnswers)(value, ...rest)

/** For compiled code: a function that writes is volatile once it is called in a render. */
export const trackWrites: Track = (value, previous, draft, key) =>
  typeof value === 'function'
    ? toWatchedCell(value, previous, key, true)
    : trackVolatile(value, previous, draft, key)

/** For compiled code: a value from another hook. It is volatile if it is a live object. */
export const trackForeign: Track = (value, previous, ...rest) => {
  const isKnownData = previous && !previous.captures && previous.value === value
  return (!isKnownData && isLive(value) ? trackVolatile : trackAnswers)(value, previous, ...rest)
}

const COMMAND = /^(set|on|off|toggle|open|close|add|remove|update|reset|clear|inc|dec)/

/**
 * Whether an object may answer questions about state of its own, as a form, an editor or a table's
 * row does. Data does not, and nor do actions such as `{ open, close }`. A list goes by its first.
 */
export function isLive(value: unknown): boolean {
  const item: unknown = Array.isArray(value) ? value[0] : value
  if (!isObject(item) || '$$typeof' in item || 'current' in item || ArrayBuffer.isView(item)) {
    return false
  }
  // A Map, a Date and a DOM node have tags of their own.
  const isInstance = !isRecord(item) && {}.toString.call(item) === '[object Object]'
  return (
    isInstance ||
    Object.entries(item).some(([key, member]) => typeof member === 'function' && !COMMAND.test(key))
  )
}
