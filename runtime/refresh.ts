/** Fast Refresh. Compiled code asks for it in development only, and bundlers then drop this file. */
import { type ComponentType, type ReactElement, createContext } from 'react'
import type { SourceContext } from './provider'
import type { Split } from './snapshot'
import type { Source } from './source'

export interface HostProps {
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

const contexts = new Map<string, SourceContext>()

/** The same context across edits, so that a reader and a provider of different editions meet. */
export function lastingContext(id: string): SourceContext {
  if (!contexts.has(id)) contexts.set(id, createContext<Source | null>(null))
  return contexts.get(id)!
}
