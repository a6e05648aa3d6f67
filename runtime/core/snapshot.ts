import { type Cell, type Cells, type Draft, type Rule, reuse, toCell } from '../split/cell'
import { isRecord } from '../split/equality'
import { type Rules, assemble, isEnumerable, ruleFor, toMembers } from '../split/members'

/**
 * What compiled code hands over: the hook's own result, and how to track it. Code compiled by any
 * release must keep working, so fields may be added here but never change their meaning.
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
  /** Its identity is what counts, as for a store or an atom: readers get that very object. */
  steady?: true
  /** How many keys can change, over all the branches that give a result. */
  width?: number
}

/** Stands for the result itself where readers get that, and otherwise for its kind. */
export const WHOLE = Symbol()
/** Stands for the list of keys. Its value maps each to whether it is enumerable. */
export const SHAPE = Symbol()
/** Stands for every key at once. */
export const ALL = Symbol()

/** The outcome of one render of a provider. */
export interface Snapshot extends Draft {
  split: Split
  /** The result's own keys. */
  keys: PropertyKey[]
  /** A cell for each of them, and for the three above. */
  cells: Cells
  whole: Cell
  /** Two snapshots of one provider have the same version if they have the same cells. */
  version: number
  isCommitted?: boolean
  values?: object
  edition?: unknown
}

let versions = 0

export function hasKeysToTrack({ result, tracked, tuple }: Split): boolean {
  if (!Array.isArray(result)) return isRecord(result) || (!!tracked && Object(result) === result)
  return tuple === 'maybe' ? result.some((item) => typeof item === 'function') : !!tuple
}

export function takeSnapshot(split: Split, source: Draft['source'], previous?: Cells): Snapshot {
  const { tracked, methods, rule } = split
  const result = split.result as object
  const snapshot = { source, split, closures: new Map() } as Snapshot
  const isKeyed = hasKeysToTrack(split)
  const ruleOf = (key: PropertyKey): Rule | undefined =>
    ruleFor(tracked, key) ?? ruleFor(methods, key) ?? rule
  const cells = (snapshot.cells = toMembers(isKeyed ? result : {}, ruleOf, previous, snapshot))
  const keys = (snapshot.keys = [...cells.keys()])

  const derive = (key: symbol, captures: unknown[], make: () => unknown): Cell =>
    cells.set(key, reuse(previous?.get(key), captures) ?? { value: make(), captures }).get(key)!
  snapshot.whole =
    isKeyed && !split.steady
      ? derive(WHOLE, [WHOLE, Array.isArray(result)], () => WHOLE)
      : toCell(rule, result, previous?.get(WHOLE), snapshot)
  cells.set(WHOLE, snapshot.whole)
  derive(SHAPE, keys, () => new Map(keys.map((key) => [key, isEnumerable(result, key)])))
  snapshot.version = derive(ALL, [...cells.values()], () => ++versions).value as number
  return snapshot
}

/** A key's value. If the result has no such key, what `absent` inherits under that name. */
export function valueIn(
  snapshot: Snapshot,
  key: PropertyKey,
  absent?: object,
  cell?: Cell,
): unknown {
  if (!cell) return absent && Object.getPrototypeOf(absent)[key]
  // Where the value is the hook's own, ask its object again, for the sake of getters.
  return cell.captures ? cell.value : (snapshot.split.result as object)[key as never]
}

/** A plain copy of a result that has keys, as its readers see it. */
export const valuesOf = (snapshot: Snapshot): object =>
  (snapshot.values ??= assemble(snapshot.split.result as object, snapshot.keys, snapshot.cells))
