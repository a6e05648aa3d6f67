/** The last stage: puts the verdicts of all branches into words, one entry a key. */
import type { Node } from '@babel/types'
import type { Solver } from '../solve/facts'
import type { Analysis, Branch, Delivery, Hint, KeyReport, Kind, Markable, Verdict } from '../types'
import { hintForForcedRender, hintForBranch, hintForKey, hintForOmission } from './hints'

const SEVERITY: Record<Kind, number> = { method: 0, tracked: 1, volatile: 2 }

const weight = ({ kind, captures }: Pick<Verdict, 'kind' | 'captures'>): number =>
  SEVERITY[kind] * 2 + Math.sign(captures.length)

function standInOf({ rule, kind }: Verdict): Delivery['standIn'] {
  if (rule.type === 'identity')
    return rule.level && kind !== 'volatile' && !rule.isComponent ? 'wrapped' : undefined
  return rule.type === 'group' && rule.isKept ? undefined : 'steadied'
}

/** @param forced The state that forces renders, if there is one. */
export function explain(
  branches: Branch[],
  solver?: Solver,
  forced?: Node,
): Omit<Analysis, 'name' | 'line'> {
  const keys = new Map<string, KeyReport>()
  const hints: (Hint | undefined)[] = []
  const markable = new Map<string, Markable>()
  const deliveries = new Map<string, Delivery>()
  let feelsForce = false

  function add(name: string, verdict: Verdict, around: Node): void {
    const { kind, captures, rule, role, place, chains, note, isMarked = false } = verdict
    const known = keys.get(name)
    const leading = known && weight(known) >= weight(verdict) ? known : undefined
    const reason = chains.map((chain) => [name, ...chain].join(' → ')).join('; ')
    keys.set(name, {
      kind: leading?.kind ?? kind,
      captures: [...new Set([...(known?.captures ?? []), ...captures])],
      reason: leading?.reason ?? (note ? `${reason} (${note})` : reason),
    })
    const given = deliveries.get(name)
    const nodes = [...new Set([...(given?.nodes ?? []), ...(place ? [place] : [])])]
    deliveries.set(name, { standIn: given?.standIn ?? standInOf(verdict), nodes })
    if (solver) hints.push(hintForKey(name, verdict, place ?? around, solver))
    feelsForce ||= kind === 'tracked' && rule.type === 'identity' && rule.level === 'mutable'

    if (place && role && (isMarked ? rule.type === 'closure' : kind !== 'method')) {
      const before = markable.get(name)
      markable.set(name, {
        isFunction: role !== 'given' && before?.isFunction !== false,
        isMarked: isMarked && before?.isMarked !== false,
        nodes: [...new Set([...(before?.nodes ?? []), place])],
      })
    }
    if (rule.type !== 'group') return
    rule.members.forEach((member, key) => add(`${name}.${key}`, member, place ?? around))
  }

  for (const branch of branches) {
    const { node, members, others, value } = branch
    members?.forEach((verdict, key) => add(key, verdict, node))
    if (others) add(members ? '(others)' : '(result)', others, node)
    if (members && value) hints.push(hintForOmission('The result', value, solver!))
    hints.push(hintForBranch(branch))
  }
  if (forced && feelsForce) hints.push(hintForForcedRender(forced))
  const advice = new Map(hints.flatMap((hint) => (hint ? [[hint.message, hint]] : [])))
  return {
    branches,
    keys,
    hints: [...advice.keys()],
    advice: [...advice.values()],
    markable,
    deliveries,
  }
}
