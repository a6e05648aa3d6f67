// @vitest-environment jsdom
import { act, fireEvent, render } from '@testing-library/react'
import { Component, memo, startTransition, useEffect, useState } from 'react'
import { expect, test } from 'vitest'
import { EndOfSlice, mountLive, until } from '../../testing/scheduling'
import { COUNTER, describeWays, isReact18 } from '../../testing/sharing'

describeWays(({ share, mode }) => {
  const reads = [
    ['a key', ({ useShared }) => useShared().label],
    ['a selector', ({ useSelector }) => useSelector((result) => result.label)],
    ['a spread', ({ useShared }) => ({ ...useShared() }).label],
    ['store.use', ({ useBridgedStore }) => useBridgedStore().store.use.label()],
  ].filter(([name]) => mode !== 'context' || name !== 'store.use')

  for (const [name, useLabel] of reads) {
    test(`${name} gives new logicArgs beside new props, in one render`, () => {
      const shared = share(COUNTER)
      const renders = []
      const effects = []
      function Reader({ prop }) {
        const pair = prop + useLabel(shared)
        renders.push(pair)
        useEffect(() => void effects.push(pair))
        return pair
      }
      const app = (label) => (
        <shared.Provider logicArgs={[label]}>
          <Reader prop={label} />
        </shared.Provider>
      )
      const { rerender } = render(app('a'))
      rerender(app('b'))
      rerender(app('c'))
      expect(renders).toEqual(['aa', 'bb', 'cc'])
      expect(effects).toEqual(renders)
    })

    test(`${name} gives a sliced transition's values to a reader in a later slice`, async () => {
      const shared = share(COUNTER)
      const renders = new Set()
      function Reader({ prop }) {
        const pair = prop + useLabel(shared)
        renders.add(pair)
        return pair
      }
      const app = (label) => (
        <shared.Provider logicArgs={[label]}>
          <EndOfSlice />
          <Reader prop={label} />
        </shared.Provider>
      )
      const screen = mountLive(app('a'))
      startTransition(() => screen.render(app('b')))
      await until(() => expect(screen.text()).toBe('bb'))
      expect(screen.commits).toEqual(['bb'])
      expect([...renders]).toEqual(['aa', 'bb'])
    })
  }

  test('local and shared state set in one event arrive in one render', () => {
    const { Provider, useShared } = share(COUNTER)
    const renders = []
    function Reader() {
      const { count, setCount } = useShared()
      const [local, setLocal] = useState(0)
      renders.push([local, count])
      const onClick = () => {
        setLocal(local + 1)
        setCount(count + 1)
      }
      return <button onClick={onClick} />
    }
    const { getByRole } = render(<Reader />, { wrapper: Provider })
    fireEvent.click(getByRole('button'))
    fireEvent.click(getByRole('button'))
    expect(renders).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
    ])
  })

  test('a reader that mounts, or reads a key for the first time, gets the new value at once', () => {
    const { Provider, useShared } = share(COUNTER)
    const renders = []
    function Reader({ name, reads }) {
      const result = useShared()
      if (reads) renders.push(`${name} ${result.label}`)
      return null
    }
    const app = (label, reads) => (
      <Provider logicArgs={[label]}>
        <Reader name="old" reads={reads} />
        {reads && <Reader name="new" reads />}
      </Provider>
    )
    render(app('a', false)).rerender(app('b', true))
    expect(renders).toEqual(['old b', 'new b'])
  })

  test("a function called in render runs this pass's closure, in a class and after a slice", async () => {
    const { Provider, useShared } = share(`function useSubject(label) {
      return { tag: (text) => text + label }
    }`)
    class Legacy extends Component<{ tag; prop }> {
      render = () => this.props.tag(this.props.prop)
    }
    function Reader({ prop }) {
      const { tag } = useShared()
      return [tag(prop), <Legacy key="" tag={tag} prop={prop} />]
    }
    const app = (label) => (
      <Provider logicArgs={[label]}>
        <Reader prop={label} />
        <EndOfSlice />
        <Reader prop={label} />
      </Provider>
    )
    const screen = mountLive(app('a'))
    startTransition(() => screen.render(app('b')))
    await until(() => expect(screen.commits).toEqual(['bbbbbbbb']))
  })

  test('a reader below a memoised component has caught up before anything can be painted', () => {
    const { Provider, useShared } = share(COUNTER)
    const Plain = () => useShared().label
    const Memoised = memo(() => <Plain />)
    const app = (label) => (
      <Provider logicArgs={[label]}>
        <Plain />
        <Memoised />
      </Provider>
    )
    const screen = mountLive(app('a'))
    const painted = new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(screen.text()))
      observer.observe(screen.container, { subtree: true, characterData: true })
    })
    screen.render(app('b'))
    return expect(painted.then((text) => [text, screen.commits])).resolves.toEqual([
      'bb',
      mode === 'listeners' ? ['ba', 'bb'] : ['bb'],
    ])
  })

  test.skipIf(isReact18 && mode !== 'context')(
    'a reader that renders for its own state has current props from the reader above it',
    () => {
      const { Provider, useShared, useSelector } = share(COUNTER)
      const renders = []
      function Child({ prop }) {
        const { count, setCount } = useShared()
        const [local, setLocal] = useState(0)
        renders.push(`${prop} ${count} ${local}`)
        return <button onClick={() => [setLocal(1), setCount(1)]} />
      }
      const Parent = memo(() => <Child prop={useSelector(({ count }) => count)} />)
      let bystanderRenders = 0
      function Bystander({ children }) {
        bystanderRenders++
        return [useShared().other, useSelector(({ count }) => count > 5), children]
      }
      const { getByRole } = render(
        <Provider>
          <Bystander>
            <Parent key="" />
          </Bystander>
        </Provider>,
      )
      fireEvent.click(getByRole('button'))
      expect(renders).toEqual(['0 0 0', '1 1 1'])
      expect(bystanderRenders).toBe(mode === 'context' ? 2 : 1)
    },
  )

  test('a provider whose arguments come from another provider follows it', () => {
    const outer = share(COUNTER)
    const inner = share(COUNTER)
    const renders = []
    function Reader() {
      renders.push([outer.useShared().count, inner.useShared().label])
      return null
    }
    const reader = <Reader />
    const Inner = () => (
      <inner.Provider logicArgs={[outer.useShared().count]}>{reader}</inner.Provider>
    )
    render(
      <outer.Provider>
        <outer.Handle />
        <Inner />
      </outer.Provider>,
    )
    act(() => outer.handle.current.setCount(1))
    expect(renders).toEqual([
      [0, 0],
      [1, 1],
    ])
  })
})
