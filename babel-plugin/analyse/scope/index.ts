/** The first stage: what each name refers to, and which hooks are known. */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import type { Marks } from '../../find/marks'
import type { Options } from '../../options'
import { remember } from '../remember'
import { Hooks } from './hooks'
import { stepsIn } from './patterns'
import { Variables } from './variables'

export class Names {
  variables: Variables
  hooks: Hooks
  stepsIn = remember(stepsIn)
  /** The functions that are analysed, and the values that they give to providers. */
  subjects = new Set<t.Node | undefined>()

  constructor(
    program: NodePath<t.Program>,
    readonly marks: Marks,
    options: Options,
  ) {
    this.variables = new Variables(program.scope)
    this.hooks = new Hooks(this.variables, options)
  }
}
