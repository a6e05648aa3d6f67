// @vitest-environment jsdom
import { act, render, renderHook } from '@testing-library/react'
import { useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { bridgeOf, createHookBridge } from '..'
import { loadModule } from '../../testing/load-module'
import { shareValue, useShared } from '../../testing/share-value'
import { silenceErrors } from '../../testing/silence-errors'
import { Reader } from '../core/reader'

const { useCounter, ran } = loadModule(`
  import { useState } from 'react'
  export const ran = []
  /* @bridged */
  export function useCounter(start = 0) {
    ran.push(start)
    const [count, setCount] = useState(start)
    return { count, increment: () => setCount((n) => n + 1), isAbove: (limit) => count > limit }
  }`)
const counter = bridgeOf(useCounter)

/** Renders a hook below a provider, and lists what it gave in each render. */
function renderBelow(Provider, useRead, props = {}) {
  const results = []
  function Reader() {
    results.push(useRead())
    return null
  }
  const children = <Reader />
  const { rerender } = render(<Provider {...props}>{children}</Provider>)
  return { results, setProps: (next) => rerender(<Provider {...next}>{children}</Provider>) }
}

describe('a compiled bridge', () => {
  test('gives the same through the hook and through useBridged', () => {
    const useBoth = () => [{ ...useCounter() }, { ...counter.useBridged() }]
    const [[direct, bridged]] = renderBelow(counter.StoreProvider, useBoth).results
    expect(Object.keys(direct)).toEqual(['count', 'increment', 'isAbove'])
    expect(direct).toEqual(bridged)
  })

  test('keeps methods out of the store, and tracked functions in it', () => {
    const [{ store }] = renderBelow(counter.StoreProvider, counter.useBridgedStore).results
    expect(Object.keys(store.getState())).toEqual(['count', 'isAbove'])
  })

  test('offers tracked functions in useBridgedStore, subscribed to only when read', () => {
    const { results } = renderBelow(counter.StoreProvider, counter.useBridgedStore)
    act(() => results[0].increment())
    expect(results).toHaveLength(1)
    expect(results[0].isAbove(0)).toBe(true)
    act(() => results[0].increment())
    expect(results).toHaveLength(2)
    expect(results[1].isAbove(1)).toBe(true)
  })

  test('is read below any of its providers, each with its own options', () => {
    const createStoreConfig = () => ({ createStore: () => 'custom', updateState() {} })
    const { StoreProvider } = bridgeOf(useCounter, { createStoreConfig })
    const useBoth = () => [useCounter().count, counter.useBridgedStore().store]
    expect(renderBelow(StoreProvider, useBoth, { logicArgs: [3] }).results).toEqual([[3, 'custom']])
    expect(bridgeOf(useCounter)).toBe(counter)
  })
})

test('bridgeOf finds a hook that another copy of the runtime compiled', async () => {
  vi.resetModules()
  const other = await import('..')
  expect(other.bridgeOf).not.toBe(bridgeOf)
  expect(other.bridgeOf(useCounter)).toBe(counter)
})

test('useOptionalBridged gives undefined without a provider, and follows one that there is', () => {
  const useBoth = () => [counter.useOptionalBridged(), counter.useOptionalBridged((r) => r.count)]
  expect(renderHook(useBoth).result.current).toEqual([undefined, undefined])
  const { result } = renderHook(useBoth, { wrapper: counter.StoreProvider })
  act(() => result.current[0].increment())
  expect([result.current[0].count, result.current[1]]).toEqual([1, 1])
})

describe('ValueProvider', () => {
  test('supplies a value without running the hook, and is as selective', () => {
    ran.length = 0
    const { results, setProps } = renderBelow(counter.ValueProvider, () => useCounter().count, {
      value: { count: 1, increment() {} },
    })
    setProps({ value: { count: 1, increment() {} } })
    setProps({ value: { count: 2, increment() {} } })
    expect(results).toEqual([1, 2])
    expect(ran).toEqual([])
  })

  test('hands its functions on as they are, to every kind of reader', () => {
    const increment = vi.fn()
    const useAll = () => {
      const { store, ...functions } = counter.useBridgedStore()
      return [useCounter().increment, functions.increment, store.use.count()]
    }
    const { results } = renderBelow(counter.ValueProvider, useAll, {
      value: { count: 4, increment },
    })
    expect(results).toEqual([[increment, increment, 4]])
  })
})

describe('a hand-written bridge', () => {
  const bridge = createHookBridge({
    useStoreLogic(extra = false) {
      const [count, setCount] = useState(0)
      const add = Object.assign(() => setCount(count + 1), { count })
      return extra
        ? { tracked: { count, label: 'extra' }, methods: { add, reset: () => setCount(0) } }
        : { tracked: { count }, methods: { add } }
    },
  })

  test('has methods that keep their identity and run the latest closure', () => {
    const { results } = renderBelow(bridge.StoreProvider, () => ({ ...bridge.useBridged() }))
    act(() => results[0].add())
    act(() => results[0].add())
    expect(results.map(({ count }) => count)).toEqual([0, 1, 2])
    expect(results[2].add).toBe(results[0].add)
    expect(results[0].add.count).toBe(2)
  })

  test('lets keys come and go', () => {
    const useLabel = () => {
      const { store, reset } = bridge.useBridgedStore()
      return { store, shown: [store.use.label(), typeof reset] }
    }
    const { results, setProps } = renderBelow(bridge.StoreProvider, useLabel, { logicArgs: [true] })
    setProps({ logicArgs: [false] })
    expect(results[0].store.getState()).toEqual({ count: 0 })
    setProps({ logicArgs: [true] })
    expect(results.map(({ shown }) => shown)).toEqual([
      ['extra', 'function'],
      [undefined, 'undefined'],
      ['extra', 'function'],
    ])
  })
})

test('an update does not visit the readers of other keys', () => {
  const Key = ({ name }) => useShared()[name]
  const readers = ['a', ...Array(200).fill('b')].map((name, key) => <Key key={key} name={name} />)
  const share = shareValue({ a: 0, b: 0 }, readers)
  const catchUp = vi.spyOn(Reader.prototype, 'catchUp')
  share({ a: 1, b: 0 })
  const visited = new Set(catchUp.mock.contexts.flatMap((reader) => reader.keys))
  catchUp.mockRestore()
  expect([visited.has('a'), visited.has('b')]).toEqual([true, false])
})

describe('errors name the hook and the fix', () => {
  test('no provider', () => {
    silenceErrors()
    expect(() => renderHook(() => useCounter())).toThrow(
      /BRIDGED_NO_PROVIDER.*`useCounter` must be used within a `StoreProvider`.*bridgeOf\(useCounter\).StoreProvider/,
    )
  })

  test('arguments passed to a shared hook', () => {
    silenceErrors()
    expect(() => renderBelow(counter.StoreProvider, () => useCounter(5))).toThrow(
      /BRIDGED_ARGUMENTS.*`useCounter` is shared and takes no arguments.*logicArgs/,
    )
  })

  test('bridgeOf on a hook that was not compiled', () => {
    const usePlain = () => 1
    expect(() => bridgeOf(usePlain)).toThrow(
      /BRIDGED_NOT_COMPILED.*`usePlain` is not a compiled hook.*@bridged/,
    )
    expect(() => bridgeOf(undefined)).toThrow(/import cycle/)
  })

  test('logicArgs that are not an array', () => {
    silenceErrors()
    expect(() => render(<counter.StoreProvider logicArgs="10" />)).toThrow(
      /logicArgs of type string.*logicArgs=\{\[value\]\}/,
    )
  })

  test('a hand-written hook that is not split', () => {
    silenceErrors()
    const { StoreProvider } = createHookBridge({ useStoreLogic: () => ({ count: 0 }) })
    expect(() => render(<StoreProvider />)).toThrow('must return { tracked, methods }')
  })
})
