/**
 * What a file with a tagged context is compiled to. The context stays a real one, and gets the
 * value that its author wrote. Beside it stands one of ours, which leads to the provider's source.
 */
import {
  type Context,
  type ReactElement,
  type ReactNode,
  createElement,
  useContext,
  useState,
} from 'react'
import { type Edition, takeEdition } from '../core/edition'
import { provide } from '../core/provide'
import { Reader } from '../core/reader'
import { type Split, takeSnapshot } from '../core/snapshot'
import { Source, type SourceContext, createSourceContext } from '../core/source'
import { useConnection, useReader } from '../core/use-reader'
import { getReadContext, swap } from '../react-internals'

type AnyContext = Context<unknown>

interface Props extends Edition {
  context: AnyContext
  split: Split
  children?: ReactNode
}

const companions = new WeakMap<AnyContext, SourceContext>()

const companionOf = (context: AnyContext): SourceContext =>
  companions.get(context) ?? companions.set(context, createSourceContext()).get(context)!

/** For compiled code: `<Context.Provider>`, with its value split. */
export function TrackedProvider(props: Props): ReactElement {
  const { context, split } = props
  // By context, since one place may provide either of two, and an edit makes a new one.
  const [sources] = useState(() => new WeakMap<AnyContext, Source>())
  const source = sources.get(context) ?? new Source(companionOf(context), split, true)
  const { committed } = source
  const previous = process.env.NODE_ENV === 'production' ? committed : takeEdition(source, props)
  // The same value renders no reader below Context, whatever has become of its contents. But with
  // the same props, the value is an outer reader's result, and a signal has come through it.
  const isSame =
    split === committed.split ? !sources.has(context) : split.result === previous?.split.result
  const snapshot = isSame ? committed : takeSnapshot(split, source, previous)
  sources.set(context, source)
  return createElement(
    context.Provider,
    { value: snapshot.split.result },
    provide(source, snapshot, props.children),
  )
}

/** Starts the reader's render, and gives the value. */
function read(context: AnyContext, reader: Reader | undefined, rerender: () => void): unknown {
  const now = reader?.now(true)
  // DevTools replays a render with a dispatch of its own, and with no provider in place.
  const isReplay = rerender !== (reader?.rerender ?? rerender)
  const result = now?.split.result
  // A value that goes by its identity gains nothing. And a provider from another file may be nearer.
  const isTracked =
    now?.whole.captures && Object(result) === result && (isReplay || swap(context, result))
  if (isTracked) return reader!.render(rerender).result
  if (reader) reader.effect = undefined
  return getReadContext()(context)
}

/** For compiled code: `useContext(context)`, subscribed to the keys that the component reads. */
export function useTrackedContext(context: AnyContext): unknown {
  /* eslint-disable react-hooks/rules-of-hooks -- a mock of Jest's or Vitest's is no hook */
  // An app's tests may mock React's hook, and must not fail for a comment.
  if (process.env.NODE_ENV !== 'production' && '_isMockFunction' in useContext) {
    return useContext(context)
  }
  const [{ reader }, rerender] = useReader(companionOf(context), Reader)
  const value = read(context, reader, rerender)
  useConnection(reader?.effect)
  /* eslint-enable react-hooks/rules-of-hooks */
  return value
}

/** For compiled code: gives a function to call in place of a conditional `use(context)`. */
export function useTrackedReader(context: AnyContext): () => unknown {
  const [{ reader }, rerender] = useReader(companionOf(context), Reader)
  let isRead = false
  useConnection(() => (isRead ? reader?.effect?.() : undefined))
  return () => {
    isRead = true
    return read(context, reader, rerender)
  }
}
