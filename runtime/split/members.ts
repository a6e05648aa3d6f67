import { type Cell, type Cells, type Draft, type Rule, toCell } from './cell'

export type Rules = Record<PropertyKey, Rule>

const isEnumerable = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key)

/** The rule listed for a key. A key such as `toString` must not find an inherited one. */
export const ruleFor = (rules: Rules | undefined, key: PropertyKey): Rule | undefined =>
  rules && Object.hasOwn(rules, key) ? rules[key] : undefined

/**
 * A cell for each own key. Getters run here, in the provider's render, which also tells hooks
 * that track property access (SWR, TanStack Query) that every key is in use.
 */
export function toMembers(
  object: object,
  ruleOf: (key: PropertyKey) => Rule | undefined,
  previous: Cells | undefined,
  draft: Draft,
): Cells {
  const members: Cells = new Map()
  for (const key of Reflect.ownKeys(object)) {
    let cell: Cell
    try {
      cell = toCell(ruleOf(key), object[key as never], previous?.get(key), draft, key)
    } catch {
      // As under Context, a getter that throws does so only for a reader of its key.
      cell = { value: undefined }
    }
    members.set(key, cell)
  }
  return members
}

/** An object or array like `object`, that holds the values of these members. */
export function assemble(object: object, keys: Iterable<PropertyKey>, members: Cells): object {
  const entries: [PropertyKey, unknown][] = []
  for (const key of keys)
    if (isEnumerable(object, key)) entries.push([key, members.get(key)!.value])
  const record = Object.fromEntries(entries)
  return Array.isArray(object) ? Object.assign([], record) : record
}
