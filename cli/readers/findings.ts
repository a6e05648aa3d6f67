/** Collects what the trails find, each thing once however many of them reach it. */
import type { NodePath } from '@babel/core'
import { type Place, placeOf } from '../project/sources'
import { nameAt, readerAt } from './syntax'
import {
  type FunctionPath,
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

const HOLDERS: Partial<Record<NonNullable<Trail['end']>, string>> = {
  caller: 'a function that calls ',
  lister: 'a callback that lists ',
  element: 'an element that holds ',
}

export class Findings {
  readonly all = noReaders()
  #readers = new Map<string, Reader>()
  #uses = new Set<string>()

  constructor(private shared: Shared) {}

  /** With readers and uses in the order of their files and lines. */
  sorted(): Readership {
    const readers = [...this.#readers.values()].sort(byPlace)
    return { ...this.all, readers, uses: this.all.uses.sort(byPlace) }
  }

  /** In `what`, `%` stands for the value. */
  #describe(path: NodePath, trail: Trail, kind: Use['kind'], what: string): Omit<Use, 'key'> {
    const { key, end, route, reader } = trail
    const held = key ? 'it' : route.length > 0 && !reader ? this.shared.name : 'the whole value'
    return {
      ...placeOf(path),
      kind,
      what: `${nameAt(path)} ${what.replace('%', () => (HOLDERS[end!] ?? '') + held)}`,
      isCall: isCaller(trail) ? end !== 'lister' : kind === 'handler' || what.startsWith('calls'),
      reader,
    }
  }

  /** A read of a context is made against the rules of hooks. A mark on `reader` would allow that. */
  breaksRules(at: NodePath, trail: Trail, what: string, reader?: FunctionPath): void {
    if (this.shared.kind === 'hook') return
    this.add(trail, { ...this.#describe(at, trail, 'other', what), reader, reliesOn: 'no hook' })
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
      ...this.#describe(path, trail, shown, what),
      reliesOn: trail.isUntracked ? undefined : (reliesOn ?? undefined),
    })
  }

  escape(path: NodePath, trail: Trail, what: string, reliesOn?: Reliance | null): void {
    this.use(path, trail, trail.through ? 'doubt' : 'escape', what, reliesOn)
  }

  add({ key, end, unresolved }: Trail, use: Omit<Use, 'key'>): void {
    if (unresolved) [key, use] = ['', unresolved]
    if (end === 'read' && use.reliesOn !== 'no hook') return
    const id = [key, use.kind, idOf(use), use.reader?.node.start, use.reliesOn].join('\0')
    if (!this.#uses.has(id)) this.all.uses.push({ ...use, key })
    this.#uses.add(id)
  }

  /** With no key, the reader takes the whole result. */
  read(path: NodePath, trail: Trail, key?: string): void {
    const { route, end, isUntracked, unresolved } = trail
    if (route.length > 0 || end === 'read') return
    if (unresolved) return this.add(trail, unresolved)
    const fn = readerAt(path)
    const place = placeOf(path, fn?.node ?? path.scope.getProgramParent().block)
    const id = idOf(place)
    if (!this.#readers.has(id))
      this.#readers.set(id, {
        ...place,
        name: nameAt(path),
        path: fn,
        keys: new Set(),
        followsAll: false,
      })
    const reader = this.#readers.get(id)!
    if (key !== undefined) reader.keys.add(key)
    reader.followsAll ||= key === undefined || !!isUntracked
  }

  take(path: NodePath, { key, route, end }: Trail): void {
    if (!key || key.includes('.') || route.length > 0 || (end && end !== 'data')) return
    const { takes } = this.all
    takes.set(key, (takes.get(key) ?? new Set<NodePath>()).add(path))
  }
}
