import { Fragment } from 'react'
import { create } from 'zustand'
import type { Model, Shared } from '../contract'

/** A global store: no hook to run, no provider and no context to read. */
export function share<State extends object>({ initial, change }: Model<State>): Shared<State> {
  const useStore = create(() => initial)
  const update = (step: number) => useStore.setState((state) => change(state, step))
  return {
    Provider: Fragment,
    useField: (field) => useStore(field.select),
    useItem: (field, index) => useStore((state) => field.select(state)[index]),
    useUpdate: () => update,
  }
}
