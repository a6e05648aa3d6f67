import { expect, test, vi } from 'vitest'
import { MAX_CALLS, trackAnswers, trackCalls } from './calls'
import { toCell } from './cell'

const react = vi.hoisted(() => ({ isRendering: true }))
vi.mock('../react-internals', () => ({ isRendering: () => react.isRendering }))

const render = (rule, value, previous?, key = 'get') =>
  toCell(rule, value, previous, { closures: new Map(), source: { pass: null } }, key)

test('a call from a handler is never made again', () => {
  const fn = vi.fn(() => 1)
  const cell = render(trackAnswers, fn)
  react.isRendering = false
  cell.value()
  react.isRendering = true
  expect(render(trackAnswers, fn, cell)).toBe(cell)
  expect(fn).toHaveBeenCalledTimes(1)
})

test('a new answer that only an abandoned render saw renews the next render too', () => {
  let n = 0
  const committed = render(trackCalls([]), () => n)
  committed.value()
  n++
  render(trackCalls([]), () => n, committed).value()
  expect(render(trackCalls([]), () => n, committed)).not.toBe(committed)
})

test.each([
  ['a closure gets a new identity', 'get', false],
  ['a component keeps its identity', 'Clock', true],
])('with a new answer, %s', (_, key, isKept) => {
  let n = 0
  const first = render(trackCalls([]), () => n, undefined, key)
  first.value()
  n++
  const second = render(trackCalls([]), () => n, first, key)
  expect([second === first, second.value === first.value]).toEqual([false, isKept])
})

test.each([
  ['gives an object', () => [], (get) => get()],
  ['gives nothing', () => {}, (get) => get()],
  ['is given a selector', () => 1, (get) => get(() => {})],
  ['is called as React calls a component', () => 1, (get) => get({}, undefined)],
  ['is asked too much', () => 1, (get) => [...Array(MAX_CALLS + 1).keys()].forEach((n) => get(n))],
])('a function that %s is not asked again, and follows the provider', (_, answer, ask) => {
  const fn = vi.fn(answer)
  const first = render(trackAnswers, fn)
  ask(first.value)
  fn.mockClear()
  const second = render(trackAnswers, fn, first)
  expect([second === first, second.value === first.value]).toEqual([false, true])
  expect(fn).not.toHaveBeenCalled()
})
