/**
 * The analysis of a hook, or of a component that provides a context. It changes nothing, and gives
 * plain data. Each stage imports only from those above it.
 *
 *     scope      what each name refers to, and which hooks are known
 *     effects    what code aliases, captures, mutates and lets escape
 *     solve      what each value is, and what can change in it
 *     rules      the result's shape, each key's rule, and the join over branches
 *     explain    reasons and hints
 */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Marks } from '../find/marks'
import type { Options } from '../options'
import { lineOf } from '../syntax'
import { Effects } from './effects'
import { findForcedRender } from './effects/forced-renders'
import { explain } from './explain'
import { branchesAt, unseenBranch } from './rules/branches'
import { mergeBranches } from './rules/merge'
import { Names } from './scope'
import { Solver } from './solve/facts'
import { at } from './solve/value'
import { Values } from './solve/values'
import type { Analysis, Subject } from './types'

export type { Analysis, Hint, KeyReport, Kind, Markable, Subject } from './types'

export function createAnalyser(
  program: NodePath<t.Program>,
  marks: Marks,
  options: Options,
): (subject: Subject) => Analysis {
  const names = new Names(program, marks, options)

  return ({ name, path, results }) => {
    if (!path)
      return { name, line: lineOf(results![0]!.node), ...explain(results!.map(unseenBranch)) }
    names.enter(path, results)
    const body = names.bodyOf(path)
    const exits = results ?? body.exits
    const shared = exits.flatMap(({ node }) =>
      node.type === 'ReturnStatement' ? (node.argument ?? []) : node,
    )
    const forced = findForcedRender(path, shared, names)

    const effects = new Effects(names)
    const values = new Values(effects)
    // In source order, so that a long chain is a loop here and not a deep recursion.
    for (const variable of body.variables) {
      const fn = values.functionOf(values.ofVariable(variable))
      if (fn) values.givesValue(fn)
    }
    const solver = new Solver(values, forced && at('the render forced', forced))
    const branches = exits.flatMap((exit) =>
      branchesAt({ values, solver, exit, depth: 0, opened: new Map() }),
    )
    mergeBranches(branches, effects)
    return { name, line: lineOf(path.node), ...explain(branches, forced) }
  }
}
