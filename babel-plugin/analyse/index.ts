/**
 * The analysis of one hook. It changes nothing, and gives plain data.
 *
 *   variables, known-hooks   what each name refers to
 *   origins                  where each value comes from
 *   dependencies             what each function can see change
 *   values, literals         how each returned value is tracked
 *   branches, merge, report  the same over all of the hook's returns
 */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Hook } from '../find/hooks'
import type { Marks } from '../find/marks'
import type { Options } from '../options'
import { isCall, lineOf } from '../syntax'
import { branchesAt } from './branches'
import { Dependencies } from './dependencies'
import { readHookBody } from './hook-body'
import { KnownHooks } from './known-hooks'
import { mergeBranches } from './merge'
import { Origins } from './origins'
import { type Step, stepsIn } from './patterns'
import { report } from './report'
import type { Surroundings } from './surroundings'
import type { Analysis } from './types'
import { Variables } from './variables'

export type { Analysis, KeyReport, Kind } from './types'

export function createAnalyser(
  program: NodePath<t.Program>,
  marks: Marks,
  options: Options,
): (hook: Hook) => Analysis {
  const variables = new Variables()
  variables.add([program.scope])
  const hooks = new KnownHooks(variables, options)
  const patterns = new Map<t.Node, Map<t.Node, Step[]>>()
  const stepsTo = (pattern: t.Node, identifier: t.Node): Step[] => {
    if (!patterns.has(pattern)) patterns.set(pattern, stepsIn(pattern))
    return patterns.get(pattern)!.get(identifier) ?? []
  }

  return ({ name, path }) => {
    const body = readHookBody(path)
    const around: Surroundings = { variables, hooks, marks, body, stepsTo }
    const own = variables.add(body.scopes)
    // The variables of a `useMemo` callback can end up in the result too.
    const memos = [...body.functions.values()].filter(({ path: { parent } }) => {
      const hook = isCall(parent) && hooks.calledBy(parent)
      return hook && hook.fromReact && hook.name === 'useMemo'
    })
    const bindings = [...own, ...variables.add(memos)]

    // In source order, so that a long chain of aliases is a loop here and not a deep recursion.
    const origins = new Origins(around)
    bindings.sort((a, b) => a.identifier.start! - b.identifier.start!)
    for (const binding of bindings) origins.ofVariable(binding)

    const dependencies = new Dependencies(around, origins)
    const branches = body.exits.flatMap((exit) =>
      branchesAt({ around, origins, dependencies, exit, depth: 0, opened: new Map() }),
    )
    mergeBranches(branches, dependencies)
    return { name, line: lineOf(path.node), branches, ...report(branches) }
  }
}
