import { useEffect } from 'react'
import { type Origin, sourceAt, useConnection, useReader } from '../core/use-reader'
import { readOwnValue } from '../core/volatile'
import type { Equality } from '../types'
import { noProviderError } from './errors'
import { useOnHydration } from './hydration'
import { BridgeReader } from './reader'
import { SelectingReader } from './selecting-reader'
import type { Selector } from './selection'

/**
 * Subscribes a component to the keys that it reads from its reader's latest view.
 *
 * @param caller Names the hook in the error for a missing provider.
 */
export function useView(origin: Origin, caller?: string): BridgeReader {
  const [{ reader }, rerender] = useReader(origin, BridgeReader)
  useRender(reader, rerender, caller, true)
  return reader!
}

/** What the selector gives, or without one the result. With no `caller` it needs no provider. */
export function useSelection(
  origin: Origin,
  selector?: Selector,
  equality?: Equality<never>,
  caller?: string,
): unknown {
  const [{ reader }, rerender] = useReader(origin, SelectingReader)
  if (reader) {
    reader.selector = selector
    reader.equality = selector && equality
  }
  useRender(reader, rerender, caller, !selector)
  const view = reader?.latest
  return view?.selector ? view.selection : view?.result
}

/** The same for a `@volatile` reader, which selects from the hook's own result in every render. */
export function readVolatile(origin: Origin, selector?: Selector, caller?: string): unknown {
  const source = sourceAt(origin)
  if (!source && caller) throw noProviderError(caller)
  const result = source && readOwnValue(source)
  return source && selector ? selector(result as never) : result
}

function useRender(
  reader: BridgeReader | undefined,
  rerender: () => void,
  caller: string | undefined,
  mayHaveSignals: boolean,
): void {
  if (caller && !reader) throw noProviderError(caller)
  // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is fixed for a reader's life
  if (reader?.isLate) useLateHydration(reader)
  reader?.startRender(rerender, mayHaveSignals)
  useConnection(reader?.connection!.effect)
}

/** Shows what the server did, and then catches up. */
function useLateHydration(reader: BridgeReader): void {
  useOnHydration(() => void (reader.initial = reader.source.initial))
  useEffect(() => reader.catchUp(), [reader])
}
