import { createContainer } from 'react-tracked'
import type { Share } from '../contract'

export const share: Share = ({ useModel }) => {
  const { Provider, useTrackedState, useSelector, useUpdate } = createContainer(
    function useValue() {
      const model = useModel()
      return [model, model.update] as const
    },
  )
  return {
    Provider,
    useField: (field) => field.select(useTrackedState()),
    useItem: (field, index) => useSelector((state) => field.select(state)[index]),
    useUpdate,
  }
}
