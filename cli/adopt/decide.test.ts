import { expect, test } from 'vitest'
import { CART, IN_HANDLER, adopt, planFor, reader } from '../testing/project'

const VALUE = '{ items, note, setNote, add }'

test('counts the readers that each key spares', () => {
  const { keys, readers } = planFor({
    'cart.tsx': CART,
    'a.tsx': reader(IN_HANDLER),
    'b.tsx': reader('return useCart().items.length'),
    'c.tsx': reader(
      'const { note, setNote } = useCart(); return <input value={note} onChange={setNote} />',
    ),
  })
  expect(keys).toMatchObject({
    items: { kind: 'tracked', readers: 1, spared: 2 },
    note: { kind: 'tracked', readers: 1, spared: 2 },
    setNote: { kind: 'method', readers: 1 },
    add: { kind: 'method', readers: 1, mark: { action: 'add' } },
  })
  expect(readers.map(({ file, keys }) => [file, keys])).toEqual([
    ['a.tsx', ['add']],
    ['b.tsx', ['items']],
    ['c.tsx', ['note', 'setNote']],
  ])
})

test('a reader of a tracked function is not spared the changes of what it closes over', () => {
  const { keys } = planFor({ 'cart.tsx': CART, 'a.tsx': reader('return useCart().add()') })
  expect([keys.items.spared, keys.note.spared]).toEqual([0, 1])
})

test("another hook's value is marked only where a reader shows that it is a function", () => {
  const { keys } = planFor({
    'cart.tsx': CART.replace(/const add = .*/, 'const { add, label } = useOther()').replace(
      'add }}',
      'add, label }}',
    ),
    'a.tsx': reader(`const { add, label } = useCart()
      const go = React.useCallback(() => label && add(), [add, label])
      return <a onClick={go} />`),
  })
  expect([keys.add.mark.action, keys.label.mark]).toEqual(['add', undefined])
})

test('a function that no reader uses gets no mark', () => {
  expect(planFor({ 'cart.tsx': CART })).toMatchObject({
    tag: { action: 'add' },
    keys: { add: { mark: { action: 'leave', reason: 'no reader uses it' } } },
  })
})

test("a value from another hook is tagged for its readers' keys", () => {
  const plan = planFor({
    'cart.tsx': CART.replace(VALUE, 'useCartState()'),
    'a.tsx': reader('return useCart().total'),
    'b.tsx': reader('return useCart().owner'),
  })
  expect(plan).toMatchObject({ tag: { action: 'add' }, keys: { total: { spared: 1 } } })
})

test('a value that is one function is tagged where that keeps its identity', () => {
  const source = CART.replace(VALUE, '(text) => setNote(text)')
  const plan = planFor({ 'cart.tsx': source, 'a.tsx': reader('return <a onClick={useCart()} />') })
  expect(plan).toMatchObject({ tag: { action: 'add' }, keys: { '(result)': { kind: 'method' } } })
})

test.each([
  ['a primitive', CART.replace(VALUE, 'note === ""'), 'useCart()', /a primitive/],
  ['one key', CART.replace(VALUE, '{ note }'), 'useCart().note', /its one key is `note`/],
  ['a list', CART.replace(VALUE, 'items'), 'useCart().length', /a list/],
  ["another hook's list", CART.replace(VALUE, 'useItems()'), 'useCart().length', /has no keys/],
  ['an import', CART.replace(VALUE, 'store'), 'useCart().a + useCart().b', /nothing to split/],
  ['a huge file', `${CART}//${'x'.repeat(6_000_000)}`, '1', /its file is over 5 MB/],
  ['whole readers', CART, 'log(useCart())', /every reader follows the whole value/],
  [
    'no provider',
    CART.replace(/<CartContext .*<\/CartContext>/s, 'null'),
    'useCart().note',
    /no file provides/,
  ],
  ['a default export', 'export default createContext()', '1', /^ {2}default {2}cart\.tsx:1/],
  [
    'a factory',
    "import React from 'react'\nexport function make() { const C = React.createContext() }",
    '1',
    /C {2}cart\.tsx:2 {2}it is not declared as a variable at module level/,
  ],
])('a context with %s is left, in one line', (_, source, read, reason) => {
  const { stdout } = adopt({ 'cart.tsx': source, 'a.tsx': reader(`return ${read}`) })
  expect(stdout.split('\n')).toEqual([
    'Left as plain Context',
    expect.stringMatching(reason),
    '',
    'Nothing to add.',
    '',
  ])
})

test('a file that cannot be parsed is an error, and the others are still adopted', () => {
  const { exitCode, stdout, stderr } = adopt(
    { 'a.tsx': `${CART}}`, 'cart.tsx': CART },
    '--write',
    '--json',
  )
  expect({ exitCode, stderr }).toEqual({
    exitCode: 1,
    stderr: 'a.tsx:21:1: [BRIDGED_SYNTAX] Unexpected token\n',
  })
  expect(JSON.parse(stdout)).toMatchObject({
    written: ['cart.tsx'],
    errors: [{ file: 'a.tsx', line: 21, code: 'BRIDGED_SYNTAX' }],
  })
})

test("another hook's result is tagged though its one reader takes one key", () => {
  const source = CART.replace(VALUE, 'useDraft()')
  const plan = planFor({
    'cart.tsx': source,
    'a.tsx': reader('return <a onClick={useCart().setText} />'),
  })
  expect(plan.tag.action).toBe('add')
})
