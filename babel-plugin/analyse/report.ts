/** Puts the verdicts of all branches into words, one entry a key. */
import { lineOf } from '../syntax'
import type { Analysis, Branch, Hint, KeyReport, Kind, Markable, Verdict } from './types'

const SEVERITY: Record<Kind, number> = { method: 0, tracked: 1, volatile: 2 }

export function report(
  branches: Branch[],
): Pick<Analysis, 'keys' | 'hints' | 'advice' | 'markable'> {
  const keys = new Map<string, KeyReport>()
  const hints = new Map<string, Hint>()
  const markable = new Map<string, Markable>()

  function add(name: string, verdict: Verdict): void {
    const { kind, captures, rule, hint } = verdict
    const known = keys.get(name)
    const weight = (entry: { kind: Kind; captures: string[] }): number =>
      SEVERITY[entry.kind] * 2 + Math.sign(entry.captures.length)
    const leading = known && weight(known) >= weight(verdict) ? known : undefined
    keys.set(name, {
      kind: leading?.kind ?? kind,
      captures: [...new Set([...(known?.captures ?? []), ...captures])],
      reason: leading?.reason ?? reasonFor(name, verdict),
    })
    const node = verdict.place ?? branches[0]!.node
    if (hint) {
      const code = hint.includes('omits') ? 'omitted-dependency' : 'method'
      hints.set(`${name} ${hint}`, { code, message: `${name} ${hint}`, key: name, node })
    }
    const isMarked = !!verdict.chains[0]?.[0]?.startsWith('marked @method')
    const isFunction = rule.type === 'closure'
    if (
      verdict.place &&
      (isMarked || (kind !== 'method' && (isFunction || verdict.mayBeFunction)))
    ) {
      const nodes = [...new Set([...(markable.get(name)?.nodes ?? []), node])]
      markable.set(name, { isFunction, isMarked, nodes })
    }
    if (rule.type === 'group') rule.members.forEach((member, key) => add(`${name}.${key}`, member))
  }

  for (const { node, members, others, mayHideFunctions } of branches) {
    members?.forEach((verdict, key) => add(key, verdict))
    if (!others) continue
    add(members ? '(others)' : '(result)', others)
    if (mayHideFunctions && others.rule.type === 'identity') {
      const message =
        `${members ? 'Some keys of the result' : 'The result'} on line ${lineOf(node)} cannot be ` +
        `split at compile time (${others.chains[0]!.join(' → ')}). ` +
        'Any keys are tracked one by one at run time, functions by their identity.'
      hints.set(message, { code: 'unsplit', message, node })
    }
  }
  return { keys, hints: [...hints.keys()], advice: [...hints.values()], markable }
}

function reasonFor(name: string, { chains, note }: Verdict): string {
  const reason = chains.map((chain) => [name, ...chain].join(' → ')).join('; ')
  return note ? `${reason} (${note})` : reason
}
