// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { Component, type ReactNode, Suspense, startTransition } from 'react'
import { expect, test } from 'vitest'
import { createGate, visibleText } from '../../testing/scheduling'
import { COUNTER, describeWays, takeLoggedErrors } from '../../testing/sharing'

class Boundary extends Component<{ children: ReactNode }> {
  state = { message: '' }
  static getDerivedStateFromError = ({ message }) => ({ message })
  render = () => this.state.message || this.props.children
}

function fail() {
  throw new Error('Broken')
}

/** React logs an error that a boundary catches. Nothing else may be logged. */
function expectOnlyTheCaughtError() {
  const logged = takeLoggedErrors()
  expect(logged).not.toEqual([])
  expect(logged.filter((text) => !/Broken|The above error occurred/.test(text))).toEqual([])
}

const STUMBLES = `function useSubject(from) {
  const [count, setCount] = useState(0)
  if (count === from) stumble()
  return { count, setCount }
}`

describeWays(({ share }) => {
  test.each([
    ['reader', ({ useShared }) => (useShared().count === 1 ? fail() : 'ok')],
    ['selector', ({ useSelector }) => useSelector(({ count }) => (count === 1 ? fail() : 'ok'))],
  ])('a %s that throws reaches its own boundary, and the others go on', (_, useText) => {
    const shared = share(COUNTER)
    const Throws = () => useText(shared)
    const Count = () => shared.useShared().count
    const app = (attempt) => (
      <shared.Provider>
        <Boundary key={attempt}>
          <Throws />
        </Boundary>
        <Count />
        <shared.Handle />
      </shared.Provider>
    )
    const { container, rerender } = render(app(1))
    act(() => {
      shared.handle.current.setCount(1)
      rerender(app(1))
    })
    expect(container.textContent).toBe('Broken1')
    act(() => shared.handle.current.setCount(2))
    rerender(app(2))
    expect(container.textContent).toBe('ok2')
    act(() => shared.handle.current.setCount(1))
    expect(container.textContent).toBe('Broken1')
    expectOnlyTheCaughtError()
  })

  function mount(stumble, from) {
    const { Provider, useShared, Handle, handle } = share(STUMBLES, { stumble })
    const Count = () => useShared().count
    const app = (attempt) => (
      <Boundary key={attempt}>
        <Suspense fallback="wait">
          <Provider logicArgs={[from]}>
            <Count />
            <Handle />
          </Provider>
        </Suspense>
      </Boundary>
    )
    const { container, rerender } = render(app(1))
    return {
      text: () => visibleText(container),
      setCount: (count) => handle.current.setCount(count),
      reset: () => rerender(app(2)),
    }
  }

  test('a hook that throws on mount reaches the boundary above its provider', () => {
    expect(mount(fail, 0).text()).toBe('Broken')
    expectOnlyTheCaughtError()
  })

  test('a hook that throws on update reaches it too, and starts afresh after a reset', () => {
    const { text, setCount, reset } = mount(fail, 1)
    act(() => setCount(1))
    expect(text()).toBe('Broken')
    reset()
    act(() => setCount(2))
    expect(text()).toBe('2')
    expectOnlyTheCaughtError()
  })

  test.each([
    ['on mount', 0],
    ['on update', 1],
  ])('a hook that suspends %s shows the fallback, then its value', async (_, from) => {
    const gate = createGate()
    const { text, setCount } = mount(gate.pass, from)
    if (from) act(() => setCount(from))
    expect(text()).toBe('wait')
    await act(gate.open)
    expect(text()).toBe(`${from}`)
    act(() => setCount(2))
    expect(text()).toBe('2')
  })

  test('a hook that suspends in a transition keeps the old screen', async () => {
    const gate = createGate()
    const { text, setCount } = mount(gate.pass, 1)
    act(() => startTransition(() => setCount(1)))
    expect(text()).toBe('0')
    await act(gate.open)
    expect(text()).toBe('1')
  })
})
