import Module, { createRequire, register } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect } from 'vitest'
import { react18File } from './redirect.js'

// Packages do not pass through Vite. zustand, for one, imports React; Testing Library requires it.
const redirect = join(import.meta.dirname, 'redirect.js')
register(pathToFileURL(redirect))

// Node 20 has no public hook for `require`.
const loader = Module as unknown as {
  _resolveFilename(specifier: string, parent?: Module, ...rest: unknown[]): string
}
const resolveFilename = loader._resolveFilename
loader._resolveFilename = (specifier, parent, ...rest) =>
  (parent?.filename !== redirect && react18File(specifier)) ||
  resolveFilename.call(Module, specifier, parent, ...rest)

// React is CommonJS, so another copy cannot have run in this test file without showing here.
afterAll(() => {
  const others = Object.keys(createRequire(redirect).cache).filter(
    (path) =>
      /node_modules[\\/]react(-dom)?[\\/]/.test(path) && !path.startsWith(import.meta.dirname),
  )
  expect(others).toEqual([])
})
