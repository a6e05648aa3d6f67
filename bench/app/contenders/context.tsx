import { createContext, useContext } from 'react'
import type { Actions, Share } from '../contract'

/** The action has a context of its own, so that its readers never re-render. */
export const share: Share = ({ useModel, initial }) => {
  const StateContext = createContext(initial)
  const UpdateContext = createContext<Actions['update'] | null>(null)
  return {
    Provider({ children }) {
      const model = useModel()
      return (
        <UpdateContext value={model.update}>
          <StateContext value={model}>{children}</StateContext>
        </UpdateContext>
      )
    },
    useField: (field) => field.select(useContext(StateContext)),
    useItem: (field, index) => field.select(useContext(StateContext))[index],
    useUpdate: () => useContext(UpdateContext)!,
  }
}
