// @vitest-environment jsdom
import { expect, test, vi } from 'vitest'
import { bridgeOf } from '..'
import { act, render } from '@testing-library/react'
import { loadModule } from '../../testing/load-module'
import { echo, shareValue } from '../../testing/share-value'
import { silenceErrors } from '../../testing/silence-errors'

/** Shares each value in turn, and lists the selection of each of the reader's renders. */
function selections([first, ...later], selector, equality) {
  const shown = []
  function Reader() {
    shown.push(echo.useBridged(selector, equality))
    return null
  }
  const share = shareValue(first, <Reader />)
  later.forEach((value) => share(value))
  return shown
}

const users = [
  { user: { name: 'a', tags: ['x'] } },
  { user: { name: 'a', tags: ['x'] } },
  { user: { name: 'b', tags: ['x'] } },
]

test('compares one level by default', () => {
  expect(selections(users, (r) => ({ name: r.user.name }))).toEqual([{ name: 'a' }, { name: 'b' }])
  expect(selections(users, (r) => r.user)).toHaveLength(3)
})

test("'deep' compares every level", () => {
  expect(selections(users, (r) => r.user, 'deep').map((user) => user.name)).toEqual(['a', 'b'])
})

test("'identity' re-renders for each new object, and a fresh one never loops", () => {
  expect(selections(users, (r) => [r.user.name], 'identity')).toEqual([['a'], ['a'], ['b']])
})

test('a function gets the previous selection and the next', () => {
  const isClose = (previous, next) => next - previous < 10
  expect(selections([{ n: 0 }, { n: 9 }, { n: 10 }], (r) => r.n, isClose)).toEqual([0, 10])
})

test('an unknown equality is an error', () => {
  silenceErrors()
  expect(() => selections(users, (r) => r, 'deepN')).toThrow(/got the equality "deepN". Pass/)
})

test('a selector does not run for a key that it did not read', () => {
  const selector = vi.fn((r) => r.a)
  const values = [1, 2, 3].map((b) => ({ a: 0, b }))
  expect(selections(values, selector)).toEqual([0])
  expect(selector).toHaveBeenCalledTimes(1)
})

test('a selector that takes another branch follows its new keys', () => {
  const values = [
    { useA: true, a: 1, b: 1 },
    { useA: false, a: 1, b: 1 },
    { useA: false, a: 1, b: 2 },
  ]
  expect(selections(values, (r) => (r.useA ? r.a : r.b))).toEqual([1, 2])
})

test('selecting everything gives the object itself, not a Proxy', () => {
  const values = [{ a: 1 }, { a: 1, b: 2 }]
  const shown = selections(values, (r) => r)
  expect(shown[0]).toBe(values[0])
  expect(shown[1]).toBe(values[1])
})

test('selects from a result that has no keys', () => {
  expect(selections([[1], [2], [1, 2], null], (list) => list?.length)).toEqual([1, 2, undefined])
})

test('a volatile object is selected anew though it is identical, and a number from it is not', () => {
  const { useList } = loadModule(`
    import { useReducer, useRef } from 'react'
    /* @bridged */
    export function useList() {
      const items = useRef([])
      const [, render] = useReducer(() => ({}), {})
      return { items: items.current, add: (item) => render(items.current.push(item)) }
    }`)
  const { StoreProvider, useBridged } = bridgeOf(useList)
  const handlers = []
  const Items = () => useBridged((r) => ({ items: r.items })).items.join()
  function Empty() {
    handlers.push(useBridged((r) => r.add))
    return String(useBridged((r) => r.items.length === 0))
  }
  const { container } = render(
    <StoreProvider>
      <Items /> <Empty />
    </StoreProvider>,
  )
  act(() => handlers[0]('a'))
  act(() => handlers[0]('b'))
  expect(container.textContent).toBe('a,b false')
  expect(handlers).toHaveLength(2)
})
