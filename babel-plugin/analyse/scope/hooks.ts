/** Recognises hooks by where they are imported from, never by what they are called here. */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import { calleeOf } from '../../find/callee'
import type { Import } from '../../find/imports'
import { IN_PLACE_HOOKS } from '../../known/libraries'
import type { Options } from '../../options'
import { type Call, calleeName, isCall, isHookName, unwrap } from '../../syntax'
import { remember } from '../remember'
import { rootOf } from './built-ins'
import { type Variables, functionPathOf, isInModule } from './variables'

const KNOWN = /^use(State|Reducer|ActionState|Transition|Optimistic|Ref|Memo|Callback|Effect)$/

export interface Hook {
  /** Its exported name where that is known, and otherwise what it is called here. */
  name: string
  fromReact: boolean
  inPlace: boolean
}

export class Hooks {
  constructor(
    private variables: Variables,
    private options: Options,
  ) {}

  /** What hook a call calls, if any. */
  calledBy = remember(
    (call: Call): Hook | undefined => {
      const binding = this.variables.of(rootOf(call.callee))
      const written = calleeName(call)
      if (binding && !isInModule(binding) && !isHookName(written)) return
      const { name, imported } = calleeOf({
        node: call,
        scope: binding?.scope ?? this.variables.program,
      })
      // An auto-import plugin makes globals of React's hooks, and of the project's own.
      const fromReact = imported?.module === 'react' && (!!binding || KNOWN.test(name))
      const listed = !!imported && this.isListed(imported)
      if (!listed && imported?.name !== 'use' && !isHookName(name) && !isHookName(written)) return
      // A hook of this file that is built on an in-place hook may hand its result on.
      const inPlace = listed || this.callsIn(call).some(({ node }) => this.calledBy(node)?.inPlace)
      return { name, fromReact, inPlace }
    },
    () => undefined,
  )

  /** Which of React's hooks a node calls. */
  ofReact(node: t.Node): string | undefined {
    const hook = isCall(node) ? this.calledBy(node) : undefined
    return hook?.fromReact ? hook.name : undefined
  }

  private isListed({ module, name }: Import): boolean {
    return [IN_PLACE_HOOKS, this.options.inPlaceHooks ?? {}].some(
      (table) => Object.hasOwn(table, module) && table[module]!.includes(name),
    )
  }

  private callsIn({ callee }: Call): NodePath<Call>[] {
    const fn = functionPathOf(this.variables.of(unwrap(callee)))
    if (fn) this.variables.open(fn)
    return fn ? [...this.variables.bodyOf(fn.node).calls] : []
  }
}
