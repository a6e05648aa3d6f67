// @vitest-environment jsdom
/**
 * React Native has `React.Activity`, and yet skips the clean-up of an insertion effect in a tree
 * that unmounts while Suspense hides it. Here React DOM stands in for it: the runtime loads without
 * a `document`, and a hidden tree's insertion effects are not cleaned up.
 */
import { act, render } from '@testing-library/react'
import { Suspense, useState } from 'react'
import { expect, test, vi } from 'vitest'

const renderer = vi.hoisted(() => ({ skipsCleanUps: false }))

vi.mock('react', async (load) => {
  const { default: React } = await load()
  const useInsertionEffect = (effect, dependencies) =>
    React.useInsertionEffect(() => {
      const cleanUp = effect()
      return () => void (renderer.skipsCleanUps || cleanUp?.())
    }, dependencies)
  const native = { ...React, useInsertionEffect }
  return { ...native, default: native }
})

vi.stubGlobal('document', undefined)
const { ALL_MODES, COUNTER, describeWays } = await import('../../testing/sharing')
const { Reader: ReaderOfSource } = await import('../core/reader')
vi.unstubAllGlobals()

const never = new Promise(() => {})

describeWays(
  ({ share }) => {
    test('a reader that unmounts while Suspense hides it is released', ({ onTestFinished }) => {
      const listen = vi.spyOn(ReaderOfSource.prototype, 'listen')
      onTestFinished(() => listen.mockRestore())
      const { Provider, useShared } = share(COUNTER)
      const Reader = () => <p>{useShared().count}</p>
      function Pending() {
        throw never
      }
      const steps = vi.fn()
      function Page() {
        const [step, setStep] = useState('shown')
        steps(setStep)
        if (step === 'gone') return null
        return (
          <Suspense fallback="…">
            <Reader />
            {step === 'hidden' && <Pending />}
          </Suspense>
        )
      }
      const { container } = render(
        <Provider>
          <main>
            <Page />
          </main>
        </Provider>,
      )
      const [setStep] = steps.mock.lastCall
      const [reader] = listen.mock.contexts
      const isHeld = () =>
        [...reader.source.channels.values()].some(({ listeners }) => listeners.has(reader))

      act(() => setStep('hidden'))
      expect(container.querySelector('p').style.display).toBe('none')
      expect(isHeld()).toBe(true)

      renderer.skipsCleanUps = true
      act(() => setStep('gone'))
      renderer.skipsCleanUps = false
      expect(isHeld()).toBe(false)
    })
  },
  ALL_MODES.filter((mode) => mode !== 'context'),
)
