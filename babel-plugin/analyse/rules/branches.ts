/** Turns each result into the expressions that it can give, and decides each of them. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeName, isCall, returnedBy, unwrap } from '../../syntax'
import { findForceUpdate } from '../effects/forced-renders'
import { type Value, at } from '../solve/value'
import type { Branch, Rule } from '../types'
import { decide, slotsOf } from './keys'
import { shapeOf } from './shapes'
import { type Site, omissionOf, valueAt } from './site'
import { byIdentity, isPlain } from './verdicts'

export function branchesAt(site: Site): Branch[] {
  const { node: exit } = site.exit
  const returned = exit.type === 'ReturnStatement' ? exit.argument : exit
  if (!returned)
    return [{ node: exit, others: byIdentity(at('undefined, from the bare return', exit)) }]

  const visit = (node: t.Node, places: t.Node[]): Branch[] => {
    const inner = unwrap(node)
    if (inner.type === 'ConditionalExpression' && node.type !== 'SequenceExpression') {
      return [inner.consequent, inner.alternate].flatMap((arm) =>
        visit(arm, [...places, node, inner]),
      )
    }
    const value = valueAt(site, node, ...places)
    const branch = split({ ...site, opened: new Map() }, value)
    const omission = value.type === 'memo' ? omissionOf(site, value) : undefined
    return [{ node, ...branch, omission, isSteady: isHandedOver(value, branch) }]
  }
  return visit(returned, [exit])
}

/** A value in a class or a callback. Nothing is known of it, as if another hook had made it. */
export function unseenBranch(result: NodePath): Branch {
  const forced = findForceUpdate(result)
  const cause = forced
    ? at('beside a forced render', forced)
    : 'provided outside the body of a component'
  return {
    node: result.node,
    others: byIdentity(cause, forced ? 'mutable' : 'foreign'),
    tuple: 'maybe',
  }
}

type Parts = Omit<Branch, 'node'>

function split(site: Site, value: Value): Parts {
  if (value.type === 'pair') return { members: slotsOf(site, value), tuple: true }
  const shape = shapeOf(site, value, decide)
  const { isArray, members, others } = shape ?? {}
  if (members && !isArray) return { members, others, mayHideFunctions: true }
  // `[]` is an empty list, and `[...items, item]` a list unless it turns out to hold a function.
  if (
    members &&
    [...members.values()].some(({ role, rule }) => !others || (role && !isPlain(rule)))
  ) {
    return { members, others, tuple: true }
  }

  const whole = decide({ ...site, opened: new Map() }, value)
  const isGiven = value.type === 'other' && value.source !== 'state'
  // The rule serves each key too, should the result have any, and theirs are not rebuilt.
  const isList = isArray || (value.rebuilt === Infinity && !mayBeRecord(value))
  const level = site.solver.inside(value).has('foreign') ? 'foreign' : undefined
  const rule: Rule =
    whole.rule.type === 'rebuilt' && !isList ? { type: 'identity', level } : whole.rule
  return {
    others: { ...whole, rule },
    tuple: (isGiven && value.source === 'hook') || others ? 'maybe' : undefined,
    mayHideFunctions: !isList && (isGiven || (value.type === 'memo' && !whole.role)),
  }
}

/** Of a rebuilt value: whether it may be something other than a list, a Map, a Set or a Date. */
function mayBeRecord({ from: [node] = [] }: Value): boolean {
  return (
    !node ||
    !(
      t.isNewExpression(node) ||
      (isCall(node) &&
        /^(filter|map|slice|concat|flat|to[A-Z]|from$|keys|values)/.test(calleeName(node) ?? ''))
    )
  )
}

const MAKES_INSTANCE = /^(atom|create|make)|(Atom|Store)$/

/** Whether readers must get the very object: nothing can replace it, or it is a store or an atom. */
function isHandedOver(value: Value, { members, others }: Parts): boolean {
  const isCalm = (rule: Rule): boolean =>
    rule.type === 'group'
      ? !rule.isKept && [...rule.members.values()].every((member) => isCalm(member.rule))
      : rule.type === 'identity'
        ? !rule.level
        : !(rule.type === 'closure' && rule.isImpure)
  if (members) return !!value.isSteady && !others && isCalm({ type: 'group', members })
  if (
    others!.role ||
    others!.rule.type !== 'identity' ||
    /mutable|volatile/.test(others!.rule.level ?? '')
  )
    return false
  if (value.isSteady) return /^(memo|other)$/.test(value.type)
  const maker = 'maker' in value && value.maker && unwrap(value.maker)
  const made = maker && t.isFunction(maker) ? returnedBy(maker).map(unwrap) : []
  return made.some((node) => isCall(node) && MAKES_INSTANCE.test(calleeName(node) ?? ''))
}
