/** Rules that only code from an earlier compiler imports. */
import { trackAnswers, trackCalls } from './calls'
import { type Cell, type Track, reuse, toCell } from './cell'
import { trackMutable } from './in-place'

/** For compiled code: a function that reads a ref or other mutable state. */
export const trackRefs = trackCalls

/** For compiled code: a function that writes to one. */
export const trackWrites = trackMutable

/**
 * For compiled code: a value that keeps its identity. If it is a function, its readers also
 * re-render when the captures change.
 *
 * @param readsRefs With `'function'`, a function is impure. With `'any'`, an object is volatile too.
 */
export function trackWrapper(captures: readonly unknown[], readsRefs?: 'function' | 'any'): Track {
  const rule = readsRefs === 'any' ? trackMutable : readsRefs ? trackAnswers : true
  return (value, previous, draft): Cell => {
    if (typeof value !== 'function') return toCell(rule, value, previous, draft)
    const inner = toCell(rule, value, undefined, draft)
    const all = [trackWrapper, inner.value, ...(inner.captures ?? []), ...captures]
    return reuse(previous, all) ?? { value: inner.value, captures: all, inPlace: true }
  }
}
