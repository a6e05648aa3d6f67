/**
 * How a change reaches a reader. Say that a provider's `count` goes from 1 to 2.
 *
 * 1. The provider renders, and takes a snapshot in which `count` has a new cell (snapshot.ts).
 * 2. `provide` gives the signal of `count` a new number (signals.ts). React re-renders the readers
 *    of that signal, and each finds 2 in the pending snapshot (reader.ts).
 * 3. React commits. An insertion effect makes the snapshot the committed one (source.ts).
 * 4. A layout effect calls the listeners of `count`. A reader that step 2 missed re-renders now,
 *    before the browser paints (subscriber.ts says which readers those are).
 */
import {
  type ReactElement,
  type ReactNode,
  type Context,
  createElement,
  useImperativeHandle,
  useInsertionEffect,
} from 'react'
import { getDispatcher } from '../react-dispatcher'
import { checkInternals, getReadContext, peek, readOnce, swap } from '../react-internals'
import type { Snapshot } from './snapshot'
import { type Source, createSourceContext } from './source'

export const ignore = (): void => {}

/** The nearest provider of any hook or context. Its `parent` leads to the others. */
export const NearestSource = createSourceContext() as Context<Source | undefined>

/** React's dispatcher for a component that is mounted already, once a provider has seen it. */
export let updateDispatcher: unknown

/**
 * What a provider renders:
 *
 *     <source.lookup>
 *       <Commit />
 *       <a signal for each key> <the user's context, if one is tagged>{children}</…> </…>
 *     </source.lookup>
 *
 * @param numbers By slot, the number for each signal.
 */
export function provide(
  source: Source,
  snapshot: Snapshot,
  children: ReactNode,
  numbers = source.signals?.numbersFor(source.committed, snapshot),
): ReactElement {
  const { committed } = source
  if (!committed.isPending) updateDispatcher = getDispatcher()
  snapshot.outer = peek(source.lookup) as Snapshot | undefined
  source.parent = readOnce(NearestSource)
  if (process.env.NODE_ENV !== 'production') source.readsWith = getReadContext()
  const isNew =
    snapshot.split.result !== committed.split.result || snapshot.version !== committed.version
  snapshot.raw = source.isRawRead && isNew ? snapshot.split : committed.raw
  const contexts = [
    source.userContext,
    NearestSource,
    source.raw,
    ...(source.signals?.contexts ?? []),
  ]
  const values = [snapshot.split.result, source, snapshot.raw, ...(numbers ?? [])]
  return createElement(
    source.lookup.Provider,
    { value: source },
    createElement(Commit, { snapshot, numbers }),
    contexts.reduce(
      (tree, context, index) =>
        context ? createElement(context.Provider as never, { value: values[index] }, tree) : tree,
      children,
    ),
  )
}

/**
 * Stands ahead of the children. So it shows them the pending snapshot before they render, and
 * commits it before any of their effects, which may call a method.
 */
function Commit({ snapshot, numbers }: { snapshot: Snapshot; numbers?: number[] }): null {
  const source = snapshot.source as Source
  swap(source.lookup, source, snapshot)
  if (process.env.NODE_ENV !== 'production') checkInternals(source.lookup, snapshot)

  useInsertionEffect(() => {
    if (numbers) source.signals!.numbers = numbers
    source.commit(snapshot)
  })
  // A layout effect, without the warning that React 18 gives for one on the server.
  useImperativeHandle(ignore, () => void source.publish())
  return null
}
