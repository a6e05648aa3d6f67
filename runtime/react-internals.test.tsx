// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { createContext, memo, useContext, useState } from 'react'
import { expect, test, vi } from 'vitest'
import { TrackedProvider, createHookBridge, useTrackedContext } from '.'

// A React that has renamed its internals, as the runtime sees it.
vi.mock('react', async (load) => {
  const react = await load()
  const known = Object.entries(react.default).filter(([name]) => !name.includes('INTERNALS'))
  return { ...react, default: Object.fromEntries(known) }
})

test('without the internals readers still follow, and development says so once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  let increment
  const Tagged = createContext(null)
  const { StoreProvider, useBridged } = createHookBridge({
    useStoreLogic: (count) => ({ tracked: { count }, methods: { get: () => count } }),
  })
  const Reader = memo(function Reader() {
    const { count, get } = useBridged()
    return [count, get(), useBridged((all) => all.count), useTrackedContext(Tagged).count]
  })
  const Plain = memo(() => useContext(Tagged).count)
  function App() {
    const [count, setCount] = useState(0)
    increment = () => setCount(count + 1)
    return (
      <StoreProvider logicArgs={[count]}>
        <TrackedProvider context={Tagged} split={{ result: { count } }}>
          <Reader />
          <Plain />
        </TrackedProvider>
      </StoreProvider>
    )
  }
  const { container } = render(<App />)
  const shown = [1, 2, 3].map(() => (act(() => increment()), container.textContent))
  expect(shown).toEqual(['11111', '22222', '33333'])
  expect(warn.mock.calls).toEqual([[expect.stringContaining('BRIDGED_UNKNOWN_REACT')]])
})
