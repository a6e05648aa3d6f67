import { expect, test } from 'vitest'
import {
  CART,
  IN_HANDLER,
  IN_RENDER,
  createProject,
  planFor,
  reader,
  reportFor,
  runIn,
} from '../testing/project'

const holder = (body) => reader(`const cart = useCart()\n${body}\nreturn cart.note`)

/** Why `adopt` marks the reader, if it does. It tags the context either way. */
function reasonWith(body, files = {}) {
  const { found, components } = reportFor({
    'package.json':
      '{ "dependencies": { "i18next": "1", "react-i18next": "1", "clsx": "1", "lodash": "1", "react": "1" } }',
    'cart.tsx': CART,
    'a.tsx': `${holder(body)}import i18n from 'i18next'; import { useTranslation } from 'react-i18next'; import clsx from 'clsx'; import _ from 'lodash'
      import { LABELS, format } from './own'; const Row = ({ cart, save }) => <a onClick={save}>{cart.note}</a>`,
    'own.ts': "export const LABELS = { a: 'A' }; export const format = (n) => LABELS[n].trim()",
    'b.tsx': reader('return useCart().items'),
    ...files,
  })
  expect(found[0].tag.action).toBe('add')
  return components.find(({ file }) => file === 'a.tsx')?.volatile?.reason
}

test.each([
  ['useEffect(() => { props.reset() }, [cart])', 'lists the whole value'],
  ['useLayoutEffect(() => { if (props.on) log(cart.items) }, [cart!])', 'lists the whole value'],
  ['useMemo(() => 1, [cart])', 'lists the whole value'],
  ['const first = useRef(cart)', 'keeps the whole value in a ref'],
  ['useState(() => cart)', 'passes the whole value to `useState`'],
  ['const [, keep] = useState(); const save = () => keep(cart)', 'to `keep`'],
  ['const { setAll } = props; const save = () => setAll((all) => [...all, { cart }])', 'in a list'],
  ['const isDirty = cart !== props.saved', 'compares the whole value'],
  ['const copy = () => structuredClone(cart)', 'to `structuredClone`'],
  ['const isSame = props.last === cart.add', 'compares it'],
  ["i18n.t('menu')", 'reads `i18n.t`'],
  ["useTranslation(); i18n.t('menu')", 'reads `i18n.t`'],
  ['const isRtl = i18n.language', 'reads `i18n.language`'],
  ['const width = props.box.current?.offsetWidth', 'reads `props.box.current`'],
  ['const all = props.all.map(() => new Date())', 'reads `new Date()`'],
  ['const path = () => window.location.pathname; path()', 'reads `window.location.pathname`'],
  ['props.form.getValues()', 'reads `props.form.getValues()`'],
])('a reader is marked where it has %s', (body, reason) => {
  expect(reasonWith(body)).toContain(reason)
  expect(reasonWith(body)).toContain('(a.tsx:4)')
})

test.each([
  'useEffect(() => { log(cart.items) }, [cart.items])',
  'useEffect(() => { cart.add(1) }, [cart.add])',
  'useState({ ...cart }); useState(cart.items); JSON.stringify(cart); cart[props.name]',
  'const { items, ...rest } = cart; useRef(rest)',
  'if (!cart || cart === undefined || null != cart) throw new Error()',
  'const row = <Row cart={cart} />',
  'const row = <Row save={() => localStorage.clear()} />',
  'useTranslation(); const isRtl = i18n.language + i18n.dir()',
  "useEventListener('keydown', props.close, document)",
  'const onClick = () => localStorage.clear(); const a = <a onClick={onClick} onBlur={() => Date.now()} />',
  'useState(Date.now()); useState(() => location.hash); useMemo(() => Date.now(), [props.id])',
  "clsx('a'); _.sortBy(cart.items); format('a'); LABELS.a; Math.max(1, 2); new Date(props.ms)",
  'const made = useRef(null); made.current ??= 1; const id = made.current',
  'document.body; typeof window; process.env.NODE_ENV',
  'const next = [...cart.items]; next.push(1); const first = { ...cart.items[0] }; first.a = 1',
])('a reader is not marked where it has %s', (body) => {
  expect(reasonWith(body)).toBeUndefined()
})

test('a context is left where the reader that needs the mark is outside the paths', () => {
  const { tag } = planFor(
    {
      'cart.tsx': CART,
      'a.tsx': holder('useRef(cart)'),
      'b.tsx': reader('return useCart().items'),
    },
    'cart.tsx',
  )
  expect(tag).toEqual({
    action: 'leave',
    reason: expect.stringContaining('Put /* @volatile */ before Reader (a.tsx:2)'),
  })
})

test('one reader that calls a function in its render gets the mark, where more are spared', () => {
  const handlers = Object.fromEntries([...'bcd'].map((name) => [`${name}.tsx`, reader(IN_HANDLER)]))
  const { found, components } = reportFor({
    'cart.tsx': CART,
    'a.tsx': reader(IN_RENDER),
    ...handlers,
  })
  expect(found[0].keys.add.mark.action).toBe('add')
  expect(components.filter(({ volatile }) => volatile)).toMatchObject([{ file: 'a.tsx' }])
})

test.each([
  ['a tagged context', CART.replace('export const', '/* @bridged */ $&')],
  [
    'an annotated hook',
    '/* @bridged */ export function useCart() { const [note, set] = useState(); return { note, set } }',
  ],
])('check and explain warn of a reader of %s, and do not fail', (_, source) => {
  const root = createProject({ 'cart.tsx': source, 'a.tsx': holder('useState(cart)') })
  expect(runIn(root, ['check'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^a\.tsx:4: Warning for \w+: Reader passes the whole value/),
  })
  expect(runIn(root, ['explain', 'cart.tsx'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(
      /hint +Reader passes the whole value .*\(a\.tsx:4\)\. Put \/\* @volatile/,
    ),
  })
})

test('a tagged value that has no keys may be compared', () => {
  const root = createProject({
    'cart.tsx': CART.replace('export const', '/* @bridged */ $&').replace(/\{\{.*\}\}/, '{note}'),
    'a.tsx': reader('return useCart() === props.note'),
  })
  expect(runIn(root, ['check']).stdout).toMatch(/^Checked/)
})
