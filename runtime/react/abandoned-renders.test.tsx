// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { Suspense, memo, startTransition, useEffect, useLayoutEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { describe, expect, test } from 'vitest'
import { EndOfSlice, createGate, mountLive, until, visibleText } from '../../testing/scheduling'
import { COUNTER, describeWays, isReact18 } from '../../testing/sharing'

const LABELLED = `function useSubject(label) {
  const [count, setCount] = useState(0)
  return { label, count, setCount, getLabel: () => label }
}`

describeWays(({ share, mode }) => {
  describe.each(['above', 'below'])('a transition that suspends to a boundary %s', (place) => {
    /** Starts with the label `a`, and leaves a transition to `b` waiting at a gate. */
    function suspend(shared, children) {
      const gate = createGate()
      const Waits = ({ label }) => (label === 'b' && gate.pass(), null)
      const app = (label) => {
        const content = (
          <>
            {children(label)}
            <Waits label={label} />
          </>
        )
        return place === 'above' ? (
          <Suspense fallback="wait">
            <shared.Provider logicArgs={[label]}>{content}</shared.Provider>
          </Suspense>
        ) : (
          <shared.Provider logicArgs={[label]}>
            <Suspense fallback="wait">{content}</Suspense>
          </shared.Provider>
        )
      }
      const { container, rerender } = render(app('a'))
      startTransition(() => rerender(app('b')))
      return { text: () => visibleText(container), gate, show: (label) => rerender(app(label)) }
    }

    test('shows nothing to a reader that renders urgently, even in the same task', async () => {
      const shared = share(LABELLED)
      let poke
      function Reader() {
        const [pokes, setPokes] = useState(0)
        useEffect(() => void (poke = () => setPokes(pokes + 1)))
        const { label, getLabel } = shared.useShared()
        return pokes + label + getLabel() + shared.useSelector((result) => result.label)
      }
      const { text, gate } = suspend(shared, () => <Reader />)
      expect(text()).toBe('0aaa')
      act(() => poke())
      expect(text()).toBe('1aaa')
      await act(gate.open)
      expect(text()).toBe('1bbb')
    })

    test('shows nothing to a handler, even of a key that only the transition read', async () => {
      const shared = share(LABELLED)
      let held
      function Reader({ reads }) {
        const result = shared.useShared()
        useLayoutEffect(() => void (held = result))
        return reads ? result.label + result.getLabel() : null
      }
      const { gate } = suspend(shared, (label) => <Reader reads={label === 'b'} />)
      await act(async () => {})
      expect([held.label, held.getLabel()]).toEqual(['a', 'a'])
      await act(gate.open)
      expect([held.label, held.getLabel()]).toEqual(['b', 'b'])
    })

    test.skipIf(mode === 'context')('writes nothing to the store', async () => {
      const shared = share(LABELLED)
      const written = []
      let store
      function Observer() {
        store = shared.useBridgedStore().store
        useEffect(() => store.subscribe(({ label }) => written.push(label)), [])
        return null
      }
      const { gate } = suspend(shared, () => <Observer />)
      expect([store.getState().label, written]).toEqual(['a', []])
      await act(gate.open)
      expect([store.getState().label, written]).toEqual(['b', ['b']])
    })

    test('lets other updates through, and never shows once it is replaced', async () => {
      const shared = share(LABELLED)
      const commits = []
      function Reader() {
        const { label, count } = shared.useShared()
        useLayoutEffect(() => void commits.push(label + count), [label, count])
        return <shared.Handle />
      }
      const { gate, show } = suspend(shared, () => <Reader />)
      act(() => shared.handle.current.setCount(1))
      show('c')
      await act(gate.open)
      expect(commits).toEqual(['a0', 'a1', 'c1'])
    })

    test('leaves a reader that then renders urgently following the next change', () => {
      const shared = share(LABELLED)
      let poke
      const Reader = memo(function Reader() {
        const [pokes, setPokes] = useState(0)
        useEffect(() => void (poke = () => setPokes(pokes + 1)))
        const result = shared.useShared()
        return <button onClick={() => seen.push(result.label)}>{result.label}</button>
      })
      const seen = []
      const { text, show } = suspend(shared, (label) => <Reader data-label={label} />)
      act(() => poke())
      act(() => document.querySelector('button').click())
      show('c')
      expect([seen, text()]).toEqual([['a'], 'c'])
    })

    test('leaves the identity of a function alone', () => {
      const shared = share(LABELLED)
      const functions = new Set()
      let poke
      function Reader() {
        const [, setPokes] = useState(0)
        useEffect(() => void (poke = () => setPokes(1)))
        const { getLabel } = shared.useShared()
        useEffect(() => void functions.add(getLabel))
        return null
      }
      suspend(shared, () => <Reader />)
      act(() => poke())
      expect(functions.size).toBe(1)
    })
  })

  test('a transition that is tried again still brings local and shared state together', async () => {
    const { Provider, useShared } = share(COUNTER)
    const gate = createGate()
    const commits = []
    let advance
    function Page() {
      const { count, setCount } = useShared()
      const [page, setPage] = useState(0)
      useLayoutEffect(() => void commits.push([page, count]))
      advance = () => [setPage(1), setCount(1)]
      if (page) gate.pass()
      return null
    }
    render(
      <Provider>
        <Suspense>
          <Page />
        </Suspense>
      </Provider>,
    )
    await act(async () => startTransition(() => void advance()))
    await act(gate.open)
    expect(commits).toEqual([
      [0, 0],
      [1, 1],
    ])
  })

  test('an urgent render between two slices of a transition sees the committed values', async () => {
    const { Provider, useShared } = share(COUNTER)
    let poke
    function Reader() {
      const [pokes, setPokes] = useState(0)
      useEffect(() => void (poke = () => flushSync(() => setPokes(1))))
      return pokes + useShared().label
    }
    const app = (label, onRender?) => (
      <Provider logicArgs={[label]}>
        <Reader />
        <EndOfSlice onRender={onRender} />
        <EndOfSlice />
      </Provider>
    )
    const screen = mountLive(app('a'))
    await new Promise((resolve) => startTransition(() => screen.render(app('b', resolve))))
    poke()
    await until(() => expect(screen.commits).toEqual(['1a', '1b']))
  })

  test('a reader whose render a boundary threw away is current when it is shown again', async () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const gate = createGate()
    const Reader = memo(({ waits }: { waits: boolean }) => {
      const { count } = useShared()
      if (waits) gate.pass()
      return count
    })
    const app = (waits) => (
      <Provider>
        <Handle />
        <Suspense fallback="wait">
          <Reader waits={waits} />
        </Suspense>
      </Provider>
    )
    const { container, rerender } = render(app(false))
    act(() => {
      handle.current.setCount(1)
      rerender(app(true))
    })
    expect(visibleText(container)).toBe('wait')
    // With the props of its last commit, only the shared value can make it render.
    rerender(app(false))
    expect(visibleText(container)).toBe('1')
  })

  test('readers behind a fallback follow updates, and one can end the wait', () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const gate = createGate()
    const Count = () => useShared().count
    const Waits = () => (useShared().count % 3 && gate.pass(), null)
    const { container } = render(
      <Provider>
        <Handle />
        <Suspense fallback="wait">
          <Count />
          <Waits />
        </Suspense>
      </Provider>,
    )
    const shown = [1, 2, 3, 4, 3].map((count) => {
      act(() => handle.current.setCount(count))
      return visibleText(container)
    })
    expect(shown).toEqual(['wait', 'wait', '3', 'wait', '3'])
  })

  // React keeps nothing of such a reader. Only on 19, and only for a context, does it try again.
  test('a reader that suspended before it ever mounted is current once its wait ends', async () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const gate = createGate()
    const Waits = () => useShared().count || gate.pass()
    const { container } = render(
      <Provider>
        <Handle />
        <Suspense fallback="wait">
          <Waits />
        </Suspense>
      </Provider>,
    )
    expect(visibleText(container)).toBe('wait')
    act(() => handle.current.setCount(1))
    expect(visibleText(container)).toBe(mode === 'listeners' || isReact18 ? 'wait' : '1')
    await act(gate.open)
    expect(visibleText(container)).toBe('1')
  })

  test('an update ends the wait of a reader that suspended on a key that it had not read before', () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const gate = createGate()
    function Waits() {
      const result = useShared()
      return result.count && (result.other || gate.pass())
    }
    const { container } = render(
      <Provider>
        <Handle />
        <Suspense fallback="wait">
          <Waits />
        </Suspense>
      </Provider>,
    )
    act(() => handle.current.setCount(1))
    expect(visibleText(container)).toBe('wait')
    act(() => handle.current.setOther(2))
    expect(visibleText(container)).toBe('2')
  })
})
