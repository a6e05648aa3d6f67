/**
 * What a file with a tagged context is compiled to. The context stays a real one, and gets the
 * value that its author wrote. Beside it stands one of ours, which leads to the provider's source.
 */
import {
  type Context,
  type ReactElement,
  type ReactNode,
  createContext,
  createElement,
  useContext,
  useState,
} from 'react'
import { type SourceContext, ignore, provide } from '../core/provide'
import { type Effect, Reader } from '../core/reader'
import { Signals } from '../core/signals'
import { type Split, WHOLE } from '../core/snapshot'
import { Source } from '../core/source'
import { useConnection, useReader } from '../core/use-reader'
import { getReadContext, provides } from '../react-internals'

type AnyContext = Context<unknown>

interface Props {
  context: AnyContext
  split: Split
  /** For development: the context's name, and an object that changes with each edit of its file. */
  name?: string
  edition?: unknown
  children?: ReactNode
}

const companions = new WeakMap<AnyContext, SourceContext>()

function companionOf(context: AnyContext): SourceContext {
  let companion = companions.get(context)
  if (!companion) companions.set(context, (companion = createContext<[Source] | null>(null)))
  return companion
}

/** For compiled code: `<Context.Provider>`, with its value split. */
export function TrackedProvider({ context, split, name, edition, children }: Props): ReactElement {
  // By context, since one place may provide either of two, and an edit makes a new one.
  const [sources] = useState(() => new WeakMap<AnyContext, Source>())
  const companion = companionOf(context)
  let source = sources.get(context)
  if (!source) {
    sources.set(context, (source = new Source(split, name, edition)))
    source.signals = new Signals(companion, source.committed)
  }
  const { committed } = source
  // The same value renders no reader below Context, whatever has become of its contents.
  const isSame = Object.is(split.result, committed.split.result)
  const snapshot = isSame ? committed : source.take(split, edition)
  return createElement(
    context.Provider,
    { value: split.result },
    provide(companion, snapshot, children),
  )
}

/** A provider from another file may be nearer. And a value without keys gains nothing from us. */
function isTracked(context: AnyContext, reader: Reader | undefined): reader is Reader {
  const snapshot = reader?.snapshot(true)
  return snapshot?.whole.value === WHOLE && provides(context, snapshot.split.result)
}

const useContextReader = (context: AnyContext): ReturnType<typeof useReader> =>
  useReader(useContext(companionOf(context))?.[0], Reader)

/** For compiled code: `useContext(context)`, subscribed to the keys that the component reads. */
export function useTrackedContext(context: AnyContext): unknown {
  const [{ reader }, rerender] = useContextReader(context)
  const view = isTracked(context, reader) && reader.render(rerender)
  useConnection(view ? reader!.effectFor(view) : ignore)
  return view ? view.result : getReadContext()(context)
}

/** For compiled code: gives a function to call in place of a conditional `use(context)`. */
export function useTrackedReader(context: AnyContext): () => unknown {
  const [{ reader }, rerender] = useContextReader(context)
  let effect: Effect | undefined
  useConnection(() => effect?.())
  return () => {
    if (!isTracked(context, reader)) return getReadContext()(context)
    const view = reader.render(rerender)
    effect = reader.effectFor(view)
    return view.result
  }
}
