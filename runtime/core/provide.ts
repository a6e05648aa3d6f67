import {
  type ReactElement,
  type ReactNode,
  createElement,
  useImperativeHandle,
  useInsertionEffect,
} from 'react'
import { checkInternals, peek, swap } from '../react-internals'
import type { Snapshot } from './snapshot'
import type { Source } from './source'

export const ignore = (): void => {}

/**
 * What a provider renders. It takes a snapshot through three stages: it is the *pass* for the
 * readers that render with it, then it is committed, and then published to any that did not.
 *
 *     <context> <Pass /> <a signal for each key>{children}</…> </context>
 */
export function provide(
  source: Source,
  snapshot: Snapshot,
  children: ReactNode,
  values = source.signalsFor(snapshot),
): ReactElement {
  snapshot.outer = peek(source.context) as Snapshot | undefined
  return createElement(
    source.context.Provider,
    { value: source },
    createElement(Pass, { snapshot, values }),
    source.signals.reduce(
      (tree, { Provider }, slot) => createElement(Provider, { value: values[slot] }, tree),
      children,
    ),
  )
}

/**
 * Stands ahead of the children. So it renders before them, and it commits before any of their
 * effects, which may call a method, and before React reads their DOM props.
 */
function Pass({ snapshot, values }: { snapshot: Snapshot; values: number[] }): null {
  const source = snapshot.source as Source
  swap(source.context, source, snapshot)
  if (process.env.NODE_ENV !== 'production') checkInternals(source.context, snapshot)

  useInsertionEffect(() => {
    source.sent = values
    source.commit(snapshot)
  })
  // A layout effect, without the warning that React 18 gives for one on the server.
  useImperativeHandle(ignore, () => void source.publish())
  return null
}
