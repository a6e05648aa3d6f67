'use client'

import { type StoreApi, useStore } from 'zustand'
import type { WithSelectors } from './types'

export type { WithSelectors }

/**
 * Gives a zustand store one hook per key of its present state, under `store.use`.
 *
 * @example
 * const store = createSelectors(createStore(() => ({ count: 0 })))
 * const count = store.use.count()
 */
export function createSelectors<Store extends StoreApi<object>>(
  store: Store,
): WithSelectors<Store> {
  const hooks = Object.keys(store.getState()).map((key) => {
    const useKey = (): unknown => useStore(store, (state) => Reflect.get(state, key))
    return [key, useKey]
  })
  return Object.assign(store, { use: Object.fromEntries(hooks) }) as unknown as WithSelectors<Store>
}
