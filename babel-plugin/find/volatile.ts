/**
 * Finds the component or hook that a `@volatile` comment stands on, or the plain function that has
 * `@volatile caller`.
 *
 *     export function Nav() {}          const Nav = memo(forwardRef(() => {}))
 *     export default memo(Nav)          <List renderItem={() => useCart().total} />
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { calleeName, isCall, isHookName } from '../syntax'
import { functionAt } from './function-at'
import { isVolatileAs } from './words'
import { contains, isClassComponent, isComponentName, nameOf } from './components'

export interface Volatile {
  path: NodePath<t.Function>
  comment: t.Comment
  /** For `@volatile caller`: the plain function itself, or the statement in it that the mark is on. */
  from?: NodePath
}

/**
 * Gives nothing where the comment is not on a component or a hook, and throws for a component that
 * cannot take it.
 */
export function volatileAt(target: NodePath, comment: t.Comment): Volatile | undefined {
  const isCaller = isVolatileAs(comment, 'caller')
  const around = target.getFunctionParent()
  if (isCaller && around && target.isStatement() && target.inList)
    return { path: around, comment, from: target }

  const path = functionAt(target)
  const owner = t.isClassBody(path.parent) ? path.parentPath!.parent : path.node
  if (isClassComponent(owner)) throw new SourceError('VOLATILE_CLASS', comment)
  if (!path.isFunction() || t.isClassBody(path.parent)) return

  const name = nameOf(path)
  const renders = usesReact(path.node)
  const isPlain = !renders && isCaller
  const isMeant = renders || isPlain
  if (path.node.async || path.node.generator) {
    if (isMeant) throw new SourceError('VOLATILE_ASYNC', comment, name ?? 'This function')
  } else if (isMeant || isComponentName(name) || isHookName(name) || name === 'default') {
    return { path, comment, from: isPlain ? path : undefined }
  }
}

/** It makes an element or calls a hook. */
export const usesReact = ({ body }: t.Function): boolean =>
  contains(body, (node) => t.isJSX(node) || callsHook(node))

export function callsHook(node: t.Node): boolean {
  const name = isCall(node) ? calleeName(node) : undefined
  return name === 'use' || isHookName(name)
}
