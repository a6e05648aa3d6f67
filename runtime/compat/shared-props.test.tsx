// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { useToConsumeSharedProps, useToCreateSharedProps } from 'bridged-hooks/compat'
import React, { StrictMode, Suspense, memo } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { source } from './shared-board'

const countListeners = () =>
  [...source.channels.values()].flatMap(({ listeners }) => [...listeners]).length

function Publisher({ name = 'Menu', values, children }) {
  useToCreateSharedProps(name, values)
  return children
}

/** Mounts a consumer in a root of its own. `shown` gets the value of each of its renders. */
function consume(key, { name = 'Menu', shouldUpdate } = {}) {
  const shown = []
  const Consumer = (props) =>
    void shown.push(useToConsumeSharedProps(props.name, props.field, shouldUpdate))
  const { rerender, unmount } = render(<Consumer name={name} field={key} />)
  const move = (name, key) => rerender(<Consumer name={name} field={key} />)
  return { shown, move, unmount }
}

function publish(values, name) {
  const { rerender, unmount } = render(<Publisher name={name} values={values} />)
  const update = (values, to = name) => rerender(<Publisher name={to} values={values} />)
  return { update, unmount }
}

function watchErrors() {
  const log = vi.spyOn(console, 'error')
  onTestFinished(() => log.mockRestore())
  return log
}

test('a consumer renders only when its own key of its own name changes', () => {
  const menu = publish({ a: 0, b: 0 })
  const other = publish({ a: 'x' }, 'Other')
  const [a, b] = [consume('a'), consume('b')]
  menu.update({ a: 1, b: 0 })
  menu.update({ a: 1, b: 0 })
  other.update({ a: 'y' })
  expect(a.shown).toEqual([0, 1])
  expect(b.shown).toEqual([0])
})

test('among more names than the board has slots, each consumer renders for its own', () => {
  const names = Array.from({ length: 200 }, (_, row) => `row ${row}`)
  const shown = Object.fromEntries(names.map((name) => [name, []]))
  const Row = memo(({ name }) => void shown[name].push(useToConsumeSharedProps(name, 'text')))
  const list = (names, edited) =>
    names.map((name) => (
      <Publisher key={name} name={name} values={{ text: name === edited ? 'edited' : name }} />
    ))
  const { rerender } = render(list(names))
  render(names.map((name) => <Row key={name} name={name} />))
  rerender(list(names.slice(1), 'row 1'))
  expect(shown).toEqual({
    ...Object.fromEntries(names.map((name) => [name, [name]])),
    'row 0': ['row 0', undefined],
    'row 1': ['row 1', 'edited'],
  })
})

test('values are compared by identity', () => {
  const [first, second] = [{}, {}]
  const menu = publish({ user: first, size: NaN })
  const [user, size] = [consume('user'), consume('size')]
  menu.update({ user: second, size: NaN })
  expect(user.shown.map((value) => [first, second].indexOf(value))).toEqual([0, 1])
  expect(size.shown).toEqual([NaN])
})

test('a consumer may mount before the publisher, and outlive it', () => {
  const { shown } = consume('a')
  publish({ a: 1 }).unmount()
  publish({ a: 2 })
  expect(shown).toEqual([undefined, 1, undefined, 2])
})

test('a consumer that mounts with its publisher has the value in its second render', () => {
  const shown = []
  const Child = memo(() => void shown.push(useToConsumeSharedProps('Menu', 'a')))
  const App = ({ a }) => (
    <Publisher values={{ a }}>
      <Child />
    </Publisher>
  )
  render(<App a={1} />).rerender(<App a={2} />)
  expect(shown).toEqual([undefined, 1, 2])
})

test('a consumer follows a change of its name or key in the same render', () => {
  const menu = publish({ a: 'menu a', b: 'menu b' })
  const other = publish({ b: 'other b' }, 'Other')
  const { shown, move } = consume('a', { shouldUpdate: (_, next) => next.endsWith('!') })
  move('Menu', 'b')
  move('Other', 'b')
  menu.update({ a: 'left behind!', b: 'left behind!' })
  other.update({ b: 'followed!' })
  expect(shown).toEqual(['menu a', 'menu b', 'other b', 'followed!'])
})

test("a publisher's keys and name may change", () => {
  const menu = publish({ a: 1 })
  const [a, b, otherB] = [consume('a'), consume('b'), consume('b', { name: 'Other' })]
  menu.update({ b: 2 })
  menu.update({ b: 3 }, 'Other')
  expect(a.shown).toEqual([1, undefined])
  expect(b.shown).toEqual([undefined, 2, undefined])
  expect(otherB.shown).toEqual([undefined, 3])
})

test.each(['__proto__', 'toString', 'current', '$$typeof', ''])(
  '%j is a name and a key',
  (text) => {
    const { shown } = consume(text, { name: text })
    const { update } = publish({ other: 0 }, text)
    update({ [text]: 1 })
    update({ [text]: 2 })
    expect(shown).toEqual([undefined, 1, 2])
  },
)

describe('shouldUpdate', () => {
  test('compares the value that is shown with the new one', () => {
    const menu = publish({ y: 0 })
    const { shown } = consume('y', { shouldUpdate: (old, next) => next - old >= 10 })
    for (const y of [6, 12, 18, 24]) menu.update({ y })
    expect(shown).toEqual([0, 12, 24])
  })

  test('is not asked about a value that arrives, leaves or stays', () => {
    const shouldUpdate = vi.fn(() => false)
    const { shown } = consume('a', { shouldUpdate })
    const menu = publish({ a: 1, b: 1 })
    menu.update({ a: 1, b: 2 })
    menu.unmount()
    expect(shown).toEqual([undefined, 1, undefined])
    expect(shouldUpdate).not.toHaveBeenCalled()
  })
})

describe('several publishers of one name', () => {
  test('add up, and the later one has a shared key until it unmounts', () => {
    const first = publish({ a: 'first', both: 'first' })
    const [a, both] = [consume('a'), consume('both')]
    const second = publish({ both: 'second' })
    first.update({ a: 'first', both: 'first again' })
    second.unmount()
    expect(a.shown).toEqual(['first'])
    expect(both.shown).toEqual(['first', 'second', 'first again'])
  })

  test('leave no gap when one replaces another', () => {
    const { rerender } = render(<Publisher key="old" values={{ a: 1 }} />)
    const { shown } = consume('a')
    rerender(<Publisher key="new" values={{ a: 1 }} />)
    expect(shown).toEqual([1])
  })
})

test('Strict Mode leaves the values published', () => {
  const Child = () => useToConsumeSharedProps('Menu', 'a')
  const { container } = render(
    <Publisher values={{ a: 'here' }}>
      <Child />
    </Publisher>,
    { wrapper: StrictMode },
  )
  expect(container.textContent).toBe('here')
})

test('a render that suspends publishes nothing, and withdraws nothing', async () => {
  const Wait = () => {
    throw new Promise(() => {})
  }
  const App = ({ a, waiting }) => (
    <Suspense>
      <Publisher values={{ a }}>{waiting && <Wait />}</Publisher>
    </Suspense>
  )
  const { rerender } = render(<App a={1} />)
  const { shown } = consume('a')
  await act(async () => rerender(<App a={2} waiting />))
  await act(async () => rerender(<App a={3} />))
  expect(shown).toEqual([1, 3])
})

test.runIf(React.Activity)('a hidden Activity publishes nothing until it is shown', () => {
  const App = ({ a, mode }) => (
    <React.Activity mode={mode}>
      <Publisher values={{ a }} />
    </React.Activity>
  )
  const { shown } = consume('a')
  const { rerender } = render(<App a={1} mode="visible" />)
  rerender(<App a={2} mode="hidden" />)
  rerender(<App a={2} mode="visible" />)
  expect(shown).toEqual([undefined, 1, undefined, 2])
})

test('nothing is left after unmount', () => {
  const menu = publish({ a: 1 })
  const consumer = consume('a')
  menu.update({ a: 1 }, 'Other')
  consumer.move('Other', 'a')
  expect(countListeners()).toBeGreaterThan(0)
  menu.unmount()
  consumer.unmount()
  expect(source.committed.split.result).toEqual({})
  expect(countListeners()).toBe(0)
})

describe('on a server', () => {
  const User = () => <p>{useToConsumeSharedProps('Session', 'user') ?? 'nobody'}</p>
  const page = (user) => (
    <Publisher name="Session" values={{ user }}>
      <User />
    </Publisher>
  )

  test('a request publishes nothing, to itself or to the next, and React does not warn', () => {
    const errors = watchErrors()
    expect(renderToString(page('first'))).toBe('<p>nobody</p>')
    expect(renderToString(<User />)).toBe('<p>nobody</p>')
    expect(source.committed.split.result).toEqual({})
    expect(countListeners()).toBe(0)
    expect(errors).not.toHaveBeenCalled()
  })

  test('its HTML hydrates even after another root has published', () => {
    const container = document.createElement('div')
    container.innerHTML = renderToString(<User />)
    publish({ user: 'early' }, 'Session')
    const [errors, onRecoverableError] = [watchErrors(), vi.fn()]
    render(<User />, { container, hydrate: true, onRecoverableError })
    expect(container.textContent).toBe('early')
    expect(onRecoverableError).not.toHaveBeenCalled()
    expect(errors).not.toHaveBeenCalled()
  })
})

test('values that are not an object are an error that shows the fix', () => {
  expect(() => renderToString(<Publisher values="open" />)).toThrow(
    /useToCreateSharedProps\('Menu', …\) got string.*\{ isOpen \}/,
  )
})
