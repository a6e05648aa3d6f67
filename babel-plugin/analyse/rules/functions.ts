/** Decides how a function is tracked, from what it closes over. */
import * as t from '@babel/types'
import { calleeName, isCall, unwrap } from '../../syntax'
import { isItself } from '../effects'
import { isBuiltInMethod } from '../scope/built-ins'
import { type Facts, changes } from '../solve/facts'
import type { Value, ValueOf } from '../solve/value'
import type { Verdict } from '../types'
import { type Site, isCurrent, listCaptures } from './site'
import { byIdentity, captureChains, chainsOf, namesOf } from './verdicts'

export const ASKED_AGAIN = 'once it is called in a render, its answers are tracked too'

/** All functions marked `@method` count as one, so that a branch does not renew them. */
const MARKED = {}

export function markedMethod({ what }: Value): Verdict {
  const rule = { type: 'closure' as const, captures: [], isImpure: true }
  return {
    ...byIdentity(what),
    kind: 'method',
    rule,
    source: MARKED,
    isMarked: true,
    role: 'function',
  }
}

/** What all functions have in common. As it stands, it is tracked by its identity and its answers. */
function describe(site: Site, node: t.Node, facts: Facts): Verdict {
  const role = isAction(site, node) ? 'action' : 'function'
  const common = { captures: namesOf(facts), source: node, role } as const
  if (facts.has('volatile'))
    return { ...byIdentity(chainsOf(facts.get('volatile')), 'volatile'), ...common }
  const impure = site.values.givesValue(node) ? facts.get('impure') : undefined
  const chains = changes(facts)
    ? captureChains(facts)
    : impure
      ? chainsOf(impure)
      : 'closes over nothing that changes'
  return {
    ...byIdentity(chains, impure && 'unseen'),
    ...common,
    kind: changes(facts) ? 'tracked' : 'method',
    note: impure && ASKED_AGAIN,
    callsHooks: !!impure && facts.has('hooks'),
  }
}

export function plainFunction(site: Site, { node, isSteady, what }: ValueOf<'function'>): Verdict {
  const facts = site.solver.ofCode(node)
  const verdict = describe(site, node, facts)
  if (verdict.kind === 'volatile') return verdict
  if (isSteady)
    return { ...verdict, kind: 'method', chains: verdict.note ? verdict.chains : [[what]] }

  const captures = listCaptures(site, facts)
  if (captures && isCurrent(site, node)) {
    return { ...verdict, rule: { type: 'closure', captures, isImpure: !!verdict.note } }
  }
  const why = facts.has('opaque')
    ? 'its captures cannot be listed'
    : captures
      ? 'the useMemo around it does not list each capture'
      : 'a capture is out of scope at the result'
  // Through `this` it can reach any other member, and a memo may keep it.
  const rule = facts.has('opaque') && site.listed ? byIdentity(why, 'unseen').rule : verdict.rule
  return { ...verdict, kind: 'tracked', rule, note: `tracked by its identity, since ${why}` }
}

/** A function in a `useCallback` or a `useMemo`, which renews exactly when its list says. */
export function memoisedFunction(site: Site, memo: ValueOf<'memo'>, node: t.Node): Verdict {
  const { call, isSteady, binding, what } = memo
  const { solver, values } = site
  const facts = solver.ofCode(node)
  const verdict = { ...describe(site, node, facts), source: call }
  const listed = call.arguments[1] ? solver.ofCode(call.arguments[1]) : facts
  // Where the hook hands it on as well, both must have the one function that logs its calls.
  const isHandedOn =
    binding &&
    values.effects
      .usesOfObject(binding)
      .some(
        (use) =>
          isItself(use) &&
          /^(escape|compare|hold)$/.test(use.effect) &&
          (use.effect !== 'hold' || use.aliases.length > 0),
      )
  if (verdict.note && isHandedOn) verdict.watched = [call]
  if (verdict.kind === 'volatile') return verdict
  if (isSteady && !changes(facts)) return verdict
  return {
    ...verdict,
    kind: 'tracked',
    captures: [...new Set([...verdict.captures, ...namesOf(listed)])],
    chains: changes(facts) ? verdict.chains : changes(listed) ? captureChains(listed) : [[what]],
    note: verdict.note ?? `it keeps the identity that it gets ${what}`,
  }
}

/** It gives nothing to show, or only passes a command on: `() => query.refetch()`. */
function isAction({ values }: Site, fn: t.Node): boolean {
  if (!values.givesValue(fn)) return true
  const call = t.isArrowFunctionExpression(fn) && unwrap(fn.body)
  if (!call || !isCall(call) || /^(get|is|has|can|watch)/.test(calleeName(call) ?? '')) return false
  const callee = values.of(call.callee)
  return (
    callee.type === 'other' &&
    /^(hook|prop)$/.test(callee.source) &&
    !isBuiltInMethod(calleeName(call))
  )
}
