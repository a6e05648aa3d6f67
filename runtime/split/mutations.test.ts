import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { MAX_ENTRIES, warnOfMutations } from './mutations'

let warn
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})))
afterEach(() => warn.mockRestore())

let hooks = 0

/** Commits a value, and gives a function that commits it again. */
function commit(value, cell = {}) {
  const [name, cells] = [`useThing${++hooks}`, new Map([['items', { value, ...cell }]])]
  warnOfMutations(name, cells)
  return () => warnOfMutations(name, cells)
}

test.each([
  ['a field', { n: 1 }, (it) => it.n++],
  ['a new key', {}, (it) => (it.n = 1)],
  ['an element of an element', [{ tags: [] }], (it) => it[0].tags.push('a')],
  ['the end of a long list', Array(5000).fill(0), (it) => it.push(1)],
  ['a Set', new Set(), (it) => it.add(1)],
  ['a value of a Map', new Map([[1, { n: 1 }]]), (it) => it.get(1).n++],
  ['a Date', new Date(0), (it) => it.setTime(1)],
])('names the hook, the key and the fix, once, for a change to %s', (_, value, change) => {
  const again = commit(value)
  again()
  expect(warn).not.toHaveBeenCalled()
  change(value)
  again()
  again()
  expect(warn.mock.calls).toEqual([
    [
      expect.stringMatching(
        /^\[BRIDGED_CHANGED_IN_PLACE\] `items` of `useThing\d+`.*copy.*@volatile/,
      ),
    ],
  ])
})

test.each([
  ['a ref', { current: 1 }, (it) => it.current++],
  [
    'an instance',
    new (class {
      n = 1
    })(),
    (it) => it.n++,
  ],
  ['a store', { n: 1, subscribe() {} }, (it) => it.n++],
  ['a volatile key', { n: 1 }, (it) => it.n++, { inPlace: true }],
])('is quiet about %s', (_, value, change, cell = {}) => {
  const again = commit(value, cell)
  change(value)
  again()
  expect(warn).not.toHaveBeenCalled()
})

test('runs no getter, and ends on a cycle', () => {
  const get = vi.fn()
  const value = Object.defineProperty({}, 'it', { get, enumerable: true })
  commit(Object.assign(value, { self: value }))()
  expect(get).not.toHaveBeenCalled()
})

test('looks at a bounded part of a large value', () => {
  let looked = 0
  const row = () => new Proxy({ n: 1 }, { ownKeys: (it) => (looked++, Reflect.ownKeys(it)) })
  commit(Array.from({ length: 200 }, () => Array.from({ length: 200 }, row)))()
  commit(Array.from({ length: 40_000 }, row))()
  expect(looked).toBeLessThan(2 * MAX_ENTRIES)
})

test('lists the keys of a large record once, however often it is replaced', () => {
  const ownKeys = vi.fn(Reflect.ownKeys)
  const large = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [n, n]))
  for (let n = 0; n < 5; n++) {
    warnOfMutations('useLarge', new Map([['byId', { value: new Proxy(large, { ownKeys }) }]]))
  }
  expect(ownKeys).toHaveBeenCalledTimes(1)
})
