// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { StrictMode, memo, startTransition, useEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { expect, test } from 'vitest'
import { EndOfSlice, mountLive, until } from '../../testing/scheduling'
import { COUNTER, describeWays } from '../../testing/sharing'

describeWays(({ share, mode }) => {
  test("StrictMode runs the hook's effects as usual, and leaves readers subscribed", () => {
    const log = []
    const { Provider, useShared, useSelector, Handle, handle } = share(
      `function useSubject(label) {
        const [count, setCount] = useState(0)
        useEffect(() => {
          log.push('on')
          return () => log.push('off')
        }, [])
        return { label, count, setCount, fresh: new Array(1).fill(count) }
      }`,
      { log },
    )
    const Keys = memo(() => `${useShared().label}${useShared().count}${useShared().fresh}`)
    const Selects = memo(() => useSelector(({ label, count }) => [label, count]))
    const app = (label) => (
      <StrictMode>
        <Provider logicArgs={[label]}>
          <Keys />-<Selects />
          <Handle />
        </Provider>
      </StrictMode>
    )
    const { container, rerender } = render(app('a'))
    expect(container.textContent).toBe('a00-a0')
    act(() => handle.current.setCount(1))
    expect(container.textContent).toBe('a11-a1')
    rerender(app('b'))
    expect(container.textContent).toBe('b11-b1')
    expect(log).toEqual(['on', 'off', 'on'])
  })

  test('nested and sibling providers each keep their own state, and the nearest wins', () => {
    const { Provider, useShared } = share(COUNTER)
    const setters = {}
    function Reader() {
      const { label, count, setCount } = useShared()
      useEffect(() => void (setters[label] = setCount))
      return label + count
    }
    const { container } = render(
      <>
        <Provider logicArgs={['a']}>
          <Reader />
          <Provider logicArgs={['b']}>
            <Reader />
          </Provider>
          <Reader />
        </Provider>
        <Provider logicArgs={['c']}>
          <Reader />
        </Provider>
      </>,
    )
    const shown = ['a', 'b', 'c'].map((label, index) => {
      act(() => setters[label](index + 1))
      return container.textContent
    })
    expect(shown).toEqual(['a1b0a1c0', 'a1b2a1c0', 'a1b2a1c3'])
  })

  test("a nested provider does not end the outer one's pass", async () => {
    const { Provider, useShared } = share(COUNTER)
    const Reader = () => useShared().label
    const app = (outer, inner) => (
      <Provider logicArgs={[outer]}>
        <Provider logicArgs={[inner]}>
          <EndOfSlice />
          <Reader />
        </Provider>
        <Reader />
      </Provider>
    )
    const screen = mountLive(app('a', 'x'))
    startTransition(() => screen.render(app('b', 'y')))
    await until(() => expect(screen.commits).toEqual(['yb']))
  })

  test('a provider with a new key starts afresh', () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const Count = () => useShared().count
    const app = (key) => (
      <Provider key={key}>
        <Count />
        <Handle />
      </Provider>
    )
    const { container, rerender } = render(app(1))
    act(() => handle.current.setCount(1))
    rerender(app(2))
    expect(container.textContent).toBe('0')
    act(() => handle.current.setCount(2))
    expect(container.textContent).toBe('2')
  })

  test("a reader in a portal follows its provider, in the provider's pass", () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const target = document.createElement('div')
    const renders = []
    function Reader({ prop }) {
      const { label, count } = useShared()
      renders.push(prop + label + count)
      return renders.at(-1)
    }
    const app = (label) => (
      <Provider logicArgs={[label]}>
        {createPortal(<Reader prop={label} />, target)}
        <Handle />
      </Provider>
    )
    render(app('a')).rerender(app('b'))
    act(() => handle.current.setCount(1))
    expect([renders, target.textContent]).toEqual([['aa0', 'bb0', 'bb1'], 'bb1'])
  })

  test('a result handed to a memoised child keeps that child current', () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const renders = []
    let expand
    const Child = memo(function Child({ result }: { result }) {
      const [expanded, setExpanded] = useState(false)
      useEffect(() => void (expand = () => setExpanded(true)))
      renders.push(expanded ? `${result.count} ${result.other}` : `${result.count}`)
      return renders.at(-1)
    })
    const Parent = () => [<Child key="child" result={useShared()} />, <Handle key="" />]
    const { container } = render(<Parent />, { wrapper: Provider })
    act(() => handle.current.setCount(1))
    expect(container.textContent).toBe('1')
    renders.length = 0
    act(() => handle.current.setOther(1))
    expect(renders).toEqual(mode === 'context' ? ['1'] : [])
    const steps = [
      () => expand(),
      () => handle.current.setOther(2),
      () => handle.current.setCount(2),
    ]
    const shown = steps.map((step) => {
      act(step)
      return container.textContent
    })
    expect(shown).toEqual(['1 1', '1 2', '2 2'])
  })

  test('a result handed below another provider of the same hook still shows its own', () => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const Child = memo(({ result }: { result }) => result.label + result.count + useShared().label)
    const Parent = () => (
      <Provider logicArgs={['inner']}>
        <Child result={useShared()} />
      </Provider>
    )
    const { container } = render([<Parent key="parent" />, <Handle key="" />], {
      wrapper: Provider,
    })
    act(() => handle.current.setCount(1))
    expect(container.textContent).toBe('a1inner')
  })

  test("a result handed below another provider is that of the outer one's pass", () => {
    const { Provider, useShared } = share(COUNTER)
    const seen = []
    const Child = ({ outer }) => void seen.push(outer.label)
    function Parent() {
      return (
        <Provider logicArgs={['inner']}>
          <Child outer={useShared()} />
        </Provider>
      )
    }
    const app = (label) => (
      <Provider logicArgs={[label]}>
        <Parent />
      </Provider>
    )
    render(app('a')).rerender(app('b'))
    expect(seen).toEqual(['a', 'b'])
  })

  test('a result handed to another root shows committed values', () => {
    const { Provider, Handle, handle } = share(COUNTER)
    render(<Handle />, { wrapper: Provider })
    act(() => handle.current.setCount(1))
    const Outside = ({ result }) => result.count
    expect(render(<Outside result={handle.current} />).container.textContent).toBe('1')
  })
})
