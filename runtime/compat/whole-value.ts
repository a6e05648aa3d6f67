/**
 * A value that the core carries under one key. The libraries that we stand in for give a selector
 * the user's own object and run it on every change, so their users may mutate a list and then
 * replace only the object around it. Tracking key by key would leave those readers stale.
 */
import {
  type ReactElement,
  type ReactNode,
  createContext,
  createElement,
  useCallback,
  useContext,
} from 'react'
import { Provider } from '../bridge/provider'
import { BridgeSource } from '../bridge/source'
import { useSelection } from '../bridge/use-view'
import type { SourceContext } from '../core/provide'
import type { Split } from '../core/snapshot'
import type { Source } from '../core/source'
import type { Equality } from '../types'

const toSplit = (value: unknown): Split => ({ result: { value } })

export const constantSource = (value: unknown): BridgeSource => new BridgeSource(toSplit(value))

export const createSourceContext = (): SourceContext => createContext<[Source] | null>(null)

export const useSourceOf = (context: SourceContext): BridgeSource | undefined =>
  useContext(context)?.[0] as BridgeSource | undefined

/** All its readers select, so it needs no signals. */
export function provideWhole(
  context: SourceContext,
  value: unknown,
  children: ReactNode,
): ReactElement {
  return createElement(Provider, { settings: { context }, split: toSplit(value) }, children)
}

export function useWhole<Value, Selection>(
  source: BridgeSource,
  selector: (value: Value) => Selection,
  equality: Equality<Selection>,
): Selection {
  const select = useCallback(({ value }: { value: Value }) => selector(value), [selector])
  return useSelection(source, select, equality) as Selection
}
