import {
  type Context,
  type ReactElement,
  type ReactNode,
  createElement,
  useEffect,
  useImperativeHandle,
  useInsertionEffect,
  useRef,
  useSyncExternalStore,
} from 'react'
import type { Cell } from './cell'
import { type Snapshot, type Split, STATE, takeSnapshot } from './snapshot'
import { Source } from './source'
import type { StoreAdapter } from './store'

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
  edition?: unknown
}

const ignore = (): void => {}
const neverChanges = (): (() => void) => ignore

/**
 * Runs `step` as this component renders, and again when React walks the tree to check a
 * concurrent render against its stores. Both go in tree order.
 */
function useTreeOrder(step: () => void): void {
  useSyncExternalStore(neverChanges, step, step)
}

/**
 * Turns each result of the hook into a snapshot, and takes it through three stages: offered to
 * the readers that render in this pass, committed, and published to the readers that did not.
 * The context's value never changes, so React does not walk the tree.
 */
export function Provider(props: ProviderProps): ReactElement {
  const { context, split, store, Carrier, edition, children } = props
  const ref = useRef<Instance>(undefined)
  const mounted = ref.current
  const instance = (ref.current ??= { source: createSource(split, store), edition })
  const { source } = instance
  const snapshot = mounted
    ? takeSnapshot(split, source, edition === instance.edition ? source.committed.cells : undefined)
    : source.initial

  // If time slicing ends the offer early, a reader sees old values beside new props. The offer is
  // made again for React's check, which then finds that reader and renders once more, unsliced.
  useTreeOrder(() => source.offer(snapshot))

  // Before any layout effect of a child, which may call a method.
  useInsertionEffect(() => {
    instance.edition = edition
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

  useEffect(() => source.confirm())

  return createElement(
    context.Provider,
    { value: source },
    Carrier ? createElement(Carrier, { source, snapshot }, children) : children,
    createElement(EndOfPass, { source }),
  )
}

function EndOfPass({ source }: { source: Source }): null {
  useTreeOrder(() => source.withdraw())
  return null
}

function createSource(split: Split, store: StoreAdapter | undefined): Source {
  const source = new Source(split)
  source.store = store?.createStore(source.initial.cells.get(STATE)!.value as never, source)
  return source
}
