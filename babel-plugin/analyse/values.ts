/** Decides how one returned value is tracked, from its origin and its dependencies. */
import * as t from '@babel/types'
import { unwrap } from '../syntax'
import { changes } from './facts'
import { callback, localFunction, markedMethod, moduleFunction } from './functions'
import { type Shape, nestedLiteral, shapeOf } from './literals'
import type { Origin, OriginOf } from './origin'
import { type Site, insideMemo, listCaptures } from './site'
import type { Members, Verdict } from './types'
import {
  READS_REFS,
  byIdentity,
  captureChains,
  chainsOf,
  group,
  namesOf,
  volatile,
} from './verdicts'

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
      return markedMethod(origin.what)
    case 'constant':
      return byIdentity(origin.what)
    case 'ref':
      return origin.isAssigned
        ? volatile(`${origin.what}, which the hook assigns`)
        : byIdentity(origin.what)
    case 'pair':
      return group(slotsOf(site, origin))
    case 'mutable':
    case 'volatile':
      return volatile(origin.what)
    case 'module':
      return t.isFunction(origin.node) ? moduleFunction(site, origin) : unknownValue(site, origin)
    case 'function':
      return localFunction(site, origin.node)
    case 'callback':
      return { ...callback(site, origin), mayBeFunction: true }
    case 'literal':
      return nestedLiteral(site, origin) ?? unknownValue(site, origin)
    case 'memo':
      return memoisedValue(site, origin)
    case 'wrapper':
    case 'value':
      return {
        ...unknownValue(site, origin),
        mayBeFunction:
          origin.type === 'wrapper' || origin.source === 'hook' || origin.source === 'parameter',
      }
  }
}

export function slotsOf(site: Site, pair: OriginOf<'pair'>): Members {
  const slot = (key: string): Verdict => decide(site, site.origins.ofPart(pair, key, pair.call))
  return new Map(['0', '1'].map((key) => [key, slot(key)]))
}

/** The keys of a literal, or of the literal inside a `useMemo`. */
export function shapeFrom(site: Site, origin: Origin): Shape | undefined {
  if (origin.type === 'literal') return shapeOf(site, origin)
  if (origin.type !== 'memo') return
  const literal = literalIn(site, origin)
  return literal && shapeOf(insideMemo(site, origin), literal)
}

function literalIn(site: Site, memo: OriginOf<'memo'>): OriginOf<'literal'> | undefined {
  const inner = memo.returned && originAt(site, memo.returned)
  return inner?.type === 'literal' && memo.hides !== 'state' ? inner : undefined
}

function memoisedValue(site: Site, memo: OriginOf<'memo'>): Verdict {
  const literal = literalIn(site, memo)
  const verdict = literal && nestedLiteral(insideMemo(site, memo), literal)
  // Where it holds only plain values, the user's own object serves as well as a copy.
  const holdsRules =
    verdict?.rule.type === 'group' &&
    [...verdict.rule.members.values()].some(({ rule }) => rule.type !== 'identity')
  return holdsRules ? verdict : unknownValue(site, memo)
}

/**
 * A value whose make-up we cannot see: tracked by its identity, and by what may hide in it.
 *
 * @param mayBe `'function'` where it is known to be one.
 */
export function unknownValue(
  site: Site,
  origin: Origin,
  mayBe: 'function' | 'any' = 'any',
): Verdict {
  const facts = site.dependencies.inside(origin)
  if (facts.has('volatile')) return volatile(chainsOf(facts.get('volatile')))

  const captures = listCaptures(site, facts)
  const refs = facts.get('refs')
  const readsRefs = refs ? mayBe : facts.has('unlisted') || !captures ? 'function' : undefined
  if (!readsRefs && captures!.length === 0) return byIdentity(origin.what)

  const asFunction = mayBe === 'function' ? READS_REFS : `if it is a function, ${READS_REFS}`
  return {
    kind: 'tracked',
    rule: { type: 'wrapper', captures: captures ?? [], readsRefs },
    captures: namesOf(facts),
    chains: changes(facts) ? captureChains(facts) : refs ? chainsOf(refs) : [[origin.what]],
    note: readsRefs
      ? `${readsRefs === 'any' ? 'if it is an object, volatile; ' : ''}${asFunction}`
      : `${origin.what}; a function keeps its identity, and is tracked by these captures too`,
  }
}
