// @vitest-environment jsdom
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { act, render } from '@testing-library/react'
import { Suspense, memo, useEffect } from 'react'
import { flushSync } from 'react-dom'
import { expect, test } from 'vitest'
import { createGate, mountLive, until } from '../../testing/scheduling'
import { COUNTER, describeWays, isReact18, takeLoggedErrors } from '../../testing/sharing'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

describeWays(({ share, mode, compiled }) => {
  function createCounter() {
    const shared = share(COUNTER)
    const Key = () => shared.useShared().count
    const Selects = () => shared.useSelector(({ count }) => [count])
    const tree = (
      <shared.Provider>
        <Key />,<Selects />
        <shared.Handle />
      </shared.Provider>
    )
    return { tree, increment: () => shared.handle.current.setCount((count) => count + 1) }
  }

  test('10,000 updates in one batch end on the last', () => {
    const { tree, increment } = createCounter()
    const { container } = render(tree)
    act(() => {
      for (let step = 0; step < 10_000; step++) increment()
    })
    expect(container.textContent).toBe('10000,10000')
  })

  // Publishing does not depend on how a hook was split, and these two take seconds.
  test.runIf(compiled)('10,000 updates that each commit neither loop nor lose the last', () => {
    const { tree, increment } = createCounter()
    const screen = mountLive(tree)
    for (let step = 0; step < 10_000; step++) flushSync(increment)
    expect(screen.text()).toBe('10000,10000')
  })

  test.runIf(compiled)('10,000 readers that have unmounted are all let go', async () => {
    const { Provider, useShared, useSelector, Handle, handle } = share(COUNTER)
    // A listener holds on to its reader's result, so a result that is collected has none left.
    const results = []
    function Reader() {
      const result = useShared()
      const selection = useSelector(({ count }) => [count])
      useEffect(() => {
        results.push(new WeakRef(result), new WeakRef(selection))
        void result.other
      }, [result, selection])
      return null
    }
    const app = (round, length) => (
      <Provider>
        <Handle />
        <div key={round}>
          {Array.from({ length }, (_, index) => (
            <Reader key={index} />
          ))}
        </div>
      </Provider>
    )
    const { rerender } = render(app(0, 0))
    for (let round = 1; round <= 10; round++) rerender(app(round, 1000))
    // React keeps the tree before the current one.
    rerender(app(11, 0))
    rerender(app(12, 0))
    expect(results).toHaveLength(20_000)
    await new Promise((resolve) => setTimeout(resolve))
    collectGarbage()
    expect(results.filter((result) => result.deref())).toHaveLength(0)
    expect(handle.current.count).toBe(0)
  })

  test.runIf(compiled)('a reader that unmounts behind a fallback is let go', async () => {
    const { Provider, useShared } = share(COUNTER)
    const gate = createGate()
    const results = []
    function Reader() {
      const result = useShared()
      useEffect(() => void results.push(new WeakRef(result)), [result])
      return result.count
    }
    const Waits = () => gate.pass()
    const app = (children) => <Provider>{children}</Provider>
    const section = (waits) => (
      <Suspense>
        <Reader />
        {waits && <Waits />}
      </Suspense>
    )
    const { rerender } = render(app(section(false)))
    rerender(app(section(true)))
    rerender(app(null))
    rerender(app(null))
    await act(gate.open)
    await new Promise((resolve) => setTimeout(resolve))
    collectGarbage()
    expect(results.map((result) => !!result.deref())).toEqual([false])
  })

  function mountChain(length) {
    const { Provider, useShared } = share(COUNTER)
    function Step() {
      const { count, setCount } = useShared()
      useEffect(() => void (count < length && setCount(count + 1)), [count, setCount])
      return count
    }
    const Section = memo(() => <Step />)
    return mountLive(
      <Provider>
        <Section />
      </Provider>,
    )
  }

  test('a chain of 20 updates, each from an effect of the last, runs to its end', async () => {
    const screen = mountChain(20)
    await until(() => expect(screen.text()).toBe('20'))
  })

  // React 18 counts only commits that follow each other synchronously.
  test('a chain of 40 does too, except that React 19 takes it for a loop with listeners', async () => {
    const screen = mountChain(40)
    const isStopped = mode === 'listeners' && !isReact18
    await until(() => expect(screen.text()).toBe(isStopped ? '' : '40'))
    if (isStopped) expect(takeLoggedErrors().join()).toContain('Maximum update depth exceeded')
  })
})
