/** Which contexts stand to gain from the tag, and which functions are safe to mark. */
import { joinKeys } from '../../babel-plugin/join-keys'
import { holdsOf } from '../held'
import type { Sites } from '../link'
import { cite, isCalled, judge } from '../readers/judge'
import type { Readership } from '../readers/types'
import type { Site } from '../survey'
import type { Task } from '../task'
import { type Value, planKeys } from './keys'
import type { Decision } from './types'

export interface Draft {
  sites: Sites
  readership: Readership
  value: Value
  /** For the hook or context as a whole. */
  tag: Decision
  /** For each site that provides or reads it. */
  tags: Map<Site, Decision>
  /** For each tracked function, by key. */
  marks: Map<string, Decision>
}

type Places = Pick<Task, 'placeOf' | 'named'>

const TEST = /\.(test|spec|stories|story|cy)\.\w+$|[/\\]__(tests|mocks)__[/\\]/

const leave = (reason: string): Decision => ({ action: 'leave', reason })

/** A test's own provider or read stays plain, and works. */
export const isCandidate = ({ file, noGain, provides, reads }: Site): boolean =>
  !noGain && !!(provides || reads) && !TEST.test(file)

/** What the sites tell without their readers. */
export function whyNoGain(sites: Sites): string | undefined {
  if (sites.some(({ isTagged, noGain }) => isTagged && !noGain)) return
  if (sites[0].noGain) return sites[0].noGain
  if (TEST.test(sites[0].file)) return 'it belongs to a test'
  const candidates = sites.filter(isCandidate)
  if (!candidates.some(({ provides }) => provides)) {
    return (
      sites.find(({ noGain }) => noGain)?.noGain ?? 'no file provides it with an element of its own'
    )
  }
  if (!candidates.some(({ reads }) => reads))
    return 'no component or hook reads it with `useContext` or `use`'
}

export function decide(sites: Sites, known: Readership | undefined, places: Places): Draft {
  const readership = known ?? { readers: [], uses: [] }
  const relevant = sites.filter((site) => site.isTagged || isCandidate(site))
  const value = joinKeys(relevant)
  const marks = decideMarks(value, readership, places)
  const { unresolved } = sites[0]
  const doubt = unresolved
    ? `, unless through '${unresolved.specifier}', which cannot be resolved (${places.placeOf(unresolved)})`
    : ''
  const reason =
    whyNoGain(sites)?.concat(doubt) ??
    whyLeft(relevant, value, readership, marks, places) ??
    whyUnsafe(relevant, readership, places)

  const tags = new Map(
    relevant.map((site): [Site, Decision] => {
      if (site.isTagged) return [site, { action: 'keep', reason: site.noGain ?? 'it has the tag' }]
      if (reason) return [site, leave(reason)]
      if (!places.named.has(site.file)) return [site, leave('it is outside the paths')]
      return [site, { action: 'add', reason: site.provides ? 'it provides it' : 'it reads it' }]
    }),
  )
  const all = [...tags.values()]
  const tag = all.some(({ action }) => action === 'add')
    ? { action: 'add' as const, reason: 'some of its changes can spare a reader' }
    : (all.find(({ action }) => action === 'keep') ??
      leave(reason ?? 'it is provided and read outside the paths'))

  // A mark needs a provider that gets the tag, in a file that may be edited.
  const editable = [...tags].filter(
    ([{ file }, { action }]) => action !== 'leave' && places.named.has(file),
  )
  for (const key of marks.keys()) {
    if (!editable.some(([site]) => site.markable.has(key))) marks.delete(key)
  }
  return { sites, readership, value, tag, tags, marks }
}

function decideMarks(
  { keys, markable }: Value,
  readership: Readership,
  { placeOf }: Places,
): Draft['marks'] {
  const marks: Draft['marks'] = new Map()
  for (const [key, { isFunction, isMarked }] of markable) {
    if (isMarked) marks.set(key, { action: 'keep', reason: 'it has the mark' })
    if (isMarked || keys.get(key)?.kind !== 'tracked') continue
    if (!isFunction && !isCalled(key, readership)) continue

    const { handlers, obstacles } = judge(key, readership)
    const uses = cite(obstacles.length > 0 ? obstacles : handlers, placeOf)
    if (!uses) marks.set(key, leave('no reader uses it'))
    else if (obstacles.length > 0) marks.set(key, leave(uses))
    else marks.set(key, { action: 'add', reason: `only handlers use it: ${uses}` })
  }
  return marks
}

function whyUnsafe(sites: Site[], readership: Readership, { placeOf }: Places): string | undefined {
  const holds = holdsOf(sites, readership)
  return holds[0] && `${cite(holds, placeOf)}. ${holds[0].fix}`
}

function whyLeft(
  sites: Site[],
  value: Value,
  readership: Readership,
  marks: Draft['marks'],
  { placeOf }: Places,
): string | undefined {
  const { readers, uses } = readership
  const call = uses.find(({ kind }) => kind === 'conditional')
  if (call) return `${call.what}, against the rules of hooks (${placeOf(call)})`
  if (sites.some(({ isTagged }) => isTagged)) return
  // One function, which the tag gives a single identity.
  if (value.keys.get('(result)')?.kind === 'method') return

  const [reader] = readers
  if (reader && readers.every(({ followsAll }) => followsAll)) {
    return `every reader follows the whole value, as ${reader.name} does (${placeOf(reader)})`
  }
  const [only, second] = planKeys(value, readership, marks)
  if (!only) return 'its value has no keys, and no reader takes any'
  if (!second && only[1].kind !== 'method' && only[1].spared === 0) {
    return `its one key is \`${only[0]}\`, so every reader needs every change`
  }
}
