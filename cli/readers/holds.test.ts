import { expect, test } from 'vitest'
import { CART, createProject, planFor, reader, runIn } from '../testing/project'

const holder = (body) => reader(`const cart = useCart()\n${body}\nreturn cart.note`)

const tagWith = (body) =>
  planFor({ 'cart.tsx': CART, 'a.tsx': holder(body), 'b.tsx': reader('return useCart().items') })
    .tag

test.each([
  ['useEffect(() => { props.reset() }, [cart])', 'List its keys'],
  ['useLayoutEffect(() => { if (props.on) log(cart.items) }, [cart!])', 'List its keys'],
  ['useEffect(() => { setTimeout(() => log(cart.items)) }, [cart])', 'List its keys'],
  ['const first = useRef(cart)', 'Keep a copy, as in `{ ...cart }`'],
  ['const saved = useRef(cart); const save = () => { saved.current = cart }', 'Keep a copy'],
  ['useState(() => cart)', 'Keep a copy'],
  ['const [, keep] = useState(); const save = () => keep(cart)', 'Keep a copy'],
  ['const { setAll } = props; const save = () => setAll((all) => [...all, { cart }])', 'a copy'],
  ['const isDirty = cart !== props.saved', 'Compare its keys'],
])('a context is left where a reader has %s', (body, fix) => {
  const { action, reason } = tagWith(body)
  expect(action).toBe('leave')
  expect(reason).toContain('(a.tsx:4). ')
  expect(reason).toContain(fix)
})

test.each([
  'useEffect(() => { log(cart.items) }, [cart])',
  'useEffect(() => { const { items } = cart }, [cart])',
  'useEffect(() => {}, [cart.items])',
  'useMemo(() => 1, [cart]); useCallback(() => 1, [cart])',
  'const latest = useRef(cart); latest.current = cart',
  'const latest = useRef(cart); useEffect(() => { latest.current = cart })',
  'useState({ ...cart }); useState(cart.items)',
  'const { items, ...rest } = cart; useRef(rest)',
  'if (!cart || cart === undefined || null != cart) throw new Error()',
  'const row = <Row cart={cart} />',
])('a context is tagged where a reader has %s', (body) => {
  expect(tagWith(body).action).toBe('add')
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
    stdout: expect.stringMatching(/^a\.tsx:4: Warning for \w+: Reader keeps the whole value/),
  })
  expect(runIn(root, ['explain', 'cart.tsx'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(
      /hint +Reader keeps the whole value .*\(a\.tsx:4\)\. Keep a copy/,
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
