/** Puts the verdicts of all branches into words, one entry a key. */
import { lineOf } from '../syntax'
import type { Analysis, Branch, KeyReport, Kind, Verdict } from './types'

const SEVERITY: Record<Kind, number> = { method: 0, tracked: 1, volatile: 2 }

export function report(branches: Branch[]): Pick<Analysis, 'keys' | 'hints'> {
  const keys = new Map<string, KeyReport>()
  const hints = new Set<string>()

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
    if (hint) hints.add(`${name} ${hint}`)
    if (rule.type === 'group') rule.members.forEach((member, key) => add(`${name}.${key}`, member))
  }

  for (const { node, members, others, mayHideFunctions } of branches) {
    members?.forEach((verdict, key) => add(key, verdict))
    if (!others) continue
    add(members ? '(others)' : '(result)', others)
    if (mayHideFunctions && others.rule.type === 'identity') {
      hints.add(
        `${members ? 'Some keys of the result' : 'The result'} on line ${lineOf(node)} cannot be ` +
          `split at compile time (${others.chains[0]!.join(' → ')}). ` +
          'Any keys are tracked one by one at run time, functions by their identity.',
      )
    }
  }
  return { keys, hints: [...hints] }
}

function reasonFor(name: string, { chains, note }: Verdict): string {
  const reason = chains.map((chain) => [name, ...chain].join(' → ')).join('; ')
  return note ? `${reason} (${note})` : reason
}
