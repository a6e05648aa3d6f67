import { type ReactElement, type ReactNode, createElement, useRef } from 'react'
import { type Edition, takeEdition } from '../core/edition'
import { provide } from '../core/provide'
import { PROXY, type Snapshot, takeSnapshot } from '../core/snapshot'
import { Source, type SourceContext } from '../core/source'
import { react19 } from '../react-dispatcher'
import { hasContextFields } from '../react-internals'
import type { StoreConfig } from '../types'
import { Hydration, useOnHydration } from './hydration'
import { type BridgeSource, type BridgeSplit, addOffered } from './source'
import { linkStore } from './store'

interface Props extends Edition {
  context: SourceContext
  split: BridgeSplit
  concurrent?: boolean
  config?: StoreConfig<unknown, unknown>
  children?: ReactNode
}

/** Shares each result of a bridge's hook with the readers below. */
export function Provider(props: Props): ReactElement {
  const { split } = props
  const ref = useRef<BridgeSource>(undefined)
  const isNew = !ref.current
  const source: BridgeSource = (ref.current ??= new Source(
    props.context,
    split,
    props.concurrent && hasContextFields,
  ))
  const { committed } = source
  const previous = process.env.NODE_ENV === 'production' ? committed : takeEdition(source, props)
  const snapshot = isNew ? committed : takeSnapshot(split, source, previous)
  snapshot.isSameObject = snapshot.whole.value === PROXY && split.result === committed.split.result
  addOffered(snapshot, previous)
  source.getStore ??= linkStore(source, props.config)
  if (!react19 && source.hasListeners) withholdRetry(source, snapshot)

  useOnHydration(() => {
    source.initial ??= committed
    source.wasHydrated = true
  })
  function render(): ReactElement {
    const isHeld = source.initial || !snapshot.isPending
    return provide(source, snapshot, props.children, isHeld ? source.signals?.numbers : undefined)
  }
  return source.wasHydrated ? createElement(Hydration, { source, render }) : render()
}

/** The last render of each provider, until its task ends. */
const attempts = new Map<Source, [Snapshot, boolean]>()

/**
 * React 18 can render a row although it skipped the list that selects, and the row may throw for
 * an item that is gone. React then tries once more, at once. That succeeds if no reader takes part.
 */
function withholdRetry(source: Source, snapshot: Snapshot): void {
  const [last, wasRetry] = attempts.get(source) ?? []
  // Strict Mode calls a component twice with the same props.
  const isRetry = last?.split === snapshot.split ? wasRetry! : !!last?.isPending
  snapshot.isPending = !isRetry
  attempts.set(source, [snapshot, isRetry])
  Promise.resolve().then(() => attempts.clear())
}
