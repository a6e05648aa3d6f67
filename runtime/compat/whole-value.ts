/**
 * A value that the core carries under one key. The libraries that we stand in for give a selector
 * the user's own object and run it on every change, so their users may mutate a list and then
 * replace only the object around it. Tracking key by key would leave those readers stale.
 */
import { type ReactElement, type ReactNode, createElement, useCallback } from 'react'
import { Provider } from '../bridge/provider'
import { useSelection } from '../bridge/use-view'
import type { Split } from '../core/snapshot'
import { Source, type SourceContext } from '../core/source'
import type { Origin } from '../core/use-reader'
import type { Equality } from '../types'

const toSplit = (value: unknown): Split => ({ result: { value } })

export const constantSource = (context: SourceContext, value: unknown): Source =>
  new Source(context, toSplit(value))

/** All its readers select, so it needs no signals. */
export function provideWhole(
  context: SourceContext,
  value: unknown,
  children: ReactNode,
): ReactElement {
  return createElement(Provider, { context, split: toSplit(value) }, children)
}

export function useWhole<Value, Selection>(
  origin: Origin,
  selector: (value: Value) => Selection,
  equality: Equality<Selection>,
  caller?: string,
): Selection {
  const select = useCallback(({ value }: { value: Value }) => selector(value), [selector])
  return useSelection(origin, select, equality, caller) as Selection
}
