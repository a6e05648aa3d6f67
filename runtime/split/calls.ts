/**
 * A function that reaches code we cannot see may answer differently at any time. So what readers
 * ask it while they render is logged, and each render of the provider asks again. Its readers
 * re-render for a new answer, or with every render where asking would be unsafe or prove nothing.
 */
import { isRendering } from '../react-internals'
import { type Cell, type Closure, type Track, isSameList, reuse, toCell } from './cell'
import { isRecord } from './equality'

export const MAX_CALLS = 100

interface Call {
  args: unknown[]
  /** The arguments, with options such as `{ count }` taken apart, since each call has new ones. */
  question: unknown[]
  answer: unknown
}

interface Log {
  /** Absent once there was a call that cannot be made again. */
  calls?: Call[]
  /** Counts new answers. It never goes back, so a render that is abandoned loses none. */
  version: number
}

const COMPONENT = /^[A-Z]/
const COMPONENT_OR_HOOK = /^(use)?[A-Z]/

function logging(fn: Closure, log: Log): Closure {
  return new Proxy(fn, {
    apply(_, receiver, args) {
      let answer: unknown
      try {
        return (answer = fn.apply(receiver, args))
      } finally {
        if (log.calls && isRendering()) record(log, args, answer)
      }
    },
  })
}

function record(log: Log, args: unknown[], answer: unknown): void {
  const calls = log.calls!
  const question = args.flatMap((arg, index) =>
    index && isRecord(arg) ? Object.entries(arg).flat() : [arg],
  )
  const call = calls.find((known) => isSameList(known.question, question))
  if (!call) calls.push({ args, question, answer })
  else if (!Object.is(call.answer, answer)) {
    call.answer = answer
    log.version++
  }
  const cannotAskAgain =
    calls.length > MAX_CALLS ||
    // It threw, or was called for its effect.
    answer === undefined ||
    // The same object may have other contents.
    Object(answer) === answer ||
    // It may call hooks: it was given a selector, or what React gives a component.
    typeof args[0] === 'function' ||
    (args.length === 2 && isRecord(args[0]) && (!args[1] || isRecord(args[1])))
  if (cannotAskAgain) log.calls = undefined
}

function askAgain(log: Log, fn: Closure, key?: PropertyKey, writes?: boolean): number {
  const isUnsafe = (name: unknown): boolean => writes || COMPONENT_OR_HOOK.test(String(name))
  if (log.calls?.length && [key, fn.name].some(isUnsafe)) log.calls = undefined
  log.calls?.every(({ args }) => {
    try {
      fn(...args)
    } catch {
      // A reader that still asks will throw for itself.
    }
    return log.calls
  })
  return log.calls ? log.version : ++log.version
}

interface CallsCell extends Cell {
  log?: Log
  /** The cell of the function that readers hold, and the hook's own function at that time. */
  inner?: Cell
  own?: unknown
}

/**
 * For compiled code: a function that changes with its captures, and with its answers. One that
 * `writes` is never asked again.
 */
export const trackCalls =
  (captures: readonly unknown[], writes?: boolean): Track =>
  (value, previous: CallsCell | undefined, draft, key): CallsCell => {
    if (typeof value !== 'function') return toCell(true, value, previous, draft)
    const log = previous?.log ?? { calls: [], version: 0 }
    const fn = logging(value as Closure, log)
    const version = askAgain(log, fn, key, writes)
    // A new answer gives it a new identity, for the sake of memoised children. But not where
    // Context would keep the old one, and not for a component, which would remount.
    const isKept = previous?.own === value || COMPONENT.test(String(key))
    const isSame = isKept || previous?.captures?.[1] === version
    const inner = toCell(captures, fn, isSame ? previous?.inner : undefined, draft)
    const all = [inner, version]
    const cell = { value: inner.value, captures: all, inPlace: true, log, inner, own: value }
    return reuse(previous, all) ?? cell
  }

const watched = new WeakMap<object, [Closure, Log]>()

/**
 * For compiled code: the one logging stand-in for a function. It goes around a memo whose identity
 * the hook itself uses, so that the hook and its readers hold the same object.
 */
export function watchCalls<Value>(value: Value): Value {
  if (typeof value !== 'function') return value
  if (!watched.has(value)) {
    const log: Log = { calls: [], version: 0 }
    const entry: [Closure, Log] = [logging(value as Closure, log), log]
    watched.set(value, entry).set(entry[0], entry)
  }
  return watched.get(value)![0] as Value
}

/** The cell of a function that keeps its identity. */
export function toWatchedCell(
  value: unknown,
  previous?: Cell,
  key?: PropertyKey,
  writes?: boolean,
): Cell {
  const [fn, log] = watched.get(watchCalls(value as Closure))!
  const captures = [fn, askAgain(log, fn, key, writes)]
  return reuse(previous, captures) ?? { value: fn, captures, inPlace: true }
}

/** For compiled code: a value that changes with its identity, and a function with its answers too. */
export const trackAnswers: Track = (value, previous, draft, key) =>
  typeof value === 'function'
    ? toWatchedCell(value, previous, key)
    : toCell(true, value, previous, draft)
