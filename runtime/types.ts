import type { ReactElement, ReactNode } from 'react'
import type { StoreApi } from 'zustand'

/** What a hand-written logic hook returns. */
export type StoreLogicResult<State, Methods> = {
  /** Values whose readers re-render when they change. */
  tracked: State
  /** Functions that keep their identity and run the latest committed closure. */
  methods: Methods
}

/** A hand-written logic hook. */
export type UseStoreLogic<Params extends unknown[], State, Methods> = (
  ...params: Params
) => StoreLogicResult<State, Methods>

/** How a provider makes its store and keeps it up to date. */
export interface StoreConfig<Store, State> {
  /** Runs once per provider, and may return any object. */
  createStore: (initial: State) => Store
  /** Gets all the tracked values, on mount and whenever one of them changes. */
  updateState: (store: Store, next: State) => void
}

/** The options of a provider. */
export interface BridgeOptions<State, Store> {
  /** Replaces the default zustand store. Runs once per bridge. */
  createStoreConfig?: () => StoreConfig<Store, State>
  /**
   * By default readers update in the provider's own commit, as below Context. With `false` they
   * follow in a second commit, which spares React's walk below the provider.
   */
  concurrent?: boolean
}

/** The options of {@link createHookBridge}. */
export interface CreateHookBridgeOptions<
  Params extends unknown[],
  State extends Record<string, unknown>,
  Methods extends Record<string, unknown>,
  Store,
> extends BridgeOptions<State, Store> {
  /** The hook that the provider runs. */
  useStoreLogic: UseStoreLogic<Params, State, Methods>
}

/** A store with one hook per key: `store.use.count()`. */
export type WithSelectors<Store> = Store extends { getState: () => infer State }
  ? Store & { use: { [Key in keyof State]: () => State[Key] } }
  : never

export type DefaultStore<State> = WithSelectors<StoreApi<State>>

/**
 * Decides whether a selection is unchanged. `'shallow'` and `'deep'` compare Dates by their time,
 * and the order of a Map or a Set counts. `'deep'` ends on cycles.
 */
export type Equality<Selection> =
  'identity' | 'shallow' | 'deep' | ((previous: Selection, next: Selection) => boolean)

type StoreProviderProps<Params extends unknown[]> = { children?: ReactNode } & ([] extends Params
  ? { logicArgs?: Readonly<Params> }
  : { logicArgs: Readonly<Params> })

/** The providers and readers of one hook. */
export interface Bridge<Params extends unknown[], Result, Store, Methods> {
  /** Runs the hook once, with `logicArgs`, for the readers below it. */
  StoreProvider: (props: StoreProviderProps<Params>) => ReactElement
  /** Provides `value` and does not run the hook: for tests and stories. */
  ValueProvider: (props: { value: Result; children?: ReactNode }) => ReactElement
  useBridged: {
    /** The hook's result, subscribed to the keys that this component reads. */
    (): Result
    /** A slice of the result, compared by `equality` (`'shallow'` unless given). */
    <Selection>(selector: (result: Result) => Selection, equality?: Equality<Selection>): Selection
  }
  /** `useBridged`, but `undefined` where there is no provider. */
  useOptionalBridged: {
    (): Result | undefined
    <Selection>(
      selector: (result: Result) => Selection,
      equality?: Equality<Selection>,
    ): Selection | undefined
  }
  /**
   * The store of the tracked values, and the hook's methods. A compiled bridge offers its tracked
   * functions too, subscribed to when read. TypeScript cannot see which functions are methods, so
   * each one in the store's state is typed as possibly `undefined`.
   */
  useBridgedStore: () => { store: Store } & Methods
}

export type AnyFunction = (...args: never[]) => unknown

/** Any function of a compiled hook may be a method, and methods are not in the store. */
export type StateOf<Result> = Result extends AnyFunction
  ? Result
  : { [Key in keyof Result]: MaybeAbsent<Result[Key]> }

type MaybeAbsent<Value> = Value extends AnyFunction ? Value | undefined : Value

/** The functions that `useBridgedStore()` offers on a compiled bridge. */
export type FunctionsOf<Result> = Result extends AnyFunction | readonly unknown[]
  ? unknown
  : Result extends object
    ? { [Key in keyof Result as FunctionKey<Result, Key>]: Result[Key] }
    : unknown

type FunctionKey<Result, Key extends keyof Result> = 0 extends 1 & Result[Key]
  ? never
  : Result[Key] extends AnyFunction | undefined
    ? Key
    : never
