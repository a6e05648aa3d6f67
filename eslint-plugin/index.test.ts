import { Linter } from 'eslint'
import { Linter as Linter9 } from 'eslint-9'
import typescript from 'typescript-eslint'
import { describe, expect, test } from 'vitest'
import { createProject } from '../swc-plugin-shim/testing/project'
import bridged from './index'

const IMPORTS = "import { createContext, useCallback, useContext, useState } from 'react'"

const hook = (body, imports = '') => `${IMPORTS}; ${imports}
/* @bridged */
export function useCounter() {
  const [count, setCount] = useState(0)
  ${body}
}`

const context = (body) => `${IMPORTS}
/* @bridged */
const Counter = createContext(null)
export function Provider({ children }) { const [count, setCount] = useState(0)
  ${body}
  return <Counter.Provider value={{ count, increment }}>{children}</Counter.Provider>
}
export const useCounter = () => useContext(Counter)`

const STALE = 'const increment = useCallback(() => setCount(count + 1), [])'
const CLEAN = 'const increment = () => setCount(count + 1)'
const RETURN = '\n  return { count, increment }'
const NOT_A_HOOK = 'export const a = 1\n\n/* @bridged */ export function counter() { return 1 }'

const PARSERS = {
  'its own parser': ['jsx', { parserOptions: { ecmaFeatures: { jsx: true } } }],
  'typescript-eslint': ['tsx', { parser: typescript.parser }],
}

describe.each([
  [10, Linter],
  [9, Linter9],
])('ESLint %s', (major, Host) => {
  test('is the version under test', () => expect(parseInt(Host.version)).toBe(major))

  describe.each(Object.entries(PARSERS))('with %s', (_, [extension, languageOptions]) => {
    const lint = (code, more = {}) =>
      new Host().verify(
        code,
        [bridged.configs.recommended, { files: [`**/*.${extension}`], languageOptions, ...more }],
        `counter.${extension}`,
      )

    test.each([
      ['a clean hook', hook(CLEAN + RETURN)],
      ['a clean context', context(CLEAN)],
      ['the tag in a string', "export const tag = '/* @bridged */'"],
      ['a key that is marked volatile', hook('return { /* @volatile */ count, setCount }')],
    ])('%s gets no message', (_, code) => {
      expect(lint(code)).toEqual([])
    })

    describe('in a file without a tag, @volatile', () => {
      test('on a component gets no message', () => {
        expect(lint('/* @volatile */\nexport const Nav = () => <a />')).toEqual([])
      })

      test('on a class component is an error', () => {
        const code = `import { Component } from 'react'
          /* @volatile */ export class Nav extends Component { render() { return null } }`
        const message = expect.stringContaining('BRIDGED_VOLATILE_CLASS')
        expect(lint(code)).toMatchObject([{ ruleId: 'bridged-hooks/compiles', line: 2, message }])
      })

      test('gets a hint where it has no effect', () => {
        const message = expect.stringContaining('has no effect here')
        expect(lint('\n/* @volatile */ export const limit = 1')).toMatchObject([
          { ruleId: 'bridged-hooks/hints', severity: 1, line: 2, message },
        ])
      })

      test('in a string or a sentence gets none', () => {
        expect(lint("// Not @volatile.\nexport const mark = '/* @volatile */'")).toEqual([])
      })
    })

    test.each([
      ['NOT_A_HOOK', NOT_A_HOOK, 3],
      ['METHOD_NOT_A_FUNCTION', hook('return { /* @method */ count, setCount }'), 5],
      ['MISPLACED_MARK', context(`/* @method */ setCount(0); ${CLEAN}`), 5],
    ])('BRIDGED_%s is an error of one line, at its line', (code, source, line) => {
      expect(lint(source)).toMatchObject([
        {
          ruleId: 'bridged-hooks/compiles',
          severity: 2,
          line,
          message: expect.stringMatching(new RegExp(`^\\[BRIDGED_${code}\\] .*\\.$`)),
        },
      ])
    })

    describe.each([
      ['a hook', hook(STALE + RETURN)],
      ['a context', context(STALE)],
      [
        'a file with a BOM, CRLF and emoji',
        `\uFEFF/* 🛒 */${hook(STALE + RETURN).replaceAll('\n', '\r\n')}`,
      ],
    ])('a list that omits a capture in %s', (_, code) => {
      test('is a warning that names it', () => {
        expect(lint(code)).toMatchObject([
          {
            ruleId: 'bridged-hooks/hints',
            severity: 1,
            line: 5,
            message: expect.stringContaining('count'),
          },
        ])
      })

      test('has a suggestion that completes it', () => {
        const [{ range, text }] = lint(code)[0].suggestions.map(({ fix }) => fix)
        const source = code.replace('\uFEFF', '')
        const mended = source.slice(0, range[0]) + text + source.slice(range[1])
        expect(mended).toBe(source.replace('1), [])', '1), [count])'))
        expect(lint(mended)).toEqual([])
      })
    })

    test("a volatile key is a warning that says why, and follows the build's options", () => {
      const code = hook(
        'const grid = useGrid()\n  return { count, setCount, grid }',
        "import { useGrid } from 'my-grid'",
      )
      const settings = { 'bridged-hooks': { inPlaceHooks: { 'my-grid': ['useGrid'] } } }
      expect(lint(code)).toEqual([])
      expect(lint(code, { settings })).toMatchObject([
        { ruleId: 'bridged-hooks/hints', message: expect.stringMatching(/grid[^]*useGrid/) },
      ])
    })

    test('a tag that gains nothing is a warning that says why', () => {
      const code = context('').replace('{{ count, increment }}', '{count}')
      expect(lint(code)).toMatchObject([
        { ruleId: 'bridged-hooks/hints', message: expect.stringContaining('gains nothing') },
      ])
    })

    test('an unknown setting is refused by name', () => {
      const settings = { 'bridged-hooks': { inPlace: {} } }
      expect(() => lint(hook(CLEAN + RETURN), { settings })).toThrow(/UNKNOWN_OPTION.*`inPlace`/)
    })

    test('a config can name the plugin itself too', () => {
      expect(lint(NOT_A_HOOK, { plugins: { 'bridged-hooks': bridged } })).toHaveLength(1)
    })
  })
})

test("types that only TypeScript has do not hide a hook's error", () => {
  const code = `const one = <number>1\n${NOT_A_HOOK}`
  const config = [bridged.configs.recommended, ...typescript.configs.recommended]
  const ours = new Linter().verify(code, config, 'a.ts').filter((m) => /^bridged/.test(m.ruleId))
  expect(ours).toMatchObject([{ line: 4, message: expect.stringContaining('NOT_A_HOOK') }])
})

test.each([
  [
    'mjs',
    "import bridged from 'bridged-hooks/eslint'\nexport default [bridged.configs.recommended]",
  ],
  ['cjs', "module.exports = [require('bridged-hooks/eslint').configs.recommended]"],
])('the command finds the error with an eslint.config.%s', (extension, config) => {
  const project = createProject({ [`eslint.config.${extension}`]: config, 'a.js': NOT_A_HOOK })
  expect(project.node('../node_modules/eslint/bin/eslint.js', 'a.js')).toEqual({
    status: 1,
    output: expect.stringMatching(/3:\d+ +error +\[BRIDGED_NOT_A_HOOK\].* bridged-hooks\/compiles/),
  })
})

test('a file without the tag gets no visitor, and loads no compiler', () => {
  const project = createProject({
    'probe.cjs': `
      const { rules } = require('bridged-hooks/eslint')
      const context = { sourceCode: { text: 'export function useA() {}' } }
      const isLoaded = Object.keys(require.cache).some((path) => path.includes('@babel'))
      console.log(Object.values(rules).map((rule) => rule.create(context)), isLoaded)`,
  })
  expect(project.node('probe.cjs').output).toBe('[ {}, {} ] false\n')
})

describe('with TypeScript', () => {
  const config = { files: ['**/*.tsx'], languageOptions: { parser: typescript.parser } }
  const lint = (code) => new Linter().verify(code, [bridged.configs.recommended, config], 'a.tsx')
  const TYPE = "import { Counter } from './types'; "

  test('a context may have the name of an imported type', () => {
    expect(lint(TYPE + context(CLEAN))).toEqual([])
    expect(lint(TYPE + context(STALE))).toMatchObject([{ ruleId: 'bridged-hooks/hints', line: 5 }])
  })

  test('a file with @volatile that only ESLint can parse gets no message', () => {
    expect(lint('/* @volatile */ export function Nav() {}\nlet twice, twice')).toEqual([])
  })
})
