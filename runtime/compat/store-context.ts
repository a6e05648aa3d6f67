import { type ReactElement, type ReactNode, useCallback, useRef, useSyncExternalStore } from 'react'
import { type StoreApi, createStore } from 'zustand/vanilla'
import { createSourceContext } from '../core/source'
import { provideWhole, useWhole } from './whole-value'

/** Makes the first state of one provider. */
export type StateFactory<State> = (
  setState: (update: (previous: State) => State) => void,
  getState: () => State,
) => State

/** Picks a part of the state. */
export type StateSelector<State, PartialState> = (state: State) => PartialState

/** A listener of a store. No function here takes one; @utilityjs/create-store-context exports it. */
export type SubscribeCallback = () => void

/** Gives a part of the state, and re-renders when its identity changes. */
export type UseStoreHook<State> = <PartialState = State>(
  selector: StateSelector<State, PartialState>,
) => PartialState

/** Each `setState` makes a new one, so that it counts even if it returns the same state. */
interface Revision<State> {
  state: State
}

/**
 * A store per provider, with the API of @utilityjs/create-store-context.
 *
 * The factory runs once per provider, on mount, and `getState` sees an update at once. Every update
 * runs every selector, and selections are compared by identity. `useStore` throws outside a provider.
 *
 * Unlike in version 2.0.0, a selector that uses a changed prop is current in the same render, a
 * `setState` in a child's layout effect shows on mount, and one inside `startTransition` is urgent.
 *
 * @example
 * const { StoreProvider, useStore } = createStoreContext<Counter>((setState) => ({
 *   count: 0,
 *   increment: () => setState((previous) => ({ ...previous, count: previous.count + 1 })),
 * }))
 * const count = useStore((state) => state.count)
 */
export function createStoreContext<State>(factory: StateFactory<State>): {
  StoreProvider: (props: { children?: ReactNode }) => ReactElement
  useStore: UseStoreHook<State>
} {
  const context = createSourceContext()

  function StoreProvider({ children }: { children?: ReactNode }): ReactElement {
    // A ref, because Strict Mode would call an initializer of useState twice.
    const store = (useRef<StoreApi<Revision<State>>>(undefined).current ??= toStore(factory))
    const revision = useSyncExternalStore(store.subscribe, store.getState, store.getState)
    return provideWhole(context, revision, children)
  }

  function useStore<PartialState>(selector: StateSelector<State, PartialState>): PartialState {
    const select = useCallback(({ state }: Revision<State>) => selector(state), [selector])
    return useWhole(context, select, 'identity', 'useStore')
  }

  return { StoreProvider, useStore }
}

function toStore<State>(factory: StateFactory<State>): StoreApi<Revision<State>> {
  // Until the factory returns, `getState` gives an empty object, as the original's does.
  const store = createStore(() => ({ state: {} as State }))
  const getState = (): State => store.getState().state
  const setState = (update: (previous: State) => State): void =>
    store.setState({ state: update(getState()) })
  setState(() => factory(setState, getState))
  return store
}
