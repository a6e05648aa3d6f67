/** Turns each `return` into the expressions that it can give, and decides each of them. */
import * as t from '@babel/types'
import { lineOf, unwrap } from '../syntax'
import type { Origin } from './origin'
import type { Site } from './site'
import type { Branch, Members, Verdict } from './types'
import { decide, originAt, shapeFrom, slotsOf } from './values'
import { byIdentity, group } from './verdicts'

export function branchesAt(site: Site): Branch[] {
  const { node: exit } = site.exit
  const returned = exit.type === 'ReturnStatement' ? exit.argument : exit
  if (!returned)
    return [
      { node: exit, others: byIdentity(`undefined, from the bare return on line ${lineOf(exit)}`) },
    ]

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
  if (origin.type === 'pair') return { members: slotsOf(site, origin), tuple: true }

  const shape = shapeFrom(site, origin)
  if (!shape) {
    const passesThrough =
      origin.type === 'wrapper' || (origin.type === 'value' && origin.source === 'hook')
    const others = decide(site, origin)
    return {
      others,
      tuple: passesThrough ? 'maybe' : undefined,
      mayHideFunctions: mayHideFunctions(origin),
    }
  }
  const { isArray, members, others } = shape
  if (!isArray) return { members, others, mayHideFunctions: true }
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

function mayHideFunctions(origin: Origin): boolean {
  if (origin.type !== 'value') return origin.type === 'memo' || origin.type === 'literal'
  const isPrimitive = (node: t.Node): boolean =>
    t.isBinaryExpression(node) || t.isUnaryExpression(node) || t.isTemplateLiteral(node)
  return origin.source ? origin.source !== 'state' : !origin.from.every(isPrimitive)
}
