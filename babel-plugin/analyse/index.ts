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

export type { Analysis, Delivery, Hint, KeyReport, Kind, Markable, Subject } from './types'

export function createAnalyser(
  program: NodePath<t.Program>,
  marks: Marks,
  options: Options,
): (subject: Subject) => Analysis {
  const names = new Names(program, marks, options)

  return ({ name, path, results }) => {
    if (!path) {
      const solver = new Solver(new Values(new Effects(names)))
      const branches = results!.map((result) => unseenBranch(result, solver))
      return { name, line: lineOf(results![0]!.node), ...explain(branches) }
    }
    names.variables.open(path)
    for (const { node } of [path, ...(results ?? [])]) names.subjects.add(node)
    const { returns } = names.variables.bodyOf(path.node)
    const exits =
      results ?? (path.node.body.type === 'BlockStatement' ? [...returns] : [path.get('body')])

    const values = new Values(new Effects(names))
    values.prepare(path.node)
    const shared = exits.map(
      ({ node }) => values.of(('argument' in node && node.argument) || node).node,
    )
    const forced = findForcedRender(path.node, shared, names)
    const solver = new Solver(values, forced && at('the render forced', forced))
    const branches = exits.flatMap((exit) =>
      branchesAt({ values, solver, exit, depth: 0, opened: new Map() }),
    )
    mergeBranches(branches, values.effects)
    return { name, line: lineOf(path.node), ...explain(branches, solver, forced) }
  }
}
