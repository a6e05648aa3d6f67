// @vitest-environment jsdom
/** The differences that docs/migration.md lists: each test runs one program on both libraries. */
import { act, render } from '@testing-library/react'
import * as ours from 'bridged-hooks'
import * as theirs from 'hook-store-bridge'
import { memo, useLayoutEffect } from 'react'
import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => vi.restoreAllMocks())

/** Provides the tracked values that `provide` is given, to a reader that calls `useValue`. */
function mount(library, tracked, { useValue = (handle) => handle, wrap = memo } = {}) {
  const { StoreProvider, useBridgedStore } = library.createHookBridge({
    useStoreLogic: (tracked) => ({ tracked, methods: { read: () => tracked.count } }),
  })
  const shown = []
  const Reader = wrap(function Reader() {
    shown.push(useValue(useBridgedStore()))
  })
  const page = (tracked) => (
    <StoreProvider logicArgs={[tracked]}>
      <Reader />
    </StoreProvider>
  )
  const { rerender } = render(page(tracked))
  return { shown, provide: (next) => rerender(page(next)) }
}

const onBoth = (program) => ({ theirs: program(theirs), ours: program(ours) })
const unmemoized = (component) => component

test('a method runs the latest closure', () => {
  const results = onBoth((library) => {
    const { shown, provide } = mount(library, { count: 0 })
    provide({ count: 1 })
    return shown.map(({ read }) => read())
  })
  expect(results).toEqual({ theirs: [0], ours: [1] })
})

test('a method keeps its identity', () => {
  const results = onBoth((library) => {
    const useValue = ({ read }) => read
    const { shown, provide } = mount(library, { count: 0 }, { useValue, wrap: unmemoized })
    provide({ count: 1 })
    return shown[0] === shown[1]
  })
  expect(results).toEqual({ theirs: false, ours: true })
})

test('a reader that renders with the provider shows the new value at once', () => {
  const results = onBoth((library) => {
    const useValue = ({ store }) => store.use.count()
    const { shown, provide } = mount(library, { count: 0 }, { useValue, wrap: unmemoized })
    provide({ count: 1 })
    return shown
  })
  expect(results).toEqual({ theirs: [0, 0, 1], ours: [0, 1] })
})

test('updateState runs among the layout effects', () => {
  const results = onBoth((library) => {
    const order = []
    const { StoreProvider } = library.createHookBridge({
      useStoreLogic: () => ({ tracked: {}, methods: {} }),
      createStoreConfig: () => ({
        createStore: () => ({}),
        updateState: () => order.push('store'),
      }),
    })
    function Parent() {
      useLayoutEffect(() => void order.push('layout effects end'))
      return <StoreProvider />
    }
    render(<Parent />)
    return order
  })
  expect(results).toEqual({
    theirs: ['layout effects end', 'store'],
    ours: ['store', 'layout effects end'],
  })
})

test('the store follows keys that come and go', () => {
  const results = onBoth((library) => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {})
    error.mockClear()
    const { shown, provide } = mount(library, { count: 0, old: 1 })
    provide({ count: 0, a: 1, b: 2 })
    const [{ store }] = shown
    return { state: store.getState(), hasHook: !!store.use.b, warns: error.mock.calls.length > 0 }
  })
  expect(results).toEqual({
    theirs: { state: { count: 0, old: 1 }, hasHook: false, warns: true },
    ours: { state: { count: 0, a: 1, b: 2 }, hasHook: true, warns: false },
  })
})

test("an extra key from setState goes with the hook's next change", () => {
  const results = onBoth((library) => {
    const { shown, provide } = mount(library, { count: 0 })
    act(() => shown[0].store.setState({ extra: true }))
    provide({ count: 1 })
    return shown[0].store.getState()
  })
  expect(results).toEqual({ theirs: { count: 1, extra: true }, ours: { count: 1 } })
})
