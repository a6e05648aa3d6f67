import { createHookBridge } from 'hook-store-bridge'
import { useStore } from 'zustand'
import type { Field, Model, Shared } from '../contract'

export function share<State extends object>({ useModel }: Model<State>): Shared<State> {
  const { StoreProvider, useBridgedStore } = createHookBridge({
    useStoreLogic() {
      const { update, ...tracked } = useModel()
      return { tracked: tracked as Record<string, unknown>, methods: { update } }
    },
  })
  return {
    Provider: StoreProvider,
    useField: <Value>(field: Field<State, Value>) =>
      useStore(useBridgedStore().store, field.select as (state: unknown) => Value),
    useItem: (field, index) =>
      useStore(useBridgedStore().store, (state) => field.select(state as State)[index]),
    useUpdate: () => useBridgedStore().update,
  }
}
