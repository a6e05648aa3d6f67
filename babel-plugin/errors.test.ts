import { transformSync } from '@babel/core'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, test } from 'vitest'
import plugin from '.'
import { MAX_FILE_BYTES } from './errors'

function errorOf(source, options = {}) {
  try {
    transformSync(source, {
      filename: 'hook.ts',
      configFile: false,
      parserOpts: { plugins: ['typescript'] },
      plugins: [[plugin, options]],
    })
  } catch (error) {
    return error
  }
}

const inHook = (body) => `/* @bridged */ function useA(a) {\n${body}\n}`

// The fault is on line 2 of each.
describe.each([
  ['NOT_A_HOOK', '\n/* @bridged */ function user() { return 1 }'],
  ['NOT_A_HOOK', '\n/* @bridged */ export default function app() { return 1 }'],
  ['CLASS_COMPONENT', '\n/* @bridged */ class App extends Component { render() {} }'],
  ['ASYNC_COMPONENT', '\n/* @bridged */ export default async function Page() { return 1 }'],
  ['NOT_A_FUNCTION', '\n/* @bridged */ const useA = memoize(() => 1)'],
  ['NOT_A_FUNCTION', '\n/* @bridged */ let useA'],
  ['NOT_A_FUNCTION', '\n/* @bridged */ const { useA } = hooks'],
  ['NOT_A_FUNCTION', "\n/* @bridged */ import useA from 'a'"],
  ['UNUSED_CONTEXT', "\n/* @bridged */ import { AContext } from 'a'"],
  ['AMBIGUOUS_IMPORT', "\n/* @bridged */ import { A, b } from 'a'; const useA = () => use(A)"],
  ['NOT_A_FUNCTION', 'const useA = () => 1\n/* @bridged */ export default useA'],
  ['NOT_A_FUNCTION', 'const useA = () => 1\n/* @bridged */ export { useA }'],
  ['NOT_A_FUNCTION', '\n/* @bridged */ declare function useA(): number'],
  ['NOT_A_FUNCTION', '\n/* @bridged */ type useA = () => number'],
  ['NOT_A_FUNCTION', 'function useA() {\n/* @bridged */ return 1 }'],
  [
    'NOT_A_CONTEXT',
    "import { createContext } from 'other'\n/* @bridged */ const A = createContext()",
  ],
  ['NOT_A_CONTEXT', '\n/* @bridged */ const [useA, Provider] = createSafeContext()'],
  ['UNNAMED_CONTEXT', '\n/* @bridged */ export default React.createContext(null)'],
  ['UNNAMED_CONTEXT', '\n/* @bridged */ const { Provider, Consumer } = createContext(null)'],
  ['UNUSED_CONTEXT', '\n/* @bridged */ export const A = createContext(null)'],
  ['UNUSED_CONTEXT', "\n/* @bridged */ const A = createContext(null); A.displayName = 'A'"],
  ['CLASS', '\n/* @bridged */ export class Store {}'],
  ['CLASS', '\n/* @bridged */ const useA = class {}'],
  ['CLASS', 'class Store {\n/* @bridged */ useA() { return 1 } }'],
  ['ASYNC', '\n/* @bridged */ async function useA() { return 1 }'],
  ['ASYNC', '\n/* @bridged */ const useA = async () => 1'],
  ['GENERATOR', '\n/* @bridged */ function* useA() { return 1 }'],
  ['NESTED', 'function make() {\n/* @bridged */ function useA() { return 1 } }'],
  ['NESTED', 'namespace Hooks {\n/* @bridged */ export const useA = () => 1 }'],
  ['NESTED', 'const hooks = {\n/* @bridged */ useA() { return 1 } }'],
  ['NO_RESULT', '\n/* @bridged */ function useA() { useEffect(() => { return 1 }) }'],
  ['NO_RESULT', '\n/* @bridged */ function useA(a) { if (a) return; return undefined }'],
  ['DANGLING_TAG', 'const a = 1\n/* @bridged */'],
  ['DANGLING_TAG', '\n// @bridged'],
  ['DANGLING_TAG', 'function useA() { return 1\n/* @bridged */ }'],
  ['DANGLING_TAG', "\n/* @bridged */ 'use client'\nfunction useA() { return 1 }"],
  ['MISPLACED_MARK', inHook('/* @method */ log(a)\nreturn a')],
  ['MISPLACED_MARK', inHook('useQuery({ /* @volatile */ a })\nreturn a')],
  ['MISPLACED_MARK', inHook('return { a /* @volatile */ }')],
  ['MISPLACED_MARK', inHook('return () => { /* @method */ const b = () => a }')],
  ['MISPLACED_MARK', '/* @bridged */ function useA() { return 1 }\n/* @volatile */ let n'],
  ['TRAILING_MARK', inHook('return { b: () => a, // @method\nc: () => a }')],
  ['CONFLICTING_MARKS', inHook('return { /* @method */ /* @volatile */ b: () => a }')],
  ['METHOD_NOT_A_FUNCTION', inHook('return { /* @method */ b: { a } }')],
  ['METHOD_NOT_A_FUNCTION', inHook('return { /* @method */ ...a }')],
])('%s', (code, source) => {
  test(JSON.stringify(source), () => {
    const error = errorOf(source)
    expect(error).toMatchObject({ code: `BRIDGED_${code}`, loc: { line: 2 } })
    const message = stripVTControlCharacters(error.message)
    expect(message).toContain(`hook.ts: [BRIDGED_${code}] `)
    expect(message).toContain(`> 2 | ${source.split('\n')[1]}`)
  })
})

test("JSDoc's own @method tag is neither a mark nor an error", () => {
  const outside = '/** @method */ function log() {}\n'
  expect(errorOf(outside + inHook('/** @method read */ log()\nreturn a'))).toBeUndefined()
})

test.each([
  [{ importsource: 'x' }, /\[BRIDGED_UNKNOWN_OPTION\].*`importsource`.*importSource/],
  [{ toString: 'x' }, /\[BRIDGED_UNKNOWN_OPTION\]/],
  [{ importSource: '' }, /\[BRIDGED_INVALID_OPTION\].*`importSource`/],
  [{ inPlaceHooks: ['useGrid'] }, /\[BRIDGED_INVALID_OPTION\].*by module/],
  [{ refresh: 'yes' }, /\[BRIDGED_INVALID_OPTION\].*true or false/],
])('the options %j are refused, also for a file without a tag', (options, message) => {
  expect(errorOf('1', options).message).toMatch(message)
})

test('an annotated file over the limit is refused by name, and a plain one is not', () => {
  const padding = `\n// ${'x'.repeat(MAX_FILE_BYTES)}`
  expect(errorOf(inHook('return a') + padding).message).toMatch(/FILE_TOO_LARGE.*hook\.ts/)
  expect(errorOf(padding)).toBeUndefined()
})
