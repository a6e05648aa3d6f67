import { type Cell, type Cells, type Draft, type Rule, reuse, toCell } from '../split/cell'
import { isRecord } from '../split/equality'
import { type Rules, assemble, ruleFor, toMembers } from '../split/members'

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
  /** Every branch gives an object literal, so the result is never `null` or anything else. */
  literal?: true
  /** How many keys can change, over all the branches that give a result. */
  width?: number
}

/** Stands for the list of keys. Its value is the hook's own result. */
export const SHAPE = Symbol()
/** Stands for every key at once. */
export const ALL = Symbol()
/** Stands for there being a result with keys at all. Its value is their source. */
export const KIND = Symbol()

/** The outcome of one render of a provider. */
export interface Snapshot extends Draft {
  split: Split
  /** The result's own keys. */
  keys: PropertyKey[]
  /** A cell for each of them, and for the three above. */
  cells: Cells
  /** The result, if readers get it as it is. Otherwise they get a Proxy, and this holds `PROXY`. */
  whole: Cell
  /** Grows from one snapshot to the next, unless they have the same cells. */
  version: number
  /** The result may be changing in place, so readers keep theirs, and children get no new one. */
  isInPlace?: boolean
  /** Until it commits. Then a copy that another renderer holds no longer counts. */
  isPass?: boolean
  /** Until then, what an outer provider of the same context holds, which this one hides. */
  outer?: Snapshot
}

export const PROXY = Symbol()
const RECORD: Cell = { value: PROXY, captures: [] }
export const TUPLE: Cell = { ...RECORD }

let clock = 0

function hasKeysToTrack({ result, tracked, tuple }: Split): boolean {
  if (!Array.isArray(result)) return isRecord(result) || (!!tracked && Object(result) === result)
  return tuple === 'maybe' ? result.some((item) => typeof item === 'function') : !!tuple
}

export function takeSnapshot(split: Split, source: Draft['source'], previous?: Snapshot): Snapshot {
  const { tracked, methods, rule } = split
  const isKeyed = hasKeysToTrack(split)
  let result = split.result as object
  // A reader has made its result the provider's state. Without a copy, each would ask the other.
  if (isKeyed && result[KIND as never] === source) {
    result = Object.assign(Array.isArray(result) ? [] : {}, result)
    split = { ...split, result }
  }
  const snapshot = { source, split, closures: new Map(), isPass: true } as Snapshot
  const ruleOf = (key: PropertyKey): Rule | undefined =>
    ruleFor(tracked, key) ?? ruleFor(methods, key) ?? rule
  const cells = toMembers(isKeyed ? result : {}, ruleOf, previous?.cells, snapshot)
  const keys = [...cells.keys()]
  const derive = (key: symbol, captures: unknown[], value?: unknown): unknown =>
    cells.set(key, reuse(previous?.cells.get(key), captures) ?? { value, captures }).get(key)!.value

  const proxy = Array.isArray(result) ? TUPLE : RECORD
  const whole = isKeyed && !split.steady ? proxy : toCell(rule, result, previous?.whole, snapshot)
  derive(KIND, [], source)
  derive(SHAPE, keys)
  const version = derive(ALL, [whole, ...cells.values()], ++clock)
  return Object.assign(snapshot, { keys, cells, whole, version })
}

export const hasChanged = (before: Snapshot, after: Snapshot, key: PropertyKey): boolean =>
  before.whole !== after.whole || before.cells.get(key) !== after.cells.get(key)

/** Where the value is the hook's own it asks the hook's object, for the sake of getters. */
export function valueIn({ cells, split }: Snapshot, key: PropertyKey): unknown {
  if (key === SHAPE) return split.result
  const cell = cells.get(key)
  return cell?.captures ? cell.value : (split.result as object | undefined)?.[key as never]
}

/** A plain copy of a result that has keys, as its readers see it. */
export const valuesOf = ({ split, keys, cells }: Snapshot): object =>
  assemble(split.result as object, keys, cells)
