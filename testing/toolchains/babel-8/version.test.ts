import { createRequire } from 'node:module'
import { transformSync } from '@babel/core'
import { pluginTester } from 'babel-plugin-tester'
import { expect, test } from 'vitest'

const printsVersion = (api) => ({
  visitor: { NumericLiteral: (path) => path.replaceWith(api.types.stringLiteral(api.version[0])) },
})

test('an import of Babel gives version 8', () => {
  expect(transformSync('major = 0', { plugins: [printsVersion] }).code).toBe('major = "8";')
})

test("a require from the repository's root gives version 8", () => {
  const require = createRequire(new URL('../../../package.json', import.meta.url))
  expect(require('@babel/core').version).toMatch(/^8\./)
})

pluginTester({
  plugin: printsVersion,
  title: 'babel-plugin-tester',
  formatResult: (code) => code,
  tests: { 'runs on version 8': { code: 'major = 0', output: 'major = "8";' } },
})
