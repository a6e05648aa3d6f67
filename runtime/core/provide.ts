import {
  type Context,
  type ReactElement,
  type ReactNode,
  createElement,
  useImperativeHandle,
  useInsertionEffect,
} from 'react'
import { poke, warnOfInternals } from '../react-internals'
import type { Snapshot } from './snapshot'
import type { Source } from './source'

/** Leads readers to the nearest provider. A new array is a signal to all of them. */
export type SourceContext = Context<[Source] | null>

export const ignore = (): void => {}

/**
 * What a provider renders. It takes a snapshot through three stages: it is the *pass* for the
 * readers that render with it, then it is committed, and then published to any that did not.
 *
 *     <scope> <Pass /> <context> <a signal per key>{children}</…> </context> </scope>
 */
export function provide(
  context: SourceContext,
  snapshot: Snapshot,
  children: ReactNode,
): ReactElement {
  const source = snapshot.source as Source
  const { signals, committed, listeners } = source
  const contexts = signals?.contexts ?? [context as Context<unknown>]
  const values = contexts.map((_, slot): [Source] => (source.values[slot] ??= [source]))
  signals?.assign(snapshot)
  if (signals && !source.isHeld) {
    for (const slot of signals.changed(committed, snapshot, (key) => listeners.has(key))) {
      values[slot] = [source]
    }
  }
  return createElement(
    source.scope.Provider,
    { value: null },
    createElement(Pass, { snapshot, values }),
    contexts.reduceRight(
      (tree, { Provider }, slot) => createElement(Provider, { value: values[slot] }, tree),
      children,
    ),
  )
}

/**
 * Stands ahead of the children. So it renders before them, and it commits before any of their
 * effects, which may call a method, and before React reads their DOM props.
 */
function Pass({ snapshot, values }: { snapshot: Snapshot; values: [Source][] }): null {
  const source = snapshot.source as Source
  if (!poke(source.scope, snapshot === source.committed ? null : snapshot)) {
    source.isHeld = true
    if (process.env.NODE_ENV !== 'production') warnOfInternals()
  }

  useInsertionEffect(() => {
    source.values = values
    source.commit(snapshot)
  })
  // A layout effect, without the warning that React 18 gives for one on the server.
  useImperativeHandle(ignore, () => void source.publish())
  return null
}
