// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { createContextWithUseSelector } from 'bridged-hooks/compat'
import { memo, useRef, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, test } from 'vitest'

/** Provides each value in turn, and returns what a memoized reader got in each of its renders. */
function selections(values, selector, comparison) {
  const { Provider, useSelectorContext } = createContextWithUseSelector(null)
  const shown = []
  const Reader = memo(() => void shown.push(useSelectorContext(selector, comparison)))
  const { rerender } = render(null)
  for (const value of values) {
    rerender(
      <Provider value={value}>
        <Reader />
      </Provider>,
    )
  }
  return shown
}

const whole = (value) => value

test('a reader renders only when its selection changes', () => {
  const values = [
    { a: 0, b: 0 },
    { a: 0, b: 1 },
    { a: 1, b: 1 },
  ]
  expect(selections(values, ({ a }) => a)).toEqual([0, 1])
})

describe('the comparison', () => {
  const tags = ['x']
  const first = { tags }
  const sameMembers = { tags }
  const sameContent = { tags: ['x'] }
  const different = { tags: ['y'] }
  const values = [first, first, sameMembers, sameContent, different].map((user) => ({ user }))

  test.each([
    ['shallow', [first, sameMembers, sameContent, different]],
    ['deep1', [first, sameContent, different]],
    ['deepN', [first, different]],
    [undefined, [first, different]],
  ])('%s', (comparison, expected) => {
    const shown = selections(values, ({ user }) => user, comparison)
    expect(shown).toHaveLength(expected.length)
    shown.forEach((user, index) => expect(user).toBe(expected[index]))
  })

  test('an unknown one is an error that lists the known ones', () => {
    const { useSelectorContext } = createContextWithUseSelector(0)
    const Reader = () => useSelectorContext(whole, 'deep')
    expect(() => renderToString(<Reader />)).toThrow(/`deep`.*'shallow'.*'deep1'.*'deepN'/)
  })

  test('deepN ends on a cycle', () => {
    const cycle = (label) => {
      const node = { label }
      return Object.assign(node, { self: node })
    }
    const shown = selections([cycle('a'), cycle('a'), cycle('b')], whole)
    expect(shown.map((node) => node.label)).toEqual(['a', 'b'])
  })

  test('deepN tells functions, refs and DOM nodes apart, and does not look inside them', () => {
    const sealed = (object, key) =>
      Object.defineProperty(object, key, { enumerable: true, get: () => expect.unreachable() })
    for (const make of [
      () => sealed(() => {}, 'inside'),
      () => sealed({}, 'current'),
      () => sealed(document.createElement('p'), 'inside'),
    ]) {
      const [a, b] = [make(), make()]
      const shown = selections([{ held: [a] }, { held: [a] }, { held: [b] }], whole)
      expect(shown.map(({ held }) => [a, b].indexOf(held[0]))).toEqual([0, 1])
    }
  })
})

test('a selection of a setter and a ref to a mounted node renders once', () => {
  const { Provider, useSelectorContext } = createContextWithUseSelector(null)
  const shown = []
  const Controls = memo(() => {
    shown.push(useSelectorContext(({ setText, output }) => ({ setText, output })))
  })
  function App() {
    const [text, setText] = useState('before')
    const output = useRef(null)
    return (
      <Provider value={{ text, setText, output }}>
        <output ref={output}>{text}</output>
        <Controls />
      </Provider>
    )
  }
  render(<App />)
  act(() => shown[0].setText('after'))
  expect(shown).toHaveLength(1)
  expect(shown[0].output.current.textContent).toBe('after')
})

test('a change inside a member shows when the value around it is new', () => {
  const model = { count: 0 }
  function* values() {
    yield { model }
    model.count++
    yield { model }
  }
  expect(selections(values(), (value) => value.model.count)).toEqual([0, 1])
})

test('the value may be anything', () => {
  const values = [0, null, undefined, [1], new Map([[1, 2]]), whole]
  expect(selections(values, whole)).toEqual(values)
})

test('a reader that renders with its provider sees that value, in one render', () => {
  const { Provider, useSelectorContext } = createContextWithUseSelector(0)
  const shown = []
  const Reader = ({ prop }) => void shown.push([prop, useSelectorContext(whole)])
  const App = ({ value }) => (
    <Provider value={value}>
      <Reader prop={value} />
    </Provider>
  )
  render(<App value={1} />).rerender(<App value={2} />)
  expect(shown).toEqual([
    [1, 1],
    [2, 2],
  ])
})

test.each([
  ['in a browser', (page) => render(page).container.textContent],
  ['on a server', (page) => renderToString(page).replaceAll('<!-- -->', '')],
])('%s, the nearest value wins, and without one readers get the default', (_, toText) => {
  const { Provider, useSelectorContext } = createContextWithUseSelector({ text: 'default' })
  const Text = () => `${useSelectorContext(({ text }) => text)};`
  const page = (
    <>
      <Text />
      <Provider value={{ text: 'outer' }}>
        <Text />
        <Provider value={{ text: 'inner' }}>
          <Text />
        </Provider>
        <Provider>
          <Text />
        </Provider>
      </Provider>
    </>
  )
  expect(toText(page)).toBe('default;outer;inner;default;')
})
