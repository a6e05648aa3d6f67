/** A plain object that holds data: not an instance, a React element or a ref. */
export function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  if (!value || typeof value !== 'object') return false
  const prototype = Object.getPrototypeOf(value)
  return (
    // Not a comparison with Object.prototype, which would miss objects from another realm.
    !(prototype && Object.getPrototypeOf(prototype)) &&
    !('$$typeof' in value) &&
    !('current' in value && Object.keys(value).length === 1)
  )
}

/**
 * Compares `depth` levels of records, arrays, Maps and Sets, and Dates by their time. Everything
 * else is equal only to itself. Maps and Sets are ordered, as they are when rendered.
 *
 * zustand's `shallow` does not serve: it finds any two Dates equal, and any two instances whose
 * fields are private, which would leave their readers stale.
 */
export function isEqual(
  a: unknown,
  b: unknown,
  depth: number,
  compared?: Map<unknown, Set<unknown>>,
): boolean {
  if (Object.is(a, b)) return true
  if (!depth || !a || !b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
  if (a instanceof Date) return +a === +b
  if (depth > 1) {
    // A pair that comes up again is part of a cycle, or was found equal before.
    const partners = (compared ??= new Map()).get(a) ?? new Set()
    if (partners.has(b)) return true
    compared.set(a, partners.add(b))
  }
  if (a instanceof Map || a instanceof Set) {
    return isEqual([...a.entries()].flat(), [...(b as typeof a).entries()].flat(), depth, compared)
  }
  if (!Array.isArray(a) && !(isRecord(a) && isRecord(b))) return false
  const keys = Reflect.ownKeys(a)
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every(
      (key) =>
        Object.hasOwn(b, key) && isEqual(a[key as never], b[key as never], depth - 1, compared),
    )
  )
}
