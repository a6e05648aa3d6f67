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
import { react19, setScoped } from './react-internals'
import { type Snapshot, type Split, takeSnapshot } from './snapshot'
import { Source } from './source'
import { linkStore } from './store'
import type { StoreConfig } from './types'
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
  config?: StoreConfig<unknown, unknown>
  Carrier?: Carrier
  /** Changes when Fast Refresh has replaced the hook's code. */
  edition?: unknown
  children?: ReactNode
}

interface Instance {
  source: Source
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
  const { context, split, Carrier, edition, children } = props
  const ref = useRef<Instance>(undefined)
  const isNew = !ref.current
  const instance = (ref.current ??= createInstance(props))
  const { source } = instance
  const previous = edition === instance.edition ? source.committed.cells : undefined
  const snapshot = isNew ? source.committed : takeSnapshot(split, source, previous)

  // React asks for the third only on the server and while it hydrates.
  useSyncExternalStore(neverChanges, ignore, () => void (source.initial ??= source.committed))

  // A layout effect, without the warning that React 18 gives for one on the server.
  useImperativeHandle(ignore, (): undefined => {
    source.publish()
    source.store!.update()
  })

  return createElement(
    context.Provider,
    { value: source },
    createElement(
      source.scope.Provider,
      { value: null },
      createElement(Offer, { instance, snapshot, edition, below: children }),
      Carrier ? createElement(Carrier, { source, snapshot }, children) : children,
    ),
  )
}

interface OfferProps {
  instance: Instance
  snapshot: Snapshot
  edition: unknown
  below: ReactNode
}

/**
 * Stands ahead of the children. So it renders before them, inside the scope, and it commits before
 * any of their effects, which may call a method, and before React reads their DOM props.
 */
function Offer({ instance, snapshot, edition, below }: OfferProps): null {
  const { source, offered } = instance
  // On React 18 a row can see the pass although its list was skipped, and throw for an item that
  // is gone. React then tries the render once more, and without the offer that succeeds.
  const isRetry = !react19 && offered && offered !== snapshot && below === instance.children
  if (snapshot !== source.committed && !isRetry)
    setScoped(source.scope, (instance.offered = snapshot))
  // That try follows at once. A transition that resumes later must get its offer.
  if (!react19) Promise.resolve().then(() => (instance.offered = undefined))

  useInsertionEffect(() => {
    instance.edition = edition
    instance.children = below
    instance.offered = undefined
    source.commit(snapshot)
  })
  return null
}

function createInstance({ split, config, edition }: ProviderProps): Instance {
  const source = new Source(split)
  source.store = linkStore(source, config)
  return { source, edition }
}
