import * as theirs from 'hook-store-bridge'
import type { WithSelectors as TheirSelectors } from 'hook-store-bridge/util'
import { describe, expectTypeOf, test } from 'vitest'
import { type StoreApi, createStore } from 'zustand'
import {
  type CreateHookBridgeOptions,
  type StoreLogicResult,
  type UseStoreLogic,
  bridgeOf,
  createHookBridge,
} from '.'
import { type WithSelectors, createSelectors } from './util'

interface Counter {
  count: number
  increment: () => void
  onLimit?: (limit: number) => void
}
declare function useCounter(start?: number): Counter
declare function useRoom(id: string, muted?: boolean): readonly [string, (name: string) => void]

describe('bridgeOf', () => {
  const counter = bridgeOf(useCounter)
  const room = bridgeOf(useRoom)

  test('infers the result and selections', () => {
    expectTypeOf(counter.useBridged()).toEqualTypeOf<Counter>()
    expectTypeOf(room.useBridged()[1]).toEqualTypeOf<(name: string) => void>()
    expectTypeOf(counter.useBridged((c) => [c.count], 'deep')).toEqualTypeOf<number[]>()
    counter.useBridged(
      (c) => c.count,
      (previous, next) => expectTypeOf([previous, next]).toEqualTypeOf<number[]>(),
    )
    // @ts-expect-error -- not an equality
    counter.useBridged((c) => c.count, 'deepN')
  })

  test('gives an optional reader the same, or undefined', () => {
    expectTypeOf(counter.useOptionalBridged()).toEqualTypeOf<Counter | undefined>()
    expectTypeOf(counter.useOptionalBridged((c) => c.count)).toEqualTypeOf<number | undefined>()
  })

  test('requires logicArgs exactly when the hook has required parameters', () => {
    expectTypeOf([
      <counter.StoreProvider />,
      <counter.StoreProvider logicArgs={[1]}>text</counter.StoreProvider>,
      <room.StoreProvider logicArgs={['a', true]} />,
      // @ts-expect-error -- the id is required
      <room.StoreProvider />,
      // @ts-expect-error -- the id is a string
      <room.StoreProvider logicArgs={[1]} />,
      // @ts-expect-error -- a value must be whole
      <counter.ValueProvider value={{ count: 1 }} />,
    ]).toBeArray()
  })

  test('promises nothing that may be undefined at run time', () => {
    const { store, ...functions } = counter.useBridgedStore()
    expectTypeOf(functions).toEqualTypeOf<Omit<Counter, 'count'>>()
    expectTypeOf(store.use.count()).toEqualTypeOf<number>()
    expectTypeOf(store.getState().increment).toEqualTypeOf<(() => void) | undefined>()
  })

  test('infers a custom store', () => {
    const { useBridgedStore } = bridgeOf(useCounter, {
      createStoreConfig: () => ({
        createStore: (initial) => ({ counts: [initial.count] }),
        updateState: (store, next) => void store.counts.push(next.count),
      }),
    })
    expectTypeOf(useBridgedStore().store).toEqualTypeOf<{ counts: number[] }>()
  })
})

describe('createHookBridge', () => {
  type State = { count: number }
  type Methods = { add: (n: number) => void }
  const useStoreLogic = (start: number) => ({
    tracked: { count: start },
    methods: { add: (n: number): void => void n },
  })

  test("has hook-store-bridge's types", () => {
    const ours = createHookBridge({ useStoreLogic })
    const original = theirs.createHookBridge({ useStoreLogic })
    expectTypeOf(ours.useBridgedStore()).toEqualTypeOf(original.useBridgedStore())
    expectTypeOf<StoreLogicResult<State, Methods>>().toEqualTypeOf<
      theirs.StoreLogicResult<State, Methods>
    >()
    expectTypeOf<UseStoreLogic<[number], State, Methods>>().toEqualTypeOf<
      theirs.UseStoreLogic<[number], State, Methods>
    >()
    expectTypeOf<theirs.CreateHookBridgeOptions<[number], State, Methods, object>>().toExtend<
      CreateHookBridgeOptions<[number], State, Methods, object>
    >()
    expectTypeOf<WithSelectors<StoreApi<State>>>().toEqualTypeOf<TheirSelectors<StoreApi<State>>>()
  })

  test('takes the same type arguments, and a store from createSelectors', () => {
    const explicit = createHookBridge<[number], State, Methods>({ useStoreLogic })
    expectTypeOf(explicit.useBridged()).toEqualTypeOf<State & Methods>()
    const { useBridgedStore, StoreProvider } = createHookBridge({
      useStoreLogic,
      createStoreConfig: () => ({
        createStore: (initial) => createSelectors(createStore(() => initial)),
        updateState: (store, next) => store.setState(next),
      }),
    })
    expectTypeOf(useBridgedStore().store.use.count()).toEqualTypeOf<number>()
    // @ts-expect-error -- start is required
    expectTypeOf(<StoreProvider />).toBeObject()
  })
})
