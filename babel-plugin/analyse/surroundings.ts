import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Marks } from '../find/marks'
import type { Options } from '../options'
import type { HookBody } from './hook-body'
import { KnownHooks } from './known-hooks'
import type { LiteralUses } from './literal-uses'
import { Mutations } from './mutations'
import { Patterns } from './patterns'
import { Timing } from './timing'
import { Variables } from './variables'

/** What can be asked about a file before any value is looked at. Each part remembers its answers. */
export interface FileSurvey {
  variables: Variables
  timing: Timing
  mutations: Mutations
  patterns: Patterns
  hooks: KnownHooks
  marks: Marks
  /** The answers of `keepsState`, by factory or class. */
  stateful: Map<t.Node, boolean>
  /** The answers of `membersOf`, by literal. */
  fixedMembers: Map<t.Node, Map<string, t.Node> | undefined>
}

/** The same for one hook of the file. */
export interface Surroundings extends FileSurvey {
  body: HookBody
  literals: LiteralUses
}

export function surveyFile(
  program: NodePath<t.Program>,
  marks: Marks,
  options: Options,
): FileSurvey {
  const variables = new Variables()
  variables.add([program.scope])
  const timing = new Timing()
  return {
    variables,
    timing,
    mutations: new Mutations(timing),
    patterns: new Patterns(),
    hooks: new KnownHooks(variables, options),
    marks,
    stateful: new Map(),
    fixedMembers: new Map(),
  }
}
