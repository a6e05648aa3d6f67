/** Small constructors for verdicts, and the two ways of weakening one. */
import { type Facts, MAX_CAPTURES, type Trace, capturesIn, toChain } from './facts'
import type { Capture, Members, Rule, Verdict } from './types'

export const chainsOf = (...traces: (Trace | undefined)[]): string[][] =>
  traces.flatMap((trace) => (trace ? [toChain(trace)] : []))

const MAX_CHAINS = 3

export function captureChains(facts: Facts): string[][] {
  const traces = [facts.get('opaque'), ...capturesIn(facts).map((binding) => facts.get(binding))]
  const byEnd = new Map(traces.flatMap((trace) => (trace ? [[trace.end, trace]] : [])))
  return chainsOf(...[...byEnd.values()].slice(0, MAX_CHAINS))
}

export const namesOf = (facts: Facts): string[] =>
  capturesIn(facts).map((binding) => binding.identifier.name)

export function byIdentity(cause: string | string[][]): Verdict {
  const chains = typeof cause === 'string' ? [[cause]] : cause
  return { kind: 'tracked', rule: { type: 'identity' }, captures: [], chains }
}

export function volatile(cause: string | string[][]): Verdict {
  return { ...byIdentity(cause), kind: 'volatile', rule: { type: 'volatile' } }
}

export const READS_REFS = 'volatile once it is called during a render'

export function closure(captures: Capture[], readsRefs: boolean, isWrapped?: boolean): Verdict {
  return {
    kind: captures.length > 0 ? 'tracked' : 'method',
    rule: { type: 'closure', captures, readsRefs, isWrapped },
    captures: [],
    chains: [['closes over nothing that changes']],
    note: readsRefs ? READS_REFS : undefined,
  }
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

/** A method that is tracked after all, for a cause outside itself. */
export function demoted(verdict: Verdict, cause: string): Verdict {
  return verdict.kind === 'method'
    ? { ...verdict, kind: 'tracked', chains: [[cause]] }
    : { ...verdict, note: verdict.note ?? (verdict.captures.length > 0 ? cause : undefined) }
}

/** Whether a value under this rule can change while its identity stays the same. */
function hidesChanges(rule: Rule): boolean {
  if (rule.type === 'group') return [...rule.members.values()].some((m) => hidesChanges(m.rule))
  return rule.type === 'closure' ? rule.readsRefs || !!rule.isWrapped : rule.type !== 'identity'
}

/** What is still safe when the key may hold the analysed value, or any ordinary one instead. */
export function unsure(verdict: Verdict, cause: string): Verdict {
  const { rule, kind } = verdict
  if (rule.type === 'volatile') return verdict
  if (rule.type === 'wrapper') return kind === 'method' ? demoted(verdict, cause) : verdict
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
  if (second.rule.type === 'identity') return first
  if (first.rule.type !== 'wrapper') return first
  if (second.rule.type !== 'wrapper') return second

  const rules = [first.rule, second.rule]
  const captures = [...new Map(rules.flatMap((rule) => rule.captures).map(withName)).values()]
  if (captures.length > MAX_CAPTURES) return volatile(cause)
  const modes = rules.map((rule) => rule.readsRefs)
  const readsRefs = modes.includes('any') ? 'any' : modes.find(Boolean)
  return {
    ...first,
    rule: { type: 'wrapper', captures, readsRefs },
    captures: [...new Set([...first.captures, ...second.captures])],
  }
}

const withName = (capture: Capture): [string, Capture] => [JSON.stringify(capture), capture]
