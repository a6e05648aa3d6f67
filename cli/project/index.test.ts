import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  CART,
  IN_HANDLER,
  IN_RENDER,
  createProject,
  planFor,
  reader,
  runIn,
} from '../testing/project'

const json = JSON.stringify
const SAFE = { 'src/cart.tsx': CART, 'src/safe.tsx': reader(IN_HANDLER), 'package.json': '{}' }
const from = (specifier) => reader(IN_RENDER, `import { useCart } from '${specifier}'`)

/** The paths name one file, and the reader that rules the mark out is elsewhere. */
const reasonIn = (files) => planFor({ ...SAFE, ...files }, 'src/cart.tsx').keys.add.mark.reason

describe('a reader is found through', () => {
  test.each([
    ['a relative path', { 'app/x.tsx': from('../src/cart') }],
    ['a .js path to a .tsx file', { 'app/x.tsx': from('../src/cart.js') }],
    [
      'a relative path, where the tsconfig extends what is not installed',
      { 'tsconfig.json': json({ extends: 'gone/base.json' }), 'app/x.tsx': from('../src/cart') },
    ],
    ['a hidden folder', { '.storybook/x.tsx': from('../src/cart') }],
    [
      'tsconfig paths, by extends, with comments',
      {
        'tsconfig.json': '{ /* mine */ "extends": "./config/base.json", }',
        'config/base.json': json({ compilerOptions: { paths: { '@/*': ['../src/*'] } } }),
        'app/x.tsx': from('@/cart'),
      },
    ],
    [
      'the paths of a referenced tsconfig',
      {
        'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
        'tsconfig.app.json': json({ compilerOptions: { paths: { '~/*': ['./src/*'] } } }),
        'app/x.tsx': from('~/cart'),
      },
    ],
    [
      'the baseUrl of a jsconfig',
      { 'jsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }), 'app/x.jsx': from('cart') },
    ],
    [
      'package imports',
      { 'package.json': json({ imports: { '#*': './src/*.tsx' } }), 'app/x.tsx': from('#cart') },
    ],
    [
      'a workspace package that is neither linked nor built',
      {
        'package.json': json({ workspaces: ['src', 'app'] }),
        'src/package.json': json({ name: '@shop/cart', private: true, exports: './dist/cart.js' }),
        'app/package.json': json({ name: 'app', dependencies: { '@shop/cart': '*' } }),
        'app/x.tsx': from('@shop/cart'),
      },
    ],
    [
      'a linked workspace package',
      {
        'pnpm-workspace.yaml': '',
        'src/package.json': json({ name: 'cart', private: true, main: 'cart.tsx' }),
        'app/node_modules/cart': { linkTo: '../../src' },
        'app/x.tsx': from('cart'),
      },
    ],
    [
      'barrels that export each other',
      {
        'src/index.ts': "export * from './all'",
        'src/all.ts': "export * from '.'\nexport { useCart } from './cart'",
        'app/x.tsx': from('../src'),
      },
    ],
    [
      'a renamed and a default export',
      {
        'src/a.ts': "export { useCart as useBasket } from './cart'",
        'src/b.ts': "import { useBasket } from './a'\nexport default useBasket",
        'app/x.tsx': reader(IN_RENDER, "import useCart from '../src/b'"),
      },
    ],
    [
      'namespaces',
      {
        'src/a.ts': "export * as cart from './cart'",
        'app/x.tsx': reader('return all.cart.useCart().add()', "import * as all from '../src/a'"),
      },
    ],
    ['require', { 'app/x.jsx': reader(IN_RENDER, "const { useCart } = require('../src/cart')") }],
    [
      'import()',
      { 'app/x.tsx': reader(IN_RENDER, "const { useCart } = await import('../src/cart')") },
    ],
    [
      'an import with comments in it',
      {
        'app/x.tsx': reader(IN_RENDER, "import {\n // {a}\n useCart } /* b */ from '../src/cart'"),
      },
    ],
    [
      'an import after a stray quote',
      { 'app/x.tsx': `/* copied from 'x */ ${from('../src/cart')}` },
    ],
    [
      'an import beside a default that is named `type`',
      { 'app/x.jsx': reader(IN_RENDER, "import type, { useCart } from '../src/cart'") },
    ],
    ['a file in UTF-16', { 'app/x.tsx': Buffer.from(`\ufeff${from('../src/cart')}`, 'utf16le') }],
  ])('%s', (_, files) => {
    expect(reasonIn(files)).toMatch(
      /^Reader calls it in a render \((app|\.storybook)\/x\.[jt]sx:\d\)$/,
    )
  })
})

describe('what cannot be followed is named, and there is no mark:', () => {
  test.each([
    ['a syntax error', { 'x.tsx': `${from('./src/cart')}}` }, /cannot be parsed \(x\.tsx:5\)/],
    ['MDX', { 'x.mdx': from('./src/cart') }, /cannot be parsed \(x\.mdx\)/],
    ["a bundler's alias", { 'x.tsx': from('@@/cart') }, /'@@\/cart', which cannot be resolved/],
    [
      "a default import by a bundler's alias",
      {
        'src/hook.ts': "export { useCart as default } from './cart'",
        'x.tsx': reader(IN_RENDER, "import useCart from '@store'"),
      },
      /'@store', which cannot be resolved \(x\.tsx:1\)/,
    ],
    [
      "a namespace by a bundler's alias",
      { 'x.tsx': reader('return all.useCart().add()', "import * as all from '~all'") },
      /'~all', which cannot be resolved/,
    ],
    [
      "a barrel over a bundler's alias",
      { 'all.ts': "export * from '~all'", 'x.tsx': from('./all') },
      /'~all', which cannot be resolved/,
    ],
    [
      'a later pattern of a glob',
      { 'x.ts': "import.meta.glob(['./[ab]/*.ts', /* and */\n'./src/*.tsx'])" },
      /computed import \(x\.ts:1\)/,
    ],
    [
      'a path in a variable',
      { 'x.ts': "const path = './src/cart'\nawait import(path)" },
      /computed import \(x\.ts:2\)/,
    ],
    [
      'an export of a namespace',
      {
        'x.ts':
          "import { useCart } from './src/cart'\nexport namespace H { export const useIt = useCart }",
      },
      /from a namespace \(x\.ts:2\)/,
    ],
    ['a glob', { 'x.ts': "import.meta.glob('./src/*.tsx')" }, /computed import \(x\.ts:1\)/],
    [
      'an export of a published package',
      {
        'package.json': json({ name: 'shop', exports: './dist/index.js' }),
        'src/index.ts': "export * from './cart'",
      },
      /exported by shop, a package that is not "private"/,
    ],
  ])('%s', (_, files, reason) => {
    expect(reasonIn(files)).toMatch(reason)
  })
})

describe('the mark stands beside', () => {
  test.each([
    ['a broken file that does not import the hook', { 'x.ts': 'const = )' }],
    [
      'a hook of the same name',
      { 'app/cart.ts': 'export const useCart = f', 'app/x.tsx': from('./cart') },
    ],
    [
      'an import of types',
      { 'x.ts': "import type { useCart } from './src/cart'\ntype C = typeof useCart" },
    ],
    [
      "a bundler's aliases that give other things",
      {
        'src/hook.ts': "export { useCart as default } from './cart'",
        'x.tsx': reader(
          'return <Icon>{all.size}</Icon>',
          "import Icon from '~icon'\nimport * as all from '~all'",
        ),
      },
    ],
    ['an import of a URL', { 'x.ts': "import { useCart } from './src/cart'\nimport(url)" }],
    ['build output', { 'dist/x.js': from('../src/cart') }],
    [
      'a published package that does not export the hook',
      {
        'package.json': json({ name: 'shop', main: 'dist/index.js' }),
        'src/index.ts': "export * from './safe'",
      },
    ],
  ])('%s', (_, files) => {
    expect(reasonIn(files)).toMatch(/^only handlers use it/)
  })
})

test('readers are looked for from the top of the repository, but not in what git ignores', () => {
  const root = createProject({
    ...SAFE,
    '.gitignore': 'generated',
    'generated/a.tsx': from('../src/cart'),
    'app/b.tsx': from('../src/cart'),
  })
  execFileSync('git', ['init', '--quiet'], { cwd: root })
  const { stdout } = runIn(join(root, 'src'), ['adopt', '--verbose'])
  expect(stdout).toContain('add → no mark: Reader calls it in a render (../app/b.tsx:3)\n')
})

test('adopt leaves build output alone, unless a path leads into it', () => {
  const root = createProject({ ...SAFE, 'dist/cart.jsx': CART, 'dist/x.js': from('../src/cart') })
  const planned = (...paths) =>
    JSON.parse(runIn(root, ['adopt', '--verbose', '--json', ...paths]).stdout).found.map(
      ({ file, keys }) => [file, keys.add.mark.action],
    )
  expect(planned()).toEqual([['src/cart.tsx', 'add']])
  expect(planned('dist')).toEqual([['dist/cart.jsx', 'leave']])
})
