import { createContext as createPlainContext, useContext } from 'react'
import { createContext, useContextSelector } from 'use-context-selector'
import type { Actions, Share } from '../contract'

/** The action has a plain context of its own, so that its readers are never called. */
export const share: Share = ({ useModel, initial }) => {
  const StateContext = createContext(initial)
  const UpdateContext = createPlainContext<Actions['update'] | null>(null)
  return {
    Provider({ children }) {
      const model = useModel()
      return (
        <UpdateContext value={model.update}>
          <StateContext.Provider value={model}>{children}</StateContext.Provider>
        </UpdateContext>
      )
    },
    useField: (field) => useContextSelector(StateContext, field.select),
    useItem: (field, index) =>
      useContextSelector(StateContext, (state) => field.select(state)[index]),
    useUpdate: () => useContext(UpdateContext)!,
  }
}
