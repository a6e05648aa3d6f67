import * as babel from '@babel/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { MAX_FILE_BYTES } from './errors'
import { hasWord } from './find/words'
import { mayHaveTag, parseSourceFile, refusingDeepNesting, SOURCE_FILE } from './source-file'

const parse = (code, filename, language?) => parseSourceFile(babel, code, filename, language)

describe('parseSourceFile', () => {
  test.each([
    ['a cast in angle brackets', 'a.ts', 'const n = <number>value'],
    ['a generic arrow', 'a.mts', 'export const id = <T>(value: T) => value'],
    ['CommonJS in TypeScript', 'a.cts', "import fs = require('fs'); export = fs"],
    ['types with JSX', 'a.tsx', 'const view = <List<string> items={[] as string[]} />'],
    ['JSX in .js', 'a.js', 'export default <p />'],
    ['JSX in .jsx', 'a.jsx', 'export default <p />'],
    ['an extension in capitals', 'A.TS', 'const n = <number>value'],
    ['a query on the id', 'a.ts?v=1&from=b.js', 'const n = <number>value'],
    ['a language in the query', 'a.astro?type=script&lang.ts', 'const n: number = 1'],
    ['a sloppy script', 'a.js', 'with (Math) { var package = 010 }'],
    ['a top-level return', 'a.cjs', 'if (done) return'],
    ['a top-level await', 'a.mjs', 'await ready'],
    ['parameter decorators', 'a.ts', '@Service() export class A { constructor(@Inject() b) {} }'],
    ['a decorator after export', 'a.ts', 'export @sealed class A {}'],
    ['accessor', 'a.js', 'class A { @observable accessor count = 0 }'],
    ['import attributes', 'a.js', "import data from './a.json' with { type: 'json' }"],
    ['import assertions', 'a.ts', "import data from './a.json' assert { type: 'json' }"],
    ['using', 'a.ts', 'export function read() { using file = open() }'],
    ['a deferred import', 'a.js', "import defer * as heavy from './heavy'"],
    ['an export of a global type', 'a.ts', 'export { Declared }'],
    ['a shebang', 'a.ts', '#!/usr/bin/env node\nexport {}'],
  ])('accepts %s', (_, filename, code) => {
    expect(parse(code, filename).program.body).not.toHaveLength(0)
  })

  test('reads `f<T>(x)` as a call in TypeScript and as comparisons in JavaScript', () => {
    const typeIn = (...file) => parse('f<T>(x)', ...file).program.body[0].expression.type
    expect(typeIn('a.ts')).toBe('CallExpression')
    expect(typeIn('a.js')).toBe('BinaryExpression')
    expect(typeIn('a.js', 'ts')).toBe('CallExpression')
  })

  test('tells a script from a module, so that added imports take the right form', () => {
    const typeOf = (code, filename) => parse(code, filename).program.sourceType
    expect(typeOf("const React = require('react')", 'a.js')).toBe('script')
    expect(typeOf("import React from 'react'", 'a.js')).toBe('module')
    expect(typeOf('const a = 1', 'a.mts')).toBe('module')
  })

  test.each(['export @sealed class A {}', 'class A { m(@Inject() b) {} }'])(
    'reports the real syntax error after `%s`',
    (decorated) => {
      expect(() => parse(`${decorated}\nconst = 1`, 'broken.ts')).toThrow(/broken\.ts.*\(2:6\)/)
    },
  )

  test('refuses a file over the limit by name, counting bytes', () => {
    const commentOf = (bytes) => `//${'é'.repeat(bytes / 2 - 1)}`
    expect(parse(commentOf(MAX_FILE_BYTES), 'big.ts').comments).toHaveLength(1)
    expect(() => parse(commentOf(MAX_FILE_BYTES + 2), 'big.ts')).toThrow(
      expect.objectContaining({
        code: 'BRIDGED_FILE_TOO_LARGE',
        message: expect.stringContaining('big.ts'),
      }),
    )
  })

  test.each(['deep.js', 'deep.ts', 'deep.tsx'])('refuses nesting too deep for %s', (filename) => {
    expect(() => parse(`x = ${'['.repeat(50_000)}${']'.repeat(50_000)}`, filename)).toThrow(
      expect.objectContaining({
        code: 'BRIDGED_TOO_DEEP',
        message: expect.stringContaining(filename),
      }),
    )
  })
})

test('a RangeError that is no stack overflow keeps its own message', () => {
  expect(() => refusingDeepNesting('a.ts', () => new Array(-1))).toThrow('Invalid array length')
})

describe('mayHaveTag', () => {
  test.each([
    '/* @bridged */',
    '/*@bridged*/',
    '// @bridged',
    '/** @bridged */',
    '/**\r\n * Counts.\r\n * @bridged\r\n */',
    '/*\n\t@bridged\n*/',
    '/*\u00A0@bridged */',
  ])('passes %j', (code) => {
    expect(mayHaveTag(code)).toBe(true)
  })

  test('never rules out a comment in which the plugin would find the tag', () => {
    const piece = fc.constantFrom(' ', '\t', '\n', '\r', '\u2028', '*', '/', '!', '-', '#', 'a')
    const lead = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''))
    const property = fc.property(lead, (text) => {
      const value = `${text}@bridged `
      fc.pre(hasWord({ value }, 'bridged'))
      expect(mayHaveTag(`code /*${value}*/`)).toBe(true)
    })
    fc.assert(property, { seed: 1, numRuns: 1000 })
  })

  test.each(['const a = 1', "import '@bridged/sdk'", '// Not yet @bridged.'])(
    'rules out %j',
    (code) => {
      expect(mayHaveTag(code)).toBe(false)
    },
  )
})

test('only scripts are source files', () => {
  const ids = ['a.ts', 'a.cjs', 'a.tsx?v=1', 'a.json', 'a.css', 'a.mdx', 'a.ts/readme.md']
  expect(ids.filter((id) => SOURCE_FILE.test(id))).toEqual(['a.ts', 'a.cjs', 'a.tsx?v=1'])
})
