/**
 * A value that the core carries under one key. The libraries that we stand in for give a selector
 * the user's own object and run it on every change, so their users may mutate a list and then
 * replace only the object around it. Tracking key by key would leave those readers stale.
 */
import { type ReactElement, type ReactNode, createElement, useCallback } from 'react'
import { Provider, type SourceContext } from '../provider'
import { useSelection } from '../use-view'
import type { Split } from '../snapshot'
import { Source } from '../source'
import type { Equality } from '../types'

const toSplit = (value: unknown): Split => ({ result: { value } })

export const constantSource = (value: unknown): Source => new Source(toSplit(value))

export function provideWhole(
  context: SourceContext,
  value: unknown,
  children: ReactNode,
): ReactElement {
  return createElement(Provider, { context, split: toSplit(value) }, children)
}

export function useWhole<Value, Selection>(
  source: Source,
  selector: (value: Value) => Selection,
  equality: Equality<Selection>,
): Selection {
  const select = useCallback(({ value }: { value: Value }) => selector(value), [selector])
  return useSelection(source, select, equality) as Selection
}
