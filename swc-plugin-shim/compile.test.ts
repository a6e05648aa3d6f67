import { transformSync } from '@babel/core'
import * as swc from '@swc/core'
import { describe, expect, test } from 'vitest'
import plugin from '../babel-plugin'
import { compile } from './compile'
import { COUNTER, COUNTER_APP, originOfThrow, THROWING_LINE } from './testing/counter-app'
import { createProject } from './testing/project'

const compiled = (code, filename = 'counter.ts') => compile({ code, filename }, {}, false)

describe('a file without the tag', () => {
  test('is not parsed', () => {
    expect(compiled('this is ( not a program')).toBeNull()
    expect(compiled("import '@bridged/sdk'; nor ( is this")).toBeNull()
  })

  test.each([
    ['a string', "export const tag = '/* @bridged */'"],
    ['a template', 'export const text = `\n// @bridged\nfunction useA() {}`'],
    ['JSX text', 'export const view = <p>\n@bridged\n</p>'],
    ['a sentence', '// One day this will be @bridged too.\nexport function useA() {}'],
    ['a path in a sentence', '// See packages/@bridged for more.\nexport function useA() {}'],
    ['a longer word', '/* @bridgedLater */\nexport function useA() {}'],
  ])('is untouched when the word is in %s', (_, code) => {
    expect(compiled(code, 'a.tsx')).toBeNull()
  })
})

test.each(['require', 'import'])('no entry loads Babel before a file has the tag (%s)', (load) => {
  const project = createProject({
    'probe.mjs': `
      import { createRequire } from 'node:module'
      const require = createRequire(import.meta.url)
      const hasBabel = () => Object.keys(require.cache).some((path) => path.includes('@babel'))

      for (const entry of ['next', 'loader', 'vite', 'jest', 'esbuild', 'eslint']) await ${load}('bridged-hooks/' + entry)
      const { transformSync } = await ${load}('bridged-hooks/swc')
      transformSync('export const a = 1')
      const before = hasBabel()
      transformSync(${JSON.stringify(COUNTER)}, { jsc: { parser: { syntax: 'typescript' } } })
      console.log(before, hasBabel())`,
  })
  expect(project.node('probe.mjs').output).toBe('false true\n')
})

test("the project's Babel and Browserslist configs are ignored", () => {
  const project = createProject({
    'babel.config.js': "throw new Error('babel.config.js was read')",
    '.babelrc': '{ not json',
    '.browserslistrc': 'no such browser',
    'probe.cjs': `
      const { transformSync } = require('bridged-hooks/swc')
      console.log(transformSync(${JSON.stringify(COUNTER)}, { filename: 'counter.ts' }).code)`,
  })
  expect(project.node('probe.cjs')).toEqual({
    status: 0,
    output: expect.stringContaining('createHookBridge'),
  })
})

describe('the code around a hook means the same to the host afterwards', () => {
  const parser = { syntax: 'typescript', tsx: true, decorators: true }
  const jsc = { parser, target: 'esnext', experimental: { keepImportAttributes: true } }
  const viaSwc = (code) => swc.transformSync(code, { jsc, minify: true }).code

  test.each([
    '@Service() export class A { constructor(@Inject() private b: B) {} }',
    'export @sealed class A { @observable accessor count = 0 }',
    "export { default as data } from './a.json' with { type: 'json' }",
    "export { default as data } from './a.json' assert { type: 'json' }",
    "import type { User } from './user'; export function User() {}",
    "import { type User } from './user'; export const User = 1",
    'export enum Side { Left = 1 } export namespace Side { export const all = [Side.Left] }',
    'export interface Id {} export const Id = 1 satisfies number',
    'export abstract class A<const T> { declare a: T; abstract b(): void; c?: T; d!: T }',
    'export const view = <p title="a\\b &quot;">  é &nbsp; {"\\u{1F600}"} </p>',
    'export const value = (a?.b)!.c + (d as number) * 1_000',
  ])('%s', (code) => {
    const hookAlone = compiled(COUNTER, 'a.tsx').code
    const together = compiled(`${COUNTER}\n${code}`, 'a.tsx').code
    expect(viaSwc(together)).toBe(viaSwc(`${hookAlone}\n${code}`))
  })

  test.each(['with', 'assert'])('import attributes keep the keyword `%s`', (keyword) => {
    const { code } = compiled(`import data from './a.json' ${keyword} { type: 'json' }\n${COUNTER}`)
    expect(code).toContain(`'./a.json' ${keyword} {`)
  })

  test('directives, pragmas and magic comments stay where hosts look for them', () => {
    const { code } = compiled(
      `/** @jsxImportSource preact */\n'use client'\n${COUNTER}\nimport(/* webpackIgnore: true */ url)`,
    )
    expect(code).toMatch(/^\/\*\* @jsxImportSource preact \*\/\s+'use client'/)
    expect(code).toMatch(/import\(\s*\/\* webpackIgnore: true \*\/\s*url/)
  })
})

describe('a file as people save it', () => {
  test.each([
    ['a BOM', `\uFEFF${COUNTER}`],
    ['CRLF', COUNTER.replaceAll('\n', '\r\n')],
    ['CR', COUNTER.replaceAll('\n', '\r')],
  ])('with %s gives the clean result', (_, saved) => {
    const { code, map } = compiled(saved)
    expect(code).toBe(compiled(COUNTER).code)
    expect(originOfThrow(code, map).line).toBe(THROWING_LINE)
  })

  test('with a BOM before a shebang compiles', () => {
    expect(compiled(`\uFEFF#!/usr/bin/env node\n${COUNTER}`).code).toMatch(/^#!.*\nimport/)
  })

  test('in a legacy code page is refused with the place and the cause', () => {
    const saved = Buffer.from(`const größe = 1\n${COUNTER}`, 'latin1').toString()
    expect(() => compiled(saved)).toThrow(
      /BRIDGED_ENCODING.*counter\.ts.*\(1:8\).*Save it as UTF-8[^]*> 1 \|/,
    )
  })

  test('in UTF-16 is refused with the cause, in either byte order', () => {
    const littleEndian = Buffer.from(`\uFEFF${COUNTER}`, 'utf16le')
    for (const bytes of [littleEndian, Buffer.from(littleEndian).swap16()]) {
      expect(() => compiled(bytes.toString())).toThrow(
        /BRIDGED_ENCODING.*counter\.ts.*UTF-16.*Save it as UTF-8/,
      )
    }
  })
})

test('a syntax error has a code, its place and a frame', () => {
  expect(() => compiled(`const = 1\n${COUNTER}`)).toThrow(
    expect.objectContaining({
      code: 'BRIDGED_SYNTAX',
      loc: { line: 1, column: 6 },
      message: expect.stringMatching(/counter\.ts: Unexpected token[^]*> 1 \| const = 1/),
    }),
  )
})

test('a Flow file keeps its types for the host', () => {
  const { code } = compiled(`// @flow\n${COUNTER}\nexport type Maybe = ?Count`, 'counter.js')
  expect(code).toContain('createHookBridge')
  expect(code).toContain('Maybe = ?Count')
})

test('a map that a comment names is followed if it is there, and dropped from the output', () => {
  const earlier = swc.transformSync(`\n\n${COUNTER}`, {
    filename: 'original.ts',
    sourceMaps: true,
    jsc: { target: 'esnext', parser: { syntax: 'typescript' } },
  })
  const project = createProject({ 'there.map': earlier.map })
  const filename = project.path('counter.js')
  const originWith = (url) => {
    const source = `${earlier.code}\n//# sourceMappingURL=${url}\n`
    const { code, map } = compile({ code: source, filename, inputMap: true }, {}, false)
    expect(code).not.toContain('sourceMappingURL')
    return originOfThrow(code, map)
  }
  expect(originWith('there.map')).toEqual({ source: 'original.ts', line: THROWING_LINE + 2 })
  expect(originWith('missing.map').source).toMatch(/counter\.js$/)
})

test('the adapters write the very code that the Babel plugin writes', () => {
  for (const [filename, code] of Object.entries(COUNTER_APP).slice(0, -1)) {
    const parserOpts = { plugins: filename.endsWith('x') ? ['typescript', 'jsx'] : ['typescript'] }
    const options = { filename, configFile: false, plugins: [plugin], parserOpts }
    expect(compiled(code, filename).code).toBe(transformSync(code, options).code)
  }
})

test('nesting that parses but is too deep to compile is refused by name', () => {
  expect(() => compiled(`${COUNTER}\nchain${'.next()'.repeat(20_000)}`)).toThrow(
    expect.objectContaining({
      code: 'BRIDGED_TOO_DEEP',
      message: expect.stringContaining('counter.ts'),
    }),
  )
})

test("Fast Refresh support follows the host's mode unless an option decides", () => {
  const output = (options, isDevelopment) =>
    compile({ code: COUNTER, filename: 'counter.ts' }, options, isDevelopment).code
  expect(output({}, true)).not.toBe(output({}, false))
  expect(output({ refresh: undefined }, true)).toBe(output({}, true))
  expect(output({ refresh: false }, true)).toBe(output({}, false))
  expect(output({ refresh: true }, false)).toBe(output({}, true))
})

test('the runtime, whose messages quote the tag, loads no Babel', () => {
  const project = createProject({
    'build.mjs': `
      import { createRequire } from 'node:module'
      import bridged from 'bridged-hooks/vite'
      import { build } from 'vite'
      await build({ logLevel: 'error', plugins: [bridged()], build: { lib: { entry: 'a.js', formats: ['es'], fileName: 'a' } } })
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('@babel')))`,
    'a.js': "export * from 'bridged-hooks'",
  })
  expect(project.node('build.mjs')).toEqual({ status: 0, output: 'false\n' })
})
