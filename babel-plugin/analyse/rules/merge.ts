/**
 * Settles each key across the hook's branches.
 *
 *     if (open) return { toggle: close }
 *     return { toggle: show }
 *
 * Both are methods, and yet `toggle` changes. Each gets its branch as a capture.
 */
import * as t from '@babel/types'
import type { Effects } from '../effects'
import type { Branch, Capture, Members, Verdict } from '../types'
import { demoted } from './verdicts'

const byName = (a: Capture, b: Capture): number => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)

export function mergeBranches(branches: Branch[], effects: Effects): void {
  if (branches.length < 2) return

  /** The same function, or the same text over the same variables. */
  function isSame(a: object | undefined, b: object | undefined): boolean {
    if (a === b) return true
    if (!t.isNode(a) || !t.isNode(b) || !t.isFunction(a) || !t.isNodesEquivalent(a, b)) return false
    const [ofA, ofB] = [a, b].map((fn) => [...effects.mentionsIn(fn).variables.keys()])
    return ofA!.length === ofB!.length && ofA!.every((binding, index) => binding === ofB![index])
  }

  /** @param slots How many branches there are, for telling whether the key is in them all. */
  function mergeKey(verdicts: Verdict[], slots: number): void {
    const first = verdicts[0]!
    const differ = verdicts.some((verdict) => !isSame(verdict.source, first.source))
    const groups = verdicts.flatMap(({ rule }) => (rule.type === 'group' ? [rule.members] : []))
    const steady = groups.length === 0 || mergeMembers(groups, slots)
    const numbers = new Map<object | undefined, number>()

    for (const verdict of verdicts) {
      const source = isSame(verdict.source, first.source) ? first.source : verdict.source
      if (!numbers.has(source)) numbers.set(source, numbers.size)
      if (verdict.rule.type === 'closure') {
        // The runtime compares captures by position, and each branch may have found them in its own order.
        const captures = verdict.rule.captures.toSorted(byName)
        if (differ) captures.push({ branch: numbers.get(source)! })
        verdict.rule = { ...verdict.rule, captures }
      }
      if (verdict.kind === 'method' && (differ || !steady || verdicts.length < slots)) {
        const cause =
          verdicts.length < slots
            ? 'not every branch returns it'
            : 'the branches return different values'
        Object.assign(verdict, demoted(verdict, cause))
      }
    }
  }

  /** Tells whether all the members stay methods. */
  function mergeMembers(all: Members[], slots: number): boolean {
    const byKey = new Map<string, Verdict[]>()
    for (const [key, verdict] of all.flatMap((members) => [...members])) {
      if (!byKey.has(key)) byKey.set(key, [])
      byKey.get(key)!.push(verdict)
    }
    byKey.forEach((verdicts) => mergeKey(verdicts, slots))
    return [...byKey.values()].flat().every((verdict) => verdict.kind === 'method')
  }

  mergeMembers(
    branches.flatMap(({ members }) => members ?? []),
    branches.length,
  )
  const wholes = branches.flatMap(({ members, others }) => (!members && others) || [])
  if (wholes.length > 0) mergeKey(wholes, branches.length)
}
