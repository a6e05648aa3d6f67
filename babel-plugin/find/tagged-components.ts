/**
 * Finds the component that a `@bridged` tag stands on.
 *
 *     export function Canvas() {}          const Row = memo(forwardRef(() => {}))
 *     export default memo(Canvas)          export default () => <main />
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { isComponentWrapper } from '../known/react'
import { calleeName, isCall, isHookName, returnedBy, unwrap } from '../syntax'
import { isClassComponent, isComponentName, nameOf } from './components'
import { functionAt } from './function-at'
import { outermost } from './wrappers'

export interface Component {
  /** `'default'` for an anonymous default export. */
  name: string
  path: NodePath<t.Function>
  tags: t.Comment[]
}

/** Gives nothing where the tag is on something else, and throws for a component that cannot take it. */
export function componentAt(target: NodePath, tag: t.Comment): Component | undefined {
  const path = functionAt(target)
  if (isClassComponent(path.node)) throw new SourceError('CLASS_COMPONENT', tag)
  if (!path.isFunction() || path.isMethod() || path.findParent(isScopeOfItsOwn)) return
  const name = nameOf(path) ?? 'default'
  const { parent } = outermost(path)
  const isComponent =
    isComponentName(name) ||
    (isCall(parent) && isComponentWrapper(calleeName(parent)) && !isHookName(name)) ||
    (nameOf(path) === 'default' && returnedBy(path.node).some(givesJsx))
  if (!isComponent) return
  if (path.node.async || path.node.generator) throw new SourceError('ASYNC_COMPONENT', tag, name)
  return { name, path, tags: [tag] }
}

const isScopeOfItsOwn = (path: NodePath): boolean => path.isFunction() || path.isClass()

function givesJsx(expression: t.Node): boolean {
  const node = unwrap(expression)
  if (t.isConditionalExpression(node)) return givesJsx(node.consequent) || givesJsx(node.alternate)
  return t.isLogicalExpression(node) ? givesJsx(node.right) : t.isJSX(node)
}
