/** One place where a result is shared, and which captures can be listed there. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { unwrap } from '../../syntax'
import { type Facts, type Solver, capturesIn, changes } from '../solve/facts'
import type { Value, ValueOf } from '../solve/value'
import type { Values } from '../solve/values'
import type { Capture, Omission } from '../types'

export interface Site {
  values: Values
  solver: Solver
  /** The `return`, or the expression that a provider is given. */
  exit: NodePath
  /** Inside a `useMemo`: the variables in its list. Any other may be of an earlier render there. */
  listed?: Set<Binding>
  /** How many literals deep we are, and how often each has been opened for this result. */
  depth: number
  opened: Map<t.Node, number>
}

/** @param places Nodes besides the value on which a mark for it may stand. */
export function valueAt({ values }: Site, expression: t.Node, ...places: t.Node[]): Value {
  const value = values.of(expression)
  const mark = values.names.marks.take(...places, expression, unwrap(expression))
  return mark ? values.marked(value, mark) : value
}

export function insideMemo(site: Site, { call, binding }: ValueOf<'memo'>): Site {
  const { variables } = site.values.names
  const list = call.arguments[1]
  if (!list) return site
  const named = (t.isArrayExpression(list) ? list.elements : []).flatMap(
    (item) => (item && variables.of(unwrap(item))) ?? [],
  )
  // A memo inside a memo's literal is as old as the older of the two.
  const listed = new Set(
    named.filter((item) => !variables.writesTo(item).length && site.listed?.has(item) !== false),
  )
  // A closure that names the memo it stands in sees that very object.
  if (binding && !site.listed) listed.add(binding)
  return { ...site, listed }
}

/** A closure inside a `useMemo` stands for this render's values only if the list covers them. */
export function isCurrent({ listed, values, solver }: Site, node: t.Node): boolean {
  if (!listed || capturesIn(solver.ofCode(node)).every((binding) => listed.has(binding)))
    return true
  const own = [...listed].some((binding) => values.functionOf(values.ofVariable(binding)) === node)
  const { variables } = values.effects.mentionsIn(node)
  return (
    own ||
    [...variables.keys()].every(
      (binding) => listed.has(binding) || !changes(solver.ofVariable(binding)),
    )
  )
}

/** The changing variables that a memo's callback mentions and its list does not. */
export function omissionOf({ values, solver }: Site, memo: ValueOf<'memo'>): Omission | undefined {
  const [callback, list] = memo.call.arguments
  if (!t.isArrayExpression(list)) return
  const listed = values.effects.mentionsIn(list).variables
  const omitted = [...values.effects.mentionsIn(callback!).variables.keys()].filter((binding) => {
    if (listed.has(binding) || binding === memo.binding) return false
    // A plain local function is covered by a list that has all of its captures.
    const facts = solver.ofVariable(binding)
    return facts.has('opaque') || capturesIn(facts).some((capture) => !listed.has(capture))
  })
  if (omitted.length === 0) return
  const names = omitted.map(({ identifier }) => identifier.name)
  // One that is new in each render would renew the memo as often, and an effect on it could loop.
  const canBeAdded = omitted.every(
    (binding) =>
      binding.path.node.end! <= memo.call.start! && !isRenewed(values.ofVariable(binding)),
  )
  return { call: memo.call, list, names, canBeAdded }
}

export const isRenewed = (value: Value): boolean =>
  !value.isSteady &&
  (value.type === 'function' || value.type === 'literal' || value.rebuilt === Infinity)

/** The captures as the result can name them, or nothing if it cannot name them all. */
export function listCaptures(site: Site, facts: Facts): Capture[] | undefined {
  if (facts.has('opaque')) return
  const { exit, values, solver } = site
  // A `const` below the `return` is never initialised, so it neither changes nor may be read.
  const returns = exit.find((path) => path.isStatement() || path.isFunction())!
  const isLast = returns.isReturnStatement() || returns.isFunction()
  const declared = capturesIn(facts).filter(
    (binding) => !(isLast && isDeclaredAfter(binding, returns.node.end!)),
  )
  if (!declared.every((binding) => canBeNamed(site, binding))) return
  return declared.map((binding) => {
    const value = values.ofVariable(binding)
    const isData = value.rebuilt !== undefined && !solver.inside(value).has('mutable')
    return { variable: binding.identifier.name, rebuilt: isData ? value.rebuilt : undefined }
  })
}

const isDeclaredAfter = ({ kind, path }: Binding, position: number): boolean =>
  kind !== 'var' && kind !== 'param' && !path.isFunction() && path.node.end! > position

/** In scope at the result, and sure to have its last value by then. */
export function canBeNamed({ exit, values }: Site, binding: Binding): boolean {
  const { scope, path, identifier } = binding
  if (exit.scope.getBinding(identifier.name) !== binding) return false
  // Another `case` may have been skipped.
  if (
    scope.path.isSwitchStatement() &&
    !path.findParent((item) => item.isSwitchCase())!.isAncestor(exit)
  )
    return false
  if (exit.isReturnStatement()) return true
  // Code goes on after a provider's element, and in a loop it comes round again.
  const isAfter = (place: NodePath): boolean =>
    place.node.end! > exit.node.start! ||
    !!exit.findParent((item) => item.isLoop())?.isAncestor(place)
  const changed = values.effects
    .usesOfObject(binding)
    .filter(({ effect }) => effect === 'assign' || effect === 'mutate')
  const writes = [...values.names.variables.writesTo(binding), ...changed.map((use) => use.path)]
  const isInitialised =
    binding.kind === 'param' || path.isFunction() || path.node.end! <= exit.node.start!
  return (
    isInitialised &&
    !writes.some((write) => isAfter(write) && !values.effects.isLate(write, binding))
  )
}
