// @vitest-environment jsdom
/** Changes that no signal announces to a reader, or whose render React drops. */
import { act, fireEvent, render } from '@testing-library/react'
import { Suspense, memo, startTransition, useEffect, useImperativeHandle, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import { createGate, visibleText } from '../../testing/scheduling'
import {
  ALL_MODES,
  COUNTER,
  describeWays,
  isReact18,
  takeLoggedErrors,
} from '../../testing/sharing'

const AUTH = `function useSubject() {
  const [user, setUser] = useState({ name: 'Ann' })
  return { user, setUser }
}`

describeWays(({ share, mode, compiled }) => {
  function mount({ Provider, Handle, handle }, tree) {
    const screen = render(
      <Provider>
        <main>{tree}</main>
        <Handle />
      </Provider>,
    )
    return {
      call: (name, value?) => act(() => void handle.current[name](value)),
      click: () => fireEvent.click(screen.container.querySelector('button')),
      text: () => visibleText(screen.container),
    }
  }

  test.runIf(compiled || mode === 'context')(
    'a guard that only tests the result removes its readers when that turns null',
    () => {
      const { Provider, useShared } = share(`function useSubject(name) {
      const session = useMemo(() => (name ? { user: { name } } : null), [name])
      return session
    }`)
      const Profile = () => useShared().user.name
      const Guard = () => (useShared() ? <Profile /> : 'out')
      const guard = <Guard />
      const screen = render(<Provider logicArgs={['Ann']}>{guard}</Provider>)
      screen.rerender(<Provider logicArgs={[null]}>{guard}</Provider>)
      expect(screen.container.textContent).toBe('out')
    },
  )

  test('so does a guard that gets the result as a prop, and whose handler uses it', () => {
    const shared = share(AUTH)
    const Profile = () => shared.useShared().user.name
    const Guard = ({ auth }) =>
      auth.user ? (
        <button onClick={() => auth.setUser(null)}>
          <Profile />
        </button>
      ) : (
        'out'
      )
    const Page = () => <Guard auth={shared.useShared()} />
    const { click, text } = mount(shared, <Page />)
    click()
    expect(text()).toBe('out')
  })

  test("a child's effect sees the values that its render saw", () => {
    const shared = share(COUNTER)
    const saved = []
    function Child({ counter }) {
      const { count } = counter
      // eslint-disable-next-line react-hooks/exhaustive-deps -- it must not run again for a new result
      useEffect(() => void (count && saved.push(counter.count)), [count])
      return count
    }
    const Page = () => <Child counter={shared.useShared()} />
    const { call } = mount(shared, <Page />)
    call('setCount', 1)
    expect(saved).toEqual([1])
  })

  test('a handler stays current although it also sets local state to what it already is', () => {
    const shared = share(COUNTER)
    function Button() {
      const counter = shared.useShared()
      const [error, setError] = useState('unchecked')
      useEffect(() => setError(''), [])
      function add() {
        setError('')
        counter.setCount(counter.count + 1)
      }
      return <button onClick={add}>{counter.label + error}</button>
    }
    const Count = () => shared.useShared().count
    const { click, text } = mount(shared, [<Button key="b" />, <Count key="c" />])
    click()
    click()
    click()
    expect(text()).toBe('a3')
  })

  test("a child stays current although React drops its parent's render", () => {
    const shared = share(COUNTER)
    const Child = ({ counter }) => counter.count
    function Page() {
      const counter = shared.useShared()
      const [, setBusy] = useState(false)
      function add() {
        setBusy(true)
        counter.setCount(1)
        setBusy(false)
      }
      return (
        <button onClick={add}>
          <Child counter={counter} />
        </button>
      )
    }
    const { click, text } = mount(shared, <Page />)
    click()
    expect(text()).toBe('1')
  })

  test("the clean-up of a reader that is removed sees that reader's last render", () => {
    const shared = share(AUTH)
    const left = []
    function Presence() {
      const auth = shared.useShared()
      useEffect(() => () => void left.push(auth.user.name), [auth.user.name])
      return auth.user.name
    }
    const Guard = () => (shared.useShared().user ? <Presence /> : 'out')
    const { call } = mount(shared, <Guard />)
    call('setUser', null)
    expect(left).toEqual(['Ann'])
  })

  test.skipIf(mode === 'tagged')('a reader that drops its selector has current handlers', () => {
    const shared = share(COUNTER)
    const pick = ({ label }) => ({ label })
    function Button() {
      const [isWhole, setWhole] = useState(false)
      const counter =
        isWhole && mode === 'context'
          ? shared.useShared()
          : shared.useSelector(isWhole ? undefined : pick)
      const add = () => (isWhole ? counter.setCount(counter.count + 1) : setWhole(true))
      return <button onClick={add}>{counter.label}</button>
    }
    const Count = () => shared.useShared().count
    const { click, text } = mount(shared, [<Button key="b" />, <Count key="c" />])
    for (let clicks = 0; clicks < 4; clicks++) click()
    expect(text()).toBe('a3')
  })

  function hydrate(createApp) {
    const container = document.body.appendChild(document.createElement('div'))
    container.innerHTML = renderToString(createApp('server').tree)
    const client = createApp('client')
    render(client.tree, { container, hydrate: true })
    return { ...client, text: () => visibleText(container) }
  }

  test('a reader that hydrates late catches up, although a layout effect uses its result', async () => {
    const app = hydrate((side) => {
      const { Provider, useShared, Handle, handle } = share(COUNTER)
      const gate = createGate()
      function Late() {
        const counter = useShared()
        // A layout effect, without React 18's warning on the server.
        useImperativeHandle(
          () => {},
          () => void counter.label,
        )
        if (side === 'client') gate.pass()
        return <p>{counter.count}</p>
      }
      const Section = memo(() => (
        <Suspense fallback="wait">
          <Late />
        </Suspense>
      ))
      const tree = (
        <Provider>
          <Handle />
          <Section />
        </Provider>
      )
      return { tree, gate, handle }
    })
    act(() => startTransition(() => app.handle.current.setCount(1)))
    await act(app.gate.open)
    expect(app.text()).toBe('1')
  })

  test('a reader catches up whose render one boundary drops while another waits to hydrate', async () => {
    const app = hydrate((side) => {
      const { Provider, useShared, Handle, handle } = share(COUNTER)
      const [code, data] = [createGate(), createGate()]
      const tab = { open() {} }
      const Late = () => (side === 'client' && code.pass(), (<i />))
      const Count = () => <p>{useShared().count}</p>
      function Tab() {
        const [isOpen, setOpen] = useState(false)
        tab.open = () => setOpen(true)
        if (isOpen) data.pass()
        return null
      }
      const tree = (
        <Provider>
          <Handle />
          <Suspense>
            <Count />
            <Tab />
          </Suspense>
          <Suspense>
            <Late />
          </Suspense>
        </Provider>
      )
      return { tree, code, data, handle, tab }
    })
    act(() => {
      app.handle.current.setCount(1)
      app.tab.open()
    })
    await act(app.data.open)
    await act(app.code.open)
    expect(app.text()).toBe('1')
    if (isReact18 && (mode === 'context' || mode === 'tagged')) {
      expect(takeLoggedErrors()).toEqual([expect.stringContaining('finished hydrating')])
    }
  })
}, ALL_MODES)
