// Runs before each test file that shares a process, so that it starts as it would in a new one.
import { afterAll, afterEach, beforeAll, vi } from 'vitest'

// Our own modules run again, with new state. Packages stay loaded.
vi.resetModules()

const { document } = globalThis

if (document) {
  // Testing Library does this as it loads, which is only for the first file.
  process.env.RTL_SKIP_AUTO_CLEANUP = 'true'
  const { cleanup } = await import('@testing-library/react')
  beforeAll(() => void Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true }))
  afterEach(() => cleanup())
}

afterAll(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
  if (globalThis.document !== document) {
    Object.assign(globalThis, { document })
    throw new Error('This file replaces `document`. Add the comment "Needs its own process" to it.')
  }
  if (!document) return
  document.body.replaceChildren()
  localStorage.clear()
  sessionStorage.clear()
  history.replaceState(null, '', '/')
})
