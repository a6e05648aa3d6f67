import { useSyncExternalStore } from 'react'
import { type StoreApi, createStore } from 'zustand/vanilla'
import { PROXY, type Snapshot } from '../core/snapshot'
import { type Cell, reuse, selecting } from '../split/cell'
import { isRecord } from '../split/equality'
import { assemble, ruleFor } from '../split/members'
import type { StoreConfig } from '../types'
import type { BridgeSource, BridgeSplit } from './source'
import { useView } from './use-view'

type State = Record<PropertyKey, unknown> | undefined

/** Gives the way to a provider's store. Data flows into it from the hook, and never back. */
export function linkStore(
  source: BridgeSource,
  config?: StoreConfig<unknown, unknown>,
): () => unknown {
  let state: Cell | undefined
  let given: Cell | undefined
  const stateOf = (snapshot: Snapshot): State => (state = toState(snapshot, state)).value as State
  let store = config?.createStore(stateOf(source.committed))

  function catchUp(): void {
    const next = stateOf(source.committed)
    selecting.isActive = true
    if (given !== state) config!.updateState(store, next)
    selecting.isActive = false
    given = state
  }
  if (config) source.afterPublish = catchUp
  return () => {
    // Most providers are never asked for their default store, and need not keep one up to date.
    if (!config) {
      config = { updateState: replace } as StoreConfig<unknown, unknown>
      store = createDefaultStore(source, stateOf(source.initial ?? source.committed), () => state!)
      source.afterPublish = catchUp
      catchUp()
    }
    return store
  }
}

/** Everything but the methods. The same cell for as long as none of it changes. */
function toState(snapshot: Snapshot, previous: Cell | undefined): Cell {
  const { cells, whole } = snapshot
  const { result, methods, state } = snapshot.split as BridgeSplit
  // A compiled hook lists groups of methods under `methods` too, and those stay in the store.
  const keys = snapshot.keys.filter(
    (key) => !ruleFor(methods, key) || (!state && typeof cells.get(key)!.value !== 'function'),
  )
  const captures = [whole, ...keys, ...keys.map((key) => cells.get(key))]
  const hasKeys = whole.value === PROXY || snapshot.keys.length
  return (
    reuse(previous, captures) ?? {
      captures,
      value: hasKeys ? (state ?? assemble(result as object, keys, cells)) : whole.value,
    }
  )
}

const replace = (store: StoreApi<State>, next: State): void => store.setState(() => next, true)

/**
 * `store.use.key()` reads from the source, so that it sees the provider's own pass and is not
 * visited for other keys. What `store.setState` writes from outside it shows in preference, until
 * the hook's next change replaces that state.
 */
function createDefaultStore(source: BridgeSource, initial: State, ownState: () => Cell): object {
  const store = createStore(() => initial)
  const written = createStore<State>(() => undefined)
  store.subscribe((state) => replace(written, state === ownState().value ? undefined : state))

  function useKey(key: PropertyKey): unknown {
    const value = (useView(source).latest!.result as State)?.[key]
    const getValue = (): unknown => (written.getState() ? written.getState()![key] : value)
    return useSyncExternalStore(written.subscribe, getValue, () => value)
  }
  // A Proxy, because a key that is absent now may come later, and a hook cannot be optional.
  const use = new Proxy(Object.create(null), {
    get: (hooks, key) => (hooks[key] ??= useKey.bind(null, key)),
  })
  if (isRecord(initial)) for (const key in initial) void use[key]
  return Object.assign(store, { use })
}
