/** One walk over a hook's own statements, that leaves the functions inside it closed. */
import type { NodePath } from '@babel/core'
import type { Scope } from '@babel/traverse'
import * as t from '@babel/types'

export interface HookBody {
  /** The function's scope and those of its blocks. */
  scopes: Set<Scope>
  /** Each `return`, or the body of an arrow that has no block. */
  exits: NodePath[]
  /** The scopes of the functions directly inside it. */
  functions: Map<t.Node, Scope>
  enums: Set<string>
  /** Such a function may end up as a method of any literal. */
  namedFunctionUsesThis: boolean
}

export function readHookBody(hook: NodePath<t.Function>): HookBody {
  const body: HookBody = {
    scopes: new Set([hook.scope]),
    exits: hook.node.body.type === 'BlockStatement' ? [] : [hook.get('body')],
    functions: new Map(),
    enums: new Set(),
    namedFunctionUsesThis: false,
  }
  hook.traverse({
    enter(path) {
      if (path.isFunction()) {
        body.functions.set(path.node, path.scope)
        const isNamed =
          path.isFunctionDeclaration() || (path.isFunctionExpression() && path.key === 'init')
        body.namedFunctionUsesThis ||= isNamed && hasThis(path.node)
        return path.skip()
      }
      body.scopes.add(path.scope)
      if (path.node.type === 'ReturnStatement') body.exits.push(path)
      if (path.node.type === 'TSEnumDeclaration') body.enums.add(path.node.id.name)
    },
  })
  return body
}

export function hasThis(root: t.Node): boolean {
  let found = false
  t.traverseFast(root, (node) => void (found ||= node.type === 'ThisExpression'))
  return found
}
