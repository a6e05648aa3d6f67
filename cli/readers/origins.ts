/**
 * Looks into the imported hook that a provider takes a function from. Where that closes over nothing
 * that changes, every render's closure does the same, and a late call cannot tell them apart.
 *
 *     const [open, toggle] = useToggle()      return [open, () => setOpen((was) => !was)]
 */
import type { NodePath } from '@babel/core'
import { usesThis } from '../../babel-plugin/analyse/effects/summary'
import type { Definitions } from '../project/definitions'
import { changingCaptureOf } from './one-file'
import { valueAt } from './syntax'

/** `place` is the property or element that puts the function in the value. */
export function isUnchanging(place: NodePath, definitions: Definitions): boolean {
  const [fn, other] = definitions.of(valueAt(place))
  return (
    fn?.kind === 'function' &&
    !other &&
    !!fn.isReturned &&
    !usesThis(fn.path.node) &&
    !changingCaptureOf(definitions.sources, fn.path)
  )
}
