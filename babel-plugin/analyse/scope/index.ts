/** The first stage: what each name refers to, and which hooks are known. */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Marks } from '../../find/marks'
import type { Options } from '../../options'
import { remember } from '../remember'
import { readBody } from './body'
import { Hooks } from './hooks'
import { stepsIn } from './patterns'
import { Variables } from './variables'

export class Names {
  variables: Variables
  hooks: Hooks
  bodyOf = remember(readBody)
  stepsIn = remember(stepsIn)
  /** The functions that are analysed, the expressions that they share, and their enums. */
  subjects = new Set<t.Node>()
  results = new Set<t.Node>()
  enums = new Set<string>()

  constructor(
    program: NodePath<t.Program>,
    readonly marks: Marks,
    options: Options,
  ) {
    this.variables = new Variables(program.scope)
    this.hooks = new Hooks(this.variables, options)
  }

  enter(subject: NodePath<t.Function>, results: NodePath[] = []): void {
    this.variables.open(subject)
    this.subjects.add(subject.node)
    for (const { node } of results) this.results.add(node)
    for (const name of this.bodyOf(subject).enums) this.enums.add(name)
  }
}
