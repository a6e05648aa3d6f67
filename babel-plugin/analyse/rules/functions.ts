/** Decides how a function is tracked, from what it closes over. */
import * as t from '@babel/types'
import { calleeName, isCall, isNullish, returnedBy, unwrap } from '../../syntax'
import { type Facts, capturesIn, changes } from '../solve/facts'
import { chainsOf } from '../solve/graph'
import type { Value } from '../solve/value'
import type { Verdict } from '../types'
import { type Site, isCurrent, listCaptures } from './site'
import { byIdentity } from './verdicts'

export const ASKED_AGAIN = 'once it is called in a render, its answers are tracked too'

const namesOf = (facts: Facts): string[] =>
  capturesIn(facts).map(({ identifier }) => identifier.name)

const captureChains = (facts: Facts): string[][] =>
  chainsOf(facts.get('opaque'), ...capturesIn(facts).map((binding) => facts.get(binding)))

/** The runtime asks again only after an answer that is a primitive, and not `undefined`. */
function mayGivePrimitive(values: Site['values'], fn: t.Node): boolean {
  const isObject = (expression: t.Node): boolean => {
    const node = unwrap(expression)
    const { type, rebuilt, from: [made] = [] } = values.of(node)
    if (/^(function|literal|ref)$/.test(type) || rebuilt === Infinity) return true
    if (type !== 'computed' || !made || values.of(node).arms) return false
    if (!isCall(made)) return t.isNewExpression(made) || t.isJSX(made)
    const called = values.functionOf(values.of(made.callee))
    return t.isFunction(called) ? !!called.async : GIVES_NO_PRIMITIVE.test(calleeName(made) ?? '')
  }
  return (
    !t.isFunction(fn) ||
    returnedBy(fn).some((node) => !isObject(node) && (t.isNullLiteral(node) || !isNullish(node)))
  )
}

/** These give a promise, their collection or nothing. */
const GIVES_NO_PRIMITIVE = /^(fetch|then|catch|finally|set|add|clear|splice)$/

/** What all functions have in common. As it stands, it is tracked by its identity and its answers. */
function describe({ values, solver }: Site, node: t.Node): Verdict {
  const facts = solver.ofCode(node)
  const role = values.givesValue(node) ? 'function' : 'action'
  const common = { captures: namesOf(facts), source: node, role } as const
  if (facts.has('volatile'))
    return { ...byIdentity(chainsOf(facts.get('volatile')), 'volatile'), ...common }
  let impure = role === 'function' ? facts.get('impure') : undefined
  // To ask it again would repeat its write.
  const done = impure && solver.sideEffectsOf(node)
  if (done?.has('writes') && mayGivePrimitive(values, node)) {
    // No render may call a function that sets state, so there are no answers to track.
    if (done.has('sets state')) impure = undefined
    else {
      const note = 'it cannot be called again to compare its answers'
      return {
        ...byIdentity(chainsOf(done.get('writes')), 'volatile'),
        ...common,
        role: 'action',
        note,
      }
    }
  }
  const chains = changes(facts) ? captureChains(facts) : impure && chainsOf(impure)
  const verdict = byIdentity(chains ?? 'closes over nothing that changes', impure && 'unseen')
  const kind = changes(facts) ? 'tracked' : 'method'
  return {
    ...verdict,
    ...common,
    kind,
    note: impure && ASKED_AGAIN,
    callsHooks: impure && facts.has('hooks'),
  }
}

export function plainFunction(site: Site, node: t.Node, { isSteady, what }: Value): Verdict {
  const verdict = describe(site, node)
  if (verdict.kind === 'volatile') return verdict
  if (isSteady) return verdict.note ? verdict : { ...verdict, chains: [[what]] }

  const facts = site.solver.ofCode(node)
  const captures = listCaptures(site, facts)
  if (captures && isCurrent(site, node)) {
    return { ...verdict, rule: { type: 'closure', captures, isImpure: !!verdict.note } }
  }
  let why = captures
    ? 'the useMemo around it does not list each capture'
    : 'a capture is out of scope at the result'
  if (facts.has('opaque')) why = 'its captures cannot be listed'
  // Through `this` it can reach any other member, and a memo may keep it.
  const { rule } = facts.has('opaque') && site.listed ? byIdentity(why, 'unseen') : verdict
  return { ...verdict, kind: 'tracked', rule, note: `tracked by its identity, since ${why}` }
}

/** A function in a `useCallback` or a `useMemo`, which renews exactly when its list says. */
export function memoisedFunction(site: Site, node: t.Node, memo: Value): Verdict {
  const verdict = { ...describe(site, node), source: memo.node }
  if (verdict.kind === 'volatile' || (verdict.kind === 'method' && memo.isSteady)) return verdict
  const listed = site.solver.ofCode((memo.node as t.CallExpression).arguments[1] ?? node)
  const own = verdict.kind === 'tracked' ? verdict.chains : captureChains(listed)
  return {
    ...verdict,
    kind: 'tracked',
    captures: [...new Set([...verdict.captures, ...namesOf(listed)])],
    chains: own.length > 0 ? own : [[memo.what]],
    note: verdict.note ?? `it keeps the identity that it gets ${memo.what}`,
  }
}
