/**
 * For development: notices a key whose contents changed behind its identity. It looks at a bounded
 * sample of each value, and only at plain data, since refs and instances are meant to change.
 */
import type { Cell, Cells } from './cell'
import { isRecord } from './equality'
import { ownValue } from './own-values'

/** How many entries of one key's value are looked at, and how many of any one object in it. */
export const MAX_ENTRIES = 400
const MAX_WIDTH = 100

/** Each object that was looked at, and what it held. */
type Sample = [object, unknown[]][]

const samples = new WeakMap<Cell, Sample>()
/** By hook and key. */
const warned = new Set<string>()
/** Keys under which a large record was found. To list even one of its keys costs as much as all. */
const wide = new Set<string>()

/** Called with each commit of a provider. */
export function warnOfMutations(name: string, cells: Cells): void {
  cells.forEach((cell, key) => {
    const subject =
      typeof key === 'string' ? `\`${key}\` of \`${name}\`` : `The result of \`${name}\``
    // The runtime's own cells have symbols for keys, and captures.
    if (
      cell.inPlace ||
      cell.isComputed ||
      (typeof key === 'symbol' && cell.captures) ||
      warned.has(subject)
    )
      return
    const sample = samples.get(cell)
    if (!sample) return void samples.set(cell, takeSample(cell.value, subject))
    if (sample.every(([object, held]) => isUnchanged(object, held))) return
    warned.add(subject)
    console.warn(
      `[BRIDGED_CHANGED_IN_PLACE] ${subject} changed in place, so its readers did not re-render and may ` +
        'show an old value. Replace it with a copy, or put /* @volatile */ before it.',
    )
  })
}

function takeSample(root: unknown, subject: string): Sample {
  const sample: Sample = []
  const found = new Set([root])
  let entries = 0
  for (const value of found) {
    if (entries >= MAX_ENTRIES) break
    if (isRecord(value) && wide.has(subject)) continue
    const held = entriesOf(value)
    if (!held) continue
    if (isRecord(value) && (held[0] as number) > MAX_WIDTH) wide.add(subject)
    // A record with methods is a store or a library's object, and no data.
    else if (!isRecord(value) || !held.some((item) => typeof item === 'function')) {
      sample.push([value as object, held])
      entries += held.length / 2
      held.forEach((item) => found.add(item))
    }
  }
  return sample
}

function isUnchanged(object: object, held: unknown[]): boolean {
  // A record may have become something else, by gaining a `current`.
  const now = entriesOf(object) ?? held
  return now.length === held.length && now.every((item, index) => Object.is(item, held[index]))
}

/** The size of some data, then its first keys and values. No getter is run. */
function entriesOf(value: unknown): unknown[] | undefined {
  if (value instanceof Date) return [+value]
  if (Array.isArray(value)) {
    const length = ownValue(value, 'length') as number
    const indices = Array.from({ length: Math.min(length, MAX_WIDTH) }, (_, index) => index)
    return [length, ...indices.flatMap((index) => [index, ownValue(value, index)])]
  }
  if (value instanceof Map || value instanceof Set) return [value.size, ...first(value.entries())]
  if (!isRecord(value)) return
  const keys = Object.keys(value)
  const valueOf = (key: string): unknown => Object.getOwnPropertyDescriptor(value, key)?.value
  return [keys.length, ...keys.slice(0, MAX_WIDTH).flatMap((key) => [key, valueOf(key)])]
}

function first(entries: Iterable<unknown[]>): unknown[] {
  const items: unknown[] = []
  for (const entry of entries) if (items.push(...entry) >= 2 * MAX_WIDTH) break
  return items
}
