import { type ReactElement, type ReactNode, createElement, useRef } from 'react'
import { type SourceContext, provide } from '../core/provide'
import { Signals } from '../core/signals'
import type { Snapshot } from '../core/snapshot'
import { react19 } from '../react-internals'
import type { StoreConfig } from '../types'
import { Hydration, useOnHydration } from './hydration'
import { BridgeSource, type BridgeSplit } from './source'
import { linkStore } from './store'

interface Props {
  settings: {
    context: SourceContext
    concurrent?: boolean
    config?: StoreConfig<unknown, unknown>
    name?: string
  }
  split: BridgeSplit
  edition?: unknown
  children?: ReactNode
}

interface Instance {
  source: BridgeSource
  /** On React 18: the last render, until its task ends. */
  attempt?: { snapshot: Snapshot; children: ReactNode }
}

/** Shares each result of a bridge's hook with the readers below. */
export function Provider(props: Props): ReactElement {
  const { settings, split, edition, children } = props
  const ref = useRef<Instance>(undefined)
  const isNew = !ref.current
  const instance = (ref.current ??= { source: createSource(props) })
  const { source } = instance
  const snapshot = isNew ? source.committed : source.take(split, edition)
  if (!react19) source.isWithheld = isRetry(instance, snapshot, children)

  useOnHydration(() => {
    source.initial ??= source.committed
    source.wasHydrated = true
  })
  function render(): ReactElement {
    source.isHeld = !!(source.isWithheld || source.initial)
    return provide(settings.context, snapshot, children)
  }
  return source.wasHydrated ? createElement(Hydration, { source, render }) : render()
}

function createSource({ settings, split, edition }: Props): BridgeSource {
  const source = new BridgeSource(split, settings.name, edition)
  if (settings.concurrent) source.signals = new Signals(settings.context, source.committed)
  source.store = linkStore(source, settings.config)
  return source
}

/**
 * React 18 can render a row although it skipped the list that selects, and the row may throw for
 * an item that is gone. React then tries once more, at once, and that succeeds if it is withheld.
 */
function isRetry(instance: Instance, snapshot: Snapshot, children: ReactNode): boolean {
  const { source, attempt } = instance
  // Strict Mode calls a component twice with the same props.
  if (attempt?.snapshot.split === snapshot.split) {
    attempt.snapshot = snapshot
    return !!source.isWithheld
  }
  if (!source.hasLaggards) return false
  instance.attempt = { snapshot, children }
  Promise.resolve().then(() => (instance.attempt = undefined))
  return !!attempt && !attempt.snapshot.isCommitted && attempt.children === children
}
