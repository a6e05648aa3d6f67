import { type Cell, type Cells, type Draft, type Rule, reuse, toCell } from '../split/cell'
import { isRecord } from '../split/equality'
import { type Rules, assemble, ruleFor, toMembers } from '../split/members'
import { SOURCE, ownValues } from '../split/own-values'

/**
 * What compiled code hands over: the provider's own value, and when each of its keys changes. Code
 * compiled by any release must keep working, so fields may be added but never change their meaning.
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
  /** Do not wrap it in a Proxy: readers get that very object, as they must for a store or an atom. */
  steady?: true
  /** Every branch gives an object literal, so the result is never `null` or anything else. */
  literal?: true
  /** How many keys can change, over all the branches that give a result. */
  width?: number
}

/** A made-up key that changes when keys come or go. `Object.keys(result)` subscribes to it. */
export const KEY_LIST = Symbol()
/** A made-up key that changes whenever any other does. */
export const ALL_KEYS = Symbol()
/** A made-up key that changes only when the result becomes another kind of thing, such as `null`. */
export const RESULT_KIND = Symbol()

/**
 * One render of a provider, with a cell for each key. A key has changed between two snapshots if
 * its cell is another object.
 */
export interface Snapshot extends Draft {
  split: Split
  /** The result's own keys. */
  keys: PropertyKey[]
  /** A cell for each of them, and for `KEY_LIST` and `ALL_KEYS`. */
  cells: Cells
  /** Holds the result if readers get it as it is, and `PROXY` if they get a Proxy of it. */
  whole: Cell
  /** Grows from one snapshot to the next, unless no key has changed. */
  version: number
  /** What the provider gives `Source.raw`. */
  raw?: Split
  /** Its render has not committed. React may still throw it away. */
  isPending?: boolean
  /** While it is pending: what an outer provider of the same context holds, which this one hides. */
  outer?: Snapshot
  /** The hook returned the same object as before, though its keys may differ, as `useForm` does. */
  isSameObject?: boolean
}

export const PROXY = Symbol()
const RECORD: Cell = { value: PROXY, captures: [] }
export const TUPLE: Cell = { value: PROXY, captures: [] }

let clock = 0

function hasKeysToTrack({ result, tracked, tuple }: Split): boolean {
  if (!Array.isArray(result)) return isRecord(result) || (!!tracked && Object(result) === result)
  return tuple === 'maybe' ? ownValues(result).some((item) => typeof item === 'function') : !!tuple
}

/** Applies each key's rule, which hands on the cell of `previous` if the key is unchanged. */
export function takeSnapshot(split: Split, source: Draft['source'], previous?: Snapshot): Snapshot {
  const { tracked, methods, rule } = split
  const isKeyed = hasKeysToTrack(split)
  let result = split.result as object
  // A reader has put its Proxy in this provider's state. Reading through it would never end.
  if (isKeyed && SOURCE in result && result[SOURCE] === source) {
    result = Object.assign(Array.isArray(result) ? [] : {}, result)
    split = { ...split, result }
  }
  const snapshot = { source, split, closures: new Map(), isPending: true } as Snapshot
  const ruleOf = (key: PropertyKey): Rule | undefined =>
    ruleFor(tracked, key) ?? ruleFor(methods, key) ?? rule
  const cells = toMembers(isKeyed ? result : {}, ruleOf, previous?.cells, snapshot)
  const keys = [...cells.keys()]
  const derive = (key: symbol, captures: unknown[], value?: unknown): unknown =>
    cells.set(key, reuse(previous?.cells.get(key), captures) ?? { value, captures }).get(key)!.value

  const proxy = Array.isArray(result) ? TUPLE : RECORD
  const whole = isKeyed && !split.steady ? proxy : toCell(rule, result, previous?.whole, snapshot)
  derive(KEY_LIST, keys)
  const version = derive(ALL_KEYS, [whole, ...cells.values()], ++clock)
  return Object.assign(snapshot, { keys, cells, whole, version })
}

/** Every key changes when the result becomes another kind of thing, such as `null`. */
export const hasChanged = (before: Snapshot, after: Snapshot, key: PropertyKey): boolean =>
  before.whole !== after.whole || before.cells.get(key) !== after.cells.get(key)

/** What a reader gets for a key. */
export function valueIn({ cells, split: { result } }: Snapshot, key: PropertyKey): unknown {
  const cell = cells.get(key)
  if (key === KEY_LIST) return result
  // Always ask the provider's object, as plain Context does. Hooks such as `useQuery` note the access.
  const own = (result as object | undefined)?.[key as never]
  if (cell?.captures) return cell.value
  if (cell && !Object.is(own, cell.value)) cell.isComputed = true
  return own
}

/** A plain copy of a result that has keys, as its readers see it. */
export const valuesOf = ({ split, keys, cells }: Snapshot): object =>
  assemble(split.result as object, keys, cells)
