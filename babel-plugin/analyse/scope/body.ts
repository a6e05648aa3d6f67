/** One walk over a function's own statements, which leaves the functions inside it closed. */
import type { NodePath } from '@babel/core'
import type { Binding, Scope } from '@babel/traverse'
import type * as t from '@babel/types'

export interface Body {
  /** In source order. */
  variables: Binding[]
  /** Each `return`, or the body of an arrow that has no block. */
  exits: NodePath[]
  calls: NodePath<t.CallExpression>[]
  /** Babel's scopes do not record them. */
  enums: Set<string>
}

export function readBody(fn: NodePath<t.Function>): Body {
  const scopes = new Set<Scope>([fn.scope])
  const exits: NodePath[] = fn.node.body.type === 'BlockStatement' ? [] : [fn.get('body')]
  const calls: Body['calls'] = []
  const enums = new Set<string>()
  fn.traverse({
    enter(path) {
      const { node } = path
      if (path.isFunction()) return path.skip()
      scopes.add(path.scope)
      if (node.type === 'ReturnStatement') exits.push(path)
      if (node.type === 'CallExpression') calls.push(path as NodePath<t.CallExpression>)
      if (node.type === 'TSEnumDeclaration') enums.add(node.id.name)
    },
  })
  const variables = [...scopes].flatMap((scope) => Object.values(scope.bindings))
  variables.sort((a, b) => a.identifier.start! - b.identifier.start!)
  return { variables, exits, calls, enums }
}
