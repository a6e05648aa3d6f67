// @vitest-environment jsdom
/** What goes wrong when readers follow a commit late. Each reader is inside an element. */
import { act, fireEvent, render } from '@testing-library/react'
import * as React from 'react'
import { renderToString } from 'react-dom/server'
import { flushSync } from 'react-dom'
import { expect, test, vi } from 'vitest'
import { EndOfSlice, createGate, mountLive } from '../../testing/scheduling'
import { COUNTER, describeWays, isReact18, takeLoggedErrors } from '../../testing/sharing'

// React 18 has no Activity.
const { Activity, Suspense, memo, useEffect, useLayoutEffect } = React

const EDITOR = `function useSubject() {
  const [editing, setEditing] = useState(false)
  const field = useRef(null)
  useEffect(() => { if (editing) field.current.select() }, [editing])
  return { editing, setEditing, field }
}`

const selected = (input) => input.value.slice(input.selectionStart, input.selectionEnd)

function editorOf(form) {
  return form.editing ? (
    <input ref={form.field} defaultValue="text" />
  ) : (
    <button onClick={() => form.setEditing(true)} />
  )
}

describeWays(
  ({ share, mode, compiled }) => {
    const inside = (Provider, children, logicArgs?) => (
      <Provider logicArgs={logicArgs}>
        <main>{children}</main>
      </Provider>
    )

    test("the hook's effect finds the field that a reader has just shown", () => {
      const { Provider, useShared } = share(EDITOR)
      const Editor = () => editorOf(useShared())
      const { getByRole } = render(inside(Provider, <Editor />))
      fireEvent.click(getByRole('button'))
      expect(selected(getByRole('textbox'))).toBe('text')
    })

    test('also where only a memoised child reads the result that its parent holds', () => {
      const { Provider, useShared } = share(EDITOR)
      const Editor = memo(function Editor({ form }: { form }) {
        const { editing, field, setEditing } = form
        return editorOf({ editing, field, setEditing })
      })
      const Parent = () => <Editor form={useShared()} />
      const { getByRole } = render(inside(Provider, <Parent />))
      fireEvent.click(getByRole('button'))
      expect(selected(getByRole('textbox'))).toBe('text')
    })

    test('also after hydration, once no boundary waits any more', async () => {
      const gate = createGate()
      function createApp(side) {
        const { Provider, useShared } = share(EDITOR)
        const Editor = () => editorOf(useShared())
        const Late = () => (side === 'client' && gate.pass(), (<p />))
        return inside(Provider, [
          <Editor key="editor" />,
          <Suspense key="late">
            <Late />
          </Suspense>,
        ])
      }
      const container = document.body.appendChild(document.createElement('div'))
      container.innerHTML = renderToString(createApp('server'))
      const { getByRole } = render(createApp('client'), { container, hydrate: true })
      await act(gate.open)
      fireEvent.click(getByRole('button'))
      expect(selected(getByRole('textbox'))).toBe('text')
    })

    test("the hook's effect measures a list that has the newest line", () => {
      const measured = []
      const { Provider, useShared, Handle, handle } = share(
        `function useSubject() {
          const [lines, setLines] = useState([])
          const box = useRef(null)
          useEffect(() => void measured.push(box.current.children.length), [lines])
          return { lines, setLines, box }
        }`,
        { measured },
      )
      function List() {
        const { lines, box } = useShared()
        return (
          <ul ref={box}>
            {lines.map((line) => (
              <li key={line} />
            ))}
          </ul>
        )
      }
      render(inside(Provider, [<List key="list" />, <Handle key="" />]))
      for (const line of 'abc') act(() => handle.current.setLines((lines) => [...lines, line]))
      expect(measured).toEqual([0, 1, 2, 3])
    })

    test(
      'a reader drains a stream that is faster than it renders',
      { timeout: 90_000 },
      async () => {
        const { Provider, useShared } = share(`function useSubject() {
        const [queue, setQueue] = useState([])
        return { queue, setQueue }
      }`)
        const received = new Set()
        function Drain() {
          const { queue, setQueue } = useShared()
          useEffect(() => {
            let chunk = 0
            const append = (next) => setQueue((rest) => [...rest, next])
            const timer = setInterval(() => chunk < 150 && append(chunk++), 4)
            return () => clearInterval(timer)
          }, [setQueue])
          useEffect(() => {
            for (const chunk of queue) received.add(chunk)
            if (queue.length) setQueue((rest) => rest.filter((chunk) => !queue.includes(chunk)))
          }, [queue, setQueue])
          return <EndOfSlice />
        }
        mountLive(inside(Provider, <Drain />))
        await vi.waitUntil(() => received.size === 150, { timeout: 60_000 })
        // In development React warns of such a long chain, below Context too.
        for (const text of takeLoggedErrors()) expect(text).toContain('setState inside useEffect')
      },
    )

    test.runIf(Activity)('a reader that is shown again joins only the room of that time', () => {
      const { Provider, useShared } = share(`function useSubject(room) { return { room } }`)
      const joined = []
      const Member = memo(function Member() {
        const { room } = useShared()
        useEffect(() => void joined.push(room), [room])
        return room
      })
      const app = (shown, room) => (
        <Activity mode={shown}>{inside(Provider, <Member />, [room])}</Activity>
      )
      const { rerender } = render(app('visible', 'a'))
      rerender(app('hidden', 'a'))
      rerender(app('hidden', 'b'))
      rerender(app('visible', 'b'))
      expect(joined).toEqual(['a', 'b'])
    })

    test.runIf(compiled || mode === 'context')(
      'a result that has no keys, or none yet, arrives in one commit too',
      () => {
        const { Provider, useShared } = share(`function useSubject(value) { return value }`)
        const Reader = memo(() => JSON.stringify(useShared()))
        const app = (value) => inside(Provider, <Reader />, [value])
        const screen = mountLive(app(null))
        const values = [1, { a: 1 }, { a: 2, b: 1 }, [3], null, { a: 3, b: 2 }]
        for (const value of values) flushSync(() => screen.render(app(value)))
        expect(screen.commits).toEqual(values.map((value) => JSON.stringify(value)))
      },
    )

    test('a keyed reader commits with its provider although a selector beside it does not', () => {
      const { Provider, useShared, useSelector, Handle, handle } = share(COUNTER)
      const seen = []
      function Keyed() {
        const { count } = useShared()
        useLayoutEffect(() => void seen.push(document.body.textContent), [count])
        return count
      }
      const Selects = () => useSelector(({ count }) => count)
      const Aside = memo(() => <Selects />)
      render(inside(Provider, [<Keyed key="keyed" />, <Aside key="aside" />, <Handle key="" />]))
      act(() => handle.current.setCount(1))
      expect(seen).toEqual(['00', mode === 'default' ? '10' : '11'])
      expect(document.body.textContent).toBe('11')
    })

    test('a guard that selects removes a keyed reader before that meets the missing value', () => {
      const { Provider, useShared, useSelector, Handle, handle } = share(`function useSubject() {
        const [user, setUser] = useState({ name: 'Ada' })
        return { user, setUser }
      }`)
      const Profile = () => useShared().user.name
      const Guard = memo(() => (useSelector(({ user }) => !!user) ? <Profile /> : 'signed out'))
      const { container } = render(inside(Provider, [<Guard key="guard" />, <Handle key="" />]))
      act(() => handle.current.setUser(null))
      expect(container.textContent).toBe('signed out')
      // React 18 renders the reader first. It throws, and React's second try succeeds.
      if (isReact18 && mode === 'default') {
        for (const error of takeLoggedErrors()) expect(error).toContain("reading 'name'")
      }
    })
  },
  ['context', 'default', 'tagged'],
)
