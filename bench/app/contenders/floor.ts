import { useState } from 'react'
import type { Model, Shared } from '../contract'

type Setter = (value: never) => void

/**
 * What React itself costs: a reader is one `useState`, and an update calls the setters of the
 * affected readers and no others. It is a yardstick, not a way to share state: readers sign up
 * while they render, and never sign off.
 */
export function share<State extends object>(model: Model<State>): Shared<State> {
  const state = { ...model.initial }
  let settersOfKey: Partial<Record<keyof State, Setter[]>> = {}
  let setterOfItem: Setter[] = []
  let mounting = true

  function update(step: number) {
    mounting = false
    const changed = model.change(state, step)
    Object.assign(state, changed)
    const index = model.changedItem?.(step)
    for (const key in changed) {
      const value = changed[key] as never
      if (index === undefined) for (const set of settersOfKey[key] ?? []) set(value)
      else setterOfItem[index]!(value[index])
    }
  }

  return {
    Provider({ children }) {
      settersOfKey = {}
      setterOfItem = []
      mounting = true
      return children
    },
    useField(field) {
      const [value, set] = useState(field.select(state))
      if (mounting) (settersOfKey[field.key] ??= []).push(set)
      return value
    },
    useItem(field, index) {
      const [item, set] = useState(field.select(state)[index])
      if (mounting) setterOfItem[index] = set
      return item
    },
    useUpdate: () => update,
  }
}
