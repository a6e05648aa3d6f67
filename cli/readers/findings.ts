/** Collects what the trails find, each thing once however many of them reach it. */
import type { NodePath } from '@babel/core'
import { type Place, placeOf } from '../project/sources'
import { nameAt, readerAt } from './syntax'
import {
  type Reader,
  type Readership,
  type Reliance,
  type Shared,
  type Trail,
  type Use,
  isCaller,
  noReaders,
} from './types'

const idOf = ({ file, line, column }: Place): string => [file, line, column].join('\0')

const byPlace = (a: Place, b: Place): number =>
  a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1

/** In `what`, `%` stands for the value. */
export function describe(
  path: NodePath,
  trail: Trail,
  kind: Use['kind'],
  what: string,
): Omit<Use, 'key'> {
  const { key, end, route, reader, shared } = trail
  const held = key ? 'it' : route.length > 0 && !reader ? shared.name : 'the whole value'
  const holders = {
    caller: 'a function that calls',
    lister: 'a callback that lists',
    element: 'an element that holds',
  }
  const it = isCaller(trail) ? `${holders[end as keyof typeof holders]} ${held}` : held
  const { file, line, column } = placeOf(path)
  return {
    file,
    line,
    column,
    kind,
    what: `${nameAt(path)} ${what.replace('%', () => it)}`,
    isCall: isCaller(trail) ? end !== 'lister' : kind === 'handler' || what.startsWith('calls'),
    reader,
  }
}

export class Findings {
  #all = new Map<Shared, Readership>()
  #readers = new Map<Shared, Map<string, Reader>>()
  #uses = new Map<Shared, Set<string>>()

  of(shared: Shared): Readership {
    if (!this.#all.has(shared)) {
      this.#all.set(shared, noReaders())
      this.#readers.set(shared, new Map())
      this.#uses.set(shared, new Set())
    }
    return this.#all.get(shared)!
  }

  /** The same, with readers and uses in the order of their files and lines. */
  sorted(shared: Shared): Readership {
    const found = this.of(shared)
    found.readers.sort(byPlace)
    found.uses.sort(byPlace)
    return found
  }

  /** The trail ends here. A whole value that goes anywhere but to a read of its keys must be the real one. */
  use(
    path: NodePath,
    trail: Trail,
    kind: Use['kind'],
    what: string,
    reliesOn?: Reliance | null,
  ): void {
    const { key, end, reader } = trail
    // Only the place of such a call matters, and `breaksRules` reports that.
    if (end === 'read') return
    const isWhole = !key && reader && (!end || (end === 'lister' && kind === 'dependency'))
    if (reliesOn !== null && isWhole) reliesOn = 'whole value'
    if (end === 'lister' && (kind === 'handler' || kind === 'late')) return
    if (end === 'data' && !reliesOn) return
    if (!key && !isCaller(trail)) this.read(path, trail)
    const shown = end === 'element' ? 'doubt' : end === 'data' ? 'other' : kind
    this.add(trail, {
      ...describe(path, trail, shown, what),
      reliesOn: trail.isUntracked ? undefined : (reliesOn ?? undefined),
    })
  }

  escape(path: NodePath, trail: Trail, what: string, reliesOn?: Reliance | null): void {
    this.use(path, trail, trail.through ? 'doubt' : 'escape', what, reliesOn)
  }

  add({ shared, key, end, unresolved }: Trail, use: Omit<Use, 'key'>): void {
    if (unresolved)
      return this.add(
        { shared, key: '', route: [], end: end === 'read' ? end : undefined },
        unresolved,
      )
    if (end === 'read' && use.reliesOn !== 'no hook') return
    const { uses } = this.of(shared)
    const id = [key, use.kind, idOf(use), use.reader?.node.start, use.reliesOn].join('\0')
    const known = this.#uses.get(shared)!
    if (!known.has(id)) uses.push({ ...use, key })
    known.add(id)
  }

  /** With no key, the reader takes the whole result. */
  read(path: NodePath, trail: Trail, key?: string): void {
    const { shared, route, end, isUntracked, unresolved } = trail
    if (route.length > 0 || end === 'read') return
    if (unresolved) return this.add(trail, unresolved)
    const { readers } = this.of(shared)
    const place = placeOf(path, readerAt(path)?.node ?? path.scope.getProgramParent().block)
    const known = this.#readers.get(shared)!
    if (!known.has(idOf(place))) {
      known.set(idOf(place), { ...place, name: nameAt(path), keys: new Set(), followsAll: false })
      readers.push(known.get(idOf(place))!)
    }
    const reader = known.get(idOf(place))!
    if (key !== undefined) reader.keys.add(key)
    reader.followsAll ||= key === undefined || !!isUntracked
  }

  take(path: NodePath, { shared, key, route, end }: Trail): void {
    if (!key || key.includes('.') || route.length > 0 || (end && end !== 'data')) return
    const { takes } = this.of(shared)
    takes.set(key, (takes.get(key) ?? new Set<NodePath>()).add(path))
  }
}
