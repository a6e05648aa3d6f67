// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { memo, startTransition, useEffect, useState } from 'react'
import { expect, test } from 'vitest'
import { EndOfSlice, mountLive, until } from '../../testing/scheduling'
import { describeWays, isReact18, takeLoggedErrors } from '../../testing/sharing'

const TODOS = `function useSubject() {
  const [todos, setTodos] = useState({ a: { text: 'A' }, b: { text: 'B' } })
  return { todos, setTodos }
}`

describeWays(({ share, mode }) => {
  function createList() {
    const shared = share(TODOS)
    const Row = memo(({ id }: { id: string }) => shared.useSelector(({ todos }) => todos[id].text))
    const rows = (ids) => ids.map((id) => <Row key={id} id={id} />)
    return { ...shared, rows }
  }

  test.each([
    ['a key', ({ useShared }) => Object.keys(useShared().todos)],
    ['a selector', ({ useSelector }) => useSelector(({ todos }) => Object.keys(todos))],
  ])('a row whose selector would throw is removed by a list that reads %s', (_, useIds) => {
    const list = createList()
    const List = () => [list.rows(useIds(list)), <list.Handle key="" />]
    const { container } = render(<List />, { wrapper: list.Provider })
    act(() => list.handle.current.setTodos({ b: { text: 'B2' }, c: { text: 'C' } }))
    expect(container.textContent).toBe('B2C')
    act(() => startTransition(() => list.handle.current.setTodos({ c: { text: 'C2' } })))
    expect(container.textContent).toBe('C2')
  })

  test.each([
    ['a selector', ({ useSelector }, id) => useSelector(({ todos }) => todos[id].text)],
    ['a key', ({ useShared }, id) => useShared().todos[id].text],
  ])(
    'a row that reads %s can set its own state and remove itself in one event',
    (read, useText) => {
      const shared = share(TODOS)
      const closers = {}
      const Row = memo(function Row({ id }: { id: string }) {
        const [, setClosing] = useState(false)
        useEffect(() => void (closers[id] = () => setClosing(true)))
        return useText(shared, id)
      })
      const List = memo(() => [
        Object.keys(shared.useShared().todos).map((id) => <Row key={id} id={id} />),
        <shared.Handle key="" />,
      ])
      const { container } = render(<List />, { wrapper: shared.Provider })
      act(() => {
        closers.a()
        shared.handle.current.setTodos({ b: { text: 'B' } })
      })
      expect(container.textContent).toBe('B')
      // React 18 renders the row before its list. The row throws, and React's second try succeeds.
      if (isReact18 && mode === 'listeners' && read === 'a key') {
        const logged = takeLoggedErrors()
        expect(logged).not.toEqual([])
        for (const error of logged) expect(error).toContain("reading 'text'")
      }
    },
  )

  test('a row that a sliced transition adds finds its item', async () => {
    const { Provider, Handle, handle, rows } = createList()
    const app = (ids) => (
      <Provider>
        <Handle />
        <EndOfSlice />
        {rows(ids)}
      </Provider>
    )
    const screen = mountLive(app(['a']))
    startTransition(() => {
      handle.current.setTodos({ c: { text: 'C' } })
      screen.render(app(['c']))
    })
    await until(() => expect(screen.commits).toEqual(['C']))
  })

  test('a selector that depends on props is never a render behind', () => {
    const { Provider, useSelector, Handle, handle } = share(TODOS)
    const renders = []
    function Row({ id }) {
      renders.push(id + useSelector(({ todos }) => todos[id].text))
      return <Handle />
    }
    const { rerender } = render(<Row id="a" />, { wrapper: Provider })
    rerender(<Row id="b" />)
    act(() => {
      handle.current.setTodos({ c: { text: 'C' } })
      rerender(<Row id="c" />)
    })
    act(() => handle.current.setTodos({ c: { text: 'C2' } }))
    expect(renders).toEqual(['aA', 'bB', 'cC', 'cC2'])
  })

  test('a selector that turns to another key follows that key', () => {
    const { Provider, useSelector, Handle, handle } = share(`function useSubject() {
      const [values, setValues] = useState({ a: 1, b: 1 })
      return { ...values, setValues }
    }`)
    const Value = ({ name }) => [useSelector((result) => result[name]), <Handle key="" />]
    const { container, rerender } = render(<Value name="a" />, { wrapper: Provider })
    rerender(<Value name="b" />)
    act(() => handle.current.setValues({ a: 1, b: 2 }))
    expect(container.textContent).toBe('2')
  })
})
