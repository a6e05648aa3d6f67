import { expect, test, vi } from 'vitest'
import { trackAnswers, trackCalls } from './calls'
import { toCell } from './cell'

const react = vi.hoisted(() => ({ isRendering: true }))
vi.mock('../react-dispatcher', () => ({ isRendering: () => react.isRendering }))

const render = (rule, value, previous?) =>
  toCell(rule, value, previous, { closures: new Map(), source: { pending: null } })

test('a call from a handler changes nothing', () => {
  const fn = () => 1
  const cell = render(trackAnswers, fn)
  react.isRendering = false
  cell.value()
  react.isRendering = true
  expect(render(trackAnswers, fn, cell)).toBe(cell)
})

test('a call in a render changes the key once, and is never made again', () => {
  const fn = vi.fn(() => 1)
  const first = render(trackAnswers, fn)
  first.value()
  const second = render(trackAnswers, fn, first)
  expect([second === first, second.value === first.value]).toEqual([false, true])
  expect(render(trackAnswers, fn, second)).toBe(second)
  expect(fn).toHaveBeenCalledTimes(1)
})

test('a render of the provider that is abandoned loses no call', () => {
  const committed = render(trackCalls([]), () => 1)
  committed.value()
  render(trackCalls([]), () => 1, committed)
  expect(render(trackCalls([]), () => 1, committed)).not.toBe(committed)
})

test('it gets a new identity only with a new closure, as below Context', () => {
  const fn = () => 1
  const first = render(trackCalls([]), fn)
  first.value()
  expect(render(trackCalls([]), fn, first).value).toBe(first.value)
  expect(render(trackCalls([]), () => 1, first).value).not.toBe(first.value)
})
