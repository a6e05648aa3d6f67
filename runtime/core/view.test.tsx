// @vitest-environment jsdom
import { render, screen } from '@testing-library/react'
import { createRef, memo, useEffect } from 'react'
import { expect, test } from 'vitest'
import { echo, shareValue, useShared } from '../../testing/share-value'

/** Shares a value with one reader, and lists what `read` gives in each of its renders. */
function readWith(read, value) {
  const shown = []
  function Reader() {
    shown.push(read(useShared()))
    return null
  }
  return { shown, share: shareValue(value, <Reader />) }
}

test('re-renders for the keys that were read, and for no others', () => {
  const { shown, share } = readWith(({ a }) => a, { a: 1, b: 1 })
  share({ a: 1, b: 2 })
  share({ a: 2, b: 2 })
  expect(shown).toEqual([1, 2])
})

test('a key first read in a later render is current, and stays subscribed', () => {
  const { shown, share } = readWith((r) => r.open && r.text, { open: false, text: 'a' })
  share({ open: false, text: 'b' })
  share({ open: true, text: 'b' })
  share({ open: true, text: 'c' })
  expect(shown).toEqual([false, 'b', 'c'])
})

test('a key first read in a handler is current', () => {
  const { shown, share } = readWith((r) => (void r.b, r), { a: 1, b: 1 })
  share({ a: 2, b: 1 })
  expect(shown).toHaveLength(1)
  expect(shown[0].a).toBe(2)
})

test('a key read by a memoised child keeps that child fresh', () => {
  const Child = memo(({ result }) => result.a)
  const Parent = () => <Child result={useShared()} />
  const share = shareValue({ a: 'old' }, <Parent />)
  share({ a: 'new' })
  expect(screen.queryByText('new')).not.toBeNull()
})

test("an effect's clean-up sees the value of its own render", () => {
  const log = []
  function Reader() {
    const result = useShared()
    useEffect(() => {
      log.push(`join ${result.room}`)
      return () => log.push(`leave ${result.room}`)
    }, [result])
    return null
  }
  const share = shareValue({ room: 'a', other: 1 }, <Reader />)
  share({ room: 'b', other: 2 })
  expect(log).toEqual(['join a', 'leave a', 'join b'])
})

test('spread and rest read every key, also those that come later', () => {
  const { shown, share } = readWith(({ a, ...rest }) => [a, rest], { a: 1, b: 1 })
  share({ a: 1, b: 2 })
  share({ a: 1, b: 2, c: 3 })
  share({ a: 1 })
  expect(shown.map(([, rest]) => rest)).toEqual([{ b: 1 }, { b: 2 }, { b: 2, c: 3 }, {}])
})

test('a reader of many keys follows each of them, and no other', () => {
  const names = Array.from({ length: 40 }, (_, index) => `key${index}`)
  const value = Object.fromEntries([...names, 'unread'].map((name) => [name, 0]))
  const { shown, share } = readWith((r) => names.findIndex((name) => r[name]), value)
  for (const name of ['unread', ...names.toReversed()])
    share(Object.assign({}, value, { [name]: 1 }))
  expect(shown).toEqual([-1, ...[...names.keys()].toReversed()])
})

test('a reader of very many keys follows them all', () => {
  const value = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [index, 0]))
  const { shown, share } = readWith((r) => Object.values(r).indexOf(1), value)
  for (const index of [999, 0, 500]) share({ ...value, [index]: 1 })
  expect(shown).toEqual([-1, 999, 0, 500])
})

test('Object.keys and `in` follow the keys, and not their values', () => {
  const { shown, share } = readWith((r) => [Object.keys(r), 'b' in r], { a: 1 })
  share({ a: 2 })
  share({ a: 2, b: undefined })
  expect(shown).toEqual([
    [['a'], false],
    [['a', 'b'], true],
  ])
})

test('a key that is absent is subscribed to all the same', () => {
  const { shown, share } = readWith((r) => r.late, {})
  share({ other: 1 })
  share({ late: 1 })
  share({})
  expect(shown).toEqual([undefined, 1, undefined])
})

test('symbols, hidden keys, frozen objects and inherited names behave as on the object', () => {
  const symbol = Symbol()
  const value = JSON.parse('{ "__proto__": 1, "constructor": 2 }')
  Object.freeze(
    Object.defineProperty(Object.assign(value, { [symbol]: 3 }), 'hidden', { value: 4 }),
  )
  const [view] = readWith((r) => r, value).shown
  expect([view.__proto__, view.constructor, view[symbol], view.hidden]).toEqual([1, 2, 3, 4])
  expect(Object.keys(view)).toEqual(['__proto__', 'constructor'])
  expect(String(view)).toBe('[object Object]')
})

test('a getter that throws does so only for its own reader', () => {
  const [view] = readWith((r) => r, {
    fine: 1,
    get broken() {
      throw new Error('not ready')
    },
  }).shown
  expect(view.fine).toBe(1)
  expect(() => view.broken).toThrow('not ready')
})

test("a write goes through to the hook's own object", () => {
  const value = { a: 1, b: 1 }
  const [view] = readWith((r) => r, value).shown
  view.a = 2
  expect([value.a, view.a]).toEqual([2, 2])
})

test('can be frozen, as React does to a style in development, and stays fresh', () => {
  const Styled = () => <p style={useShared()}>text</p>
  const share = shareValue({ color: 'red' }, <Styled />)
  share({ color: 'blue', margin: 0 })
  expect(screen.getByText('text').style.cssText).toBe('color: blue; margin: 0px;')
})

test.each([
  ['a primitive', 'text'],
  ['a list', [1, 2]],
  ['a list of functions', [() => {}]],
  ['an instance', new URL('https://example.com')],
  ['a function', () => {}],
  ['an element', <p />],
  ['a ref', createRef()],
])('%s comes back as it is', (_, value) => {
  expect(readWith((r) => r, value).shown[0]).toBe(value)
})

test('a tuple is an array, and a slot that is stepped over is not subscribed to', () => {
  const set = () => {}
  const views = []
  function Setter() {
    const tuple = useShared()
    const [, second] = tuple
    views.push(tuple)
    return second.name
  }
  const children = <Setter />
  const tree = (first) => <echo.ValueProvider value={[first, set]}>{children}</echo.ValueProvider>
  render(tree(1)).rerender(tree(2))
  expect(views).toHaveLength(1)
  expect(Array.isArray(views[0])).toBe(true)
  expect([...views[0]]).toEqual([2, set])
  expect(views[0].map((slot) => typeof slot)).toEqual(['number', 'function'])
  expect(Object.keys(views[0])).toEqual(['0', '1'])
})
