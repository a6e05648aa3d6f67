// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { memo, useContext } from 'react'
import { expect, test, vi } from 'vitest'
import { useTrackedContext } from '.'
import { loadModule } from '../../testing/load-module'

const mocked = vi.hoisted(() => ({ useContext: undefined }))

vi.mock('react', async (load) => {
  const react = await load()
  return {
    ...react,
    get useContext() {
      return mocked.useContext ?? react.useContext
    },
  }
})

test("a test that mocks React's useContext gets its mock's value", ({ onTestFinished }) => {
  mocked.useContext = vi.fn(() => ({ items: ['mocked'] }))
  onTestFinished(() => void (mocked.useContext = undefined))
  expect(useTrackedContext({})).toEqual({ items: ['mocked'] })
  expect(useContext).toHaveBeenCalledTimes(1)
})

test('a value that is one steady function re-renders no reader', () => {
  const { Toasts, useToast } = loadModule(`
    import { createContext, useContext, useState } from 'react'
    /* @bridged */
    const ToastContext = createContext(null)
    export function Toasts({ children }) {
      const [text, setText] = useState('')
      const show = (next) => setText(next)
      return <ToastContext.Provider value={show}>{children}{text}</ToastContext.Provider>
    }
    export const useToast = () => useContext(ToastContext)`)
  const renders = []
  const Button = memo(() => void renders.push(useToast()))
  const { container } = render(<Button />, { wrapper: Toasts })
  for (const text of ['a', 'b']) act(() => renders[0](text))
  expect([container.textContent, renders.length]).toEqual(['b', 1])
})
