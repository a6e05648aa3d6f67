/** Small constructors for verdicts, and the one way of joining two. */
import { LEVELS, type Level } from '../solve/value'
import type { Members, Rule, Verdict } from '../types'

/** @param cause The chains that lead to it, or the one step of one. */
export function byIdentity(cause: string | string[][], level?: Level): Verdict {
  const chains = typeof cause === 'string' ? [[cause]] : cause
  const kind = level === 'volatile' ? 'volatile' : 'tracked'
  return { kind, rule: { type: 'identity', level }, captures: [], chains }
}

export const isPlain = (rule: Rule): boolean => rule.type === 'identity' && !rule.level

export function group(members: Members, others?: Verdict): Verdict {
  const verdicts = [...members.values(), ...(others ? [others] : [])]
  const kinds = new Set(verdicts.map(({ kind }) => kind))
  return {
    kind: kinds.has('volatile')
      ? 'volatile'
      : kinds.has('method') && kinds.size === 1
        ? 'method'
        : 'tracked',
    rule: { type: 'group', members, others: others?.rule },
    captures: [...new Set(verdicts.flatMap((member) => member.captures))],
    chains: [['a group, by its members']],
    watched: verdicts.flatMap((member) => member.watched ?? []),
  }
}

/** A method that is tracked after all, for a cause outside itself. */
export const demoted = (verdict: Verdict, cause: string): Verdict =>
  verdict.kind === 'method' ? { ...verdict, kind: 'tracked', chains: [[cause]] } : verdict

/** How far a value under this rule can change while its identity stays the same. */
export function levelOf(rule: Rule): Level | undefined {
  if (rule.type === 'closure') {
    return rule.level ?? (rule.replacements?.some(({ level }) => level) ? 'unseen' : undefined)
  }
  if (rule.type !== 'group') return rule.level
  // No call of a function inside it would be seen, and no change of a kept object's members.
  const hides = [...rule.members.values()].some((member) => levelOf(member.rule))
  return hides || rule.isKept ? 'mutable' : rule.others && levelOf(rule.others)
}

/** What is still safe when the key may hold the analysed value, or any ordinary one instead. */
export function unsure(verdict: Verdict, cause: string): Verdict {
  const { rule, kind } = verdict
  if (verdict.isMarked || (rule.type === 'identity' && !rule.unlessData && kind !== 'method'))
    return verdict
  const weaker = byIdentity(cause, levelOf(rule))
  return kind === 'volatile'
    ? { ...verdict, rule: weaker.rule }
    : { ...verdict, ...weaker, note: undefined }
}

/**
 * What is safe when the key may hold either of two values. A `@method` stands for the key,
 * unless the other value changes in place.
 */
export function either(a: Verdict | undefined, b: Verdict, cause: string): Verdict {
  const [first, second] = [unsure(a ?? b, cause), unsure(b, cause)]
  const rank = ({ rule }: Verdict): number =>
    rule.type === 'closure' ? LEVELS.indexOf('mutable') - 0.5 : LEVELS.indexOf(levelOf(rule)!)
  const watched = [...(first.watched ?? []), ...(second.watched ?? [])]
  return { ...(rank(first) > rank(second) ? first : second), watched }
}
