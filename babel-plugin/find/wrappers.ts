/** Steps over what stands around an expression and does not change its value. */
import type { NodePath } from '@babel/core'
import { isTransparent } from '../syntax'

/** An expression with the types and parentheses around it. */
export function outermost(path: NodePath): NodePath {
  while (isTransparent(path.parent)) path = path.parentPath!
  return path
}

/** The expression without its types and parentheses, and `b` of `(a, b)`. */
export function inner(path: NodePath): NodePath {
  if (path.isSequenceExpression()) return inner(path.get('expressions').at(-1)!)
  return isTransparent(path.node) ? inner(path.get('expression') as NodePath) : path
}
