import { describe, expect, test } from 'vitest'
import { CART, IN_HANDLER, planFor, reader, reportFor } from '../testing/project'

const IMPORTS = `import React, { memo, useCallback, useContext, useEffect, useMemo, useRef } from 'react'
import { CartContext, useCart } from './cart'
import { Lib, debounce } from 'lib'`

/** Beside a reader that would earn the mark. */
const reportWith = (body, rest = '', files = {}) =>
  reportFor({
    'package.json': '{ "dependencies": { "lib": "1", "react": "19" } }',
    'cart.tsx': CART,
    'safe.tsx': reader(IN_HANDLER),
    'reader.tsx': reader(body, IMPORTS) + rest,
    ...files,
  })

const planWith = (...args) => reportWith(...args).found[0]

/** Why the reader gets `@volatile`, and with it the provider's own functions. */
const volatileWith = (...args) =>
  reportWith(...args).components.find(({ file, volatile }) => file === 'reader.tsx' && volatile)
    ?.volatile.reason

const withAdd = (body, ...more) => planWith(`const { add } = useCart()\n${body}`, ...more)

describe('a function is marked where a reader', () => {
  test.each([
    ['passes it as an on… prop', 'return <Lib onPick={add} />'],
    ['calls it in an inline handler', 'return <a onClick={() => add(1)} />'],
    ['calls it in a local function', 'function go() { add(1) }; return <a onClick={go} />'],
    ['goes through two', 'const a = () => add(); const b = () => a(); return <a onClick={b} />'],
    [
      'lists it for a handler',
      'const go = useCallback(() => add(1), [add]); return <a onClick={go} />',
    ],
    [
      'makes handlers with a factory',
      'const to = (n) => () => add(n); return <a onClick={to(1)} />',
    ],
    [
      'lists it for a callback that renders a handler',
      'const row = useCallback(() => <a onClick={add} />, [add]); return row()',
    ],
    ['binds it', 'return <a onClick={add.bind(null, 1)} />'],
    ['chooses it', 'return <a onClick={props.on ? add : undefined} />'],
    ['loops in a handler', 'return <a onClick={() => props.all.forEach((n) => add(n))} />'],
    ['makes handlers in a list', 'return props.all.map((n) => <a onClick={() => add(n)} />)'],
    ['calls it before an await', 'return <a onClick={async () => { add(); await 1 }} />'],
    ['calls it inside flushSync', 'return <a onClick={() => flushSync(() => add())} />'],
    ['gives it to a form', 'return <form action={() => add(1)} />'],
    ['spreads handlers', 'const all = { onClick: () => add() }; return <a {...all} />'],
  ])('%s', (_, body) => {
    expect(withAdd(body).keys.add.mark).toEqual({
      action: 'add',
      reason: expect.stringMatching(
        /Reader (calls it from|passes it as) .* \(reader\.tsx:6, and 1 more\)/,
      ),
    })
  })

  test.each([
    ['renames it', 'const { add: put } = useCart(); return <a onClick={put} />'],
    ['reads a member', 'const cart = useCart(); return <a onClick={() => cart?.add(1)} />'],
    ['reads a member of the call', "return <a onClick={useCart()!['add']} />"],
    [
      'leaves it in the rest',
      'const { items, ...rest } = useCart(); return <a onClick={rest.add} />',
    ],
  ])('%s', (_, body) => {
    expect(planWith(body).keys.add).toMatchObject({ readers: 2, mark: { action: 'add' } })
  })

  test('has a type of the same name as the context', () => {
    const files = { 'cart.tsx': `export interface CartContext {}\n${CART}` }
    expect(planWith('', '', files).keys.add.mark.action).toBe('add')
  })

  test('calls another function of the same name', () => {
    const body = 'const { items } = useCart(); const add = () => 1; return add(items)'
    expect(planWith(body).keys.add.mark.action).toBe('add')
  })
})

describe('a function gets no mark where a reader', () => {
  test.each([
    ['return add(1)', 'calls it in a render'],
    ['const go = () => add(); return <a onClick={go}>{go()}</a>', 'in a render'],
    ['return <a onClick={add(1)} />', 'calls it in a render'],
    ['return props.all.map(add)', 'calls it in a render'],
    ['return props.all.map((n) => add(n))', 'in a render'],
    ['return (() => add())()', 'in a render'],
    ['return useMemo(() => add(), [])', 'in a render'],
    ['const Add = add; return <Add />', 'renders it as a component'],
    ['useEffect(() => { add() }, [])', 'in an effect'],
    ['React.useLayoutEffect(() => () => add(), [])', 'useLayoutEffect'],
    ['useEffect(() => {}, [add])', 'lists it as a dependency of `useEffect`'],
    ['const go = useCallback(() => add(), [add]); useEffect(() => {}, [go])', 'a dependency'],
    ['return <a onClick={useCallback(() => add(props.n), [add])} />', 'omits `props`'],
    ['return <a ref={add} />', 'as a `ref`'],
    ['return <a ref={() => { add() }} />', 'as a `ref`'],
    ['useRef(add)', 'keeps it in a ref'],
    ['props.latest.current = add', 'keeps it in a ref'],
    ['window.add = add', 'stores it'],
    ['return <a onClick={debounce(add)} />', 'passes it to `debounce`'],
    ['return <Lib render={add} />', 'as the prop `render`'],
    ['return <Lib action={add} />', 'as the prop `action`'],
    ['return <Lib onRenderRow={add} />', 'as the prop `onRenderRow`'],
    ['return <Lib>{() => add()}</Lib>', 'not followed'],
    ['return <a onClick={add.cancel} />', 'reads `cancel` of it'],
    ['return <a onClick={async () => { await 1; add() }} />', 'after an `await`'],
    ['return <a onClick={() => setTimeout(() => add())} />', 'to `setTimeout`'],
    ['return <a onClick={() => { flushSync(props.go); add() }} />', 'after `flushSync`'],
    ['const go = () => flushSync(f); return <a onClick={() => { go(); add() }} />', '`flushSync`'],
    ['return <a onClick={useCallback(() => add(), [])} />', 'out of the list of `useCallback`'],
    ['return <props.As onClick={add} />', 'a component that is not followed'],
  ])('has %s', (body, reason) => {
    const { mark } = withAdd(body).keys.add
    expect(mark.action).toBe('leave')
    expect(mark.reason).toContain(reason)
    expect(mark.reason).toContain('(reader.tsx:6')
  })

  test.each([
    ['return <Lib {...useCart()} />', 'spreads the whole value into props'],
    ['debounce({ ...useCart() })', 'passes the whole value to `debounce`'],
    ['const { items, ...rest } = useCart(); debounce(rest)', 'the whole value'],
    ['return useCart()[props.name]', 'reads a computed key'],
    ['debounce(useCart)', 'passes CartContext to `debounce`'],
    ['return useContext(CartContext).add()', 'calls it in a render'],
    ['return <CartContext.Consumer>{props.show}</CartContext.Consumer>', 'reads `Consumer`'],
  ])('has %s', (body, reason) => {
    expect(planWith(body).keys.add.mark).toEqual({
      action: 'leave',
      reason: expect.stringContaining(reason),
    })
  })
})

test.each([
  ['return props.last === useCart().add', 'compares it'],
  ['return <Lib cart={useCart()} />', 'passes the whole value as the prop `cart`'],
  ['const cart = useCart(); useEffect(() => cart.note, [cart])', 'as a dependency'],
])('a reader that is marked @volatile stands in the way of no @method: %s', (body, reason) => {
  expect(volatileWith(body)).toContain(reason)
  expect(planWith(body).keys.add.mark.action).toBe('add')
})

describe("a prop of one of the project's components", () => {
  const markWith = (prop, child) =>
    withAdd(`return <Child ${prop}={add} />`, "import { Child } from './ui'", {
      'ui/index.ts': "export * from './other'\nexport * from './child'",
      'ui/other.ts': "export * from '.'",
      'ui/child.tsx': `${IMPORTS.replace('./', '../')}\nexport const Child = ${child}`,
    }).keys.add.mark

  test.each([
    ['confirm', 'memo(({ confirm }) => <a onClick={confirm} />)'],
    ['confirm', '(props) => { const { confirm } = props; return <a onClick={() => confirm()} /> }'],
    ['onPick', '(props) => <Lib {...props} />'],
    [
      'onPick',
      "({ asChild, ...rest }) => { const C = asChild ? Lib : 'a'; return <C {...rest} /> }",
    ],
    ['onPick', 'Lib.Root'],
    ['onPick', 'Object.assign(memo((props) => <a {...props} />), { size: 1 })'],
  ])('is safe as %s of %s', (prop, child) => {
    expect(markWith(prop, child).action).toBe('add')
  })

  test.each([
    ['confirm', '({ confirm }) => confirm()', 'Child calls it in a render'],
    ['confirm', '(props) => <Lib {...props} />', 'Child passes it as the prop `confirm`'],
    ['confirm', 'debounce(({ confirm }) => null)', 'Reader passes it as the prop `confirm`'],
    ['onPick', '({ onPick }) => { useEffect(() => {}, [onPick]) }', 'Child lists it'],
    ['onPick', '(props) => <Lib {...debounce(props)} />', 'Child passes it to `debounce`'],
    ['onPick', '({ onPick }) => { useAutosave(onPick) }', 'Child passes it to `useAutosave`'],
    ['onPick', '({ onPick }) => <Lib.Provider value={onPick} />', 'as the prop `value`'],
    ['onPick', '({ onPick }) => { debounce(<a onClick={onPick} />) }', 'an element that holds it'],
    ['onPick', 'debounce(({ onPick }) => null)', 'a component that is not followed'],
    ['onPick', 'class extends React.Component {}', 'a component that is not followed'],
    ['onPick', 'memo((props) => <a {...props} />, () => true)', 'a component that is not followed'],
    ['confirm', 'Lib.Root', 'as the prop `confirm`'],
  ])('is not safe as %s of %s', (prop, child, reason) => {
    expect(markWith(prop, child)).toEqual({
      action: 'leave',
      reason: expect.stringContaining(reason),
    })
  })
})

describe('a component is followed through', () => {
  test.each([
    ['UI.Auto', "import * as UI from './auto'"],
    ['Barrel.UI.Auto', "import * as Barrel from './barrel'"],
    ['C', "const C = React.lazy(() => import('./auto'))"],
    ['Form.Auto', 'const Form = { Auto }'],
    ['Form.Auto', 'function Form() {}; Form.Auto = Auto'],
    ['Form.Auto', 'const Form = Object.assign(() => null, { Auto })'],
    ['C', 'const Form = { Auto }; const { Auto: C } = Form'],
    ['C', 'const C = Object.assign(Auto, { size: 1 })'],
    ['C', 'const C = window.a ? Lib : Auto'],
    ['C', 'const C = styled(Auto)`color: red`'],
  ])('<%s> of %s', (type, declaration) => {
    const reasonWith = (body) =>
      withAdd(`return <${type} onSave={add} />`, `import { Auto } from './auto'\n${declaration}`, {
        'auto.tsx': `export function Auto({ onSave }) { ${body} }\nexport default Auto`,
        'barrel.ts': "export * from 'lib'\nexport * as UI from './auto'",
      }).keys.add.mark.reason
    expect(reasonWith('return <a onClick={onSave} />')).toMatch(/^only handlers use it/)
    expect(reasonWith('return onSave()')).toMatch(/^Auto calls it in a render/)
  })
})

describe('an element that holds a handler', () => {
  const A = '<a onClick={add} />'

  test.each([
    `const a = props.on && ${A}; return <Lib icon={a}>{[a]}</Lib>`,
    `const row = () => ${A}; return <>{row()}</>`,
    `const Row = () => ${A}; return <Row></Row>`,
    `return <Lib render={() => ${A}} />`,
    `const rows = []; for (const _ of props.all) rows.push(${A}); return rows.slice(1)`,
    `return createPortal(${A}, document.body)`,
  ])('may be shown by its render: %s', (body) => {
    expect(withAdd(body).keys.add.mark.action).toBe('add')
  })

  test.each([
    [`return <b onClick={() => props.setToast(${A})} />`, 'an element that holds it to `setToast`'],
    [`const a = ${A}; return <b onClick={() => debounce(<p>{a}</p>)}>{a}</b>`, 'to `debounce`'],
    [`const Row = () => ${A}; useEffect(() => props.show(Row), [])`, 'to `show`'],
    [`useEffect(() => { props.show(${A}) }, [])`, 'to `show`'],
    [`return React.useState(${A})[0]`, 'an element that holds it'],
    [`return (cached ??= ${A})`, 'in an outer variable'],
    [`return useMemo(() => ${A}, [])`, 'leaves it out of the list of `useMemo`'],
    [`const a = ${A}; return useMemo(() => <p>{a}</p>, [])`, 'out of the list of `useMemo`'],
  ])('must not outlive it: %s', (body, reason) => {
    expect(withAdd(body, 'let cached').keys.add.mark).toEqual({
      action: 'leave',
      reason: expect.stringContaining(reason),
    })
  })
})

test.each([
  ['cart.add', 'only handlers use it'],
  ['cart.items', 'leaves it out of the list of `useCallback`'],
])('a callback that calls cart.add and lists %s: %s', (listed, reason) => {
  const body = `const cart = useCart(); return <a onClick={useCallback(() => cart.add(), [${listed}])} />`
  expect(planWith(body).keys.add.mark.reason).toContain(reason)
})

test.each([
  ['async send() { await 1; this.add() }', 'through `this`'],
  ['clear: () => flushSync(() => setItems([]))', 'its provider calls `flushSync`'],
  ['first() { return this.items[0] }', 'only handlers use it'],
])('beside %s in the value: %s', (sibling, reason) => {
  const files = { 'cart.tsx': CART.replace('add }', `add, ${sibling} }`) }
  expect(planWith('', '', files).keys.add.mark.reason).toContain(reason)
})

test.each([
  ['() => set((was) => !was)', 'only handlers use it'],
  ['() => set(!open)', 'hands a function that calls it to `handleSubmit`'],
])("a late call of another hook's %s: %s", (toggle, reason) => {
  const body = 'return <form onSubmit={props.form.handleSubmit(() => add())} />'
  const { keys } = withAdd(body, '', {
    'cart.tsx': `import useToggle from './toggle'\n${CART.replace(/const add = .*/, 'const [open, add] = useToggle()')}`,
    'toggle.ts': `export default function useToggle() {
      const [open, set] = useState(false)
      const toggle = ${toggle}
      return [open, toggle] as const
    }`,
  })
  expect(keys.add.mark.reason).toContain(reason)
})

describe('a hook that wraps the hook', () => {
  test.each([
    ['() => useCart()', 'useMine().add'],
    ['() => useCart().add', 'useMine()'],
    ['() => ({ ...useCart(), mine: 1 })', 'useMine().add'],
    ['() => { const { add, items } = useCart(); return [items, add] as const }', 'useMine()[1]'],
    ['() => { const { add } = useCart(); return { put() { add() } } }', 'useMine().put'],
  ])('is followed: %s', (hook, read) => {
    const markWith = (use) =>
      planWith(`const put = ${read}; ${use}`, "import { useMine } from './mine'", {
        'mine.ts': `import { useCart } from './cart'\nexport const useMine = ${hook}`,
      }).keys.add.mark
    expect(markWith('return <a onClick={put} />').reason).toMatch(/^only handlers .*reader\.tsx/)
    expect(markWith('return put()').reason).toMatch(/in a render \(reader\.tsx/)
  })
})

describe('a reader is marked where it calls the hook against the rules of hooks', () => {
  test.each([
    ['if (props.hide) return null; return useCart().note', 'calls `useCart` conditionally'],
    ['return props.show && useCount()', 'calls `useCount` conditionally'],
    ['return props.all.map(() => useCart().note)', 'in a callback of `map`'],
  ])('%s', (body, reason) => {
    const rest = 'function useCount() { return useCart().items.length }'
    expect(planWith(body, rest).tag.action).toBe('add')
    expect(volatileWith(body, rest)).toContain(reason)
  })
})

describe('an annotated hook', () => {
  const hook = `import { bridgeOf } from 'bridged-hooks'
import { useState } from 'react'
/* @bridged */
export function useDraft() {
  const [text, setText] = useState('')
  return { text, actions: { send: () => post(text) } }
}
export const { useBridged, StoreProvider } = bridgeOf(useDraft)`
  const markWith = (body) =>
    planFor({
      'draft.ts': hook,
      'reader.tsx': reader(body, "import { useBridged, useDraft } from './draft'"),
    }).keys['actions.send'].mark

  test.each(['useDraft().actions.send', 'useBridged().actions.send'])(
    'is read through %s',
    (read) => {
      expect(markWith(`const send = ${read}; return <a onClick={send} />`).action).toBe('add')
      expect(markWith(`const send = ${read}; return send()`).reason).toContain('in a render')
    },
  )

  test('is read through a selector', () => {
    const read = 'const send = useBridged((draft) => draft.actions.send)'
    expect(markWith(`${read}; return <a onClick={send} />`).action).toBe('add')
    expect(markWith(`${read}; return send()`).reason).toContain('in a render')
    expect(markWith('return useBridged((draft) => draft.actions.send())').reason).toContain(
      'in a render',
    )
  })

  test('gets no mark inside a group that escapes', () => {
    expect(markWith('log(useDraft().actions)').reason).toContain('passes it to `log`')
  })
})
