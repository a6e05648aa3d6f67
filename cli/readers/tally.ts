/** Collects readers and uses, each once however many trails reach it. */
import type { Place, Reader, Readership, Shared, Trail, Use } from './types'

const idOf = ({ file, line, column }: Place): string => [file, line, column].join('\0')

const byPlace = (a: Place, b: Place): number =>
  a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1

export class Tally {
  private found: Map<Shared, { readers: Map<string, Reader>; uses: Map<string, Use> }>

  constructor(all: Shared[]) {
    this.found = new Map(all.map((shared) => [shared, { readers: new Map(), uses: new Map() }]))
  }

  use = ({ shared, key, isHook, unresolved }: Trail, use: Omit<Use, 'key'>): void => {
    if (unresolved) return this.use({ shared, key: '', route: [], isHook }, unresolved)
    if (isHook && use.kind !== 'conditional') return
    const id = [key, use.kind, idOf(use)].join('\0')
    const { uses } = this.found.get(shared)!
    if (!uses.has(id)) uses.set(id, { ...use, key })
  }

  read = (trail: Trail, place: Place & { name: string }, key?: string): void => {
    const { shared, isUntracked, unresolved } = trail
    if (unresolved) return this.use(trail, unresolved)
    const { readers } = this.found.get(shared)!
    const reader = readers.get(idOf(place)) ?? { ...place, keys: new Set(), followsAll: false }
    readers.set(idOf(place), reader)
    if (key !== undefined) reader.keys.add(key)
    reader.followsAll ||= key === undefined || !!isUntracked
  }

  results(): Map<Shared, Readership> {
    return new Map(
      [...this.found].map(([shared, { readers, uses }]) => [
        shared,
        { readers: [...readers.values()].sort(byPlace), uses: [...uses.values()].sort(byPlace) },
      ]),
    )
  }
}
