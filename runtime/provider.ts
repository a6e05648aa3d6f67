import {
  type Context,
  type ReactElement,
  type ReactNode,
  createElement,
  useImperativeHandle,
  useInsertionEffect,
  useRef,
  useSyncExternalStore,
} from 'react'
import type { Cell } from './cell'
import { react19, setScoped } from './react-internals'
import { type Snapshot, type Split, STATE, takeSnapshot } from './snapshot'
import { Source } from './source'
import type { StoreAdapter } from './store'
import { ignore, neverChanges } from './use-view'

export type SourceContext = Context<Source | null>

/** Wraps the children in whatever carries a snapshot to them in concurrent mode. */
export type Carrier = (props: {
  source: Source
  snapshot: Snapshot
  children?: ReactNode
}) => ReactNode

export interface ProviderProps {
  context: SourceContext
  split: Split
  store?: StoreAdapter
  Carrier?: Carrier
  /** Changes when Fast Refresh has replaced the hook's code. */
  edition?: unknown
  children?: ReactNode
}

interface Instance {
  source: Source
  /** The state that the store was last given. */
  stored?: Cell
  /** As they were in the last commit. */
  edition?: unknown
  children?: ReactNode
  /** A snapshot that was offered since then. */
  offered?: Snapshot
}

/**
 * Turns each result of the hook into a snapshot, and takes it through three stages: offered to
 * the readers that render in this pass, committed, and published to the readers that did not.
 * The context's value never changes, so React does not walk the tree.
 */
export function Provider(props: ProviderProps): ReactElement {
  const { context, split, store, Carrier, edition, children } = props
  const ref = useRef<Instance>(undefined)
  const isNew = !ref.current
  const instance = (ref.current ??= createInstance(props))
  const { source } = instance
  const previous = edition === instance.edition ? source.committed.cells : undefined
  const snapshot = isNew ? source.committed : takeSnapshot(split, source, previous)

  // React asks for the third only on the server and while it hydrates.
  useSyncExternalStore(neverChanges, ignore, () => void (source.initial ??= source.committed))

  // Before any layout effect of a child, which may call a method.
  useInsertionEffect(() => {
    instance.edition = edition
    instance.children = children
    instance.offered = undefined
    source.commit(snapshot)
  })

  // A layout effect, without the warning that React 18 gives for one on the server.
  useImperativeHandle(ignore, (): undefined => {
    source.publish()
    const state = snapshot.cells.get(STATE)!
    if (state === instance.stored) return
    instance.stored = state
    store?.updateState(source.store as never, state.value as never)
  })

  return createElement(
    context.Provider,
    { value: source },
    createElement(
      source.scope.Provider,
      { value: null },
      createElement(Offer, { instance, snapshot: isNew ? null : snapshot, below: children }),
      Carrier ? createElement(Carrier, { source, snapshot }, children) : children,
    ),
  )
}

interface OfferProps {
  instance: Instance
  snapshot: Snapshot | null
  below: ReactNode
}

/** Renders ahead of the children, inside the scope, and so can put the snapshot into it. */
function Offer({ instance, snapshot, below }: OfferProps): null {
  // On React 18 a row can see the pass although its list was skipped, and throw for an item that
  // is gone. React then tries the render once more, and without the offer that succeeds.
  const { offered } = instance
  const isRetry = !react19 && offered && offered !== snapshot && below === instance.children
  if (snapshot && !isRetry) setScoped(instance.source.scope, (instance.offered = snapshot))
  return null
}

function createInstance({ split, store, edition }: ProviderProps): Instance {
  const source = new Source(split)
  source.store = store?.createStore(source.committed.cells.get(STATE)!.value as never, source)
  return { source, edition }
}
