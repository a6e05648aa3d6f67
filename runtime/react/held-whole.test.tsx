// @vitest-environment jsdom
import { act, fireEvent, render } from '@testing-library/react'
import { Component, memo, useEffect, useRef, useState } from 'react'
import { expect, test } from 'vitest'
import { ALL_MODES, describeWays } from '../../testing/sharing'

const DRAFT = `function useSubject() {
  const [text, setText] = useState('first')
  const [other, setOther] = useState(0)
  return { text, setText, other, setOther }
}`

describeWays(({ share, mode, compiled }) => {
  function mount(createReader, source = DRAFT, scope = {}) {
    const { Provider, useShared, Handle, handle } = share(source, scope)
    const Reader = createReader(useShared)
    const screen = render(
      <Provider>
        <main>
          <Reader />
        </main>
        <Handle />
      </Provider>,
    )
    return {
      call: (name, value?) => act(() => void handle.current[name](value)),
      click: () => fireEvent.click(screen.getByRole('button')),
      text: () => screen.container.textContent,
    }
  }

  test('an updater reads the values of the render that made its handler', () => {
    const { call, click, text } = mount(
      (useShared) =>
        function Composer() {
          const [, setCount] = useState(0)
          const [sent, setSent] = useState([])
          const draft = useShared()
          function send() {
            setCount((count) => count + 1)
            setSent((all) => [...all, draft.text])
            draft.setText('')
          }
          return <button onClick={send}>{`${draft.text}|${sent}`}</button>
        },
    )
    click()
    call('setText', 'second')
    click()
    expect(text()).toBe('|first,second')
  })

  test('also where the handler does not touch the result itself', () => {
    const { call, click, text } = mount(
      (useShared) =>
        function Composer() {
          const [, setCount] = useState(0)
          const [sent, setSent] = useState([])
          const draft = useShared()
          const { setText } = draft
          function send() {
            setCount((count) => count + 1)
            setSent((all) => [...all, draft.text])
            setText('')
          }
          return <button onClick={send}>{`${draft.text}|${sent}`}</button>
        },
    )
    call('setText', 'typed')
    click()
    expect(text()).toBe('|typed')
  })

  test.each([
    ['no key', () => {}],
    ['another key', (draft) => draft.other],
    ['that key', (draft) => draft.text],
  ])(
    'a handler restores after an await what it cleared, where the render read %s',
    async (_, read) => {
      const seen = []
      const { call, click } = mount(
        (useShared) =>
          function Clear() {
            const draft = useShared()
            read(draft)
            async function clear() {
              draft.setText('')
              await Promise.resolve()
              seen.push(draft.text)
              draft.setText(draft.text)
            }
            return <button onClick={clear} />
          },
      )
      for (const text of ['second', 'third']) {
        call('setText', text)
        click()
        await act(async () => {})
      }
      expect(seen).toEqual(['second', 'third'])
    },
  )

  test('an effect that depends on the result runs for each change', () => {
    const saved = []
    const { call } = mount(
      (useShared) =>
        function AutoSave() {
          const form = useShared()
          const first = useRef(true)
          useEffect(() => {
            if (first.current) first.current = false
            else saved.push(form.text)
          }, [form])
          return null
        },
    )
    call('setText', 'a')
    call('setText', 'b')
    expect(saved).toEqual(['a', 'b'])
  })

  test("an effect's clean-up sees its own render, even in a key that nobody had read", () => {
    const log = []
    const { call } = mount(
      (useShared) =>
        function Room() {
          const room = useShared()
          useEffect(() => () => void log.push(room.other), [room])
          return room.text
        },
    )
    act(() => {
      call('setText', 'next')
      call('setOther', 1)
    })
    expect(log).toEqual([0])
  })

  test('a class compares the result with the one before', () => {
    const changes = []
    class Watcher extends Component<{ draft }> {
      override componentDidUpdate({ draft }) {
        if (draft.text !== this.props.draft.text) changes.push([draft.text, this.props.draft.text])
      }
      override render = () => null
    }
    const { call } = mount(
      (useShared) =>
        function Parent() {
          return <Watcher draft={useShared()} />
        },
    )
    call('setText', 'a')
    call('setText', 'b')
    expect(changes).toEqual([
      ['first', 'a'],
      ['a', 'b'],
    ])
  })

  test('a bare call re-renders its component with every key', () => {
    let renders = 0
    const { call } = mount(
      (useShared) =>
        function Bare() {
          useShared()
          renders++
          return null
        },
    )
    call('setText', 'a')
    call('setOther', 1)
    expect(renders).toBe(3)
  })

  test("a handler's use costs one render, and then other keys are left alone again", () => {
    let renders = 0
    const { call, click } = mount(
      (useShared) =>
        function Button() {
          const draft = useShared()
          renders++
          return <button onClick={() => draft.setOther(9)}>{draft.text}</button>
        },
    )
    click()
    for (const other of [1, 2, 3]) call('setOther', other)
    expect(renders).toBe(mode === 'context' ? 5 : 2)
  })

  test.runIf(mode === 'default' && compiled)(
    'a result that changes in place keeps its identity, and a memoised child follows it',
    () => {
      const effects = []
      const Child = memo(({ form }: { form }) => form.getText())
      const { call, text } = mount(
        (useShared) =>
          function Parent() {
            const form = useShared()
            useEffect(() => void effects.push(form.reset('loaded')), [form])
            return <Child form={form} />
          },
        `function useSubject() { return useForm() }`,
        { useForm },
      )
      call('reset', 'edited')
      call('reset', 'again')
      expect([text(), effects.length]).toEqual(['again', 1])
    },
  )

  const PROFILE = `function useSubject() {
    const [user, setUser] = useState({ name: 'Ann', email: 'ann@home' })
    setter.current = setUser
    return user
  }`

  test("a result can be handed back as its provider's state, and be edited from there", () => {
    const setter = { current: undefined }
    let held, reveal
    const { text } = mount(
      (useShared) => {
        const Email = () => ` ${useShared().email}`
        return function Form() {
          const [isOpen, setOpen] = useState(false)
          held = useShared()
          reveal = setOpen
          return [held.name, isOpen && <Email key="email" />]
        }
      },
      PROFILE,
      { setter },
    )
    const first = held
    act(() => setter.current(held))
    act(() => reveal(true))
    expect(text()).toBe('Ann ann@home')
    act(() => setter.current((user) => ({ ...user, name: 'Bo', email: 'bo@home' })))
    expect(text()).toBe('Bo bo@home')
    act(() => setter.current(first))
    expect(text()).toBe('Ann ann@home')
  })

  test('a copy of a result has the keys that were written to it, and not those that were deleted', () => {
    const setter = { current: undefined }
    const { click, text } = mount(
      (useShared) =>
        function Form() {
          const user = useShared()
          function edit() {
            delete user.email
            user.phone = '555'
            setter.current({ ...user })
          }
          return <button onClick={edit}>{Object.keys(user).join()}</button>
        },
      PROFILE,
      { setter },
    )
    act(() => setter.current((user) => ({ ...user })))
    click()
    expect(text()).toBe('name,phone')
  })
}, ALL_MODES)

/** As form libraries do it: one object for life, whose functions are replaced in place. */
function useForm() {
  const [state, setState] = useState({ text: '' })
  const [form] = useState(() => ({ reset: (text) => setState({ text }) }))
  return Object.assign(form, { getText: () => state.text })
}
