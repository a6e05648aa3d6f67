/** Decides how a function is tracked, from what it closes over. */
import type * as t from '@babel/types'
import { type Facts, capturesIn, changes } from '../solve/facts'
import { chainsOf } from '../solve/graph'
import type { Value } from '../solve/value'
import type { Verdict } from '../types'
import { type Site, isCurrent, listCaptures } from './site'
import { byIdentity, levelOf } from './verdicts'

export const ASKED_AGAIN = 'once it is called in a render, its answers are tracked too'
const FOLLOWS_PROVIDER = 'it writes, so once it is called in a render, it follows the provider'

const namesOf = (facts: Facts): string[] =>
  capturesIn(facts).map(({ identifier }) => identifier.name)

const captureChains = (facts: Facts): string[][] =>
  chainsOf(facts.get('opaque'), ...capturesIn(facts).map((binding) => facts.get(binding)))

/** What all functions have in common. As it stands, it is tracked by its identity and its answers. */
function describe({ values, solver }: Site, node: t.Node): Verdict {
  const facts = solver.ofCode(node)
  const role = values.givesValue(node) ? 'function' : 'action'
  const common = { captures: namesOf(facts), source: node, role } as const
  if (facts.has('volatile'))
    return { ...byIdentity(chainsOf(facts.get('volatile')), 'volatile'), ...common }
  const impure = role === 'function' ? facts.get('impure') : undefined
  const writes = impure && solver.writes(node)
  const chains = changes(facts) ? captureChains(facts) : impure && chainsOf(impure)
  const level = impure && (writes ? 'writing' : 'unseen')
  const verdict = byIdentity(chains ?? 'closes over nothing that changes', level)
  const kind = changes(facts) ? 'tracked' : 'method'
  return {
    ...verdict,
    ...common,
    kind,
    note: impure && (writes ? FOLLOWS_PROVIDER : ASKED_AGAIN),
    callsHooks: impure && facts.has('hooks'),
  }
}

export function plainFunction(site: Site, node: t.Node, { isSteady, what }: Value): Verdict {
  const verdict = describe(site, node)
  if (verdict.kind === 'volatile') return verdict
  if (isSteady) return verdict.note ? verdict : { ...verdict, chains: [[what]] }

  const facts = site.solver.ofCode(node)
  const captures = listCaptures(site, facts)
  const level = levelOf(verdict.rule)
  if (captures && isCurrent(site, node))
    return { ...verdict, rule: { type: 'closure', captures, level } }
  let why = captures
    ? 'the useMemo around it does not list each capture'
    : 'a capture is out of scope at the result'
  if (facts.has('opaque')) why = 'its captures cannot be listed'
  // Through `this` it can reach any other member, and a memo may keep it.
  const { rule } = facts.has('opaque') && site.listed ? byIdentity(why, level ?? 'unseen') : verdict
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
