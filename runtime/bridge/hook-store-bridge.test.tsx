// @vitest-environment jsdom
import { act, render, screen } from '@testing-library/react'
import * as theirs from 'hook-store-bridge'
import * as theirUtil from 'hook-store-bridge/util'
import { StrictMode, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, test, vi } from 'vitest'
import { createStore, useStore } from 'zustand'
import * as ours from '..'
import { silenceErrors } from '../../testing/silence-errors'
import * as ourUtil from '../util'

function useCounterLogic(start = 0, step = 1) {
  const [count, setCount] = useState(start)
  const [name, setName] = useState('first')
  return {
    tracked: { count, name },
    methods: { increment: () => setCount((n) => n + step), setName },
  }
}

describe.each([
  ['hook-store-bridge', theirs, theirUtil],
  ['bridged-hooks', ours, ourUtil],
])('a program written for hook-store-bridge, on %s', (_, { createHookBridge }, util) => {
  function setUp(options = {}) {
    const bridge = createHookBridge({ useStoreLogic: useCounterLogic, ...options })
    const renders = []
    const handles = []
    function Actions() {
      const handle = bridge.useBridgedStore()
      renders.push('actions')
      handles.push(handle)
      return null
    }
    function Key({ name }) {
      const { store } = bridge.useBridgedStore()
      renders.push(name)
      return <p>{`${name}: ${store.use[name]()}`}</p>
    }
    const children = (
      <>
        <Actions />
        <Key name="count" />
        <Key name="name" />
      </>
    )
    return { ...bridge, Actions, children, renders, handles }
  }

  test('re-renders only the readers of the key that changed', () => {
    const { StoreProvider, children, renders, handles } = setUp()
    render(<StoreProvider>{children}</StoreProvider>)
    renders.length = 0
    act(() => handles[0].increment())
    screen.getByText('count: 1')
    expect(renders).toEqual(['count'])
  })

  test('passes logicArgs to the hook', () => {
    const { StoreProvider, children, handles } = setUp()
    render(<StoreProvider logicArgs={[10, 5]}>{children}</StoreProvider>, { wrapper: StrictMode })
    act(() => handles.at(-1).increment())
    expect(screen.getByText(/count/).textContent).toBe('count: 15')
  })

  test('gives the store and the methods, and nothing else', () => {
    const { StoreProvider, children, handles } = setUp()
    render(<StoreProvider>{children}</StoreProvider>)
    const { store, ...methods } = handles[0]
    expect(Object.keys(methods)).toEqual(['increment', 'setName'])
    expect(store.getState()).toEqual({ count: 0, name: 'first' })
    expect(Object.keys(store.use)).toEqual(['count', 'name'])
    expect(store.use.count).toBe(store.use.count)
  })

  test('lets its caller change the object that useBridgedStore gives', () => {
    const { StoreProvider, children, handles } = setUp()
    render(<StoreProvider>{children}</StoreProvider>)
    handles[0].increment = 'replaced'
    expect(handles[0].increment).toBe('replaced')
  })

  test('has a store that zustand and plain subscribers can use', () => {
    const { StoreProvider, useBridgedStore, Actions, handles } = setUp()
    const Doubled = () => `doubled: ${useStore(useBridgedStore().store, (s) => s.count * 2)}`
    const { container } = render(
      <StoreProvider>
        <Actions />
        <Doubled />
      </StoreProvider>,
    )
    const listener = vi.fn()
    handles[0].store.subscribe(listener)
    act(() => handles[0].increment())
    expect(container.textContent).toBe('doubled: 2')
    expect(listener.mock.calls).toEqual([
      [
        { count: 1, name: 'first' },
        { count: 0, name: 'first' },
      ],
    ])
  })

  test('shows what is written to the store until the hook next changes', () => {
    const { StoreProvider, children, handles, renders } = setUp()
    const { container } = render(<StoreProvider>{children}</StoreProvider>)
    renders.length = 0
    act(() => handles[0].store.setState({ name: 'outside' }))
    expect(container.textContent).toBe('count: 0name: outside')
    expect(renders).toEqual(['name'])
    act(() => handles[0].increment())
    expect(container.textContent).toBe('count: 1name: first')
  })

  test('keeps providers apart, and lets the nearest one win', () => {
    const { StoreProvider, children, handles } = setUp()
    const { container } = render(
      <StoreProvider logicArgs={[1]}>
        {children}
        <StoreProvider logicArgs={[100]}>{children}</StoreProvider>
      </StoreProvider>,
    )
    act(() => handles[1].increment())
    expect(container.textContent).toBe('count: 1name: firstcount: 101name: first')
  })

  test('makes the config once, a store per provider, and updates on mount and on change', () => {
    const calls = []
    const createStoreConfig = () => {
      calls.push(['config'])
      return {
        createStore: (...args) => (calls.push(['create', ...args]), 'a store'),
        updateState: (...args) => calls.push(['update', ...args]),
      }
    }
    const { StoreProvider, Actions, handles } = setUp({ createStoreConfig })
    const tree = () => (
      <StoreProvider>
        <Actions />
      </StoreProvider>
    )
    render(tree()).rerender(tree())
    act(() => handles[0].setName('second'))
    render(tree())
    const initial = { count: 0, name: 'first' }
    expect(handles[0].store).toBe('a store')
    expect(calls).toEqual([
      ['config'],
      ['create', initial],
      ['update', 'a store', initial],
      ['update', 'a store', { count: 0, name: 'second' }],
      ['create', initial],
      ['update', 'a store', initial],
    ])
  })

  test('builds a store of its own with createSelectors', () => {
    const { StoreProvider, children, handles, renders } = setUp({
      createStoreConfig: () => ({
        createStore: (initial) => util.createSelectors(createStore(() => initial)),
        updateState: (store, next) => store.setState(next),
      }),
    })
    render(<StoreProvider>{children}</StoreProvider>)
    renders.length = 0
    act(() => handles[0].setName('second'))
    screen.getByText('name: second')
    expect(renders).toEqual(['name'])
  })

  test('renders on the server', () => {
    const { StoreProvider, children } = setUp()
    expect(renderToString(<StoreProvider logicArgs={[7]}>{children}</StoreProvider>)).toBe(
      '<p>count: 7</p><p>name: first</p>',
    )
  })

  test('throws outside a provider', () => {
    silenceErrors()
    const { Actions } = setUp()
    expect(() => render(<Actions />)).toThrow(
      '`useBridgedStore` must be used within a `StoreProvider`.',
    )
  })
})
