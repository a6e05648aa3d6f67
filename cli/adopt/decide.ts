/** Which contexts stand to gain from the tag, and which functions are safe to mark. */
import { nameOf } from '../../babel-plugin/find/components'
import { joinKeys } from '../../babel-plugin/join-keys'
import { isHookName } from '../../babel-plugin/syntax'
import { type Need, fixFor, isTest, needsOf } from '../readers/needs'
import { fileOf } from '../project/sources'
import type { Sites } from '../project/link'
import { cite, isCalled, judge } from '../readers/judge'
import { type FunctionPath, type Readership, type Use, noReaders } from '../readers/types'
import type { Site } from '../project/survey'
import { count } from '../output/layout'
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
  /** The `@volatile` marks that keep its readers as they are, given the tag and the other marks. */
  needs: Need[]
}

type Places = Pick<Task, 'placeOf' | 'named' | 'renders'>

const leave = (reason: string): Decision => ({ action: 'leave', reason })

/** A test's own provider or read stays plain, and works. */
export const isCandidate = ({ file, noGain, provides, reads }: Site): boolean =>
  !noGain && !!(provides || reads) && !isTest(file)

/** What the sites tell without their readers. */
export function whyNoGain(sites: Sites): string | undefined {
  if (sites.some(({ isTagged, noGain }) => isTagged && !noGain)) return
  if (sites[0].noGain) return sites[0].noGain
  if (isTest(sites[0].file)) return 'it belongs to a test'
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
  const readership = known ?? noReaders()
  const relevant = sites.filter((site) => site.isTagged || isCandidate(site))
  const value = joinKeys(relevant)
  const needs = whyNoGain(sites) ? [] : needsOf(relevant, readership, places.renders)
  const marks = decideMarks(value, readership, needs, places)
  const { unresolved } = sites[0]
  const doubt = unresolved
    ? `, unless through '${unresolved.specifier}', which cannot be resolved (${places.placeOf(unresolved)})`
    : ''
  const reason =
    whyNoGain(sites)?.concat(doubt) ??
    whyLeft(relevant, value, readership, marks, places) ??
    whyUnsafe(needs, relevant, places)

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
  const isLeft = tag.action === 'leave'
  return {
    sites,
    readership,
    value,
    tag,
    tags,
    marks,
    needs: isLeft ? [] : needs.filter((need) => canBeMet(need, relevant, places)),
  }
}

/** Adds to `needs` the readers that must get the provider's own function in place of a method. */
function decideMarks(
  { keys, markable }: Value,
  readership: Readership,
  needs: Need[],
  places: Places,
): Draft['marks'] {
  const marks: Draft['marks'] = new Map()
  for (const [key, { isFunction, isMarked }] of markable) {
    if (isMarked) marks.set(key, { action: 'keep', reason: 'it has the mark' })
    if (isMarked || keys.get(key)?.kind !== 'tracked' || needs.some((need) => need.key === key))
      continue
    if (!isFunction && !isCalled(key, readership)) continue

    const judged = judge(key, readership)
    const isOpen = ({ reader }: Use): boolean =>
      !needs.some((need) => reader && need.reader === reader)
    const [handlers, obstacles] = [judged.handlers.filter(isOpen), judged.obstacles.filter(isOpen)]
    const inTheWay = new Set(obstacles.map(({ reader }) => reader))
    const isWorthIt =
      obstacles.every(
        (use) => use.kind !== 'unseen' && canBeMet({ ...use, key: undefined }, [], places),
      ) &&
      sparedBy(key, keys.get(key)!.captures, readership) - inTheWay.size > costOf(inTheWay, places)

    if (obstacles.length > 0 && !isWorthIt) marks.set(key, leave(cite(obstacles, places.placeOf)!))
    else if (handlers.length === 0)
      marks.set(
        key,
        leave(
          cite([...judged.obstacles, ...judged.handlers], places.placeOf) ?? 'no reader uses it',
        ),
      )
    else {
      const others =
        obstacles.length > 0 ? `, apart from ${count(inTheWay.size, '@volatile reader')}` : ''
      marks.set(key, {
        action: 'add',
        reason: `only handlers use it${others}: ${cite(handlers, places.placeOf)}`,
      })
      for (const use of obstacles)
        needs.push({
          ...use,
          key: undefined,
          what: `${use.what}, and \`${key}\` becomes a @method`,
        })
    }
  }
  return marks
}

/** How many readers take this function, and nothing that it closes over. */
const sparedBy = (key: string, captures: string[], { readers }: Readership): number =>
  readers.filter(
    ({ keys }) => keys.has(key.split('.')[0]!) && !captures.some((name) => keys.has(name)),
  ).length

/** A `@volatile` function re-renders with every provider, and so do all who call it and all below it. */
function costOf(readers: Set<FunctionPath | undefined>, { renders }: Places): number {
  const all = [...readers].filter((reader) => !!reader)
  const isWide = (fn: FunctionPath): boolean =>
    isHookName(nameOf(fn)) || /Provider\b/.test(fn.getSource())
  return all.some(isWide) ? Infinity : renders.below(all).size
}

/** Whether the mark has a place in a file that may be edited. */
export function canBeMet({ reader, key }: Need, sites: Site[], { named }: Places): boolean {
  if (reader) return named.has(fileOf(reader)) && !reader.isClassMethod() && !reader.node.async
  return !!key && sites.every(({ file, deliveries }) => !deliveries.has(key) || named.has(file))
}

function whyUnsafe(needs: Need[], sites: Site[], places: Places): string | undefined {
  const unmet = needs.find((need) => !canBeMet(need, sites, places))
  return unmet && `${unmet.what} (${places.placeOf(unmet)}). ${fixFor(unmet, places.placeOf)}`
}

function whyLeft(
  sites: Site[],
  value: Value,
  readership: Readership,
  marks: Draft['marks'],
  { placeOf }: Places,
): string | undefined {
  const { readers } = readership
  if (sites.some(({ isTagged }) => isTagged)) return
  // One function, which the tag gives a single identity.
  if (value.keys.get('(result)')?.kind === 'method') return

  const [reader] = readers
  if (reader && readers.every(({ followsAll }) => followsAll)) {
    return `every reader follows the whole value, as ${reader.name} does (${placeOf(reader)})`
  }
  const [only, second] = planKeys(value, readership, marks)
  if (!only && sites.some(({ propValues }) => propValues))
    return 'its value is a prop, and no reader takes a key of it'
  if (!only) return 'its value has no keys, and no reader takes any'
  if (!second && sites.some(({ propValues }) => propValues))
    return `its value is a prop, of which readers take only \`${only[0]}\``
  // Another hook's result has more keys than those that readers take.
  const isKnown = !value.keys.has('(result)') && !value.keys.has('(others)')
  if (!second && isKnown && only[1].kind !== 'method' && only[1].spared === 0) {
    return `its one key is \`${only[0]}\`, so every reader needs every change`
  }
}
