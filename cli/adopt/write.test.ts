import * as fs from 'node:fs'
import { join } from 'node:path'
import { format } from 'prettier'
import { describe, expect, test } from 'vitest'
import { CART, IN_HANDLER, createProject, reader, runIn } from '../testing/project'
import { replaceFiles } from './write'

const ADOPTED = CART.replace('export const', '/* @bridged */\n$&').replace(
  'add }',
  '/* @method */ $&',
)

function write(content, files = {}) {
  const root = createProject({ 'cart.tsx': content, 'reader.tsx': reader(IN_HANDLER), ...files })
  const read = () => fs.readFileSync(join(root, 'cart.tsx'))
  const { exitCode, stdout, stderr } = runIn(root, ['adopt', '--write'])
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' })
  const bytes = read()

  expect(runIn(root, ['adopt', '--write']).stdout).toContain('No file was changed.')
  expect(read()).toEqual(bytes)
  expect(runIn(root, ['check']).exitCode).toBe(0)
  return { root, stdout, bytes, text: bytes.toString() }
}

test('without --write nothing is written', () => {
  const root = createProject({ 'cart.tsx': CART, 'reader.tsx': reader(IN_HANDLER) })
  expect(runIn(root, ['adopt']).stdout).toContain('Would add 1 tag and 1 mark.')
  expect(fs.readFileSync(join(root, 'cart.tsx'), 'utf8')).toBe(CART)
})

test.each([
  ['plain UTF-8', (text) => Buffer.from(text)],
  ['a BOM, a shebang and emoji', (text) => Buffer.from(`\ufeff#!/bin/sh\n// 😀é\n${text}// 😀`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['mixed line ends', (text) => Buffer.from(`// a\r\n${text}// b\r\n`)],
  ['tabs, and no last line end', (text) => Buffer.from(text.replaceAll('  ', '\t').trimEnd())],
  ['a code page', (text) => Buffer.from(`// café\n${text}// \xe2\x82 \xff`, 'latin1')],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}// 😀`, 'utf16le')],
  ['UTF-16 BE without a BOM', (text) => Buffer.from(text, 'utf16le').swap16()],
])('adds the comments and changes no other byte: %s', (_, save) => {
  expect(write(save(CART)).bytes).toEqual(save(ADOPTED))
})

test('keeps the mode and symbolic links, and leaves no other file', () => {
  const root = createProject({
    'real/cart.tsx': CART,
    'cart.tsx': { linkTo: 'real/cart.tsx' },
    'reader.tsx': reader(IN_HANDLER),
  })
  fs.chmodSync(join(root, 'real/cart.tsx'), 0o751)
  runIn(root, ['adopt', '--write', 'cart.tsx'])
  expect(fs.lstatSync(join(root, 'cart.tsx')).isSymbolicLink()).toBe(true)
  expect(fs.statSync(join(root, 'cart.tsx')).mode & 0o777).toBe(0o751)
  expect(fs.readFileSync(join(root, 'cart.tsx'), 'utf8')).toBe(ADOPTED)
  expect(fs.readdirSync(join(root, 'real'))).toEqual(['cart.tsx'])
})

test('no file is replaced when one has changed in the meantime', () => {
  const root = createProject({ 'a.ts': 'a', 'b.ts': 'edited' })
  const replacement = (name) => ({
    path: name,
    file: join(root, `${name}.ts`),
    before: Buffer.from(name),
    after: Buffer.from('new'),
  })
  const complaints = []
  const replaced = replaceFiles(['a', 'b'].map(replacement), (path, { code }) =>
    complaints.push([path, code]),
  )
  expect({ replaced, complaints }).toEqual({
    replaced: [],
    complaints: [['b', 'BRIDGED_NOT_WRITTEN']],
  })
  const left = fs.readdirSync(root).map((name) => fs.readFileSync(join(root, name), 'utf8'))
  expect(left).toEqual(['a', 'edited'])
})

test('a read-only file is an error, and stays', () => {
  const root = createProject({ 'cart.tsx': CART })
  fs.chmodSync(join(root, 'cart.tsx'), 0o444)
  expect(runIn(root, ['adopt', '--write'])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('[BRIDGED_NOT_WRITTEN] This file is read-only.'),
  })
  expect(fs.readFileSync(join(root, 'cart.tsx'), 'utf8')).toBe(CART)
})

test("a reader's import gets no tag while the provider's has no room, and each run says so", () => {
  const root = createProject({
    '.prettierrc': '{}',
    'context.ts': 'export const Cart = createContext(null)',
    'cart.tsx': `import { Cart, ${'x'.repeat(22)}Context, useOther } from './context'
      export const Provider = ({ a, b }) => <Cart value={{ a, b }} />`,
    'a.tsx': reader('return useContext(Cart).a', "import { Cart } from './context'"),
  })
  expect(runIn(root, ['adopt', '--write']).stdout).toContain(
    'No file was changed. 1 comment found no place',
  )
  const { stdout } = runIn(root, ['adopt'])
  expect(stdout).toContain('run this again (cart.tsx:1)')
  expect(stdout).not.toContain('Nothing to add')
})

test('a comment that speaks of the next line stays next to it', () => {
  const comments = '/** The cart. */\n// eslint-disable-next-line a\n// @ts-expect-error b\n'
  const { text } = write(CART.replace('export const', `${comments}$&`))
  expect(text).toContain(`${comments.replace('// eslint', '/* @bridged */\n$&')}export const`)
})

describe('the result passes Prettier', () => {
  const VALUE = '{ items, note, setNote, add }'
  const ADD = 'const add = (item) => setItems([...items, item])'
  const LONG = `{ items, note, setNote, add, ${'x'.repeat(28)}: 1 }`

  async function writeFormatted(source, options = {}) {
    const pretty = (text) => format(text, { ...options, parser: 'typescript' })
    const outcome = write(await pretty(source), { '.prettierrc': JSON.stringify(options) })
    expect(outcome.text).toBe(await pretty(outcome.text))
    return outcome
  }

  test.each([
    ['on a line with room', CART.replace('{children}', '{children}<hr />'), ' /* @method */ add }'],
    [
      'above a key on its own line',
      CART.replace(VALUE, '{\nitems, add }'),
      '  /* @method */\n        add,',
    ],
    [
      'on the declaration where the line is full',
      CART.replace(VALUE, LONG),
      '  /* @method */\n  const add',
    ],
    [
      'in a pattern where the line is full',
      CART.replace(VALUE, LONG).replace(ADD, 'const [last, add] = useLast()'),
      'const [last, /* @method */ add] =',
    ],
  ])('with the mark %s', async (_, source, expected) => {
    expect((await writeFormatted(source)).text).toContain(expected)
  })

  test.each([40, 50, 60, 70, 100])('at a width of %i', async (printWidth) => {
    const { text } = await writeFormatted(CART, { printWidth, useTabs: true, tabWidth: 8 })
    expect(text).toContain('/* @method */')
  })

  test('and says so where a mark has no room', async () => {
    const value = `{ items, ${'x'.repeat(18)}: 1, add: () => post(items) }`
    const { text, stdout } = await writeFormatted(CART.replace(VALUE, value))
    expect(text).not.toContain('@method')
    expect(stdout).toContain("would take its line over the formatter's 80 columns")
  })

  test('and no declaration is marked for a key that is not safe', async () => {
    const source = CART.replace(VALUE, `{ items, add, get: add, ${'x'.repeat(32)}: 1 }`)
    const { text, stdout } = await writeFormatted(source)
    expect(text).not.toContain('@method')
    expect(stdout).toContain('would change another key too')
  })
})
