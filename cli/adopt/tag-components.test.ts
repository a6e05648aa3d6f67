import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CART, createProject, runIn } from '../testing/project'

const ROW = 'export const Row = ({ item, onPick }) => <li onClick={onPick}>{item.name}</li>'

const list = (props = '', more = '') => `import { useCart } from './cart'
import { Row } from './row'
export function List() {
  const { items, note, setNote } = useCart()
  return items.map((item) => <Row key={item.id} item={item} ${props} />)
}
export const Note = () => useCart().note
${more}`

function adopted(files) {
  const root = createProject({ 'cart.tsx': CART, 'row.tsx': ROW, ...files })
  expect(runIn(root, ['adopt', '--write']).stderr).toBe('')
  expect(runIn(root, ['adopt']).stdout).toContain('Nothing to add.')
  expect(runIn(root, ['check', '--strict']).stderr).toBe('')
  return { root, read: (name) => readFileSync(join(root, name), 'utf8') }
}

test('a reader with a list gets the tag, and one with nothing below it does not', () => {
  const { read, root } = adopted({ 'list.tsx': list() })
  expect(read('list.tsx').match(/@bridged \*\/\n.*/g)).toEqual([
    '@bridged */\nexport function List() {',
  ])
  expect(read('row.tsx')).toBe(ROW)
  expect(runIn(root, ['explain', 'list.tsx']).stdout).toMatch(
    /List {2}list\.tsx:4\n {2}<Row> {2}line 6\n/,
  )
})

test.each([
  [ROW, true],
  ['export const Row = ({ onPick }) => { useEffect(() => onPick(), [onPick]) }', false],
])('a handler is marked only if the child keeps it for events: %s', (row, isMarked) => {
  const { read } = adopted({
    'list.tsx': list('onPick={() => setNote(note + item.id)}'),
    'row.tsx': row,
  })
  expect(read('list.tsx').includes('/* @method */ onPick')).toBe(isMarked)
})

test('check fails for a marked prop that the child calls in its render', () => {
  const source = list('/* @method */ onPick={() => note}').replace(
    'export function',
    '/* @bridged */ $&',
  )
  const files = {
    'cart.tsx': CART,
    'list.tsx': source,
    'row.tsx': 'export const Row = ({ onPick }) => onPick()',
  }
  expect(runIn(createProject(files), ['check']).stderr).toMatch(
    /^row\.tsx:1:.*`onPick` from List is a @method/,
  )
})

test('a child that measures a ref is marked, so that it renders with its tagged parent', () => {
  const row =
    'export function Row() { const label = useRef(); return <p ref={label}>{label.current?.offsetWidth}</p> }'
  expect(adopted({ 'list.tsx': list(), 'row.tsx': row }).read('row.tsx')).toBe(
    `/* @volatile */\n${row}`,
  )
})

test('a component that is called as a function, conditionally, gets no tag', () => {
  const { read } = adopted({
    'list.tsx': list('', 'export const Maybe = ({ on }) => on && List()'),
  })
  expect(read('list.tsx')).not.toContain('@bridged')
})

test.each([
  ['', false],
  ["'use client'\n", true],
])(
  'in Next.js, a component without state is tagged only in a client file: %j',
  (directive, isTagged) => {
    const row = `${directive}const Cell = () => null
export function Row({ item }) { return item.cells.map((cell) => <p><Cell cell={cell} /><Cell /></p>) }`
    const files = {
      'package.json': '{ "dependencies": { "next": "16" } }',
      'list.tsx': list(),
      'row.tsx': row,
    }
    expect(adopted(files).read('row.tsx').includes('@bridged')).toBe(isTagged)
  },
)

test.each([
  [
    'const stored = () => localStorage.colour\nexport const colourOf = (id) => (id ? "red" : stored())',
    '/* @volatile caller */\nconst stored',
  ],
  [
    'export function colourOf(id) {\n  if (id) return "red"\n  const a = localStorage.a\n  return a + localStorage.b\n}',
    '"red"\n  /* @volatile caller */\n  const a = localStorage.a\n  return a',
  ],
])('a read that only some renders get to is marked where it stands: %j', (colours, marked) => {
  const row = `import { colourOf } from './colours'\nexport const Row = ({ item }) => colourOf(item.id)`
  const { read } = adopted({ 'list.tsx': list(), 'row.tsx': row, 'colours.ts': colours })
  expect(read('colours.ts')).toContain(marked)
  expect(read('row.tsx')).toBe(row)
})

test.each([
  ['items.reverse()', '/* @volatile shallow */'],
  ['items.reverse(); items[0].seen = true', '/* @volatile */'],
  ['items.forEach((item) => item.tags.sort())', '/* @volatile */'],
  ['const [first] = items; first.seen = true', '/* @volatile */'],
])('after %s the key gets %s', (code, mark) => {
  const more = `export function Turn() { const { items } = useCart(); return <a onClick={() => { ${code} }} /> }`
  expect(adopted({ 'list.tsx': list('', more) }).read('cart.tsx')).toContain(`${mark} items`)
})

test('a component below one that can spare nothing is tagged on its own account', () => {
  const row = `const Cell = () => null
export function Row({ item }) { return item.cells.map((cell) => <p><Cell cell={cell} /><Cell /></p>) }`
  const { read } = adopted({ 'list.tsx': list('render={() => load(item)}'), 'row.tsx': row })
  expect([read('list.tsx'), read('row.tsx')].map((text) => text.includes('@bridged'))).toEqual([
    false,
    true,
  ])
})

const shop = (more = '') => ({
  'cart.tsx': `import { createContext, useContext, useState } from 'react'
const Cart = createContext(null)
export function CartProvider({ children }) {
  const [items, setItems] = useState([])
  const [note, setNote] = useState('')
  return <Cart value={{ items, setItems, note, setNote ${more} }}>{children}</Cart>
}
export const useItems = () => useContext(Cart).items
export const useNote = () => useContext(Cart).note
export const useCart = () => ({ items: useItems(), note: useNote() })`,
  'list.tsx': list(),
})

test('where every component needs each change of a context, only its readers get the tag', () => {
  const { read, root } = adopted({
    ...shop(),
    'cart.test.tsx': "import { useNote } from './cart'\nconst Probe = () => useNote()",
  })
  expect(read('cart.tsx')).not.toContain('@bridged')
  expect(read('list.tsx')).toContain('/* @bridged */\nexport function List')
  expect(runIn(root, ['adopt']).stdout).toContain('takes every key that can change')
})

test.each([
  [
    'one component needs less',
    { ...shop(), 'note.tsx': "import { useNote } from './cart'\nexport const A = () => useNote()" },
  ],
  ['it would keep the identity of a function', shop(', count: () => items.length')],
  [
    'a reader changes its data in place',
    { ...shop(), 'list.tsx': list('onPick={() => { items.pop(); setNote("") }}') },
  ],
])('that context gets the tag if %s', (_, files) => {
  expect(adopted(files).read('cart.tsx')).toContain('/* @bridged */\nconst Cart')
})

test('a prop gets no mark where that would not apply', () => {
  const { read } = adopted({ 'list.tsx': list('onPick={() => setNote(note)} {...item}') })
  expect(read('list.tsx')).not.toContain('@method')
})
