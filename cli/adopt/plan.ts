import type { Task } from '../task'
import type { Draft } from './decide'
import { planKeys } from './keys'
import type { Plan } from './types'

/** A draft as it is reported. */
export function toPlan(
  { sites, readership, value, tag, tags, marks, needs }: Draft,
  { pathOf, placeOf }: Task,
): Plan {
  const { file, line, name, kind } = sites[0]
  const keys = planKeys(value, readership, marks)
  for (const need of needs) {
    const volatile = { action: 'add', reason: `${need.what} (${placeOf(need)})` } as const
    if (need.key)
      keys.set(need.key, { ...keys.get(need.key)!, kind: 'volatile', spared: 0, volatile })
  }
  return {
    file: pathOf(file),
    line,
    name,
    kind,
    tag,
    sites: [...tags].map(([{ file, line }, tag]) => ({ file: pathOf(file), line, tag })),
    keys: Object.fromEntries(keys),
    readers: readership.readers.map(({ name, file, line, keys, followsAll }) => ({
      name,
      file: pathOf(file),
      line,
      keys: [...keys].sort(),
      followsAll,
    })),
    unseen: readership.uses
      .filter(({ kind, key }) => kind === 'unseen' && key === '')
      .map(({ file, line, what }) => ({ file: pathOf(file), line, reason: what })),
  }
}
