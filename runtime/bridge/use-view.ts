import { useEffect } from 'react'
import { ignore } from '../core/provide'
import { useConnection, useReader } from '../core/use-reader'
import type { View } from '../core/view'
import type { Equality } from '../types'
import { useOnHydration } from './hydration'
import { BridgeReader } from './reader'
import { type Selected, SelectingReader, type Selector } from './selection'
import type { BridgeSource } from './source'

/** Subscribes a component to the keys that it reads from the view. */
export function useView(source: BridgeSource): View {
  const [{ reader }, rerender] = useReader(source, BridgeReader)
  return useRender(reader, rerender)!
}

/** What the selector gives, or without one the result. Without a source, `undefined`. */
export function useSelection(
  source: BridgeSource | undefined,
  selector?: Selector,
  equality?: Equality<never>,
): unknown {
  const [{ reader }, rerender] = useReader(source, SelectingReader)
  if (reader) {
    reader.selector = selector
    reader.equality = selector && equality
  }
  const view: Selected | undefined = useRender(reader, rerender)
  return view?.selection ? view.selection.value : view?.result
}

function useRender(reader: BridgeReader | undefined, rerender: () => void): View | undefined {
  // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is fixed for a reader's life
  if (reader?.isLate) useLateHydration(reader)
  const view = reader?.render(rerender)
  useConnection(reader ? reader.effectFor(view!) : ignore)
  return view
}

/** Shows what the server did, and then catches up. */
function useLateHydration(reader: BridgeReader): void {
  useOnHydration(() => void (reader.initial = reader.source.initial))
  useEffect(() => reader.catchUp(), [reader])
}
