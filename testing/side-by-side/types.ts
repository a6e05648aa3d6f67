/* eslint-disable @typescript-eslint/no-explicit-any -- the hook is only known at run time */
import type { ComponentType, ReactNode } from 'react'
import type { LoadOptions, Module, loadModule } from '../load-module'

export interface ReaderProps {
  useResult(): any
  module: Module
  /** Notes what an effect, a ref or a handler saw. */
  see(value: unknown): void
}

export interface Setup extends LoadOptions {
  source: string
  /** The export to share. */
  hook: string
  args?: unknown[]
  /** One component each, which shows what its function makes of the result: data or an element. */
  readers: Record<string, (result: any) => unknown>
  /** Readers that need hooks or elements of their own. Each is called as a component's body. */
  components?: Record<string, (props: ReaderProps) => ReactNode>
  /**
   * The readers that read no key in their own render. The first change of a key can reach one in
   * a second commit, so no other reader's effect is asked what it shows.
   */
  late?: string[]
  /** An annotated hook below its bridge, or its body as the provider of a tagged context. */
  form?: 'hook' | 'context'
  strict?: boolean
  concurrent?: boolean
  /** Makes what goes around a side's provider. Called once for each side. */
  wrapper?: (module: Module, side: 'context' | 'bridged') => ComponentType<{ children: ReactNode }>
  load?: typeof loadModule
}

export type Way = Pick<Setup, 'form' | 'strict' | 'concurrent'>

export type Action = (result: any, module: Module) => unknown

/** The text of each reader. */
export type Page = Record<string, string>

/** What was seen, in order, by who saw it. */
export type Sightings = Record<string, string[]>

export interface Side {
  module: Module
  /** What each of the `readers` made of the result in its last committed render. */
  held: Record<string, any>
  /** The name of a reader, for each time that its text has changed. */
  changes: string[]
  /** How often each of the module's functions and getters has run, by its place. */
  calls: Map<string, number>
  /** Unmounts a reader, or mounts it again. */
  toggle(name: string): void
  shown(): Page
  /** The names of the readers that committed a render since the last call, once for each. */
  takeRenders(): string[]
  /** What effects, refs and handlers have seen since the last call. */
  takeSightings(): Sightings
  /** Runs an action on the result, as a handler of a component below the provider would. */
  act(action: Action): void
  actAsync(action: Action): Promise<void>
  /**
   * Inside `act`: makes the provider render, with no change of state. When a state is set to the
   * value that it has, React may render now, or later, or never, depending on the commits so far.
   * After this call it renders now.
   */
  wake(): void
  /** The result, as a component that holds it whole last got it. */
  latest(): any
  /** Clicks each of the readers' buttons in turn. */
  clickAll(): void
  setArgs(args: unknown[]): void
  unmount(): void
}
