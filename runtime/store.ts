import { useSyncExternalStore } from 'react'
import { type StoreApi, createStore } from 'zustand/vanilla'
import { isRecord } from './equality'
import { useView } from './use-view'
import { STATE } from './snapshot'
import type { Source } from './source'

type State = Record<PropertyKey, unknown> | undefined

/** {@link StoreConfig} as the provider calls it. Only our own `createStore` gets the source. */
export interface StoreAdapter {
  createStore: (initial: never, source?: Source) => unknown
  updateState: (store: never, next: never) => void
}

const replace = (store: StoreApi<State>, next: State): void => store.setState(() => next, true)

/**
 * The zustand store of a provider without `createStoreConfig`.
 *
 * `store.use.key()` reads from the source, so that it sees the provider's own pass and is not
 * visited for other keys. What `store.setState` writes from outside it shows in preference, until
 * the hook's next change replaces that state.
 */
export const defaultStore: StoreAdapter = {
  createStore(initial: State, source) {
    const store = createStore(() => initial)
    const written = createStore<State>(() => undefined)
    store.subscribe((state) =>
      replace(written, state === source!.committed.cells.get(STATE)!.value ? undefined : state),
    )
    function useKey(key: PropertyKey): unknown {
      const value = (useView(source!).result as State)?.[key]
      const getValue = (): unknown => (written.getState() ? written.getState()![key] : value)
      return useSyncExternalStore(written.subscribe, getValue, () => value)
    }
    // A Proxy, because a key that is absent now may come later, and a hook cannot be optional.
    const use = new Proxy(Object.create(null), {
      get: (hooks, key) => (hooks[key] ??= useKey.bind(null, key)),
    })
    if (isRecord(initial)) for (const key in initial) void use[key]
    return Object.assign(store, { use })
  },
  updateState: replace,
}
