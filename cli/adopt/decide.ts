/** Which contexts stand to gain from the tag, and which functions are safe to mark. */
import { count } from '../layout'
import { isCalled, judge } from '../readers/judge'
import type { Place, Reader, Readership } from '../readers/types'
import type { Surveyed } from '../survey'
import type { Decision, KeyPlan } from './types'

type PlaceOf = (place: Place) => string

/** The names that the analysis gives to keys that are known at run time only. */
const UNNAMED = ['(result)', '(others)']

const leave = (reason: string): Decision => ({ action: 'leave', reason })

/** By key, for each tracked function. */
export function decideMarks(
  { keys, markable }: Surveyed,
  readership: Readership,
  placeOf: PlaceOf,
): Map<string, Decision> {
  const marks = new Map<string, Decision>()
  for (const [key, { isFunction, isMarked }] of markable) {
    if (isMarked) marks.set(key, { action: 'keep', reason: 'it has the mark' })
    if (isMarked || keys.get(key)?.kind !== 'tracked') continue
    if (!isFunction && !isCalled(key, readership)) continue

    const { handlers, obstacles } = judge(key, readership)
    const [first, ...others] = obstacles.length > 0 ? obstacles : handlers
    const more = others.length > 0 ? `, and ${others.length} more` : ''
    const uses = first && `${first.what} (${placeOf(first)}${more})`
    if (!uses) marks.set(key, leave('no reader uses it'))
    else if (obstacles.length > 0) marks.set(key, leave(uses))
    else marks.set(key, { action: 'add', reason: `only handlers use it: ${uses}` })
  }
  return marks
}

export function decideTag(
  found: Surveyed,
  { readers, uses }: Readership,
  keys: Map<string, KeyPlan>,
  placeOf: PlaceOf,
): Decision {
  if (found.isTagged) return { action: 'keep', reason: found.noGain ?? 'it has the tag' }
  if (found.noGain) return leave(found.noGain)

  const call = uses.find(({ kind }) => kind === 'conditional')
  if (call) return leave(`${call.what}, against the rules of hooks (${placeOf(call)})`)

  const [reader] = readers
  if (reader && readers.every(({ followsAll }) => followsAll)) {
    return leave(`every reader takes the whole value, as ${reader.name} does (${placeOf(reader)})`)
  }
  if (!found.isState && [...found.keys.keys()].every((key) => key === '(result)')) {
    return leave(
      'its value is no literal, state or result of a hook, so it may have nothing to split',
    )
  }
  const [only, second] = keys
  if (!only) return leave('its value has no keys, and no reader takes any')
  if (!second && only[1].kind !== 'method' && only[1].spared === 0) {
    return leave(`its one key is \`${only[0]}\`, so every reader needs every change`)
  }
  return { action: 'add', reason: `it has ${count(keys.size, 'key')}` }
}

/** What becomes of each key with these marks. Readers name the keys that the analysis cannot. */
export function planKeys(
  { keys, markable }: Surveyed,
  { readers }: Readership,
  marks: Map<string, Decision>,
): Map<string, KeyPlan> {
  const kindOf = (key: string): KeyPlan['kind'] =>
    marks.get(key)?.action === 'add' ? 'method' : (keys.get(key)?.kind ?? 'tracked')

  const names = new Set([...keys.keys()].filter((key) => !UNNAMED.includes(key)))
  if (names.size < keys.size) {
    // `items.map` and `name.length` do not show a record.
    const taken = readers.flatMap((reader) => [...reader.keys])
    for (const key of taken)
      if (!(key in Array.prototype || key in String.prototype)) names.add(key)
  }

  // Another hook's function may be new in every render.
  const mayAlwaysChange = (key: string): boolean =>
    kindOf(key) === 'volatile' ||
    (marks.get(key)?.action === 'leave' && !markable.get(key)!.isFunction)

  const takes = ({ keys, followsAll }: Reader, key: string): boolean =>
    followsAll || keys.has(key) || keys.has(key.split('.')[0]!)

  return new Map(
    [...names].map((key) => {
      const changing = [...names].filter(
        (other) =>
          mayAlwaysChange(other) ||
          (kindOf(other) === 'tracked' &&
            (other === key || keys.get(other)?.captures.includes(key))),
      )
      const spared = readers.filter((reader) => !changing.some((other) => takes(reader, other)))
      const plan = {
        kind: kindOf(key),
        readers: readers.filter((reader) => takes(reader, key)).length,
        spared: spared.filter(({ followsAll }) => !followsAll).length,
        mark: marks.get(key),
      }
      return [key, plan]
    }),
  )
}
