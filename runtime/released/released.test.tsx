// @vitest-environment jsdom
/**
 * The files beside this one are what the plugin of commit cd6d5f5 made of a few hooks. Libraries
 * have published such code, so it must keep running. Do not compile them again.
 */
import { act, render } from '@testing-library/react'
import { memo } from 'react'
import { describe, expect, test } from 'vitest'
import { bridgeOf } from '..'
import { useNotes } from './every-rule'
import { useCount } from './fast-refresh'
import { useToggle, useUser } from './shapes'

describe.each([{}, { concurrent: true }, { concurrent: false }])('with %o', (options) => {
  /** A memoised reader for each function. Gives what each step shows, and who rendered for it. */
  function mount(useHook, shows, ...args) {
    const { StoreProvider } = bridgeOf(useHook, options)
    const rendered = []
    const handle = { current: undefined }
    const Reader = memo(function Reader({ name }: { name: string }) {
      rendered.push(name)
      return <p>{String(shows[name](useHook()))}</p>
    })
    const Handle = () => void (handle.current = useHook())
    const readers = Object.keys(shows).map((name) => <Reader key={name} name={name} />)
    const app = (logicArgs) => (
      <StoreProvider logicArgs={logicArgs}>
        <main>{readers}</main>
        <Handle />
      </StoreProvider>
    )
    const { container, rerender } = render(app(args))
    return function step(change) {
      rendered.length = 0
      act(() => void change(handle.current, (...next) => rerender(app(next))))
      const texts = [...container.querySelectorAll('p')].map((node) => node.textContent)
      return [texts.join(' '), rendered.toSorted().join(' ')]
    }
  }

  test('every rule follows its key', () => {
    const step = mount(
      useNotes,
      {
        owner: ({ owner }) => owner,
        count: ({ count }) => count(),
        has: ({ has }) => has('a'),
        first: ({ first }) => first(),
        last: ({ getLast }) => getLast(),
        log: ({ log }) => log.length,
        actions: ({ actions }) => typeof actions.clear,
      },
      'Ada',
    )
    expect(step(({ add }) => add('a'))).toEqual([
      'Ada 1 true a a 1 function',
      'count first has last log',
    ])
    expect(step(({ actions }) => actions.clear())[0]).toBe('Ada 0 true undefined a 1 function')
    expect(step((_, setArgs) => setArgs('Bo'))).toEqual([
      'Bo 0 true undefined a 1 function',
      'has last log owner',
    ])
  })

  test('a tuple is tracked by slot', () => {
    const step = mount(useToggle, { on: ([on]) => on, toggle: ([, toggle]) => typeof toggle })
    expect(step(([, toggle]) => toggle())).toEqual(['true function', 'on'])
  })

  test('a result may come and go', () => {
    const step = mount(useUser, { greeting: (user) => user?.greet() })
    const shown = ['Ada', 'Bo', ''].map((name) => step((_, setArgs) => setArgs(name))[0])
    expect(shown).toEqual(['Hello, Ada', 'Hello, Bo', 'undefined'])
  })

  test('the host for Fast Refresh provides', () => {
    const step = mount(useCount, { count: ({ count }) => count })
    step(({ increment }) => increment())
    expect(step(({ increment }) => increment())).toEqual(['2', 'count'])
  })
})
