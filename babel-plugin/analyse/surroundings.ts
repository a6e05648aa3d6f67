import type * as t from '@babel/types'
import type { Marks } from '../find/marks'
import type { HookBody } from './hook-body'
import type { KnownHooks } from './known-hooks'
import type { Step } from './patterns'
import type { Variables } from './variables'

/** What is known about a hook and its file before any value is looked at. */
export interface Surroundings {
  variables: Variables
  hooks: KnownHooks
  marks: Marks
  body: HookBody
  /** The way from the top of a pattern down to one of its variables. */
  stepsTo: (pattern: t.Node, identifier: t.Node) => Step[]
}
