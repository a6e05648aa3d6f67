import { useEffect, useImperativeHandle, useRef } from 'react'
import { codedError } from '../bridge/errors'
import { useSelection } from '../bridge/use-view'
import { ignore } from '../core/provide'
import { type Board, lookUp, publish, source } from './shared-board'

/** A consumer's value, and where it is from: `shouldUpdate` compares values of one key only. */
interface Consumed<Value> {
  name: string
  key: PropertyKey
  value: Value | undefined
}

/**
 * Publishes `values` under `name` to the whole page, for as long as the component is mounted.
 * It has shared-state-react's API.
 *
 * Where several components publish one name, consumers get the keys of them all, and for a shared
 * key the value of the last to mount. Memoise an object or function that a component above the
 * publisher consumes, or the two re-render each other in a loop.
 *
 * @example
 * useToCreateSharedProps('Menu', { isOpen })
 */
export function useToCreateSharedProps(name: string, values: object): void {
  if (process.env.NODE_ENV !== 'production') checkValues(name, values)
  const publisher = useRef(null)
  const publishValues = (): undefined => void publish(name, publisher, values)
  // A layout effect, without the warning that React 18 gives for one on the server.
  useImperativeHandle(ignore, publishValues)
  // A passive clean-up, so that the values stay while Suspense hides the component, and a
  // publisher that replaces this one leaves no gap.
  useEffect(() => () => publish(name, publisher, undefined), [name])
  // Fast Refresh runs that clean-up after the layout effect, and a hidden tree has none of those.
  useEffect(publishValues)
}

/**
 * Reads one key of what is published under `name`, or `undefined` while nothing is.
 * It has shared-state-react's API.
 *
 * A new value arrives after the publisher's commit and before paint. On a server and while hydrating
 * it is `undefined`, so nothing passes from one request to another.
 *
 * @param shouldUpdate Asked when the value differs from the one that this component shows, and
 * neither is `undefined`.
 * @example
 * const isOpen = useToConsumeSharedProps<boolean>('Menu', 'isOpen')
 */
export function useToConsumeSharedProps<Value = unknown>(
  name: string,
  key: PropertyKey,
  shouldUpdate?: (shown: Value, next: Value) => boolean,
): Value | undefined {
  const select = (board: Board): Consumed<unknown> => ({
    name,
    key,
    value: lookUp(board, name)?.[key],
  })
  function isUnchanged(shown: Consumed<Value>, next: Consumed<Value>): boolean {
    if (shown.name !== next.name || shown.key !== next.key) return false
    if (shown.value === next.value || Object.is(shown.value, next.value)) return true
    if (!shouldUpdate || shown.value === undefined || next.value === undefined) return false
    return !shouldUpdate(shown.value, next.value)
  }
  return (useSelection(source, select, isUnchanged) as Consumed<Value>).value
}

function checkValues(name: string, values: unknown): void {
  if (typeof values === 'object' && values) return
  throw codedError(
    'BRIDGED_SHARED_VALUES',
    `useToCreateSharedProps('${name}', …) got ${values === null ? 'null' : typeof values} for its ` +
      `values. Pass an object with a key for each: useToCreateSharedProps('${name}', { isOpen }).`,
  )
}
