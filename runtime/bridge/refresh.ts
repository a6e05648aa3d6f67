/** Fast Refresh. Compiled code asks for it in development only. Production bundles drop this file. */
import type { ComponentType, ReactElement } from 'react'
import type { Split } from '../core/snapshot'

interface HostProps {
  args: readonly unknown[]
  /** `edition` is the host itself, which is a new function after each edit. */
  provide: (split: Split, edition?: unknown) => ReactElement
}

export interface Refresh {
  /** A hash of the file's name and the hook's. */
  id: string
  /** Calls the logic hook by name from the user's file, where React's refresh transform sees it. */
  Host: ComponentType<HostProps>
}

type Component = (props: never) => ReactElement

const kept = new Map<string, unknown>()

/** The same value across edits. A context must last, or a reader would miss an older provider. */
export function lasting<Value>(id: string, value: Value): Value {
  if (!kept.has(id)) kept.set(id, value)
  return kept.get(id) as Value
}

/**
 * One component that runs the latest edition. React's refresh transform does not register
 * `const Provider = bridgeOf(useThing).StoreProvider`, and would remount a new function.
 */
export function lastingComponent(id: string, latest: Component): Component {
  const holder: Record<'current' | 'StoreProvider', Component> = lasting(id, {
    current: latest,
    StoreProvider: (props: never) => holder.current(props),
  })
  holder.current = latest
  return holder.StoreProvider
}
