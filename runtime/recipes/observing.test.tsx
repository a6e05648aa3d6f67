// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { bridgeOf, createHookBridge } from 'bridged-hooks'
import { useEffect } from 'react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { pageLoader } from '../../testing/load-page'

const load = pageLoader('zustand.md')

/** Mounts a provider. `counts` gets the count in each render of a reader of the hook. */
function mount({ StoreProvider, useBridged, useBridgedStore }, children) {
  const [handles, counts] = [[], []]
  const Handle = () => void handles.push({ ...useBridgedStore() })
  const Count = () => void counts.push(useBridged().count)
  const { container, unmount } = render(
    <StoreProvider>
      <Handle />
      <Count />
      {children}
    </StoreProvider>,
  )
  return { ...handles[0], handles, counts, container, unmount }
}

/** The browser extension's end of the connection. The middleware is the real one. */
function installExtension() {
  const connection = { init: vi.fn(), send: vi.fn(), subscribe: vi.fn() }
  const connect = vi.fn(() => connection)
  vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect })
  return { connect, ...connection }
}

afterEach(() => vi.unstubAllGlobals())

describe.each(['annotated', 'byHand'])('%s', (form) => {
  function withDefaultStore() {
    const { useCounter, useCounterLogic } = load('counter')
    return form === 'annotated'
      ? bridgeOf(useCounter)
      : createHookBridge({ useStoreLogic: useCounterLogic })
  }

  test('devtools gets the tracked values, on mount and once per change', () => {
    const { connect, init, send } = installExtension()
    const { increment, setLabel, counts } = mount(load('observed')[form])
    act(() => increment())
    act(() => setLabel('Clicks'))
    act(() => setLabel('Taps'))
    expect(connect).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ name: 'Counter' }))
    expect(init).toHaveBeenCalledExactlyOnceWith({ count: 0, label: 'Clicks' })
    expect(send.mock.calls).toEqual([
      [{ type: 'render' }, { count: 0, label: 'Clicks' }],
      [{ type: 'render' }, { count: 1, label: 'Clicks' }],
      [{ type: 'render' }, { count: 1, label: 'Taps' }],
    ])
    expect(counts).toEqual([0, 1])
  })

  test('time travel moves the store and not the hook', () => {
    const { subscribe } = installExtension()
    const { store, increment, counts } = mount(load('observed')[form])
    act(() => increment())
    const [[receive]] = subscribe.mock.calls
    const state = JSON.stringify({ count: 0, label: 'Clicks' })
    act(() => receive({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state }))
    expect(store.getState().count).toBe(0)
    expect(counts).toEqual([0, 1])
  })

  test('a listener with a selector hears only of its own key', () => {
    const { store, increment, setLabel } = mount(load('observed')[form])
    const listener = vi.fn()
    store.subscribe((state) => state.count, listener)
    act(() => setLabel('Taps'))
    act(() => increment())
    expect(listener.mock.calls).toEqual([[1, 0]])
  })

  test('code outside React follows the store, and the component that hands it over renders once', () => {
    const { showCountInTitle } = load('title')
    const { store, increment, handles } = mount(load('observed')[form])
    const stop = showCountInTitle(store)
    expect(document.title).toBe('0 clicks')
    act(() => increment())
    expect(document.title).toBe('1 clicks')
    stop()
    act(() => increment())
    expect(document.title).toBe('1 clicks')
    expect(handles).toHaveLength(1)
  })

  describe.each([
    ['the default store', withDefaultStore],
    ['a store with middleware', () => load('observed')[form]],
  ])('%s', (_, makeBridge) => {
    test('holds what React has committed', () => {
      const { store, increment } = mount(makeBridge())
      const seen = []
      store.subscribe((state) => seen.push(state))
      act(() => {
        increment()
        expect(store.getState().count).toBe(0)
      })
      act(() => increment())
      expect(seen.map(({ count }) => count)).toEqual([1, 2])
      expect(store.getState()).toEqual({ count: 2, label: 'Clicks' })
    })

    test('shows an outside setState to its own readers only, until the next change', () => {
      const bridge = makeBridge()
      const StoreCount = () => bridge.useBridgedStore().store.use.count()
      const { store, setLabel, increment, counts, container } = mount(bridge, <StoreCount />)
      const listener = vi.fn()
      store.subscribe(({ count }) => listener(count))

      act(() => store.setState({ count: 99 }))
      expect([store.getState().count, container.textContent]).toEqual([99, '99'])
      act(() => setLabel('Taps'))
      expect([store.getState().count, container.textContent]).toEqual([0, '0'])
      act(() => increment())
      expect(listener.mock.calls).toEqual([[99], [0], [1]])
      expect(counts).toEqual([0, 1])
    })
  })

  test('a store that is not zustand follows the hook, and each provider has its own', () => {
    const bridge = load('events')[form]
    const [first, second] = [mount(bridge), mount(bridge)]
    const heard = []
    first.store.addEventListener('change', () => heard.push(first.store.state))
    act(() => first.increment())
    expect(heard).toEqual([{ count: 1, label: 'Clicks' }])
    expect(second.store.state.count).toBe(0)
    expect([first.counts, second.counts]).toEqual([[0, 1], [0]])
  })
})

test("the page's Title and a direct call of the hook work below the provider with options", () => {
  const { useCounter, annotated, Title } = load('counter', 'observed', 'title')
  function Click() {
    const { count, increment } = useCounter()
    useEffect(() => increment(), [increment])
    return count
  }
  const { container } = mount(annotated, [<Title key="title" />, <Click key="click" />])
  expect([container.textContent, document.title]).toEqual(['1', '1 clicks'])
})
