// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import * as React from 'react'
import { describe, expect, test } from 'vitest'
import { EndOfSlice, mountLive, until, visibleText } from '../../testing/scheduling'
import { COUNTER, describeWays } from '../../testing/sharing'

// React 18 has no such export.
const { Activity, memo, startTransition, useLayoutEffect } = React

describe.skipIf(!Activity)('<Activity>', () => {
  describeWays(({ share }) => {
    describe.each([
      ['a key', ({ useShared }) => useShared().count],
      ['a selector', ({ useSelector }) => useSelector(({ count }) => count)],
    ])('a reader of %s', (_, useCount) => {
      function createApp() {
        const shared = share(COUNTER)
        const effects = []
        function Reader() {
          const count = useCount(shared)
          useLayoutEffect(() => void effects.push(count), [count])
          return <p>{count}</p>
        }
        const Panel = memo(() => <Reader />)
        const Tab = ({ mode }) => (
          <Activity mode={mode}>
            <Panel />
            <EndOfSlice />
          </Activity>
        )
        const app = (mode) => (
          <shared.Provider>
            <shared.Handle />
            <Tab mode={mode} />
          </shared.Provider>
        )
        return { app, effects, setCount: (count) => shared.handle.current.setCount(count) }
      }

      test.each(['visible', 'hidden'])(
        'that starts %s is fresh when shown, and follows',
        (start) => {
          const { app, setCount } = createApp()
          const { container, rerender } = render(app(start))
          rerender(app('hidden'))
          act(() => setCount(1))
          expect(visibleText(container)).toBe('')
          rerender(app('visible'))
          expect(visibleText(container)).toBe('1')
          act(() => setCount(2))
          expect(visibleText(container)).toBe('2')
        },
      )

      test('that a transition shows again has no stale frame', async () => {
        const { app, setCount } = createApp()
        const screen = mountLive(app('visible'))
        screen.render(app('hidden'))
        await until(() => expect(screen.text()).toBe(''))
        setCount(1)
        await new Promise((resolve) => setTimeout(resolve, 30))
        // Mutation records arrive in a microtask, so they show what the task leaves to be painted.
        const frames = new Set()
        const observer = new MutationObserver(() => frames.add(screen.text()))
        observer.observe(screen.container, { subtree: true, attributes: true, characterData: true })
        startTransition(() => screen.render(app('visible')))
        await until(() => expect(screen.text()).toBe('1'))
        frames.delete('')
        expect([...frames]).toEqual(['1'])
      })
    })

    test('a hidden provider keeps its state, and takes new arguments', () => {
      const { Provider, useShared, Handle, handle } = share(COUNTER)
      const Reader = () => <p>{useShared().label + useShared().count}</p>
      const Panel = memo(() => [<Reader key="reader" />, <Handle key="" />])
      const app = (mode, label) => (
        <Activity mode={mode}>
          <Provider logicArgs={[label]}>
            <Panel />
          </Provider>
        </Activity>
      )
      const { container, rerender } = render(app('visible', 'a'))
      rerender(app('hidden', 'a'))
      act(() => handle.current.setCount(1))
      rerender(app('hidden', 'b'))
      rerender(app('visible', 'b'))
      expect(visibleText(container)).toBe('b1')
      act(() => handle.current.setCount(2))
      expect(visibleText(container)).toBe('b2')
    })
  })
})
