import { onTestFinished, vi } from 'vitest'

/** For a test that expects a render to throw: React and jsdom would both print the error. */
export function silenceErrors(): void {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {})
  const handle = (event: Event): void => event.preventDefault()
  window.addEventListener('error', handle)
  onTestFinished(() => {
    spy.mockRestore()
    window.removeEventListener('error', handle)
  })
}
