import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { IN_HANDLER, IN_RENDER, createProject, reader, runIn } from '../testing/project'

const FILES = {
  'context.ts': `import { createContext } from 'react'
export const cart = createContext(null)
export const EMPTY = []
`,
  'index.ts': "export { cart as basket } from './context'\n",
  'provider.tsx': `import { useState } from 'react'
import { EMPTY, cart } from './context'
export function CartProvider({ children }) {
  const [items, setItems] = useState(EMPTY)
  const add = (item) => setItems([...items, item])
  return <cart.Provider value={{ items, add }} children={children} />
}
`,
  'cart.ts': `import { useContext } from 'react'
import { basket } from '.'
export const useCart = () => useContext(basket)
`,
  'cart.test.tsx': "import { cart } from './context'\nrender(<cart.Provider value={{ a, b }} />)\n",
  'a.tsx': reader(IN_HANDLER),
}

const ADOPTED = {
  ...FILES,
  'provider.tsx': FILES['provider.tsx']
    .replace('cart }', '/* @bridged */ cart }')
    .replace('  const add', '  /* @method */\n$&'),
  'cart.ts': FILES['cart.ts'].replace('import { basket', '/* @bridged */\n$&'),
}

const contentsOf = (root) =>
  Object.fromEntries(
    Object.keys(FILES).map((name) => [name, readFileSync(join(root, name), 'utf8')]),
  )

test('adopt tags the import in each file that provides or reads a context, but not in tests', () => {
  const root = createProject(FILES)
  const { stdout } = runIn(root, ['adopt', '--write', '--verbose'])
  expect(stdout).toContain(
    'cart  context.ts:2\n  add       /* @bridged */ in cart.ts, provider.tsx\n',
  )
  expect(stdout).toContain('Added 2 tags and 1 mark to 2 files.')
  expect(contentsOf(root)).toEqual(ADOPTED)
  expect(runIn(root, ['adopt']).stdout).toContain('Nothing to add.')
})

test('adopt edits no file outside the paths, and names it', () => {
  const root = createProject(FILES)
  const { stdout } = runIn(root, ['adopt', '--write', '--verbose', 'cart.ts'])
  expect(stdout).toContain('no tag    provider.tsx:2: it is outside the paths')
  expect(contentsOf(root)).toEqual({ ...FILES, 'cart.ts': ADOPTED['cart.ts'] })
})

test("check finds the readers of a mark from its provider's file", () => {
  const root = createProject({ ...ADOPTED, 'b.tsx': reader(IN_RENDER) })
  expect(runIn(root, ['check', 'provider.tsx']).stderr).toMatch(/^b\.tsx:3:.*\(provider\.tsx:5\)/)
})

test('explain lists the tagged sites of the named files alone', () => {
  const { stdout } = runIn(createProject(ADOPTED), [
    'explain',
    '--json',
    'provider.tsx',
    'context.ts',
  ])
  expect(JSON.parse(stdout)).toMatchObject([{ file: 'provider.tsx', hook: 'cart' }])
})

test("another package's context gets no mark, since its readers cannot be found", () => {
  const source = FILES['provider.tsx'].replace(
    "cart } from './context'",
    "/* @bridged */ cart } from 'shop'",
  )
  const { stdout } = runIn(createProject({ 'provider.tsx': source }), ['adopt', '--verbose'])
  expect(stdout).toMatch(/add → no mark: .* its other readers cannot be found/)
})

test('an import of the context that does not resolve is named', () => {
  const files = { ...FILES, 'cart.ts': FILES['cart.ts'].replace("'.'", "'@@/all'") }
  const comment = { 'a.ts': "// import { cart } from '@@/other'" }
  expect(runIn(createProject({ ...files, ...comment }), ['adopt']).stdout).toContain(
    "unless through '@@/all', which cannot be resolved (cart.ts:2)",
  )
})

test('explain asks for no tag in a file that has it', () => {
  const hint = 'Tag it in each file'
  expect(runIn(createProject(ADOPTED), ['explain', 'provider.tsx']).stdout).not.toContain(hint)
  const half = { ...ADOPTED, 'cart.ts': FILES['cart.ts'] }
  expect(runIn(createProject(half), ['explain', 'provider.tsx']).stdout).toContain(hint)
})
