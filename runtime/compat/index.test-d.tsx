import {
  type StateFactory,
  type StateSelector,
  type SubscribeCallback,
  type UseStoreHook,
  createContextWithUseSelector,
  createStoreContext,
  useToConsumeSharedProps,
  useToCreateSharedProps,
} from 'bridged-hooks/compat'
import { expectTypeOf, test } from 'vitest'

interface Counter {
  count: number
  increment: () => void
}

test('createStoreContext types the factory and each selection', function useTypes() {
  const factory: StateFactory<Counter> = (setState, getState) => ({
    count: 0,
    increment: () => setState((previous) => ({ ...previous, count: getState().count + 1 })),
  })
  const { StoreProvider, useStore } = createStoreContext(factory)
  const selectCount: StateSelector<Counter, number> = (state) => state.count

  expectTypeOf(useStore).toEqualTypeOf<UseStoreHook<Counter>>()
  expectTypeOf(useStore(selectCount)).toEqualTypeOf<number>()
  expectTypeOf(useStore((state) => state)).toEqualTypeOf<Counter>()
  expectTypeOf<SubscribeCallback>().toEqualTypeOf<() => void>()
  void (<StoreProvider>text</StoreProvider>)
  // @ts-expect-error -- a selector is required
  useStore()
  createStoreContext<number>((setState) => {
    // @ts-expect-error -- setState takes a function
    setState(1)
    return 0
  })
})

test('createContextWithUseSelector takes its type from the default', function useTypes() {
  const { Provider, useSelectorContext } = createContextWithUseSelector({ name: '', age: 0 })

  expectTypeOf(useSelectorContext((person) => person.age)).toEqualTypeOf<number>()
  expectTypeOf(useSelectorContext(({ name }) => [name], 'deep1')).toEqualTypeOf<string[]>()
  void (<Provider value={{ name: 'x', age: 1 }}>text</Provider>)
  void (<Provider>text</Provider>)
  // @ts-expect-error -- age is missing
  void (<Provider value={{ name: 'x' }} />)
  // @ts-expect-error -- readers would get undefined, which their type does not allow
  void (<Provider value={undefined} />)
  // @ts-expect-error -- this is a name of useBridged's
  useSelectorContext((person) => person, 'deep')
})

test('a shared prop has the type that its consumer states, or is absent', function useTypes() {
  useToCreateSharedProps('Counter', {} as Counter)
  // @ts-expect-error -- values are an object
  useToCreateSharedProps('Counter', 1)

  expectTypeOf(useToConsumeSharedProps('Counter', 'count')).toBeUnknown()
  const stated = useToConsumeSharedProps<number>('Counter', 'count', (old, next) => next > old)
  expectTypeOf(stated).toEqualTypeOf<number | undefined>()
  const inferred = useToConsumeSharedProps('Menu', 'title', (old: string, next) => old !== next)
  expectTypeOf(inferred).toEqualTypeOf<string | undefined>()
})
