/**
 * Recognises a read of a context, and tells what may take its place.
 *
 *     useContext(C)      use(C)      if (isOpen) { const { items } = use(C) }
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { isMember, isNullish } from '../syntax'
import { isUnconditional, ownerOf } from './components'
import { reactCallOf } from './imports'
import { outermost } from './wrappers'

export interface Read {
  path: NodePath<t.CallExpression>
  /**
   * `hook`: a hook may take its place. `conditional`: none may, but its keys are read on the spot.
   * `plain`: it stays React's own.
   */
  form: 'hook' | 'conditional' | 'plain'
  /** The component or hook that makes the call. */
  owner?: NodePath<t.Function>
}

export function readAt(argument: NodePath, context: Binding): Read | undefined {
  const path = argument.parentPath!
  if (!path.isCallExpression() || argument.key !== 0) return
  const name = reactCallOf(path.node, path.scope)
  if (name !== 'useContext' && name !== 'use') return
  const owner = ownerOf(path)?.path
  if (!owner) return { path, form: 'plain' }
  if (isUnconditional(path, owner)) return { path, form: 'hook', owner }
  // The rewrite names the context at the top of the owner.
  const isInReach =
    owner.scope.getBinding(context.identifier.name) === context && context.scope !== owner.scope
  return { path, form: isInReach && isTakenApart(path) ? 'conditional' : 'plain', owner }
}

/** `use(C).items`, `const { items } = use(C) ?? {}`, or a variable that is only used like that. */
function isTakenApart(value: NodePath): boolean {
  const { parent, parentPath, key, scope } = outermost(value)
  if (isMember(parent)) return key === 'object'
  if (t.isLogicalExpression(parent) || (t.isConditionalExpression(parent) && key !== 'test')) {
    return isTakenApart(parentPath!)
  }
  if (!t.isVariableDeclarator(parent)) return false
  if (!t.isIdentifier(parent.id)) return true

  const { constant, referencePaths } = scope.getBinding(parent.id.name)!
  const render = value.getFunctionParent()
  const uses = referencePaths.filter((use) => !isOnlyTested(use))
  return (
    constant &&
    uses.length > 0 &&
    uses.every(
      (use) =>
        use.getFunctionParent() === render &&
        use.node.start! > value.node.start! &&
        isTakenApart(use),
    )
  )
}

/** `if (cart)`, `!cart`, `cart && …` and `cart === null`. */
function isOnlyTested(value: NodePath): boolean {
  const { parent, key } = outermost(value)
  if (t.isLogicalExpression(parent, { operator: '&&' })) return key === 'left'
  if (t.isBinaryExpression(parent)) return isNullish(parent.left) || isNullish(parent.right)
  return key === 'test' || t.isUnaryExpression(parent, { operator: '!' })
}
