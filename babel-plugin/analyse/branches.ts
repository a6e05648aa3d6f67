/** Turns each `return` into the expressions that it can give, and decides each of them. */
import * as t from '@babel/types'
import { lineOf, unwrap } from '../syntax'
import type { Origin } from './origins'
import type { Branch, Members, Verdict } from './types'
import { type Site, decide, originAt, shapeFrom } from './values'
import { byIdentity, group } from './verdicts'

export function branchesAt(site: Site): Branch[] {
  const { node: exit } = site.exit
  const returned = exit.type === 'ReturnStatement' ? exit.argument : exit
  if (!returned) return [{ node: exit, others: byIdentity(`nothing, on line ${lineOf(exit)}`) }]

  const branches: Branch[] = []
  const visit = (node: t.Node, marked: t.Node[]): void => {
    const inner = unwrap(node)
    if (inner.type !== 'ConditionalExpression' || node.type === 'SequenceExpression') {
      branches.push({
        node,
        ...split({ ...site, opened: new Map() }, originAt(site, node, ...marked)),
      })
    } else {
      for (const arm of [inner.consequent, inner.alternate]) visit(arm, [...marked, node, inner])
    }
  }
  visit(returned, [exit])
  return branches
}

function split(site: Site, origin: Origin): Omit<Branch, 'node'> {
  if (origin.type === 'pair') {
    const setter = { type: 'setter' as const, what: `the stable function ${origin.what}` }
    const members: Members = new Map([
      ['0', byIdentity(`state ${origin.what}`)],
      ['1', decide(site, setter)],
    ])
    return { members, tuple: true }
  }

  const shape = shapeFrom(site, origin)
  if (!shape) {
    const passesThrough = origin.type === 'wrapper' || (origin.type === 'value' && origin.fromHook)
    return { others: decide(site, origin), tuple: passesThrough ? 'maybe' : undefined }
  }
  const { isArray, members, others } = shape
  if (!isArray) return { members, others }
  // `[]` is an empty list, and `[...items, item]` a list unless it turns out to hold a function.
  if (others) return spreadArray(members, others, origin)
  return members.size > 0 ? { members, tuple: true } : { others: group(members) }
}

function spreadArray(members: Members, others: Verdict, origin: Origin): Omit<Branch, 'node'> {
  const hasRules = [...members.values()].some(({ rule }) => rule.type !== 'identity')
  if (hasRules) return { members, others, tuple: true }
  return {
    others: others.rule.type === 'identity' ? byIdentity(origin.what) : others,
    tuple: 'maybe',
  }
}
