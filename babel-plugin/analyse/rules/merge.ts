/**
 * Settles each key across the branches.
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
  /** The same function, or the same text over the same variables. */
  function isSame(a: object | undefined, b: object | undefined): boolean {
    if (a === b) return true
    if (!t.isNode(a) || !t.isNode(b) || !t.isFunction(a) || !t.isNodesEquivalent(a, b)) return false
    const [ofA, ofB] = [a, b].map((fn) => [...effects.mentionsIn(fn).variables.keys()])
    return ofA!.length === ofB!.length && ofA!.every((binding, index) => binding === ofB![index])
  }

  /** Tells whether the key stays a method. */
  function mergeKey(verdicts: Verdict[]): boolean {
    const first = verdicts[0]!.source
    const sources = verdicts.map(({ source }) => (isSame(source, first) ? first : source))
    const numbers = new Map([...new Set(sources)].map((source, index) => [source, index]))
    const groups = verdicts.flatMap(({ rule }) => (rule.type === 'group' ? [rule.members] : []))
    const differ = !mergeMembers(groups) || numbers.size > 1
    const isMissing = verdicts.length < branches.length
    const cause = isMissing ? 'not every branch returns it' : 'the branches return different values'

    verdicts.forEach((verdict, index) => {
      if (differ || isMissing) Object.assign(verdict, demoted(verdict, cause))
      if (verdict.rule.type !== 'closure') return
      // The runtime compares captures by position, and each branch may have its own order.
      const captures = verdict.rule.captures.toSorted(byName)
      if (numbers.size > 1) captures.push({ branch: numbers.get(sources[index])! })
      verdict.rule = { ...verdict.rule, captures }
    })
    return verdicts.every(({ kind }) => kind === 'method')
  }

  function mergeMembers(all: Members[]): boolean {
    const byKey = new Map<string, Verdict[]>()
    for (const [key, verdict] of all.flatMap((members) => [...members])) {
      if (!byKey.get(key)?.push(verdict)) byKey.set(key, [verdict])
    }
    return !Array.from(byKey.values(), mergeKey).includes(false)
  }

  if (branches.length < 2) return
  mergeMembers(branches.flatMap(({ members }) => members ?? []))
  const wholes = branches.flatMap(({ members, others }) => (!members && others) || [])
  if (wholes.length > 0) mergeKey(wholes)
}
