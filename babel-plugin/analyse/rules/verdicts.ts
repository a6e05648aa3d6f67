/** Small constructors for verdicts, and the one way of joining two. */
import { type Facts, capturesIn } from '../solve/facts'
import { type Trace, toChain } from '../solve/graph'
import { LEVELS, type Level, type Members, type Rule, type Verdict } from '../types'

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

export function byIdentity(cause: string | string[][], level?: Level): Verdict {
  const chains = typeof cause === 'string' ? [[cause]] : cause
  const kind = level === 'volatile' ? 'volatile' : 'tracked'
  return { kind, rule: { type: 'identity', level }, captures: [], chains }
}

export const isPlain = (rule: Rule): boolean => rule.type === 'identity' && !rule.level

export function group(members: Members, others?: Verdict): Verdict {
  const verdicts = [...members.values(), ...(others ? [others] : [])]
  const isMethod = !others && verdicts.length > 0 && verdicts.every(({ kind }) => kind === 'method')
  return {
    kind: verdicts.some(({ kind }) => kind === 'volatile')
      ? 'volatile'
      : isMethod
        ? 'method'
        : 'tracked',
    rule: { type: 'group', members, others: others?.rule },
    captures: [...new Set(verdicts.flatMap((member) => member.captures))],
    chains: [['a group, by its members']],
    watched: verdicts.flatMap((member) => member.watched ?? []),
  }
}

/** A method that is tracked after all, for a cause outside itself. */
export function demoted(verdict: Verdict, cause: string): Verdict {
  return verdict.kind === 'method'
    ? { ...verdict, kind: 'tracked', chains: [[cause]] }
    : { ...verdict, note: verdict.note ?? (verdict.captures.length > 0 ? cause : undefined) }
}

const rank = (level: Level | undefined): number => LEVELS.indexOf(level!)

/** How far a value under this rule can change while its identity stays the same. */
export function levelOf(rule: Rule): Level | undefined {
  if (rule.type === 'identity') return rule.level
  if (rule.type === 'closure') return rule.isImpure ? 'unseen' : undefined
  if (rule.type === 'rebuilt') return
  // No call of a function inside it would be seen, and no change of a kept object's members.
  const hides = [...rule.members.values()].some((member) => levelOf(member.rule))
  return hides || rule.isKept ? 'mutable' : rule.others && levelOf(rule.others)
}

/** What is still safe when the key may hold the analysed value, or any ordinary one instead. */
export function unsure(verdict: Verdict, cause: string): Verdict {
  const { rule, kind, chains } = verdict
  if (verdict.isMarked || (rule.type === 'identity' && kind !== 'method')) return verdict
  const { rule: weaker } = byIdentity(cause, levelOf(rule))
  return kind === 'volatile'
    ? { ...verdict, rule: weaker, chains }
    : {
        ...verdict,
        kind: 'tracked',
        rule: weaker,
        captures: [],
        chains: [[cause]],
        note: undefined,
      }
}

/** What is safe when the key may hold either of two values. A mark stands for the key. */
export function either(a: Verdict | undefined, b: Verdict, cause: string): Verdict {
  const second = unsure(b, cause)
  if (!a) return second
  const first = unsure(a, cause)
  const weight = ({ rule, isMarked }: Verdict): number =>
    isMarked && rule.type === 'closure' ? LEVELS.length : rank(levelOf(rule))
  const watched = [...(first.watched ?? []), ...(second.watched ?? [])]
  return { ...(weight(first) > weight(second) ? first : second), watched }
}
