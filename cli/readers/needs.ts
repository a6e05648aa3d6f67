/** The readers that the comments would make behave otherwise, for every command to report alike. */
import type { NodePath } from '@babel/core'
import type { Delivery } from '../../babel-plugin/analyse'
import { joinDeliveries, joinKeys } from '../../babel-plugin/join-keys'
import { isVolatile } from '../project/comments'
import type { Site } from '../project/survey'
import { type Place, fileOf, placeOf } from '../project/sources'
import type { Renders } from '../renders'
import { mutationOfKey } from '../renders/mutated-keys'
import { pathOf } from '../syntax/path'
import { displayName, nameAt, readerAt, valueAt } from './syntax'
import type { FunctionPath, Readership, Use } from './types'

/** Something that only a `@volatile` keeps as it is below Context. */
export interface Need extends Place {
  /** A clause, such as "Menu reads `i18n.t` in its render". */
  what: string
  /** The component or hook that needs the mark, or else the key. With neither, no mark would do. */
  reader?: FunctionPath
  key?: string
  /** For a key: the items of its list or record stay as they are. */
  isShallow?: boolean
  /** For a reader: `@volatile caller` on these functions and statements would do, and cost less. */
  rarePlaces?: Map<NodePath, Need>
}

const TEST = /\.(test|spec|stories|story|cy)\.\w+$|[/\\]__(tests|mocks)__[/\\]/

export const isTest = (file: string): boolean => TEST.test(file)

/** What the readers of a hook or context need, once these sites have the tag. Marks that are there count. */
export function needsOf(sites: Site[], readership: Readership, renders: Renders): Need[] {
  const tagged = sites.filter(({ noGain }) => !noGain)
  const { keys } = joinKeys(tagged)
  // A value without keys is read as below Context, unless it is a function or is rebuilt.
  const hasKeys = readership.readers.some((reader) => reader.keys.size > 0) || !keys.has('(result)')
  if (
    keys.size === 0 ||
    (!hasKeys && joinDeliveries(tagged).get('(result)')?.standIn !== 'steadied')
  )
    return []

  const needs: Need[] = [
    ...readership.uses.filter((use) => isBroken(use, tagged, readership, renders, hasKeys)),
    ...mutatedKeysOf(tagged, readership, renders),
  ].map(({ key, ...need }) => ('reliesOn' in need ? need : { ...need, key }))
  return [...needs, ...outsideReadsBelow(readership.components, renders)].filter(
    ({ reader, file }) => !(reader ? isVolatile(reader) || isTest(fileOf(reader)) : isTest(file)),
  )
}

function isBroken(
  use: Use,
  sites: Site[],
  { uses }: Readership,
  renders: Renders,
  hasKeys: boolean,
): boolean {
  const { key, reliesOn, reader } = use
  if (!reliesOn) return false
  if (reliesOn === 'no hook') return true
  if (reliesOn === 'whole value' && hasKeys) return true

  const deliveries = joinDeliveries(sites)
  const { standIn } =
    deliveries.get(key) ?? deliveries.get('(others)') ?? deliveries.get('(result)') ?? {}
  const isFunction = sites.some(({ markable }) => markable.get(key)?.isFunction)
  const has = (other: Use['reliesOn']): boolean =>
    uses.some((each) => each.key === key && each.reader === reader && each.reliesOn === other)
  switch (reliesOn) {
    case 'new identity':
    case 'whole value':
      return (
        standIn === 'steadied' && sites.some((site) => isImpure(site.deliveries.get(key), renders))
      )
    case 'comparison':
      return standIn === 'steadied' || (!!standIn && isFunction)
    // A reader that both adds and removes it does so with the same stand-in.
    case 'removed listener':
      return !!standIn && !has('added listener')
    case 'added listener':
      return (
        !!standIn &&
        !has('removed listener') &&
        sites.some(({ path }) =>
          /removeEventListener|removeListener|\.off\(/.test(path.hub.getCode()!),
        )
      )
  }
}

/** Whether the provider's function, or one in its group, may do something else each time that it is called. */
function isImpure(delivery: Delivery | undefined, renders: Renders): boolean {
  if (!delivery?.nodes.length) return true
  const functionsAt = (place: NodePath): FunctionPath[] =>
    renders.definitions.of(valueAt(place)).flatMap((one) => {
      if (one.kind === 'function') return one.path
      return one.kind === 'other' && one.path?.isObjectExpression()
        ? one.path.get('properties').flatMap(functionsAt)
        : []
    })
  return delivery.nodes.some((node) => functionsAt(pathOf(node)).some(renders.isImpure))
}

/** The keys whose data is changed in place, so that their identity tells nothing. */
function mutatedKeysOf(sites: Site[], { takes }: Readership, renders: Renders): Need[] {
  const { keys } = joinKeys(sites)
  return [...takes].flatMap(([key, places]): Need | Need[] => {
    const isData = (keys.get(key)?.kind ?? 'tracked') === 'tracked'
    const { mutation, isDeep } = isData ? mutationOfKey(key, sites, takes, renders) : {}
    if (!mutation) return []
    const need = {
      ...placeOf(mutation),
      what: `${nameAt(mutation)} lets \`${key}\` change in place`,
    }
    if (sites.some(({ deliveries }) => deliveries.get(key)?.nodes.length))
      return { ...need, key, isShallow: !isDeep }
    // The provider's file does not name the key, so each of its readers takes the mark.
    return [...new Set([...places].map(readerAt))].map((reader) => ({ ...need, reader }))
  })
}

/** The components that read outside React, among these and those that render with them. */
export function outsideReadsBelow(roots: Iterable<FunctionPath>, renders: Renders): Need[] {
  return renders.outsideReadsBelow(roots).flatMap(([reader, { read, rarePlaces }]) => {
    if (reader.node.async || isTest(fileOf(reader))) return []
    const rare = [...(rarePlaces ?? [])].map(
      ([place, own]) => [place, needOf(reader, own)] as const,
    )
    return { ...needOf(reader, read), rarePlaces: rarePlaces && new Map(rare) }
  })
}

function needOf(reader: FunctionPath, read: NodePath): Need {
  const text = read.hub.getCode()!.slice(read.node.start!, read.node.end!).replace(/\s+/g, ' ')
  const shown = text.length > 40 ? `${text.slice(0, 39)}…` : text
  const through = read.isDescendant(reader) ? '' : `, through ${nameAt(read)}`
  const what = `${displayName(reader)} reads \`${shown}\` with each render${through}`
  return { ...placeOf(read), reader, what }
}

/** A sentence without its full stop. */
export function fixFor({ reader, key }: Need, at: (place: Place) => string): string {
  if (key) return `Put /* @volatile */ before \`${key}\` in its provider`
  if (reader) return `Put /* @volatile */ before ${displayName(reader)} (${at(placeOf(reader))})`
  return 'Move the read into a function component or a hook, which can be marked /* @volatile */'
}
