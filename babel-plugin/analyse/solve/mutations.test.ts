import { describe, expect, test } from 'vitest'
import { analyseSource } from '../../../testing/analyse-source'
import { levelOf } from '../rules/verdicts'

const kindsOf = (body, module = '', options) => {
  const source = `import { useMemo, useReducer, useRef, useState } from 'react'; ${module}
    /* @bridged */ function useThing(given) { ${body} }`
  const [{ keys }] = analyseSource(source, options)
  return Object.fromEntries([...keys].map(([key, { kind }]) => [key, kind]))
}

const kindOfStateAfter = (code) =>
  kindsOf(
    `const [state, set] = useState(load); const act = async () => { ${code} }; return { state }`,
    'const fill = (list) => list.push(1)',
  ).state

describe('state is volatile where the file mutates it', () => {
  test.each([
    'state.n = 1',
    'state.a.b++',
    'delete state.n',
    ';[state.n] = [1]',
    'Object.assign(state, given)',
    'state.list.push(1)',
    'state.add(1).add(2)',
    'const wasThere = state.delete(1)',
    '(given ? state : []).push(1)',
    'const { list } = state; list.sort()',
    'let list; list = state.list; list.pop()',
    'fill(state.list)',
    'for (const row of state) row.n = 1',
    'state.find(given).n = 1',
    'state.get(given).push(1)',
  ])('%s', (code) => expect(kindOfStateAfter(code)).toBe('volatile'))
})

describe('state stays tracked where only a copy changes', () => {
  test.each([
    'const copy = { ...state }; copy.n = 1; set(copy)',
    'const { a, ...rest } = state; delete rest.b; set(rest)',
    'set([...state].sort())',
    'set(state.slice().reverse())',
    'set(state.add(1))',
    'await state.delete(given)',
    'let { n } = state; n++',
  ])('%s', (code) => expect(kindOfStateAfter(code)).toBe('tracked'))
})

describe("a reducer's state", () => {
  const kindWith = (reducer) =>
    kindsOf(
      'const [state] = useReducer(reduce, given); return { state }',
      `import { produce } from 'immer'; const fill = (list) => list.push(1); const reduce = ${reducer}`,
    ).state

  test.each([
    '(state) => { state.list.push(1); return { ...state } }',
    '(state = {}, { index }) => { state.list[index].n++; return { ...state } }',
    '({ list, ...rest }) => { fill(list); return { list, ...rest } }',
    '(state) => { const next = { ...state }; next.list.push(1); return next }',
    '(state) => { const next = { list: [], ...state }; next.list.push(1); return next }',
    '(state) => { const next = { ...state, list: [...state.list] }; next.list[0].n++; return next }',
  ])('is volatile with %s', (reducer) => expect(kindWith(reducer)).toBe('volatile'))

  test.each([
    '(state, item) => ({ ...state, list: [...state.list, item].sort() })',
    '(state) => { const next = { ...state }; delete next.a; return next }',
    '(state) => { state = { ...state }; state.n++; return state }',
    '(state) => { const next = { ...state, list: [...state.list] }; next.list.push(1); return next }',
    '({ a, ...rest }) => { rest.n = 1; return rest }',
    '(state, action) => { action.list.push(1); return state }',
    "(state) => state.set('n', 1)",
    '(state) => produce(state, (draft) => { draft.list.push(1) })',
    'produce((draft) => { draft.list.push(1) })',
  ])('stays tracked with %s', (reducer) => expect(kindWith(reducer)).toBe('tracked'))
})

test.each([
  'const [state] = useImmerReducer((draft) => { draft.a.n++ }, given)',
  'const [state, update] = useImmer(given); const act = () => update((draft) => { draft.a.n++ })',
])("Immer's drafts are not the state: %s", (code) =>
  expect(
    kindsOf(`${code}; return { state }`, "import { useImmer, useImmerReducer } from 'use-immer'"),
  ).toEqual({ state: 'tracked' }),
)

test("another hook's result is not taken for a collection by the names of its methods", () => {
  expect(kindsOf("const router = useRouter(); router.push('/'); return { router }")).toEqual({
    router: 'tracked',
  })
})

test('a function with a property is tracked, even if the property is named like a mutator', () => {
  const body = 'const f = () => 1; f.clear = () => given; return { clear: () => f.clear() }'
  expect(kindsOf(body)).toEqual({ clear: 'tracked' })
})

test('a listener that is removed by its identity is no method, also inside a literal', () => {
  const body = `const on = { move() {} }
    return { start: () => listen(on.move), stop: () => removeListener(on.move) }`
  expect(kindsOf(body)).toEqual({ start: 'tracked', stop: 'tracked' })
})

test('a table that the module fills as it loads is constant', () => {
  const module = 'const table = {}; function fill() { table.a = 1 } fill();'
  expect(kindsOf('return { table }', module)).toEqual({ table: 'tracked' })
  expect(kindsOf('return { table }', `${module} export { fill }`)).toEqual({ table: 'volatile' })
})

test('inPlaceHooks adds a hook by its module, whatever it is called here', () => {
  const module = "import { useGrid as useCells } from 'grid'; import { useGrid } from 'other'"
  const body = 'return { cells: useCells(), other: useGrid() }'
  expect(kindsOf(body, module, { inPlaceHooks: { grid: ['useGrid'] } })).toEqual({
    cells: 'volatile',
    other: 'tracked',
  })
})

test.each([
  'const store = useMemo(make, []); useEffect(() => store.subscribe(given)); return { get: () => store.n }',
  'return useMemo(() => { const store = make(); return { inc() { store.inc() }, get: () => store.n } }, [])',
])('a store from another file makes the function that reads it impure: %s', (body) => {
  const source = `import { useMemo } from 'react'; /* @bridged */ function useThing(given) { ${body} }`
  const [{ branches }] = analyseSource(source)
  expect(levelOf(branches[0].members.get('get').rule)).toBe('unseen')
})
