import { type Cells, type Draft, type Rule, reuse, toCell } from './split/cell'
import { isRecord } from './split/equality'
import { type Rules, assemble, isEnumerable, ruleFor, toMembers } from './split/members'

/**
 * What a compiled logic hook returns: the hook's own result, and how to track it. Code compiled
 * by any release must keep working, so fields may be added here but never change their meaning.
 *
 *     { result: { count, increment, isAbove },
 *       tracked: { count: true, isAbove: [count] },
 *       methods: { increment: [] } }
 */
export interface Split {
  result: unknown
  tracked?: Rules
  methods?: Rules
  /** The rule for keys that are not listed, and for a result that has no keys to track. */
  rule?: Rule
  /** An array result is a tuple. `'maybe'`: if it holds a function. Otherwise it is a list. */
  tuple?: true | 'maybe'
  /** From a hand-written hook: the store's state, exactly as it was given. */
  state?: object
}

/** Holds the result itself where it has no keys to track, and otherwise its kind. */
export const WHOLE = Symbol()
/** Holds a Map from each key of the result to whether it is enumerable. */
export const SHAPE = Symbol()
/** Holds the keys that `useBridgedStore()` offers. */
export const OFFERED = Symbol()

/** The outcome of one render of a provider. */
export interface Snapshot extends Draft {
  split: Split
  /** A cell for each key of the result, and the three above. */
  cells: Cells
  values?: object
}

function hasKeysToTrack({ result, tracked, tuple }: Split): boolean {
  if (!Array.isArray(result)) return isRecord(result) || !!tracked
  return tuple === 'maybe' ? result.some((item) => typeof item === 'function') : !!tuple
}

export function takeSnapshot(split: Split, source: Draft['source'], previous?: Cells): Snapshot {
  const { tracked, methods, rule, state } = split
  const result = split.result as object
  const snapshot = { source, split, closures: new Map() } as Snapshot
  const keyed = hasKeysToTrack(split)
  const ruleOf = (key: PropertyKey): Rule | undefined =>
    ruleFor(tracked, key) ?? ruleFor(methods, key) ?? rule
  const cells = (snapshot.cells = toMembers(keyed ? result : {}, ruleOf, previous, snapshot))

  const keys = [...cells.keys()]
  const offered: PropertyKey[] = []
  cells.forEach(({ value }, key) => {
    if (state ? ruleFor(methods, key) : typeof value === 'function') offered.push(key)
  })

  function derive(key: symbol, captures: unknown[], make: () => unknown): void {
    cells.set(key, reuse(previous?.get(key), captures) ?? { value: make(), captures })
  }
  if (keyed) derive(WHOLE, [WHOLE, Array.isArray(result)], () => WHOLE)
  else cells.set(WHOLE, toCell(rule, result, previous?.get(WHOLE), snapshot))
  derive(SHAPE, keys, () => new Map(keys.map((key) => [key, isEnumerable(result, key)])))
  derive(OFFERED, offered, () => offered)
  return snapshot
}

export const keysOf = ({ cells }: Snapshot): PropertyKey[] =>
  cells.get(SHAPE)!.captures as PropertyKey[]

/** A compiled hook lists groups of methods under `methods` too, and those stay in the store. */
export const isMethod = ({ split, cells }: Snapshot, key: PropertyKey): boolean =>
  !!ruleFor(split.methods, key) && (!!split.state || typeof cells.get(key)!.value === 'function')

/** A plain copy of a result that has keys, as its readers see it. */
export function valuesOf(snapshot: Snapshot): object {
  const { split, cells } = snapshot
  return (snapshot.values ??= assemble(split.result as object, keysOf(snapshot), cells))
}
