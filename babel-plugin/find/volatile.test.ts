import { transformSync } from '@babel/core'
import { expect, test } from 'vitest'
import plugin from '..'

const compile = (source) =>
  transformSync(source, {
    configFile: false,
    babelrc: false,
    parserOpts: { plugins: ['typescript', 'jsx'] },
    plugins: [plugin],
  }).code

test.each([
  ['VOLATILE_CLASS', '/* @volatile */ export class Nav extends Component { render() {} }'],
  ['VOLATILE_CLASS', 'class Nav extends Component { /* @volatile */ render() {} }'],
  ['VOLATILE_ASYNC', '/* @volatile caller */ async function load() {}'],
  ['VOLATILE_ASYNC', '/* @volatile */ export default async function Page() { return <p /> }'],
])('%s: %s', (code, source) => expect(() => compile(source)).toThrow(`BRIDGED_${code}`))

test.each([
  '/** @volatile */ let counter = 0',
  '/* @volatile */ class Cache { /* @volatile */ size = 0; /* @volatile */ get() {} }',
  '/* @volatile */ function readClock() { return Date.now() }',
  '/* @volatile */ async function load() {}',
  'interface Stats { /** @volatile */ hits: number }',
  'const a = 1 // @volatile\nfunction Nav() { return <p /> }',
  'function Nav() { /* @method */ const a = () => {} }\n// @volatile',
])('without a tag, the word may mean something else: %s', (source) =>
  expect(compile(source)).not.toContain('bridged-hooks'),
)

test('a second run changes nothing', () => {
  const once = compile('/* @volatile */ const Nav = () => <p />')
  expect(once.match(/_enterVolatile\(/g)).toHaveLength(1)
  expect(compile(once)).toBe(once)
})

test("on a shared hook, it is the hook's own reads that are volatile", () => {
  const code = compile('/* @bridged */ /* @volatile */ function useA() { return { b: useB() } }')
  expect(code).toMatch(/function useALogic\(\) \{\s+"use no memo";\s+const \w+ = _enterVolatile/)
})
