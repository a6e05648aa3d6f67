// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { bridgeOf, createHookBridge } from 'bridged-hooks'
import constate from 'constate'
import { useLayoutEffect, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { pageLoader } from '../../testing/load-page'

const load = pageLoader('migration.md', { constate })

afterEach(() => vi.restoreAllMocks())

/** Mounts a reader of each hook, and gives what each got in each of its renders. */
function read(Provider, ...hooks) {
  const shown = hooks.map(() => [])
  const Reader = ({ useValue, values }) => void values.push(useValue())
  const readers = hooks.map((hook, at) => <Reader key={at} useValue={hook} values={shown[at]} />)
  render(<Provider start={5}>{readers}</Provider>)
  return shown
}

function withoutProvider(useValue) {
  let value
  const Reader = () => void (value = useValue())
  renderToString(<Reader />)
  return value
}

describe('from plain Context', () => {
  test.each([
    ['with-context', 2],
    ['from-context', 1],
  ])('%s shows the same counts, and the reader of increment renders %i times', (name, renders) => {
    const { CounterProvider, useCounter } = load(name)
    const useCount = () => useCounter().count
    const useIncrement = () => useCounter().increment
    const [counts, increments] = read(CounterProvider, useCount, useIncrement)
    act(() => increments[0]())
    expect(counts).toEqual([5, 6])
    expect(increments).toHaveLength(renders)
    expect(new Set(increments).size).toBe(renders)
  })

  test('an error takes the place of the default value', () => {
    expect(withoutProvider(load('with-context').useCounter)).toBeNull()
    expect(() => withoutProvider(load('from-context').useCounter)).toThrow('StoreProvider')
  })

  test('the result must be spread before it is cloned', () => {
    const { ValueProvider, useBridged } = bridgeOf(load('from-context').useCounter)
    const Provider = ({ children }) => <ValueProvider value={{ n: 1 }}>{children}</ValueProvider>
    const [[result]] = read(Provider, useBridged)
    expect(() => structuredClone(result)).toThrow('could not be cloned')
    expect(structuredClone({ ...result })).toEqual({ n: 1 })
  })

  test.each([
    ['Context', 'new'],
    ['a bridge', 'new'],
    ['concurrent: false', 'old'],
  ])("with %s, the hook's layout effect sees the %s DOM of a reader", (kind, expected) => {
    let measured, setText
    function useText() {
      const [text, set] = useState('old')
      setText = set
      useLayoutEffect(() => void (measured = document.body.textContent))
      return text
    }
    const { StoreProvider, useBridged } = createHookBridge({
      concurrent: kind !== 'concurrent: false',
      useStoreLogic() {
        return { tracked: { text: useText() }, methods: {} }
      },
    })
    const useBridgedText = () => useBridged().text
    const [Provider, useValue] =
      kind === 'Context' ? constate(useText) : [StoreProvider, useBridgedText]
    const Text = () => useValue()
    const Page = () => <Text />
    render(<Page />, { wrapper: Provider })
    act(() => setText('new'))
    expect([measured, document.body.textContent]).toEqual([expected, 'new'])
  })
})

describe('from constate', () => {
  test.each(['with-constate', 'from-constate'])(
    '%s renders the reader of the count only',
    (name) => {
      const { CounterProvider, useCount, useIncrement } = load(name)
      const [counts, increments] = read(CounterProvider, useCount, useIncrement)
      act(() => increments[0]())
      expect(counts).toEqual([5, 6])
      expect(increments).toHaveLength(1)
    },
  )

  test('a selector that builds an object no longer renders its reader each time', () => {
    const select = ({ count }) => ({ isPositive: count > 0 })
    function useCounterState({ start }) {
      const [count, setCount] = useState(start)
      return { count, increment: () => setCount(count + 1) }
    }
    const [before, oldIncrements] = read(...constate(useCounterState, select, (c) => c.increment))
    const { CounterProvider, useCounter, useIncrement } = load('from-constate')
    const { useBridged } = bridgeOf(useCounter)
    const useSign = () => useBridged(select)
    const [after, increments] = read(CounterProvider, useSign, useIncrement)
    act(() => oldIncrements[0]())
    act(() => increments[0]())
    expect(before).toEqual([{ isPositive: true }, { isPositive: true }])
    expect(after).toEqual([{ isPositive: true }])
  })

  test('an error takes the place of a warning and an empty object', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(withoutProvider(load('with-constate').useCount)).toEqual({})
    expect(warn).toHaveBeenCalledOnce()
    expect(() => withoutProvider(load('from-constate').useCount)).toThrow('StoreProvider')
  })
})

test.each(['store-context', 'selector-context', 'shared-props'])(
  'the %s example counts',
  (name) => {
    const { App } = load(name)
    const button = render(<App />).getByRole('button')
    expect(button.textContent).toBe('0')
    act(() => button.click())
    act(() => button.click())
    expect(button.textContent).toBe('2')
  },
)
