// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { Fragment, StrictMode, Suspense, memo, startTransition, useId } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, test } from 'vitest'
import { createGate } from '../../testing/scheduling'
import { COUNTER, describeWays, isReact18, takeLoggedErrors } from '../../testing/sharing'

/** `createApp` runs once for each side, as a module would. A mismatch is logged, and so fails. */
function hydrate(createApp) {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(createApp('server').tree)
  const fromServer = container.querySelector('p')
  const client = createApp('client')
  render(client.tree, { container, hydrate: true })
  return { ...client, container, keptServerNode: () => container.contains(fromServer) }
}

describeWays(({ share, mode }) => {
  describe.each([
    ['', Fragment],
    ['in StrictMode', StrictMode],
  ])('hydration %s', (_, Mode) => {
    test("keeps the server's nodes and ids, and readers then follow", () => {
      const app = hydrate(() => {
        const { Provider, useShared, Handle, handle } = share(`function useSubject() {
          const [count, setCount] = useState(0)
          return { id: useId(), count, setCount }
        }`)
        function Reader() {
          const { id, count } = useShared()
          return <p id={id + useId()}>{count}</p>
        }
        const tree = (
          <Mode>
            <Provider>
              <Reader />
              <Handle />
            </Provider>
          </Mode>
        )
        return { tree, handle }
      })
      act(() => app.handle.current.setCount(1))
      expect([app.container.textContent, app.keptServerNode()]).toEqual(['1', true])
    })

    const reads = [
      ['a key', ({ useShared }) => useShared().count],
      ['a selector', ({ useSelector }) => useSelector(({ count }) => count)],
      ['store.use', ({ useBridgedStore }) => useBridgedStore().store.use.count()],
    ].filter(([name]) => mode !== 'context' || name !== 'store.use')

    describe.each(reads)('of a late boundary that reads %s', (_, useCount) => {
      function hydrateLate() {
        return hydrate((side) => {
          const shared = share(COUNTER)
          const gate = createGate()
          function Late() {
            const count = useCount(shared)
            if (side === 'client') gate.pass()
            return <p>{count}</p>
          }
          const Section = memo(() => (
            <Suspense fallback="wait">
              <Late />
            </Suspense>
          ))
          const tree = (
            <Mode>
              <shared.Provider>
                <shared.Handle />
                <Section />
              </shared.Provider>
            </Mode>
          )
          return { tree, gate, setCount: (count) => shared.handle.current.setCount(count) }
        })
      }

      test('gives no mismatch after a transition has changed the state', async () => {
        const { container, gate, setCount, keptServerNode } = hydrateLate()
        act(() => startTransition(() => setCount(1)))
        expect(container.textContent).toBe('0')
        await act(gate.open)
        expect([container.textContent, keptServerNode()]).toEqual(['1', true])
      })

      // React gives up the server's HTML when a context changes above a boundary that still waits.
      test('gives no mismatch after an urgent update', async () => {
        const { container, gate, setCount, keptServerNode } = hydrateLate()
        act(() => setCount(1))
        expect(container.textContent).toBe(mode === 'context' ? 'wait' : '0')
        await act(gate.open)
        expect([container.textContent, keptServerNode()]).toEqual(['1', mode !== 'context'])
        act(() => setCount(2))
        expect(container.textContent).toBe('2')
        if (isReact18 && mode === 'context') {
          expect(takeLoggedErrors()).toEqual([expect.stringContaining('finished hydrating')])
        }
      })
    })
  })
})
