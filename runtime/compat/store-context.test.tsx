// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { createStoreContext } from 'bridged-hooks/compat'
import { StrictMode, Suspense, memo, startTransition, useLayoutEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'

/** A context, with the `setState` and `getState` of each provider and a reader that logs. */
function setUp(initial) {
  const stores = []
  const { StoreProvider, useStore } = createStoreContext((setState, getState) => {
    stores.push({ setState, getState })
    return initial
  })
  function reader(selector) {
    const shown = []
    const Reader = memo((props) => void shown.push(useStore((state) => selector(state, props))))
    return [Reader, shown]
  }
  const merge = (part, store = stores[0]) =>
    act(() => store.setState((previous) => ({ ...previous, ...part })))
  const mount = (children) => render(children, { wrapper: StoreProvider })
  return { StoreProvider, useStore, stores, reader, merge, mount }
}

test('a reader renders only when its selection changes', () => {
  const { reader, merge, mount } = setUp({ a: 0, b: 0 })
  const [A, a] = reader((state) => state.a)
  const [IsLarge, isLarge] = reader((state) => state.b > 10)
  mount([<A key="a" />, <IsLarge key="b" />])
  merge({ a: 1 })
  merge({ b: 5 })
  merge({ b: 11 })
  expect(a).toEqual([0, 1])
  expect(isLarge).toEqual([false, true])
})

test('the factory runs on mount, once per provider, and each provider has its own state', () => {
  const { StoreProvider, stores, reader, merge } = setUp({ count: 0 })
  const [Outer, outer] = reader((state) => state.count)
  const [Inner, inner] = reader((state) => state.count)
  const App = () => (
    <StoreProvider>
      <Outer />
      <StoreProvider>
        <Inner />
      </StoreProvider>
    </StoreProvider>
  )
  expect(stores).toHaveLength(0)
  render(<App />).rerender(<App />)
  expect(stores).toHaveLength(2)
  merge({ count: 1 }, stores[1])
  expect(outer).toEqual([0])
  expect(inner).toEqual([0, 1])
})

test('getState sees setState at once, and a batch renders once', () => {
  const { stores, reader, mount } = setUp(0)
  const [Count, shown] = reader((count) => count)
  mount(<Count />)
  const [{ setState, getState }] = stores
  act(() => {
    setState((count) => count + 1)
    expect(getState()).toBe(1)
    setState((count) => count + 1)
    expect(getState()).toBe(2)
  })
  expect(shown).toEqual([0, 2])
})

test('setState replaces the state, and a selector gets that very object', () => {
  const { stores, reader, mount } = setUp({ a: 1 })
  const [All, shown] = reader((state) => ({ state }))
  mount(<All />)
  const next = { b: 2 }
  act(() => stores[0].setState(() => next))
  expect(shown).toEqual([{ state: { a: 1 } }, { state: { b: 2 } }])
  expect(shown[1].state).toBe(next)
})

test('a selector that builds an object renders once per update, and does not loop', () => {
  const { reader, merge, mount } = setUp({ a: 0, b: 0 })
  const [Fresh, shown] = reader(({ a }) => ({ a }))
  mount(<Fresh />)
  merge({ b: 1 })
  expect(shown).toEqual([{ a: 0 }, { a: 0 }])
})

test.each([
  ['a copy', (state) => ({ ...state })],
  ['the same object', (state) => state],
])('a mutation shows when setState returns %s', (_, finish) => {
  const { stores, reader, mount } = setUp({ items: [] })
  const [Length, shown] = reader((state) => state.items.length)
  mount(<Length />)
  act(() =>
    stores[0].setState((state) => {
      state.items.push('x')
      return finish(state)
    }),
  )
  expect(shown).toEqual([0, 1])
})

test('a selector that follows a prop is current in the same render', () => {
  const { reader, merge, mount } = setUp({ a: 'A', b: 'B' })
  const [Field, shown] = reader((state, { name }) => state[name])
  mount(<Field name="a" />).rerender(<Field name="b" />)
  merge({ a: 'A2' })
  merge({ b: 'B2' })
  expect(shown).toEqual(['A', 'B', 'B2'])
})

test('the reader of a removed item unmounts without an error', () => {
  const { useStore, merge, mount } = setUp({ items: { a: { text: 'A' }, b: { text: 'B' } } })
  const Item = memo(({ id }) => useStore((state) => state.items[id].text))
  const List = () =>
    Object.keys(useStore((state) => state.items)).map((id) => <Item key={id} id={id} />)
  const { container } = mount(<List />)
  merge({ items: { b: { text: 'B' } } })
  expect(container.textContent).toBe('B')
})

test("in Strict Mode, an update from a child's first layout effect is not lost", () => {
  const { StoreProvider, useStore } = createStoreContext((setState) => ({
    status: 'waiting',
    start: () => setState((previous) => ({ ...previous, status: 'started' })),
  }))
  function Status() {
    const start = useStore((state) => state.start)
    useLayoutEffect(() => start(), [start])
    return useStore((state) => state.status)
  }
  const { container } = render(
    <StrictMode>
      <StoreProvider>
        <Status />
      </StoreProvider>
    </StrictMode>,
  )
  expect(container.textContent).toBe('started')
})

test('an update inside startTransition is urgent', async () => {
  const { useStore, stores, mount } = setUp('ready')
  function Page() {
    if (useStore((state) => state) === 'loading') throw new Promise(() => {})
  }
  const { container } = mount(
    <Suspense fallback="fallback">
      <Page />
    </Suspense>,
  )
  await act(async () => startTransition(() => stores[0].setState(() => 'loading')))
  expect(container.textContent).toBe('fallback')
})

test('the factory may call getState, and set the state later', async () => {
  const { StoreProvider, useStore } = createStoreContext((setState, getState) => {
    Promise.resolve().then(() => setState(() => ({ user: 'loaded' })))
    return { user: getState().user ?? 'none' }
  })
  const User = () => useStore((state) => state.user)
  const { container } = render(<User />, { wrapper: StoreProvider })
  expect(container.textContent).toBe('none')
  await act(async () => {})
  expect(container.textContent).toBe('loaded')
})

test('each server render starts from a state of its own', () => {
  const { StoreProvider, useStore, stores } = setUp('fresh')
  const State = () => <p>{useStore((state) => state)}</p>
  const page = (
    <StoreProvider>
      <State />
    </StoreProvider>
  )
  expect(renderToString(page)).toBe('<p>fresh</p>')
  stores[0].setState(() => 'used')
  expect(renderToString(page)).toBe('<p>fresh</p>')
})

test('useStore throws outside a provider, and names the fix', () => {
  const [Reader] = setUp({}).reader((state) => state)
  expect(() => renderToString(<Reader />)).toThrow(
    /`useStore` must be used within a `StoreProvider`.*createStoreContext/,
  )
})
