/** Turns each result into the expressions that it can give, and decides each of them. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeName, unwrap } from '../../syntax'
import { findForceUpdate } from '../effects/forced-renders'
import { thisOf } from '../scope/variables'
import type { Solver } from '../solve/facts'
import { type Value, at } from '../solve/value'
import type { Branch } from '../types'
import { decide, makerOf, slotsOf } from './keys'
import { shapeOf, withUnseenKeys } from './shapes'
import { type Site, valueAt } from './site'
import { byIdentity, group, isPlain, levelOf } from './verdicts'

export function branchesAt(site: Site): Branch[] {
  const { node: exit } = site.exit
  const returned = exit.type === 'ReturnStatement' ? exit.argument : exit
  const visit = (node: t.Node, places: t.Node[]): Branch[] => {
    const inner = unwrap(node)
    if (inner.type === 'ConditionalExpression' && node.type !== 'SequenceExpression') {
      return [inner.consequent, inner.alternate].flatMap((arm) =>
        visit(arm, [...places, node, inner]),
      )
    }
    const value = valueAt(site, node, ...places)
    const branch = { node, value, ...split({ ...site, opened: new Map() }, value) }
    return [{ ...branch, isSteady: isHandedOver(branch) }]
  }
  if (returned) return visit(returned, [exit])
  return [{ node: exit, others: byIdentity(at('undefined, from the bare return', exit)) }]
}

/** A value in a class or a callback counts as another hook's, unless it is seen to change in place. */
export function unseenBranch(result: NodePath, { values, inside }: Solver): Branch {
  values.names.variables.open(result.find(({ parent }) => t.isProgram(parent))!)
  const owner = result.findParent((path) => path.isClass())
  const forced = findForceUpdate(result)
  const facts = inside(values.of(result.node))
  const cause = forced
    ? at('beside a forced render', forced)
    : ((owner && values.mutationInside(thisOf(owner))) ??
      (facts.get('mutated') ?? facts.get('volatile'))?.end)
  return {
    node: result.node,
    others: byIdentity(
      cause ?? 'provided outside the body of a component',
      cause ? 'mutable' : 'foreign',
    ),
    tuple: 'maybe',
  }
}

const MAKES_LIST = /^(filter|map|slice|concat|flat|to[A-Z]|from$|keys|values|Set|Map|Date)/

function split(site: Site, value: Value): Omit<Branch, 'node'> {
  if (value.type === 'pair') return { members: slotsOf(site, value), tuple: true }
  const { isArray, members, others } = shapeOf(site, value, decide) ?? {}
  if (members && !isArray) return { members, others }
  // `[]` is an empty list, and `[...items, item]` a list unless it turns out to hold a function.
  if (
    members &&
    [...members.values()].some(({ role, rule }) => !others || (role && !isPlain(rule)))
  ) {
    return { members, others, tuple: true }
  }
  const whole = decide({ ...site, opened: new Map() }, withUnseenKeys(value))
  const [made] = value.from ?? []
  const isList =
    isArray ||
    (made && 'callee' in made && MAKES_LIST.test(calleeName(made as t.CallExpression) ?? ''))
  // The rule serves each key too, should the result have any, and those are not rebuilt.
  if (whole.rule.type === 'rebuilt' && !isList) whole.rule = byIdentity([], whole.rule.level).rule
  // A parameter that is the whole result comes back as it is.
  if (value.type === 'given' && !value.level && levelOf(whole.rule) === 'foreign')
    whole.rule = { type: 'identity' }
  return {
    others: whole,
    tuple: others || (value.type === 'given' && value.level) ? 'maybe' : undefined,
  }
}

/** Whether readers must get the very object: nothing can replace it, or it is a store or an atom. */
function isHandedOver({ value, members, others }: Branch): boolean {
  if (members) return !!value!.isSteady && !others && !levelOf(group(members).rule)
  const level = levelOf(others!.rule)
  if (others!.role || value!.type === 'primitive' || level === 'mutable' || level === 'volatile')
    return false
  return !!value!.isSteady || /^(atom|create|make)|(Atom|Store)$/.test(makerOf(value!))
}
