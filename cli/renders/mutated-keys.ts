/**
 * Finds where a key's data is changed in place, out of sight of the provider's own file.
 *
 *     line.qty++                           in a reader, or whatever it hands the data to
 *     setRows((rows) => rows.sort())       in an updater that a reader passes
 *     sortBy(rows)                         in the provider, by an imported function
 *     open = (mail) => { mail.read = 1 }   in the provider, on what a reader passes back
 *     setJobs([...uploader.jobs])          the state holds the parts of a singleton
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { chainAt } from '../../babel-plugin/analyse/effects/outside'
import { namesWithin } from '../../babel-plugin/analyse/effects/summary'
import { calleeName, isCall, isMember, keyOf } from '../../babel-plugin/syntax'
import type { Site } from '../project/survey'
import { valueAt } from '../readers/syntax'
import { pathOf } from '../syntax/path'
import type { Renders } from '.'
import type { Flow } from './mutations'
import { isSingleton } from './singletons'

/**
 * The first such place, and whether any changes more than the list or record itself.
 *
 * @param takes By key, the places where readers take it.
 */
export function mutationOfKey(
  key: string,
  sites: Site[],
  takes: Map<string, Set<NodePath>>,
  renders: Renders,
): Pick<Flow, 'mutation' | 'isDeep'> {
  const { mutations } = renders
  const inReaders = mutations.follow(takes.get(key) ?? [])
  const variables = sites.flatMap((site) => valuesOf(site, key)).flatMap(variableOf)
  const ofArgument = sites
    .flatMap((site) => mutatedArguments(site, renders))
    .find(({ node }) => isMember(node) && inReaders.properties.has(keyOf(node)))
  const found = [
    inReaders,
    ...variables.flatMap((variable) => [
      mutations.followVariable(variable),
      mutations.followUpdaters(
        keysOfSetter(variable, sites).flatMap((name) => [...(takes.get(name) ?? [])]),
      ),
      { mutation: borrowedBy(variable, renders), isDeep: true },
    ]),
    { mutation: ofArgument, isDeep: true },
  ].filter(({ mutation }) => mutation)
  return { mutation: found[0]?.mutation, isDeep: found.some(({ isDeep }) => isDeep) }
}

function valuesOf({ deliveries }: Site, key: string): NodePath[] {
  return (deliveries.get(key)?.nodes ?? []).map((node) => valueAt(pathOf(node)))
}

const variableOf = (value: NodePath): Binding[] => {
  const binding = value.isIdentifier() && value.scope.getBinding(value.node.name)
  return binding && binding.path.isVariableDeclarator() && t.isArrayPattern(binding.path.node.id)
    ? [binding]
    : []
}

/** The keys under which the providers give this state's setter. */
function keysOfSetter({ path, identifier }: Binding, sites: Site[]): string[] {
  const [state, setter] = ((path.node as t.VariableDeclarator).id as t.ArrayPattern).elements
  const isSetter = ({ node, scope }: NodePath): boolean =>
    t.isIdentifier(node) && scope.getBinding(node.name)?.identifier === setter
  const { init } = path.node as t.VariableDeclarator
  if (state !== identifier || !init || !isCall(init) || calleeName(init) !== 'useState') return []
  return sites.flatMap((site) =>
    [...site.deliveries.keys()].filter((key) => valuesOf(site, key).some(isSetter)),
  )
}

const bySite = new WeakMap<Site, NodePath[]>()

/** The members that the provider's functions assign on their parameters. */
function mutatedArguments(site: Site, { definitions, mutations }: Renders): NodePath[] {
  if (!bySite.has(site)) {
    const values = [...site.deliveries.keys()].flatMap((key) => valuesOf(site, key))
    const functions = values
      .flatMap((value) => definitions.of(value))
      .flatMap((one) => (one.kind === 'function' ? one.path : []))
    const parameters = functions.flatMap(({ scope }) =>
      Object.values(scope.bindings).filter(({ kind }) => kind === 'param'),
    )
    bySite.set(
      site,
      parameters.flatMap((parameter) => mutations.followVariable(parameter, true).mutation ?? []),
    )
  }
  return bySite.get(site)!
}

/** Where the setter of this state is given a property of one of the project's singletons. */
function borrowedBy({ path, scope }: Binding, { definitions }: Renders): NodePath | undefined {
  const [, setter] = ((path.node as t.VariableDeclarator).id as t.ArrayPattern).elements
  const calls = t.isIdentifier(setter)
    ? scope.getBinding(setter.name)!.referencePaths.filter(({ key }) => key === 'callee')
    : []
  const isOwnSingleton = (chain: NodePath): boolean =>
    chain.key !== 'callee' &&
    definitions
      .of(chain)
      .some((one) => one.kind === 'other' && isSingleton(one, chain, definitions))
  const names = calls.flatMap(({ parent }) => namesWithin(parent)).map(pathOf)
  return names
    .filter(({ key }) => key === 'object')
    .map(chainAt)
    .find(isOwnSingleton)
}
