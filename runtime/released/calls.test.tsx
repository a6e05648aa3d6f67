// @vitest-environment jsdom
/**
 * calls.jsx is what the plugin of commit 27fca87 made of a tagged context and a hook, with the rules
 * for functions that it had. Libraries have published such code. Do not compile it again.
 */
import { act, render } from '@testing-library/react'
import { memo } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { bridgeOf } from '..'
import { withoutLogs } from '../../testing/logs'
import { JournalProvider, useJournal, useJournalContext } from './calls'

const { StoreProvider } = bridgeOf(useJournal)
const HookProvider = ({ Row, children }) => (
  <StoreProvider logicArgs={[Row]}>{children}</StoreProvider>
)

const SHOWS = {
  title: ({ title }) => title,
  size: ({ log }) => log.size(),
  count: ({ count }) => count(),
  describe: ({ describe }) => describe(),
  row: ({ Row }) => <Row />,
}

describe.each([
  ['a tagged context', JournalProvider, useJournalContext],
  ['a hook', HookProvider, useJournal],
])('%s', (_, Provider, useShared) => {
  function mount(Row) {
    const rendered = vi.fn()
    const handed = vi.fn()
    const Reader = memo(function Reader({ name }: { name: string }) {
      rendered(name)
      return <p>{SHOWS[name](useShared())}</p>
    })
    const Handle = () => void handed(useShared())
    const readers = Object.keys(SHOWS).map((name) => <Reader key={name} name={name} />)
    const app = (Row) => (
      <Provider Row={Row}>
        <main>{readers}</main>
        <Handle />
      </Provider>
    )
    const { container, rerender } = render(app(Row))
    return {
      journal: () => handed.mock.lastCall[0],
      setRow: (Next) => rerender(app(Next)),
      step(change) {
        rendered.mockClear()
        withoutLogs(() => act(() => void change()))
        const shown = [...container.querySelectorAll('p')].map((node) => node.textContent)
        return { shown: shown.join(' '), rendered: rendered.mock.calls.flat() }
      },
    }
  }

  test('keeps every reader current, and spares the reader of a plain key', () => {
    const { journal, step } = mount(() => '-')
    expect(step(() => {}).shown).toBe('a 0 0 a0 -')

    const { shown, rendered } = step(() => journal().add('x'))
    expect(shown).toBe('a 1 1 a0 -')
    expect(rendered).not.toContain('title')

    const ids = []
    step(() => ids.push(journal().nextId(), journal().nextId(), journal().log.write('y')))
    expect(ids).toEqual(['a0', 'a1', 2])
    expect(step(() => journal().add('z')).shown).toBe('a 3 2 a2 -')
    expect(step(() => journal().setTitle('b')).shown).toBe('b 3 2 b2 -')
  })

  test.each([
    ['a function', () => '+'],
    ['an object', memo(() => '+')],
  ])('hands on a component that is %s', (_, Next) => {
    const { journal, setRow, step } = mount(() => '-')
    expect(step(() => setRow(Next)).shown).toBe('a 0 0 a0 +')
    expect(journal().Row).toBe(Next)
  })
})
