/** One place where a result is shared, and which captures can be listed there. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { unwrap } from '../../syntax'
import { isChange } from '../effects'
import { ownerOf } from '../scope/variables'
import { type Facts, type Solver, capturesIn, changes } from '../solve/facts'
import type { Value } from '../solve/value'
import type { Values } from '../solve/values'
import type { Capture } from '../types'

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
export const valueAt = ({ values }: Site, node: t.Node, ...places: t.Node[]): Value =>
  values.marked(values.of(node), [...places, node, unwrap(node)])

export function insideMemo(site: Site, { node, binding }: Value): Site {
  const { variables } = site.values.names
  const list = (node as t.CallExpression).arguments[1]
  if (!list) return site
  // A closure that names the memo it stands in sees that very object.
  const listed = new Set(binding && !site.listed ? [binding] : [])
  for (const item of t.isArrayExpression(list) ? list.elements : []) {
    const named = item && variables.of(unwrap(item))
    // A memo inside a memo's literal is as old as the older of the two.
    if (named && !variables.writesTo(named).length && site.listed?.has(named) !== false)
      listed.add(named)
  }
  return { ...site, listed }
}

/** A closure inside a `useMemo` stands for this render's values only if the list covers them. */
export function isCurrent({ listed, values, solver }: Site, node: t.Node): boolean {
  if (!listed || capturesIn(solver.ofCode(node)).every((binding) => listed.has(binding)))
    return true
  if ([...listed].some((binding) => values.ofVariable(binding).node === node)) return true
  const mentioned = [...values.effects.mentionsIn(node).variables.keys()]
  return mentioned.every((binding) => listed.has(binding) || !changes(solver.ofVariable(binding)))
}

/** A `const` below the `return` is never initialised, so it neither changes nor may be read. */
export function initialisedAt({ exit }: Site, bindings: Binding[]): Binding[] {
  const statement = exit.find((path) => path.isStatement())!
  const end = statement.isReturnStatement() ? statement.node.end! : Infinity
  // After a callback's `return`, the function around it goes on.
  const isAround = ({ scope }: Binding): boolean => ownerOf(scope) !== ownerOf(statement.scope)
  return bindings.filter((binding) => isAround(binding) || isDeclaredBy(end, binding))
}

/** The captures as the result can name them, or nothing if it cannot name them all. */
export function listCaptures(site: Site, facts: Facts): Capture[] | undefined {
  const declared = initialisedAt(site, capturesIn(facts))
  if (facts.has('opaque') || !declared.every((binding) => canBeNamed(site, binding))) return
  return declared.map((binding) => {
    const value = site.values.ofVariable(binding)
    const isData = value.rebuilt !== undefined && !site.solver.inside(value).has('mutable')
    return { variable: binding.identifier.name, rebuilt: isData ? value.rebuilt : undefined }
  })
}

const isDeclaredBy = (position: number, { kind, path }: Binding): boolean =>
  kind === 'var' || kind === 'param' || path.isFunction() || path.node.end! <= position

/** In scope at the result, and sure to have its last value by then. */
export function canBeNamed({ exit, values }: Site, binding: Binding): boolean {
  const { scope, path, identifier } = binding
  const { effects, names } = values
  // Another `case` may have been skipped.
  const home = scope.path.isSwitchStatement() && path.findParent((item) => item.isSwitchCase())
  if (exit.scope.getBinding(identifier.name) !== binding || (home && !home.isAncestor(exit)))
    return false
  if (exit.isReturnStatement()) return true
  // Code goes on after a provider's element, and in a loop it comes round again.
  const start = (exit.findParent((item) => item.isLoop() && !item.isAncestor(path)) ?? exit).node
    .start!
  const changed = effects.usesOfObject(binding).flatMap((use) => (isChange(use) ? use.path : []))
  const isAfter = (write: NodePath): boolean =>
    write.node.end! > start && !effects.isLate(write, binding)
  const writes = [
    ...names.variables.writesTo(binding),
    ...changed,
    ...(binding.kind === 'var' ? [path] : []),
  ]
  return isDeclaredBy(exit.node.start!, binding) && !writes.some(isAfter)
}
