import { realpathSync } from 'node:fs'
import Module, { createRequire, register } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect } from 'vitest'
import { folder, react18File } from './redirect.js'

const redirect = join(import.meta.dirname, 'redirect.js')

// Node 20 has no public hook for `require`.
const loader = Module as unknown as {
  isRedirected?: true
  _resolveFilename(specifier: string, parent?: Module, ...rest: unknown[]): string
}

// Packages do not pass through Vite. zustand, for one, imports React; Testing Library requires it.
// This file runs for each test file, and most of those share a process.
if (!loader.isRedirected) {
  loader.isRedirected = true
  register(pathToFileURL(redirect))
  const resolveFilename = loader._resolveFilename
  loader._resolveFilename = (specifier, parent, ...rest) =>
    (parent?.filename !== join(folder, 'package.json') && react18File(specifier)) ||
    resolveFilename.call(Module, specifier, parent, ...rest)
}

// React is CommonJS, so another copy cannot have run in this test file without showing here.
afterAll(() => {
  const installed = realpathSync(join(folder, 'node_modules'))
  const others = Object.keys(createRequire(redirect).cache).filter(
    (path) => /node_modules[\\/]react(-dom)?[\\/]/.test(path) && !path.startsWith(installed),
  )
  expect(others).toEqual([])
})
