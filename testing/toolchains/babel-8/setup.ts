import { createRequire, registerHooks } from 'node:module'
import { afterAll, expect } from 'vitest'
import { babel8Files } from './redirect.ts'

// babel-plugin-tester, for one, loads Babel without passing through Vite.
const hooks = registerHooks({
  resolve: (specifier, context, next) => next(babel8Files.get(specifier) ?? specifier, context),
})
// The next test file in this process registers its own.
afterAll(() => hooks.deregister())

// Babel 7 is CommonJS, so it cannot have run in this test file without showing here.
afterAll(() => {
  const require = createRequire(import.meta.url)
  const versions = Object.keys(require.cache)
    .filter((path) => /@babel[\\/]core[\\/]lib[\\/]index\.js$/.test(path))
    .map((path) => require(path).version)
  expect(versions.filter((version) => !version.startsWith('8.'))).toEqual([])
})
