/** Which contexts stand to gain from the tag. */
import { joinKeys } from '../../babel-plugin/join-keys'
import { type Need, fixFor, isTest, needsOf } from '../readers/needs'
import type { Sites } from '../project/link'
import { type FunctionPath, type Readership, noReaders } from '../readers/types'
import type { Site } from '../project/survey'
import { type Places, canBeMet } from './can-be-met'
import { decideMarks, volatileReadersOf } from './decide-marks'
import { type Value, planKeys } from './keys'
import { isPlainData, sparesNobody } from './plain-data'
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
  /** It stays plain since every reader needs every change, and its readers may still get the tag. */
  isForReadersOnly: boolean
}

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

/** A reader that one context has to mark `@volatile` is in the way of no other context's methods. */
export function decideAll(
  all: Sites[],
  readerships: Map<Site, Readership>,
  places: Places,
): Draft[] {
  const volatile = new Set<FunctionPath>()
  const decideOne = (sites: Sites): Draft =>
    decide(sites, readerships.get(sites[0]), volatile, places)
  let drafts = all.map(decideOne)
  for (;;) {
    const added = new Set(
      drafts.flatMap(({ needs }) => volatileReadersOf(needs)).filter((fn) => !volatile.has(fn)),
    )
    if (added.size === 0) return drafts
    for (const fn of added) volatile.add(fn)
    drafts = drafts.map((draft) => {
      const own = volatileReadersOf(draft.needs)
      const isFreed = draft.readership.uses.some(
        ({ reader }) => added.has(reader!) && !own.includes(reader!),
      )
      return isFreed ? decideOne(draft.sites) : draft
    })
  }
}

function decide(
  sites: Sites,
  known: Readership | undefined,
  volatile: Set<FunctionPath>,
  places: Places,
): Draft {
  const readership = known ?? noReaders()
  const relevant = sites.filter((site) => site.isTagged || isCandidate(site))
  const value = joinKeys(relevant)
  const needs = whyNoGain(sites) ? [] : needsOf(relevant, readership, places.renders)
  const marks = decideMarks(value, readership, needs, volatile, places)
  const { unresolved } = sites[0]
  const doubt = unresolved
    ? `, unless through '${unresolved.specifier}', which cannot be resolved (${places.placeOf(unresolved)})`
    : ''
  const isForReadersOnly =
    !whyNoGain(sites) &&
    !relevant.some(({ isTagged }) => isTagged) &&
    isPlainData(relevant, value, needs) &&
    sparesNobody(value, readership, places.renders)
  const reason =
    whyNoGain(sites)?.concat(doubt) ??
    whyLeft(relevant, value, readership, marks, places) ??
    (isForReadersOnly
      ? 'each component that reads it takes every key that can change'
      : whyUnsafe(needs, relevant, places))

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
    isForReadersOnly,
    needs: isLeft ? [] : needs.filter((need) => canBeMet(need, relevant, places)),
  }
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
