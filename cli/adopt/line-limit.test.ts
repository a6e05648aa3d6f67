import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { Disk } from '../project/disk'
import { createProject } from '../testing/project'
import { createLineLimits } from './line-limit'

const json = JSON.stringify
const INSTALLED = {
  'node_modules/prettier': { linkTo: join(import.meta.dirname, '../../node_modules/prettier') },
}
const OVERRIDES = [
  { files: '*.md', options: { printWidth: 40 } },
  { files: ['src/**'], excludeFiles: '*.test.tsx', options: { printWidth: 110 } },
  { files: '**/*.tsx', excludeFiles: 'src/*', options: { printWidth: 50 } },
]

const limitIn = (files) => createLineLimits(new Disk())(join(createProject(files), 'src/cart.tsx'))

test.each([
  ['[*]\nmax_line_length = 90\n[*.md]\nmax_line_length = 0', 90],
  ['[*]\nmax_line_length = 60\n[*.{ts,tsx}]\nmax_line_length = 120', 120],
  ['[*]\n# max_line_length = 60\n[lib/**]\nmax_line_length = 70', 80],
  ['[*]\nmax_line_length = off', Infinity],
  ['[*]\nmax_line_length = 0', 80],
  ['[[[', 80],
])('an .editorconfig of %j gives %d', (text, width) => {
  expect(limitIn({ '.editorconfig': text })).toEqual({ width, tabWidth: 2, isEnforced: false })
})

test('an .editorconfig adds to those above it, unless it is a root', () => {
  const outer = { '.editorconfig': '[*]\nmax_line_length = 60' }
  const inner = '[*]\nindent_size = 4'
  expect(limitIn({ ...outer, 'src/.editorconfig': inner })).toMatchObject({
    width: 60,
    tabWidth: 4,
  })
  expect(limitIn({ ...outer, 'src/.editorconfig': `root = true\n${inner}` }).width).toBe(80)
})

describe.each([
  ['installed', INSTALLED],
  ['not installed', {}],
])('with Prettier %s', (_, installed) => {
  test.each([
    ['overrides', { '.prettierrc': json({ printWidth: 90, overrides: OVERRIDES }) }, 110],
    ['package.json', { 'package.json': json({ prettier: { printWidth: 95 } }) }, 95],
    ['YAML', { '.prettierrc.yaml': 'printWidth: 70' }, 70],
    ['the nearest config', { '.prettierrc': '{ "printWidth": 70 }', 'src/.prettierrc': '{}' }, 80],
    ['.editorconfig', { '.prettierrc': '{}', '.editorconfig': '[*]\nmax_line_length = 66' }, 66],
    [
      'its config before .editorconfig',
      { '.prettierrc': '{ "printWidth": 99 }', '.editorconfig': '[*]\nmax_line_length = 66' },
      99,
    ],
    ['a config that throws', { '.prettierrc.cjs': 'throw { printWidth: 72 }' }, 72],
  ])('the width follows %s', (_, files, width) => {
    expect(limitIn({ ...installed, ...files })).toEqual({ width, tabWidth: 2, isEnforced: true })
  })
})

test.each([
  ['computes it', { 'prettier.config.mjs': 'export default { printWidth: 2 * 60 }' }],
  [
    'is shared',
    {
      'package.json': json({ prettier: 'house-style' }),
      'node_modules/house-style/index.js': 'module.exports = { printWidth: 120 }',
    },
  ],
  [
    'is YAML with overrides',
    { '.prettierrc': 'printWidth: 120\noverrides:\n- files: "*.md"\n  options: { printWidth: 9 }' },
  ],
])("the project's Prettier knows the width where its config %s", (_, files) => {
  expect(limitIn({ ...INSTALLED, ...files }).width).toBe(120)
})

const width = (lineWidth) => ({ formatter: { lineWidth } })

test.each([
  ['comments', { 'biome.jsonc': '// "lineWidth": 9\n{ "formatter": { "lineWidth": 120, } }' }],
  ['languages', { 'biome.json': json({ ...width(60), css: width(9), javascript: width(120) }) }],
  [
    'overrides',
    {
      'biome.json': json({
        overrides: [
          { includes: ['src/**'], ...width(120) },
          { includes: ['**', '!src/**'], ...width(9) },
        ],
      }),
    },
  ],
  ['a base', { 'biome.json': json({ extends: ['./a.json'] }), 'a.json': json(width(120)) }],
  ['a root', { 'src/biome.json': json({ extends: '//' }), 'biome.json': json(width(120)) }],
])("Biome's config may have %s", (_, files) => {
  expect(limitIn(files)).toEqual({ width: 120, tabWidth: 2, isEnforced: true })
})

test('a Biome that only lints enforces nothing', () => {
  const config = json({ formatter: { enabled: false, lineWidth: 60 } })
  expect(limitIn({ 'biome.json': config })).toEqual({ width: 80, tabWidth: 2, isEnforced: false })
})

test('oxfmt has its own default, and overrides', () => {
  expect(limitIn({ 'package.json': json({ devDependencies: { oxfmt: '*' } }) }).width).toBe(100)
  expect(limitIn({ '.oxfmtrc.json': json({ overrides: OVERRIDES }) }).width).toBe(110)
})
