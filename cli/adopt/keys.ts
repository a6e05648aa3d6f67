/** What the tag and the marks make of each key, and how many readers that spares. */
import type { Reader, Readership } from '../readers/types'
import type { Site } from '../project/survey'
import type { Decision, KeyPlan } from './types'

/** What all of a context's providers give. */
export type Value = Pick<Site, 'keys' | 'markable'>

/** The names that the analysis gives to keys that are known at run time only. */
const UNNAMED = ['(result)', '(others)']

/** Readers name the keys that the analysis cannot. */
export function planKeys(
  { keys, markable }: Value,
  { readers }: Readership,
  marks: Map<string, Decision>,
): Map<string, KeyPlan> {
  const kindOf = (key: string): KeyPlan['kind'] =>
    marks.get(key)?.action === 'add' ? 'method' : (keys.get(key)?.kind ?? 'tracked')

  const names = new Set(
    [...keys.keys()].filter((key) => !UNNAMED.includes(key) || kindOf(key) === 'method'),
  )
  if (names.size < keys.size) {
    // `items.map` and `name.length` do not show a record.
    const taken = readers.flatMap((reader) => [...reader.keys])
    for (const key of taken)
      if (!(key in Array.prototype || key in String.prototype)) names.add(key)
  }

  function changesWith(cause: string, key: string): boolean {
    if (kindOf(key) !== 'tracked') return kindOf(key) === 'volatile'
    // Another hook's function may be new in every render.
    const isForeign = marks.has(key) && !markable.get(key)!.isFunction
    return key === cause || isForeign || !!keys.get(key)?.captures.includes(cause)
  }

  const takes = ({ keys, followsAll }: Reader, key: string): boolean =>
    followsAll || keys.has(key) || keys.has(key.split('.')[0]!)

  return new Map(
    [...names].map((key) => {
      const changing = [...names].filter((other) => changesWith(key, other))
      const isSpared = (reader: Reader): boolean =>
        !reader.followsAll && !changing.some((other) => takes(reader, other))
      const plan = {
        kind: kindOf(key),
        readers: readers.filter((reader) => takes(reader, key)).length,
        spared: readers.filter(isSpared).length,
        mark: marks.get(key),
      }
      return [key, plan]
    }),
  )
}
