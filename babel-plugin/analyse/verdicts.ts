/** Small constructors for verdicts, and the two ways of weakening one. */
import { type Trace, toChain } from './dependencies'
import type { Members, Rule, Verdict } from './types'

export const chainsOf = (...traces: (Trace | undefined)[]): string[][] =>
  traces.flatMap((trace) => (trace ? [toChain(trace)] : []))

export function byIdentity(cause: string | string[][], note?: string): Verdict {
  const chains = typeof cause === 'string' ? [[cause]] : cause
  return { kind: 'tracked', rule: { type: 'identity' }, captures: [], chains, note }
}

export function volatile(cause: string | string[][]): Verdict {
  return { ...byIdentity(cause), kind: 'volatile', rule: { type: 'volatile' } }
}

export function group(members: Members): Verdict {
  const verdicts = [...members.values()]
  const kind = verdicts.some((member) => member.kind === 'volatile')
    ? 'volatile'
    : verdicts.length > 0 && verdicts.every((member) => member.kind === 'method')
      ? 'method'
      : 'tracked'
  const captures = [...new Set(verdicts.flatMap((member) => member.captures))]
  return { kind, rule: { type: 'group', members }, captures, chains: [['a group, by its members']] }
}

/** Whether a value under this rule can change while its identity stays the same. */
function hidesChanges(rule: Rule): boolean {
  if (rule.type === 'group') return [...rule.members.values()].some((m) => hidesChanges(m.rule))
  return rule.type === 'closure' ? rule.readsRefs : rule.type !== 'identity'
}

/** What is still safe when the key may hold the analysed value, or any ordinary one instead. */
export function unsure(verdict: Verdict, cause: string): Verdict {
  const { rule, kind } = verdict
  if (rule.type === 'volatile') return verdict
  if (rule.type === 'wrapper') return { ...verdict, kind: kind === 'method' ? 'tracked' : kind }
  if (!hidesChanges(rule)) {
    return rule.type === 'identity' && kind === 'tracked' ? verdict : byIdentity(cause)
  }
  if (rule.type === 'group') return volatile(cause)
  return { ...byIdentity(cause), rule: { type: 'wrapper', captures: [], readsRefs: 'function' } }
}

/** What is safe when the key may hold either of two values. */
export function either(a: Verdict | undefined, b: Verdict, cause: string): Verdict {
  const second = unsure(b, cause)
  if (!a) return second
  const first = unsure(a, cause)
  if (first.rule.type === 'identity') return second
  if (second.rule.type === 'identity' || first.rule.type === 'volatile') return first
  return second.rule.type === 'volatile' ? second : volatile(cause)
}
