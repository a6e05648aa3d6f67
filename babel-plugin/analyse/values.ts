/** Decides how one returned value is tracked, from its origin and its dependencies. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { unwrap } from '../syntax'
import { type Dependencies, type Facts, capturesIn, changes } from './dependencies'
import { type Shape, nestedLiteral, shapeOf } from './literals'
import type { Origin, Origins } from './origins'
import type { Surroundings } from './surroundings'
import type { Capture, Verdict } from './types'
import { byIdentity, chainsOf, unsure, volatile } from './verdicts'

/** The `return` whose value is being decided, and what stands between the two. */
export interface Site {
  around: Surroundings
  origins: Origins
  dependencies: Dependencies
  exit: NodePath
  /** Inside a `useMemo`: the variables in its list. A closure there may be of an earlier render. */
  listed?: Set<Binding>
  /** How many literals deep we are, and how often each has been opened for this `return`. */
  depth: number
  opened: Map<t.Node, number>
}

type Memo = Extract<Origin, { type: 'memo' }>

const READS_REFS = 'volatile once it is called during a render'
const MAX_CHAINS = 3

/** @param marked Nodes besides the value on which a mark for it may stand. */
export function originAt(site: Site, expression: t.Node, ...marked: t.Node[]): Origin {
  const origin = site.origins.ofExpression(expression)
  const mark = site.around.marks.take(...marked, expression, unwrap(expression))
  return mark ? site.origins.marked(origin, mark) : origin
}

export function decide(site: Site, origin: Origin): Verdict {
  switch (origin.type) {
    case 'setter':
      return { ...byIdentity(origin.what), kind: 'method', source: origin }
    case 'method':
      return { ...closure([], false), chains: [[origin.what]], source: MARKED }
    case 'constant':
    case 'ref':
    case 'pair':
      return byIdentity(origin.what)
    case 'mutable':
    case 'volatile':
      return volatile(origin.what)
    case 'function':
      return origin.inModule ? moduleFunction(site, origin) : localFunction(site, origin.node)
    case 'literal':
      return nestedLiteral(site, origin) ?? unknownValue(site, origin)
    case 'memo':
      return origin.isCallback ? callback(site, origin) : memoisedValue(site, origin)
    case 'wrapper':
    case 'value':
      return unknownValue(site, origin)
  }
}

/** The keys of a literal, or of the literal inside a `useMemo`. */
export function shapeFrom(site: Site, origin: Origin): Shape | undefined {
  if (origin.type === 'literal') return shapeOf(site, origin)
  if (origin.type !== 'memo' || !origin.returned) return
  const inner = originAt(site, origin.returned)
  return inner.type === 'literal' ? shapeOf(insideMemo(site, origin), inner) : undefined
}

/** All functions marked `@method` count as one, so that a branch does not renew them. */
const MARKED = {}

function closure(captures: Capture[], readsRefs: boolean): Verdict {
  return {
    kind: captures.length > 0 ? 'tracked' : 'method',
    rule: { type: 'closure', captures, readsRefs },
    captures: [],
    chains: [['closes over nothing that changes']],
    note: readsRefs ? READS_REFS : undefined,
  }
}

function moduleFunction(site: Site, origin: Origin & { type: 'function' }): Verdict {
  const refs = site.dependencies.ofCode(origin.node).get('refs')
  const verdict: Verdict = { ...byIdentity(origin.what), kind: 'method', source: origin.node }
  if (!refs) return verdict
  const rule = { type: 'wrapper' as const, captures: [], readsRefs: 'function' as const }
  return { ...verdict, rule, chains: chainsOf(refs), note: READS_REFS }
}

function localFunction(site: Site, node: t.Node): Verdict {
  const facts = site.dependencies.ofCode(node)
  const names = namesOf(facts)
  if (facts.has('volatile'))
    return { ...volatile(chainsOf(facts.get('volatile'))), captures: names }

  const refs = facts.get('refs') ?? facts.get('unlisted')
  const captures = listCaptures(site, facts)
  const verdict: Verdict = { ...closure(captures ?? [], !!refs), captures: names, source: node }
  if (changes(facts)) Object.assign(verdict, { kind: 'tracked', chains: captureChains(facts) })
  else if (refs) verdict.chains = chainsOf(refs)

  if (!captures || !isCurrentInMemo(site, node, facts)) {
    const hidden = facts.has('wrapped') ? closure([], true) : verdict
    const note = `tracked by its identity, since ${whyUnlisted(facts, captures)}`
    return { ...unsure(hidden, ''), captures: names, chains: verdict.chains, note }
  }
  if (names.length > 0 && !site.origins.returnsValue(node)) {
    verdict.hint =
      `re-renders its readers when ${list(names, 'or')} changes. ` +
      'If only handlers and effects call it, /* @method */ saves those renders.'
  }
  return verdict
}

function whyUnlisted(facts: Facts, captures: Capture[] | undefined): string {
  if (facts.has('opaque')) return 'its captures cannot be listed'
  return captures
    ? 'the useMemo around it omits a capture'
    : 'a capture is out of scope at the return'
}

/** A closure inside a `useMemo` stands for this render's values only if the list covers them. */
function isCurrentInMemo({ listed, dependencies }: Site, node: t.Node, facts: Facts): boolean {
  if (!listed || capturesIn(facts).every((binding) => listed.has(binding))) return true
  return [...dependencies.mentionsIn(node).variables].every(
    (binding) => listed.has(binding) || !changes(dependencies.ofVariable(binding)),
  )
}

function insideMemo(site: Site, { call }: Memo): Site {
  const { variables } = site.around
  const deps = call.arguments[1]
  if (!deps) return site
  const listed = (t.isArrayExpression(deps) ? deps.elements : [])
    .flatMap((element) => (element && variables.of(unwrap(element))) || [])
    .filter((binding) => variables.writesTo(binding).length === 0)
  // A memo inside a memo's literal is as old as the older of the two.
  const both = listed.filter((binding) => !site.listed || site.listed.has(binding))
  return { ...site, listed: new Set(both) }
}

function callback(site: Site, origin: Memo): Verdict {
  const { dependencies } = site
  const deps = origin.call.arguments[1]
  const facts = dependencies.ofCode(origin.returned!)
  const isStable =
    t.isArrayExpression(deps) && !changes(facts) && !changes(dependencies.ofCode(deps))
  const verdict = unknownValue(site, origin, 'function')
  if (verdict.kind === 'volatile') return verdict
  if (isStable) return { ...verdict, kind: 'method', source: origin.call }

  const listed = deps && dependencies.mentionsIn(deps).variables
  const omitted = [...dependencies.mentionsIn(origin.returned!).variables]
    .filter((binding) => binding.scope.block !== unwrap(origin.call.arguments[0]!))
    .filter((binding) => t.isArrayExpression(deps) && !listed!.has(binding))
    .filter((binding) => changes(dependencies.ofVariable(binding)))
    .map((binding) => binding.identifier.name)
  return {
    ...verdict,
    captures: namesOf(facts),
    chains: changes(facts) ? captureChains(facts) : verdict.chains,
    note: verdict.note ?? `it keeps the identity ${origin.what}`,
    hint:
      omitted.length > 0
        ? `has a dependency list that omits ${list(omitted, 'and')}, so it can see an old value, ` +
          'as it would without the bridge. Complete the list, or drop the memo: it is not needed.'
        : undefined,
  }
}

function memoisedValue(site: Site, origin: Memo): Verdict {
  const inner = origin.returned && originAt(site, origin.returned)
  const verdict = inner?.type === 'literal' && nestedLiteral(insideMemo(site, origin), inner)
  // Where it holds only plain values, the user's own object serves as well as a copy.
  const holdsRules =
    verdict &&
    verdict.rule.type === 'group' &&
    [...verdict.rule.members.values()].some(({ rule }) => rule.type !== 'identity')
  return holdsRules ? verdict : unknownValue(site, origin)
}

/** A value whose make-up we cannot see: tracked by its identity, and by what may hide in it. */
export function unknownValue(
  site: Site,
  origin: Origin,
  most: 'function' | 'any' = 'any',
): Verdict {
  const facts = site.dependencies.inside(origin)
  if (facts.has('volatile')) return volatile(chainsOf(facts.get('volatile')))

  // An instance that the hook keeps is returned as itself, as a ref is.
  const isHolder =
    (origin.type === 'value' && origin.own) ||
    (origin.type === 'memo' && t.isNewExpression(origin.returned && unwrap(origin.returned)))
  const captures = listCaptures(site, facts)
  const refs = isHolder ? undefined : facts.get('refs')
  const readsRefs = refs ? most : facts.has('unlisted') || !captures ? 'function' : undefined
  if (!readsRefs && captures!.length === 0) return byIdentity(origin.what)

  const asObject = readsRefs === 'any' ? 'if it is an object, volatile; ' : ''
  return {
    kind: 'tracked',
    rule: { type: 'wrapper', captures: captures ?? [], readsRefs },
    captures: namesOf(facts),
    chains: changes(facts) ? captureChains(facts) : chainsOf(refs ?? facts.get('unlisted')),
    note: readsRefs
      ? `${asObject}if it is a function, ${READS_REFS}`
      : `if it is a function; it keeps the identity ${origin.what}`,
  }
}

/** The captures as the `return` can name them, or nothing if it cannot name them all. */
function listCaptures(site: Site, facts: Facts): Capture[] | undefined {
  if (facts.has('opaque')) return
  // A `const` below the `return` is never initialised, so it neither changes nor may be read.
  const declared = capturesIn(facts).filter((binding) => !isDeclaredBelow(binding, site.exit))
  if (!declared.every((binding) => canBeNamed(site, binding))) return
  return declared.map((binding) => ({ variable: binding.identifier.name }))
}

function isDeclaredBelow({ kind, path }: Binding, exit: NodePath): boolean {
  return (
    kind !== 'var' && kind !== 'param' && !path.isFunction() && path.node.start! > exit.node.start!
  )
}

/** In scope at the `return`, and sure to be initialised: another `case` may have been skipped. */
export function canBeNamed({ exit }: Site, binding: Binding): boolean {
  const declaredIn = binding.path.findParent((path) => path.isSwitchCase() || path.isFunction())
  const skippable = binding.scope.path.isSwitchStatement() && !declaredIn!.isAncestor(exit)
  return !skippable && exit.scope.getBinding(binding.identifier.name) === binding
}

const namesOf = (facts: Facts): string[] =>
  capturesIn(facts).map((binding) => binding.identifier.name)

function captureChains(facts: Facts): string[][] {
  const traces = [facts.get('opaque'), ...capturesIn(facts).map((binding) => facts.get(binding))]
  return chainsOf(...traces.filter(Boolean).slice(0, MAX_CHAINS))
}

function list(names: string[], conjunction: string): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names
  return shown.length === 1
    ? shown[0]!
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`
}
