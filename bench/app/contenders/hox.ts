import { createStore } from 'hox'
import type { Share } from '../contract'

export const share: Share = ({ useModel }) => {
  const [useStore, Provider] = createStore(useModel)
  return {
    Provider,
    useField: (field) => field.select(useStore((state) => [field.select(state)])),
    useItem: (field, index) =>
      field.select(useStore((state) => [field.select(state)[index]]))[index],
    useUpdate: () => useStore(() => []).update,
  }
}
