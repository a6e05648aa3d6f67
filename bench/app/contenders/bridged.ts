import { bridgeOf } from 'bridged-hooks'
import type { Model, Share, Shared } from '../contract'

export function shareBridged<State>(
  { useModel }: Model<State>,
  options?: { concurrent: boolean },
): Shared<State> {
  const { StoreProvider, useBridged } = bridgeOf(useModel, options)
  return {
    Provider: StoreProvider,
    useField: (field) => field.select(useModel()),
    useItem: (field, index) => useBridged((state) => field.select(state)[index]),
    useUpdate: () => useModel().update,
  }
}

export const share: Share = shareBridged
