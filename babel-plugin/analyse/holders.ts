/** What stands around one use of a variable: the literals, the declaration and the closure. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { isCall, isLiteral, isTransparent } from '../syntax'

/** `...literal`, `<literal.Item />`, `const { a } = literal` or `for (const a of literal)`. */
export const takesApart = ({ parent, key }: NodePath): boolean =>
  parent.type === 'SpreadElement' ||
  parent.type === 'JSXSpreadAttribute' ||
  parent.type === 'JSXMemberExpression' ||
  (parent.type === 'VariableDeclarator' && parent.id.type !== 'Identifier') ||
  (t.isForXStatement(parent) && key === 'right')

/** Climbs out of the literals and choices that only hold a value: `{ a: [x] }`, `c ? x : y`. */
export function outermostHolder(path: NodePath): NodePath {
  for (;;) {
    const { parent, key } = path
    const holds =
      isTransparent(parent) ||
      (isCall(parent) &&
        isLiteral(path.node) &&
        t.matchesPattern(parent.callee, 'Object.freeze')) ||
      parent.type === 'ObjectExpression' ||
      parent.type === 'ArrayExpression' ||
      parent.type === 'SpreadElement' ||
      (parent.type === 'ObjectProperty' && key === 'value') ||
      (parent.type === 'ConditionalExpression' && key !== 'test')
    if (!holds) return path
    path = path.parentPath!
  }
}

/** The arms of `return a ? { x } : { x }` are results of their own. */
export function armAround(use: NodePath, holder: NodePath): t.Node {
  let arm = use
  for (let path = use; path !== holder; path = path.parentPath!) {
    if (isLiteral(path.parent)) arm = path.parentPath!
  }
  return arm.node
}

export function variableAround({ parent, scope }: NodePath): Binding | undefined {
  const isNamed = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier'
  return isNamed ? scope.getBinding((parent.id as t.Identifier).name) : undefined
}

/** The outermost function that has this use in it and not the declaration. */
export function closureAround(use: NodePath, { scope }: Binding): t.Node | undefined {
  const owner = scope.getFunctionParent()!.block
  let closure: t.Node | undefined
  for (let path = use; path.node !== owner; path = path.parentPath!) {
    if (path.isFunction()) closure = path.node
  }
  return closure
}
