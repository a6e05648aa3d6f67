// @vitest-environment jsdom
/** On React 18, keys that change together share a signal. No reader may notice. */
import { act, render } from '@testing-library/react'
import fc from 'fast-check'
import { useLayoutEffect } from 'react'
import { expect, test } from 'vitest'
import { describeWays } from '../../testing/sharing'

const KEYS = [...'abcdefghijklmnopqrstuvwxyz']

describeWays(
  ({ share }) => {
    test('whichever keys change together, their readers render in that commit, and no others', () => {
      let rendered = []
      let seen
      const { Provider, useShared, Handle, handle } = share(
        `function useSubject() {
          const [all, setAll] = useState({})
          useLayoutEffect(onCommit)
          return { ${KEYS.map((key) => `${key}: all.${key}`)}, setAll }
        }`,
        { onCommit: () => void (seen = rendered.toSorted()) },
      )
      function Reader({ name }) {
        useLayoutEffect(() => void rendered.push(name))
        return useShared()[name]
      }
      const readers = KEYS.map((key) => <Reader key={key} name={key} />)
      render(
        <Provider>
          <main>{readers}</main>
          <Handle />
        </Provider>,
      )
      const sets = fc.sample(fc.subarray(KEYS), { numRuns: 25, seed: 1 })
      const order = fc.sample(fc.nat(sets.length - 1), { numRuns: 100, seed: 1 })
      for (const [step, keys] of order.flatMap((index) => [sets[index], sets[index]]).entries()) {
        rendered = []
        const changes = Object.fromEntries(keys.map((key) => [key, step]))
        act(() => handle.current.setAll((all) => ({ ...all, ...changes })))
        expect([seen, rendered.toSorted()]).toEqual([keys, keys])
      }
    })
  },
  ['default', 'tagged'],
)
