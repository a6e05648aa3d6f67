/**
 * The analysis of one hook. It changes nothing, and gives plain data.
 *
 *   variables, known-hooks, mutations   what each name refers to, and what is done to it
 *   origins, declarations, hook-results where each value comes from
 *   dependencies, facts                 what each function can see change
 *   values, functions, literals         how each returned value is tracked
 *   branches, merge, report             the same over all of the hook's returns
 */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Marks } from '../find/marks'
import type { Options } from '../options'
import { isCall, lineOf } from '../syntax'
import { branchesAt } from './branches'
import { Dependencies } from './dependencies'
import { readHookBody } from './hook-body'
import { LiteralUses } from './literal-uses'
import { mergeBranches } from './merge'
import { Origins } from './origins'
import { report } from './report'
import { type Surroundings, surveyFile } from './surroundings'
import type { Analysis, Branch, Subject } from './types'
import { byIdentity } from './verdicts'

export type { Analysis, Hint, KeyReport, Kind, Markable, Subject } from './types'

export function createAnalyser(
  program: NodePath<t.Program>,
  marks: Marks,
  options: Options,
): (subject: Subject) => Analysis {
  const file = surveyFile(program, marks, options)
  const { variables, hooks } = file

  return ({ name, path, results }) => {
    if (!path) {
      const branches = results!.map(({ node }): Branch => ({
        node,
        others: byIdentity('provided outside the body of a component'),
        tuple: 'maybe',
      }))
      return { name, line: lineOf(results![0]!.node), branches, ...report(branches) }
    }
    const body = readHookBody(path)
    if (results) body.exits = results
    const around: Surroundings = { ...file, body, literals: new LiteralUses(file, body) }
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
