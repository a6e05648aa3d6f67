/** Decides how a function is tracked, from what it closes over. */
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { type Facts, capturesIn, changes } from '../solve/facts'
import { chainsOf } from '../solve/graph'
import type { Value } from '../solve/value'
import type { Verdict } from '../types'
import { type Site, canBeNamed, initialisedAt, isCurrent, listCaptures } from './site'
import { byIdentity } from './verdicts'

export const FOLLOWS_PROVIDER = 'impure, so a reader that calls it in a render follows the provider'

const namesOf = (facts: Facts): string[] =>
  capturesIn(facts).map(({ identifier }) => identifier.name)

const captureChains = (facts: Facts): string[][] =>
  chainsOf(facts.get('opaque'), ...capturesIn(facts).map((binding) => facts.get(binding)))

/** The variables whose objects it may look into. A memoised function stands for its own captures. */
function objectsIn({ values, solver }: Site, facts: Facts): Binding[] {
  const found = new Set(capturesIn(facts))
  const codeOf = (binding: Binding): t.Node | undefined =>
    values.functionOf(values.ofVariable(binding))
  for (const binding of found) {
    const fn = codeOf(binding)
    if (fn) for (const inner of capturesIn(solver.ofCode(fn))) found.add(inner)
  }
  return [...found].filter(
    (binding) => !codeOf(binding) && values.ofVariable(binding).type !== 'primitive',
  )
}

/** What all functions have in common. As it stands, it is tracked by its identity. */
function describe(site: Site, node: t.Node): Verdict & { rule: { type: 'identity' } } {
  const { values, solver } = site
  const facts = solver.ofCode(node)
  const role = values.givesValue(node) ? 'function' : 'action'
  const isVolatile = facts.has('volatile')
  let impure = role === 'function' ? facts.get('impure') : undefined
  const objects =
    role === 'function' && !impure && facts.has('assumesData')
      ? initialisedAt(site, objectsIn(site, facts))
      : []
  if (
    objects.length > 0 &&
    (facts.has('opaque') || !objects.every((binding) => canBeNamed(site, binding)))
  )
    impure = facts.get('assumesData')

  const unlessData =
    !impure && objects.length > 0 ? objects.map(({ identifier }) => identifier.name) : undefined
  const chains = changes(facts) ? captureChains(facts) : impure && chainsOf(impure)
  const isCauseShown = chains?.some((chain) => chain.at(-1) === impure?.end)
  const common = { captures: namesOf(facts), source: node, role } as const
  if (isVolatile) {
    const rule = { type: 'identity', level: 'volatile' } as const
    return { ...common, kind: 'volatile', rule, chains: chainsOf(facts.get('volatile')) }
  }
  return {
    ...common,
    kind: changes(facts) ? 'tracked' : 'method',
    rule: { type: 'identity', level: impure || unlessData ? 'unseen' : undefined, unlessData },
    chains: chains ?? [['closes over nothing that changes']],
    note: impure && (isCauseShown ? FOLLOWS_PROVIDER : `${FOLLOWS_PROVIDER}: ${impure.end}`),
  }
}

export function plainFunction(site: Site, node: t.Node, { isSteady, what }: Value): Verdict {
  const verdict = describe(site, node)
  if (verdict.kind === 'volatile') return verdict
  if (isSteady) return verdict.note ? verdict : { ...verdict, chains: [[what]] }

  const facts = site.solver.ofCode(node)
  const captures = listCaptures(site, facts)
  const { level, unlessData } = verdict.rule
  if (captures && isCurrent(site, node))
    return { ...verdict, rule: { type: 'closure', captures, level, unlessData } }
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
