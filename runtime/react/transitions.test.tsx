// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { Suspense, memo, startTransition, useDeferredValue, useTransition, version } from 'react'
import { flushSync } from 'react-dom'
import { expect, test } from 'vitest'
import { EndOfSlice, createGate, mountLive, until, visibleText } from '../../testing/scheduling'
import { COUNTER, describeWays } from '../../testing/sharing'

describeWays(({ share, mode }) => {
  /** The reader is below a memoised component, so only the shared value can make it render. */
  function mountSuspending(useCount) {
    const shared = share(COUNTER)
    const gate = createGate()
    let start
    function Pending() {
      const [isPending, startPending] = useTransition()
      start = startPending
      return isPending && 'pending '
    }
    function Page() {
      const count = useCount(shared)
      if (count === 1) gate.pass()
      return count
    }
    const Section = memo(() => (
      <Suspense fallback="wait">
        <Page />
      </Suspense>
    ))
    const { container } = render(
      <shared.Provider>
        <shared.Handle />
        <Pending />
        <Section />
      </shared.Provider>,
    )
    act(() => start(() => shared.handle.current.setCount(1)))
    return { gate, text: () => visibleText(container) }
  }

  test('a transition that suspends a reader keeps the old screen, except with listeners', async () => {
    const { gate, text } = mountSuspending(({ useShared }) => useShared().count)
    expect(text()).toBe(mode === 'listeners' ? 'wait' : 'pending 0')
    await act(gate.open)
    expect(text()).toBe('1')
  })

  test('a selector is synchronous, so a reader that it suspends shows the fallback', async () => {
    const { gate, text } = mountSuspending(({ useSelector }) => useSelector(({ count }) => count))
    expect(text()).toBe(mode === 'context' ? 'pending 0' : 'wait')
    await act(gate.open)
    expect(text()).toBe('1')
  })

  test.skipIf(mode === 'context')('store.use behaves as a key does', async () => {
    const { gate, text } = mountSuspending(({ useBridgedStore }) =>
      useBridgedStore().store.use.count(),
    )
    expect(text()).toBe(mode === 'listeners' ? 'wait' : 'pending 0')
    await act(gate.open)
    expect(text()).toBe('1')
  })

  test('useDeferredValue keeps the old screen', async () => {
    const { gate, text } = mountSuspending(function useCount({ useShared }) {
      return useDeferredValue(useShared().count)
    })
    // React 18.0 defers in an effect, so the transition has ended by then, under Context too.
    const hasEnded = mode === 'listeners' || version.startsWith('18.0.')
    expect(text()).toBe(hasEnded ? '0' : 'pending 0')
    await act(gate.open)
    expect(text()).toBe('1')
  })

  test.skipIf(mode === 'listeners')('an urgent update overtakes a slow transition', async () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    let onSlowRender
    function Slow() {
      const { count } = useShared()
      return [count, ' ', <EndOfSlice key="" onRender={onSlowRender} />]
    }
    const Section = memo(() => [1, 2, 3].map((key) => <Slow key={key} />))
    const screen = mountLive(
      <Provider>
        <Handle />
        <Section />
      </Provider>,
    )
    const { setCount } = handle.current
    await new Promise((resolve) => {
      onSlowRender = resolve
      startTransition(() => setCount((count) => count + 10))
    })
    flushSync(() => setCount((count) => count * 2 + 1))
    await until(() => expect(screen.commits).toEqual(['1 1 1 ', '21 21 21 ']))
  })
})
