/** A value that is built anew in each render is unchanged while it holds the same things. */
import { type Track, reuse } from './cell'
import { isRecord } from './equality'
import { isLive } from './live'
import { ownValue } from './own-values'

/**
 * For compiled code: what to compare in place of a rebuilt value. Anything but plain data stands
 * for itself.
 *
 * @param limit In `list ?? []` only the fallback is rebuilt, so nothing larger is taken apart.
 */
export function contentsOf(value: unknown, limit = Infinity): unknown[] {
  if (isLive(value)) return [value]
  const isListed = Array.isArray(value) || value instanceof Set || value instanceof Map
  const entries: unknown[][] | false =
    value instanceof Date
      ? [[+value]]
      : isListed
        ? [...value.entries()]
        : isRecord(value) && Reflect.ownKeys(value).map((key) => [key, ownValue(value, key)])
  return entries && entries.length <= limit
    ? [Object.getPrototypeOf(value), entries.length, ...entries.flat()]
    : [value]
}

/** For compiled code: a value that changes with its contents. */
export const trackRebuilt =
  (limit?: number): Track =>
  (value, previous) => {
    // A live object stands for itself, and may have changed all the same.
    const captures = isLive(value) ? [{}] : [trackRebuilt, ...contentsOf(value, limit)]
    return reuse(previous, captures) ?? { value, captures }
  }
