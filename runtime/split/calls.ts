/**
 * Impure functions, which may give another result with the same captures: `(key) => i18n.t(key)`.
 *
 * Only a call could tell whether one has changed, and the user's code is not ours to call. So we
 * count the calls that renders make. If there was one since the provider last rendered, the key
 * has changed: its readers re-render, call it again, and so keep following the provider.
 */
import { isRendering } from '../react-dispatcher'
import { type Cell, type Closure, type Track, selecting, reuse, toCell } from './cell'

/** It only grows, so a render of the provider that is abandoned loses no call. */
interface Counter {
  calls: number
}

function counting(fn: Closure, counter: Counter): Closure {
  return new Proxy(fn, {
    apply(_, receiver, args) {
      if (isRendering() || selecting.isActive) counter.calls++
      return fn.apply(receiver, args)
    },
  })
}

interface CallsCell extends Cell {
  counter?: Counter
  /** The cell of the function that readers hold. */
  inner?: Cell
  /** The provider's own function when this cell was made. */
  own?: unknown
}

/** For compiled code: an impure function that otherwise changes with its captures. */
export const trackCalls =
  (captures: readonly unknown[]): Track =>
  (value, previous: CallsCell | undefined, draft): CallsCell => {
    if (typeof value !== 'function') return toCell(true, value, previous, draft)
    const counter = previous?.counter ?? { calls: 0 }
    // A new identity reaches memoised children and `useMemo`. Context gives one only with a new closure.
    const keepsIdentity = previous?.own === value || previous?.captures?.[1] === counter.calls
    const before = keepsIdentity ? previous?.inner : undefined
    const inner = toCell(captures, counting(value as Closure, counter), before, draft)
    const all = [inner, counter.calls]
    const cell = { value: inner.value, captures: all, inPlace: true, counter, inner, own: value }
    return reuse(previous, all) ?? cell
  }

const watched = new WeakMap<object, [Closure, Counter]>()

/**
 * For compiled code: the one counting Proxy of a function. It goes around a memo whose identity
 * the hook itself uses, so that the hook and its readers hold the same object.
 */
export function watchCalls<Value>(value: Value): Value {
  if (typeof value !== 'function') return value
  if (!watched.has(value)) {
    const counter = { calls: 0 }
    const entry: [Closure, Counter] = [counting(value as Closure, counter), counter]
    watched.set(value, entry).set(entry[0], entry)
  }
  return watched.get(value)![0] as Value
}

/** For compiled code: an impure function that otherwise changes with its identity, or any other value. */
export const trackAnswers: Track = (value, previous, draft) => {
  if (typeof value !== 'function') return toCell(true, value, previous, draft)
  const [fn, { calls }] = watched.get(watchCalls(value))!
  const captures = [fn, calls]
  return reuse(previous, captures) ?? { value: fn, captures, inPlace: true }
}

/** Whether this is a provider's impure function whose result some render has used. */
export const wasCalledInRender = (fn: object): boolean => !!watched.get(fn)?.[1].calls
