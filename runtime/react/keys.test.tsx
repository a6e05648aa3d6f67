// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { Profiler, Suspense, memo, startTransition, useEffect, useMemo, useState } from 'react'
import { expect, test } from 'vitest'
import { createGate, visibleText } from '../../testing/scheduling'
import { describeWays } from '../../testing/sharing'

const RECORD = `function useSubject(initial) {
  const [values, setValues] = useState(initial)
  return { setValues, ...values }
}`

const numbered = (length) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`key${index}`, 0]))

describeWays(
  ({ share }) => {
    /** A memoised reader for each name. */
    function mount(initial, names, useValue = (result, name) => result[name]) {
      const { Provider, useShared, Handle, handle } = share(RECORD)
      const log = { renders: [], mounts: [], commits: [] }
      const Reader = memo(function Reader({ name }: { name: string }) {
        log.renders.push(name)
        useEffect(() => void log.mounts.push(name), [name])
        return useValue(useShared(), name) ?? '-'
      })
      const Readers = memo(() => names.map((name) => <Reader key={name} name={name} />))
      const container = document.createElement('div')
      const text = () => visibleText(container)
      render(
        <Profiler id="app" onRender={() => log.commits.push(text())}>
          <Provider logicArgs={[initial]}>
            <Handle />
            <Suspense fallback="wait">
              <Readers />
            </Suspense>
          </Provider>
        </Profiler>,
        { container },
      )
      /** Gives what the update caused. */
      function set(values, start = (update) => update()) {
        for (const list of Object.values(log)) list.length = 0
        act(() => start(() => handle.current.setValues(values)))
        return log
      }
      return { set, text }
    }

    test.each([
      ['an urgent update', undefined],
      ['a transition', startTransition],
    ])('%s commits once, and readers of other keys do not render', (_, start) => {
      const { set } = mount({ a: 0, b: 0, c: 0 }, ['a', 'b', 'c'])
      expect(set({ a: 1, b: 0, c: 1 }, start)).toEqual({
        renders: ['a', 'c'],
        mounts: [],
        commits: ['101'],
      })
      expect(set({ a: 1, b: 2, c: 1 }, start)).toEqual({
        renders: ['b'],
        mounts: [],
        commits: ['121'],
      })
    })

    test('a key can come, go and come back, in one commit each and with no remount', () => {
      const { set } = mount({ a: 0 }, ['a', 'b'])
      const steps = [
        [{ a: 0, b: 1 }, '01'],
        [{ a: 0, b: 2 }, '02'],
        [{ a: 0 }, '0-'],
        [{ a: 0, b: 3 }, '03'],
        [{ a: 0, b: 4 }, '04'],
      ]
      for (const [values, text] of steps) {
        expect(set(values)).toEqual({ renders: ['b'], mounts: [], commits: [text] })
      }
    })

    test('a key that appears in a suspended transition stays out of urgent updates', async () => {
      const gate = createGate()
      const { set, text } = mount({ a: 0 }, ['a', 'b'], (result, name) => {
        if (name === 'b' && result.b) gate.pass()
        return result[name]
      })
      set((values) => ({ ...values, b: 1 }), startTransition)
      expect(text()).toBe('0-')
      expect(set((values) => ({ ...values, a: 1 })).commits).toEqual(['1-'])
      await act(gate.open)
      expect(text()).toBe('11')
    })

    test('a key that is read inside useMemo gives no warning, and stays subscribed', () => {
      const { set } = mount({ a: 0, b: 0 }, ['a'], function useValue(result, name) {
        // One more render, in which the memo is cached and reads nothing.
        const [, setMounted] = useState(false)
        useEffect(() => setMounted(true), [])
        return useMemo(() => result[name], [result, name])
      })
      expect(set({ a: 1, b: 0 }, startTransition).commits).toEqual(['1'])
      expect(set({ a: 1, b: 1 }).renders).toEqual([])
    })

    test('62 keys have a slot each', () => {
      const values = numbered(61)
      const { set } = mount(values, Object.keys(values))
      for (const key of Object.keys(values)) {
        expect(set((before) => ({ ...before, [key]: 1 })).renders).toEqual([key])
      }
    })

    test('with more keys than slots, every reader is right after one commit', () => {
      const values = numbered(150)
      const { set } = mount(values, Object.keys(values))
      for (const key of ['key0', 'key61', 'key62', 'key124', 'key149']) {
        values[key] = 1
        const { commits, renders } = set({ ...values })
        expect(commits).toEqual([Object.values(values).join('')])
        expect(renders.length).toBeLessThanOrEqual(3)
      }
    })

    test('keys that have come and gone leave their slots to others', () => {
      const { set } = mount({ a: 0 }, ['a'])
      for (let id = 0; id < 130; id++) expect(set({ a: 0, [id]: 1 }).renders).toEqual([])
    })
  },
  ['default', 'tagged'],
)
