import { type ReactNode, createContext, useContext } from 'react'
import type { Actions, Field, Model, Shared } from '../contract'

/* @bridged */
const ModelContext = createContext<unknown>(null)

/** Plain React, and one comment. It has no selectors, so a row reads the list. */
export function share<State>({ useModel }: Model<State>): Shared<State> {
  function Provider({ children }: { children: ReactNode }) {
    return <ModelContext value={useModel()}>{children}</ModelContext>
  }
  const useShared = () => useContext(ModelContext) as State & Actions
  const useField = <Value,>(field: Field<State, Value>) => field.select(useShared())
  return {
    Provider,
    useField,
    useItem: (field, index) => useField(field)[index],
    useUpdate: () => useShared().update,
  }
}
