/** One `return` of the hook, and which captures can be listed there. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { unwrap } from '../syntax'
import type { Dependencies } from './dependencies'
import { type Facts, capturesIn } from './facts'
import type { OriginOf } from './origin'
import type { Origins } from './origins'
import type { Surroundings } from './surroundings'
import type { Capture } from './types'

/** The `return` whose value is being decided, and what stands between the two. */
export interface Site {
  around: Surroundings
  origins: Origins
  dependencies: Dependencies
  exit: NodePath
  /**
   * Inside a `useMemo`: the variables in its list, and the functions that they name. Any other
   * closure there may be of an earlier render.
   */
  listed?: Set<Binding | t.Node>
  /** Inside a `useMemo` that is never renewed: its variable, which is then no capture. */
  steadyMemo?: Binding
  /** How many literals deep we are, and how often each has been opened for this `return`. */
  depth: number
  opened: Map<t.Node, number>
}

export function insideMemo(site: Site, { call, isSteady, binding }: OriginOf<'memo'>): Site {
  const { variables } = site.around
  const list = call.arguments[1]
  if (!list) return site
  const listed = new Set<Binding | t.Node>()
  for (const element of t.isArrayExpression(list) ? list.elements : []) {
    const variable = element && variables.of(unwrap(element))
    // A memo inside a memo's literal is as old as the older of the two.
    if (
      !variable ||
      variables.writesTo(variable).length > 0 ||
      site.listed?.has(variable) === false
    )
      continue
    const origin = site.origins.ofVariable(variable)
    listed.add(variable)
    if (origin.type === 'function') listed.add(origin.node)
  }
  // A closure that names the memo it stands in sees that very object.
  if (binding && !site.listed) listed.add(binding)
  return { ...site, listed, steadyMemo: isSteady ? binding : undefined }
}

/** The captures as the `return` can name them, or nothing if it cannot name them all. */
export function listCaptures(site: Site, facts: Facts): Capture[] | undefined {
  if (facts.has('opaque')) return
  // A `const` below the `return` is never initialised, so it neither changes nor may be read.
  const declared = capturesIn(facts).filter((binding) => !isDeclaredBelow(binding, site.exit))
  if (!declared.every((binding) => canBeNamed(site, binding))) return
  return declared.map((binding) => ({ variable: binding.identifier.name }))
}

function isDeclaredBelow({ kind, path }: Binding, exit: NodePath): boolean {
  return (
    kind !== 'var' && kind !== 'param' && !path.isFunction() && path.node.start! >= exit.node.end!
  )
}

/** In scope at the `return`, and sure to be initialised: another `case` may have been skipped. */
export function canBeNamed({ exit }: Site, binding: Binding): boolean {
  const isSkippable =
    binding.scope.path.isSwitchStatement() &&
    !binding.path.findParent((path) => path.isSwitchCase())!.isAncestor(exit)
  return !isSkippable && exit.scope.getBinding(binding.identifier.name) === binding
}
