/** What to call a place in a reader's code. */
import type { NodePath } from '@babel/core'
import type * as t from '@babel/types'
import { isRender } from '../../babel-plugin/analyse/effects/timing'
import { nameOf } from '../../babel-plugin/find/components'

/** The value of a property, or an element itself. */
export const valueAt = (place: NodePath): NodePath =>
  place.isObjectProperty()
    ? place.get('value')
    : place.isAssignmentExpression()
      ? place.get('right')
      : place

/** The component or hook that a path lies in. */
export const readerAt = (path: NodePath): NodePath<t.Function> | undefined =>
  (path.findParent((above) => above.isFunction() && isRender(above)) as NodePath<t.Function>) ??
  undefined

export const displayName = (fn: NodePath): string => nameOf(fn) ?? 'a function'

/** What to call that component or hook. */
export function nameAt(path: NodePath): string {
  const fn = readerAt(path)
  return fn ? displayName(fn) : 'the module'
}
