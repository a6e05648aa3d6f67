import { type Cell, type Cells, type Draft, type Rule, toCell } from './cell'
import { GETTER, ownValue } from './own-values'

export type Rules = Record<PropertyKey, Rule>

/** The rule listed for a key. A key such as `toString` must not find an inherited one. */
export const ruleFor = (rules: Rules | undefined, key: PropertyKey): Rule | undefined =>
  rules && Object.hasOwn(rules, key) ? rules[key] : undefined

/** A cell for each own key. Only running a getter could tell whether it has changed, so it always has. */
export function toMembers(
  object: object,
  ruleOf: (key: PropertyKey) => Rule | undefined,
  previous: Cells | undefined,
  draft: Draft,
): Cells {
  const members: Cells = new Map()
  for (const key of Reflect.ownKeys(object)) {
    const before = previous?.get(key)
    const value = before?.isComputed ? GETTER : ownValue(object, key)
    const cell: Cell =
      value === GETTER ? { value, isComputed: true } : toCell(ruleOf(key), value, before, draft)
    members.set(key, cell)
  }
  return members
}

/** An object or array like `object`, that holds the values of these members. */
export function assemble(object: object, keys: Iterable<PropertyKey>, members: Cells): object {
  const copy = Array.isArray(object) ? [] : {}
  for (const key of keys) {
    if (!{}.propertyIsEnumerable.call(object, key)) continue
    const { value, isComputed } = members.get(key)!
    const content = isComputed ? { get: () => object[key as never] } : { value, writable: true }
    Object.defineProperty(copy, key, { ...content, enumerable: true, configurable: true })
  }
  return copy
}
