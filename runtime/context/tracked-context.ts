/**
 * What a file with a tagged context is compiled to. The user's context still gets the value that
 * its author wrote, for readers in files without the tag. Around it we render a *companion* context,
 * which leads tracked readers to the provider's `Source`. core/provide.ts says how they are updated.
 */
import React, { type Context, type ReactElement, type ReactNode, useContext } from 'react'
import { type Edition, takeEdition } from '../core/edition'
import { provide } from '../core/provide'
import { Reader } from '../core/reader'
import { type Split, takeSnapshot } from '../core/snapshot'
import { Source, type SourceContext, createSourceContext } from '../core/source'
import { sourceAt, useConnection, useReader } from '../core/use-reader'
import type { View } from '../core/view'
import { isVolatile, readOwnValue } from '../core/volatile'
import { react19 } from '../react-dispatcher'
import { getReadContext, hasContextFields, holds } from '../react-internals'

type AnyContext = Context<unknown>

interface TrackedProps extends Edition {
  context: AnyContext
  split: Split
  /** Every read of the context is a tracked one, since no other file can reach it. */
  isPrivate?: boolean
  children?: ReactNode
}

const companions = new WeakMap<AnyContext, SourceContext>()

const companionOf = (context: AnyContext): SourceContext =>
  companions.get(context) ?? companions.set(context, createSourceContext()).get(context)!

/** For compiled code: `<Context.Provider>`, with its value split. */
export function TrackedProvider(props: TrackedProps): ReactElement {
  const { context, split } = props
  // By context, since one place may provide either of two, and an edit makes a new one.
  const [sources] = React.useState(() => new WeakMap<AnyContext, Source>())
  const source = sources.get(context) ?? new Source(companionOf(context), split, true)
  const { committed } = source
  const previous = process.env.NODE_ENV === 'production' ? committed : takeEdition(source, props)
  // With plain Context the same value re-renders no reader, so keep the snapshot. The exception is a
  // render with the same props: in `<B value={useA()}>` we have read A's keys, and one has changed.
  const isSame =
    split === committed.split ? !sources.has(context) : split.result === previous?.split.result
  const snapshot = isSame ? committed : takeSnapshot(split, source, previous)
  sources.set(context, source)
  // A new value would cost React 18 a walk of the tree, in search of readers that cannot exist.
  source.userContext = !(props.isPrivate && hasContextFields && !react19) && context
  return provide(source, snapshot, props.children)
}

/** Starts the reader's render. Gives nothing where the context has to be read as React reads it. */
function render(
  context: AnyContext,
  reader: Reader | undefined,
  rerender: () => void,
): View | undefined {
  const now = reader?.now(true)
  // DevTools replays a render with a dispatch of its own, and with no provider in place.
  const isReplay = rerender !== (reader?.rerender ?? rerender)
  const result = now?.split.result
  // A cell without `captures` changes with the value's identity, so plain Context does as well. And
  // a provider in a file without the tag may be nearer than ours: the context then holds its value.
  const isTracked =
    now?.whole.captures &&
    Object(result) === result &&
    (isReplay || !reader!.source.userContext || holds(context, result))
  return isTracked ? reader!.startRender(rerender) : undefined
}

/** Gives the provider's own value, and subscribes to each new one, as `useContext` does. */
function readPlainly(context: AnyContext): unknown {
  const source = sourceAt(companionOf(context))
  return source?.userContext === false ? readOwnValue(source) : getReadContext()(context)
}

/** For compiled code: `useContext(context)`, subscribed to the keys that the component reads. */
export function useTrackedContext(context: AnyContext): unknown {
  /* eslint-disable react-hooks/rules-of-hooks -- each condition is the same in every render */
  // An app's tests may mock React's hook, and must not fail for a comment.
  if (process.env.NODE_ENV !== 'production' && '_isMockFunction' in useContext) {
    return useContext(context)
  }
  if (isVolatile) return readPlainly(context)
  const [{ reader }, rerender] = useReader(companionOf(context), Reader)
  const view = render(context, reader, rerender)
  useConnection(view && reader!.connection!.effect)
  /* eslint-enable react-hooks/rules-of-hooks */
  return view ? view.result : readPlainly(context)
}

/** For compiled code: gives a function to call in place of a conditional `use(context)`. */
export function useTrackedReader(context: AnyContext): () => unknown {
  if (isVolatile) return () => readPlainly(context)
  /* eslint-disable react-hooks/rules-of-hooks -- the condition is the same in every render */
  const [{ reader }, rerender] = useReader(companionOf(context), Reader)
  let view: View | undefined
  useConnection(() => view && reader!.connection!.effect())
  /* eslint-enable react-hooks/rules-of-hooks */
  return () => {
    view = render(context, reader, rerender)
    return view ? view.result : readPlainly(context)
  }
}
