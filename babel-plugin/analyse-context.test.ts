import { transformSync } from '@babel/core'
import { describe, expect, test } from 'vitest'
import plugin from '.'
import { analyseContexts } from './analyse-file'

const HEAD =
  "import { createContext, use, useContext, useMemo, useReducer, useRef, useState } from 'react'"
const READ = 'export const useC = () => useContext(C)'
const BABEL = { configFile: false, parserOpts: { plugins: ['typescript', 'jsx'] } }

const provider = (body, value) =>
  `function P(props) { ${body}; return <C.Provider value={${value}}>{props.children}</C.Provider> }`
const SPLIT = provider('const [a, setA] = useState(0)', '{ a, setA }')

const file = (...parts) =>
  [HEAD, '/* @bridged */ export const C = createContext(null)', ...parts].join('\n')

function contextsIn(source, imported) {
  let found
  const pre = (parsed) => void (found = analyseContexts(parsed, {}, imported))
  transformSync(source, { ...BABEL, code: false, plugins: [{ pre, visitor: {} }] })
  return found
}

test("a context is reported under its name and line, with all its providers' keys", () => {
  const other = 'function Q({ b }) { return <C value={{ a: 1, b, setA: () => b }} /> }'
  const [{ analysis }] = contextsIn(file(SPLIT, other, READ))
  expect(analysis).toMatchObject({ name: 'C', line: 2 })
  expect([...analysis.keys].map(([key, { kind }]) => `${key} ${kind}`).sort()).toEqual([
    'a tracked',
    'b tracked',
    'setA tracked',
  ])
})

test('a context without a tag is analysed as if it had one', () => {
  const [{ context, analysis, noGain }] = contextsIn(
    file(SPLIT, READ).replace('/* @bridged */', ''),
  )
  expect([context.tags, noGain, analysis.keys.get('setA').kind]).toEqual([[], undefined, 'method'])
})

describe.each([
  ['a prop', file(provider('', 'props.value'), READ)],
  ['a prop', file('const P = (props) => <C.Provider {...props} />', READ)],
  ['a primitive', file(provider("const [mode] = useState('dark')", 'mode'), READ)],
  ['a primitive', file(provider('', 'props.count > 0'), READ)],
  ['an instance', file(provider('const [c] = useState(() => new Client())', 'c'), READ)],
  ['an instance', file(provider('const c = useMemo(() => new Client(), [])', 'c'), READ)],
  ['a setter', file(provider('const [, dispatch] = useReducer(reduce, {})', 'dispatch'), READ)],
  ['a list', file(provider('const [items] = useState([])', 'items'), READ)],
  ['a ref', file(provider('const ref = useRef(null)', 'ref'), READ)],
  ['replaced whole', file(provider('const [item] = useState(null)', 'item'), READ)],
  ['replaced whole', file(provider('const [theme] = useState(themes.light)', 'theme'), READ)],
  ['made elsewhere', file(provider('', 'props.isDark ? DARK : LIGHT'), READ)],
  ['made elsewhere', file(provider('const { data } = useQuery()', 'data'), READ)],
  ['made elsewhere', file(provider('', 'useMemo(() => { return all.find(f) }, [f])'), READ)],
  ['made elsewhere', file(provider('var a = b, b = a', 'a'), READ)],
  ['provides it', file(READ).replace('export const C', 'const C')],
  ['reads it', file(SPLIT).replace('export const C', 'const C')],
])('a tag that gains nothing (%s)', (reason, source) => {
  test('says why', () => {
    expect(contextsIn(source)[0].analysis.hints).toEqual([
      expect.stringMatching(new RegExp(`^C gains nothing: .*${reason}`)),
    ])
  })

  test('leaves plain React', () => {
    const { code } = transformSync(source, { ...BABEL, plugins: [plugin] })
    expect(code).not.toContain('bridged')
  })
})

test.each([
  ['function useC() { return use(C) }', 'hook'],
  ["function A({ a }) { if (!a) throw new Error(''); return f(useContext(C)) }", 'hook'],
  ['export default memo(() => useContext(C).a)', 'hook'],
  ['function A({ a }) { if (a) return null; return use(C).a }', 'conditional'],
  ['function A({ a }) { if (a) return null; const c = use(C); return c && c.a }', 'conditional'],
  ['function A({ a }) { if (a) return null; const c = use(C); return () => c.a }', 'plain'],
  ['function A({ a }) { if (a) return null; const c = use(C); return f(c) }', 'plain'],
  ['function A({ a }) { return a && use(C) }', 'plain'],
  ['function A() { return list.map(() => use(C).a) }', 'plain'],
  ['function getC() { return use(C) }', 'plain'],
  ['class A { render() { return use(C).a } }', 'plain'],
])('the read in `%s` has the form %s', (code, form) => {
  expect(contextsIn(file(SPLIT, code))[0].context.reads).toMatchObject([{ form }])
})

test('a variable that hides the context or the hook is left alone', () => {
  const hidden = 'function A({ C }) { return useContext(C) }\nfunction B({ use }) { return use(C) }'
  expect(contextsIn(file(SPLIT, hidden))[0].context.reads).toEqual([])
})

test.each([
  ['provides', file(READ)],
  ['reads', file(SPLIT)],
])('an exported context that no code here %s is compiled, with a hint', (verb, source) => {
  expect(contextsIn(source)).toMatchObject([
    { noGain: undefined, analysis: { hints: [expect.stringContaining(`${verb} C. Tag it`)] } },
  ])
})

describe('an import', () => {
  const USES = `
    function P({ a }) { return <AContext value={{ a }}><Select value={{ a }} /></AContext> }
    const useAll = () => [useContext(B), use(promise)]`
  const namesIn = (line, imported) =>
    contextsIn(`${HEAD}\n${line}\n${USES}`, imported).map(({ context }) => context.name)

  test.each([
    ["/* @bridged */ import { AContext, B, Select, promise } from 'a'", ['AContext', 'B']],
    ["/* @bridged */ import { type T, Other as Select, useOther } from 'a'", ['Select']],
    ["/* @bridged */ import B from 'a'", ['B']],
    ["import { AContext, /* @bridged */ B } from 'a'", ['B']],
    ["import { B } from 'a' // @bridged", ['B']],
    ["import { AContext, B } from 'a'", []],
  ])('`%s` tags %j', (line, names) => expect(namesIn(line)).toEqual(names))

  test('is analysed as if it had the tag when it is named', () => {
    expect(namesIn("import { AContext, B } from 'a'", ['AContext'])).toEqual(['AContext'])
  })
})

test.each([
  ['const [state] = useReducer(reduce, initial)', 'state'],
  ['const [state] = useState({ a: 1, b: 2 })', 'state'],
  ['const [, set] = useState(); const show = (text) => set(text)', 'show'],
  ['const [items] = useState([])', 'items.filter(Boolean)'],
  ['const { children, ...rest } = props', 'rest'],
  ['let value = null; if (props.a) value = { a: props.a }', 'value'],
  ['', 'props.user && Object.freeze({ user: props.user })'],
  ['', 'props.user ? { user: props.user } : GUEST'],
  ['', 'useMemo(() => { if (!props.a) return; return { a: props.a } }, [props.a])'],
])('after `%s`, the value %s is built for the context, and gains', (body, value) => {
  expect(contextsIn(file(provider(body, value), READ))[0].noGain).toBeUndefined()
})
