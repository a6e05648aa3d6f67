/**
 * Tells plain data from a *live* object: one that may answer from state of its own, as a form, an
 * editor or a client does. An instance is live, and so is a record with a function or a getter.
 */
import { GETTER, SOURCE, ownValue, ownValues } from './own-values'

export const isObject = (value: unknown): value is object => !!value && typeof value === 'object'

const isCode = (member: unknown): boolean => typeof member === 'function' || member === GETTER

/** What to look at next: nothing in an element, a Map, a Date or a DOM node, and a list's first item. */
function partsOf(value: unknown): unknown[] | 'instance' {
  if (Array.isArray(value)) return [ownValue(value, 0)]
  if (!isObject(value) || '$$typeof' in value || Symbol.toStringTag in value) return []
  const prototype = Object.getPrototypeOf(value)
  if (!prototype || !Object.getPrototypeOf(prototype)) return ownValues(value)
  return [Date, RegExp, Error].some((type) => value instanceof type) ? [] : 'instance'
}

/** A list goes by its first item. */
export function isLive(value: unknown): boolean {
  const parts = partsOf(Array.isArray(value) ? ownValue(value, 0) : value)
  return parts === 'instance' || parts.some(isCode)
}

/** How many values `holdsLive` looks at. Records that are alike come early, so a sample serves. */
const MAX_VALUES = 200

/** Data is replaced and not changed, so one look at each object is enough. */
const answers = new WeakMap<object, boolean>()

function search(root: object): boolean {
  const found = new Set<unknown>([root])
  for (const value of found) {
    const parts = partsOf(value)
    if (parts === 'instance' || isCode(value) || answers.get(value as object)) return true
    if (found.size < MAX_VALUES) for (const part of parts.slice(0, MAX_VALUES)) found.add(part)
  }
  return false
}

/**
 * For compiled code: whether a function's captures hold anything live. `index.search(text)` is pure
 * if `index` is a string, and only its value can tell.
 */
export const holdsLive = (...captures: unknown[]): boolean =>
  captures.some((value) =>
    isObject(value)
      ? (answers.get(value) ?? answers.set(value, search(value)).get(value))
      : isCode(value),
  )

/** Set once a tagged component has rendered. Nothing else needs `countAsLive`. */
export const mutations: { areNoted?: boolean } = {}

/**
 * For a provider's value that changes in place. A tagged component may hand any part of it to a
 * child, and cannot see the change, so from now on all its parts count as live.
 */
export function countAsLive(root: unknown, isShallow?: boolean): void {
  const found = new Set(mutations.areNoted ? [root] : [])
  for (const value of found) {
    if (!isObject(value) || SOURCE in value || '$$typeof' in value) continue
    answers.set(value, true)
    if (isShallow) return
    const isListed = value instanceof Map || value instanceof Set
    const parts = isListed
      ? value.values()
      : Array.isArray(value)
        ? ownValues(value)
        : partsOf(value)
    if (parts !== 'instance') for (const part of parts) found.add(part)
  }
}
