/** Values that can change behind their identity. They keep that identity. */
import { trackAnswers } from './calls'
import { type Track, toCell } from './cell'
import { countAsLive, isLive, isObject } from './live'

const everyRender: Track = (value, previous, draft) =>
  Object(value) === value
    ? { value, captures: [{}], inPlace: true }
    : toCell(true, value, previous, draft)

/** For compiled code: a value that changes with every render, unless it is the same primitive. */
export const trackVolatile: Track = (value, ...rest) => {
  countAsLive(value)
  return everyRender(value, ...rest)
}

/** For compiled code: the same, for a list or record whose items do not change in place. */
export const trackShallow: Track = (value, ...rest) => {
  countAsLive(value, true)
  return everyRender(value, ...rest)
}

/** For compiled code: an object is volatile, since nothing tells when it is looked into. */
export const trackMutable: Track = (value, ...rest) =>
  (isObject(value) ? trackVolatile : trackAnswers)(value, ...rest)

/** For compiled code: a value from another hook. It is volatile if it is a live object. */
export const trackForeign: Track = (value, previous, draft) => {
  const isKnownData = previous && !previous.captures && previous.value === value
  return (!isKnownData && isLive(value) ? everyRender : trackAnswers)(value, previous, draft)
}

/** For compiled code: readers may compare a component (`child.type === Item`), so it gets no Proxy. */
export const trackComponent: Track = (value, ...rest) =>
  (typeof value === 'function' ? everyRender : trackForeign)(value, ...rest)
