import { transformSync } from '@babel/core'
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import plugin from '..'

const HOOK = '/* @bridged */\nexport function useN(n) {\n  return { n }\n}\n'

const compile = (source, options = {}, babelOptions = {}) =>
  transformSync(source, { configFile: false, plugins: [[plugin, options]], ...babelOptions })

test('keeps the shebang, directives and file header first', () => {
  const { code } = compile(`#!/usr/bin/env node\n'use client'\n/** @jsxImportSource x */\n${HOOK}`)
  expect(code).toMatch(/^#!.*\s+'use client';\s+\/\*\* @jsxImportSource x \*\/\s+import /)
})

test.each([
  ['a declaration', 'export function useN(n) {', '}'],
  ['an arrow', 'export const useN = (n) => {', '}'],
  ['a default arrow', 'export default (n) => {', '}'],
])('keeps each comment once, and the documentation on %s', (_, opening, closing) => {
  const { code } = compile(
    `// Licence\n\n/** Shares n.\n * @bridged */\n${opening}\n// inside\nreturn { n }\n${closing}\n// below\nlet b // beside\n// last`,
  )
  expect(code.match(/\/\/ \w+/g)).toEqual([
    '// Licence',
    '// inside',
    '// below',
    '// beside',
    '// last',
  ])
  expect(code).toMatch(/^\/\/ Licence\s+import/)
  expect(code).toMatch(/Shares n\.[\s*]+\/\s*export/)
})

test("maps the hook's body to its own line", () => {
  const { code, map } = compile(HOOK.replace('return', 'fail(); return'), {}, { sourceMaps: true })
  const lines = code.split('\n')
  const line = lines.findIndex((text) => text.includes('fail'))
  const position = { line: line + 1, column: lines[line].indexOf('fail') }
  expect(originalPositionFor(new TraceMap(map), position)).toMatchObject({ line: 3, column: 2 })
})

test.each([
  ['a declaration', HOOK],
  ['an arrow', '/* @bridged */ export const useN = (n) => ({ n })'],
])('an unused hook written as %s is tree-shaken', (_, source) => {
  const contents = compile(
    `${source}\nexport const kept = 1`.replace(/export (?=\w+ useN)/, ''),
  ).code
  const { outputFiles } = buildSync({
    stdin: { contents },
    bundle: true,
    write: false,
    format: 'esm',
    external: ['bridged-hooks'],
  })
  expect(outputFiles[0].text).toContain('kept')
  expect(outputFiles[0].text).not.toContain('useN')
})

test('imports the runtime from importSource', () => {
  expect(compile(HOOK, { importSource: "my'runtime" }).code).toContain(`from "my'runtime"`)
})

test('writes any key as text', () => {
  const keys = ['a-b', 'class', '"); fail("', '__proto__']
  const properties = keys.map((key) => `[${JSON.stringify(key)}]: n`)
  const { code } = compile(
    `/* @bridged */ function useN(n) { return { ${properties} } }`,
    {},
    { sourceType: 'script' },
  )
  const logic = new Function('require', `${code}; return useNLogic`)(() => ({
    createHookBridge() {},
  }))
  expect(Object.keys(logic(1).tracked)).toEqual(keys)
})

describe('Fast Refresh support', () => {
  const idIn = (filename, envName) =>
    compile(HOOK, {}, { filename, envName }).code.match(/id: "(.*)"/)?.[1]

  test('has an id for each file that does not reveal its path', () => {
    expect(idIn('/a/hook.js', 'development')).toMatch(/^[0-9a-f]{16}$/)
    expect(idIn('/a/hook.js', 'development')).toBe(idIn('/a/hook.js', 'development'))
    expect(idIn('/a/hook.js', 'development')).not.toBe(idIn('/b/hook.js', 'development'))
  })

  test('is left out of other builds', () => {
    expect(idIn('/a/hook.js', 'production')).toBeUndefined()
  })
})
