// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { useState } from 'react'
import { expect, test, vi } from 'vitest'
import { createStore, useStore } from 'zustand'
import { createHookBridge } from '..'
import { createSelectors } from '../util'

vi.mock('zustand', () => import('zustand-4'))
vi.mock('zustand/vanilla', () => import('zustand-4/vanilla'))

function useStoreLogic() {
  const [count, setCount] = useState(0)
  return { tracked: { count, label: 'a' }, methods: { setCount } }
}

const createStoreConfig = () => ({
  createStore: (state) => createSelectors(createStore(() => state)),
  updateState: (store, state) => store.setState(state),
})

test.each([
  ['the default store', {}],
  ["a store of the user's own", { createStoreConfig }],
])('%s works on zustand 4', (_, options) => {
  const { StoreProvider, useBridgedStore } = createHookBridge({ useStoreLogic, ...options })
  const handle = vi.fn()
  function Label() {
    const bridged = useBridgedStore()
    handle(bridged)
    return bridged.store.use.label()
  }
  const ByKey = () => useBridgedStore().store.use.count()
  const BySelector = () => useStore(useBridgedStore().store, ({ count }) => count * 2)
  const { container } = render(
    <StoreProvider>
      <main>
        <Label /> <ByKey /> <BySelector />
      </main>
    </StoreProvider>,
  )
  const { store, setCount } = handle.mock.lastCall[0]
  // Version 5 has none.
  expect(store).toHaveProperty('destroy')
  const seen = []
  store.subscribe(({ count }) => seen.push(count))
  handle.mockClear()

  act(() => setCount(2))
  expect(container.textContent).toBe('a 2 4')
  expect(seen).toEqual([2])
  expect(handle).not.toHaveBeenCalled()
})
