// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { useState } from 'react'
import { expect, test } from 'vitest'
import { enterVolatile, leaveVolatile } from '..'
import { COUNTER, describeWays } from '../../testing/sharing'

/** What the plugin makes of a `@volatile` function. */
const volatile =
  (fn) =>
  (...args) => {
    const wasVolatile = enterVolatile()
    try {
      return fn(...args)
    } finally {
      leaveVolatile(wasVolatile)
    }
  }

describeWays(
  ({ share }) => {
    function mount(useText) {
      const shared = share(COUNTER)
      const Reader = () => <p>{String(useText(shared))}</p>
      const { container } = render(
        <shared.Provider>
          <main>
            <Reader />
          </main>
          <shared.Handle />
        </shared.Provider>,
      )
      return (change) => (act(() => change(shared.handle.current)), container.textContent)
    }

    test('it reads no Proxy, and renders for a key that it did not read', () => {
      let renders = 0
      const step = mount(
        volatile(({ useShared }) => {
          const { setCount, setOther, ...data } = useShared()
          return [++renders, structuredClone(data).label, typeof setCount, typeof setOther]
        }),
      )
      expect(step(({ setOther }) => setOther(1))).toBe('2,a,function,function')
    })

    test('a selector runs on each new value', () => {
      const step = mount(volatile(({ useSelector }) => useSelector(({ count }) => count)))
      expect([1, 2].map((count) => step(({ setCount }) => setCount(count)))).toEqual(['1', '2'])
    })

    test('it adds no hook, so it may be called conditionally', () => {
      const read = volatile(({ useShared: get }) => get().label)
      const step = mount((shared) => {
        const label = shared.useShared().count % 2 === 1 && read(shared)
        return [label, useState('state')[0]]
      })
      const shown = [1, 2, 3].map((count) => step(({ setCount }) => setCount(count)))
      expect(shown).toEqual(['a,state', 'false,state', 'a,state'])
    })
  },
  ['default', 'listeners', 'tagged'],
)

test('outside a render it is a plain call', () => expect(volatile(() => 1)()).toBe(1))
