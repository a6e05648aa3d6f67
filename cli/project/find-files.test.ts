import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { Disk } from './disk'
import { findFiles } from './find-files'
import { createProject } from '../testing/project'

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']))

function findIn(cwd, ...paths) {
  const complaints = []
  const found = [...findFiles(paths, cwd, new Disk(), (path) => complaints.push(path)).values()]
  return { found, complaints }
}

const find = (files, ...paths) => findIn(createProject(files), ...paths)
const only = (...found) => ({ found, complaints: [] })

describe('a folder', () => {
  test('gives its source files at any depth, in order', () => {
    const sources = ['a.cjs', 'a.cts', 'a.js', 'a.jsx', 'a.mjs', 'a.mts', 'b/c/d.tsx', 'é f/g h.ts']
    expect(find(empty('notes.md', ...sources.toReversed()), '.')).toEqual(only(...sources))
  })

  test('skips node_modules and hidden names, unless they are named', () => {
    const files = empty('a.ts', 'node_modules/b/b.js', 'c/node_modules/c.js', '.next/d.js')
    expect(find(files, '.')).toEqual(only('a.ts'))
    expect(find(files, 'node_modules/b', '.next')).toEqual(
      only('node_modules/b/b.js', '.next/d.js'),
    )
  })

  test('may be named like a file', () => {
    expect(find(empty('chart.js/index.js'), '.')).toEqual(only('chart.js/index.js'))
  })
})

describe('a glob', () => {
  const files = empty('src/a.ts', 'src/b.tsx', 'src/c/d.ts', 'src/e.css', 'src/node_modules/f.ts')

  test.each([
    ['**/*.ts', ['src/a.ts', 'src/c/d.ts']],
    ['./src/*.{ts,tsx}', ['src/a.ts', 'src/b.tsx']],
    ['src/*', ['src/a.ts', 'src/b.tsx', 'src/c/d.ts']],
    ['src/**', ['src/a.ts', 'src/b.tsx', 'src/c/d.ts']],
    ['*/c/', ['src/c/d.ts']],
  ])('%s gives source files outside node_modules', (glob, found) => {
    expect(find(files, glob)).toEqual(only(...found))
  })

  test('may be absolute, or lead out of the current folder', () => {
    const root = createProject(files)
    expect(findIn(join(root, 'src/c'), '../*.ts')).toEqual(only('../a.ts'))
    expect(findIn(join(root, 'src/c'), `${root}/src/*.ts`)).toEqual(only(`${root}/src/a.ts`))
  })

  test.each(['src/*.js', 'src/*.css', 'lib/**'])(
    '%s matches no source, which is an error',
    (glob) => {
      expect(find(files, glob, 'src/a.ts')).toEqual({ found: ['src/a.ts'], complaints: [glob] })
    },
  )
})

describe('a path that exists is never a glob', () => {
  const files = empty('app/[id]/a.ts', 'app/i/a.ts', 'app/(shop)/b.ts', 'app/shop/b.ts', '!c.ts')

  test.each([
    ['app/[id]/a.ts', 'app/[id]/a.ts'],
    ['app/[id]', 'app/[id]/a.ts'],
    ['app/[id]/*.ts', 'app/[id]/a.ts'],
    ['app/(shop)', 'app/(shop)/b.ts'],
    ['app/(shop)/**/*.ts', 'app/(shop)/b.ts'],
    ['!c.ts', '!c.ts'],
  ])('%s', (path, found) => {
    expect(find(files, path)).toEqual(only(found))
  })

  test('nor is the current folder', () => {
    expect(findIn(join(createProject(files), 'app/[id]'), '*.ts')).toEqual(only('a.ts'))
  })
})

test('a file comes once, however often it is named', () => {
  const root = createProject(empty('src/a.ts'))
  const paths = ['./src/a.ts', 'src', 'src/../src/a.ts', '**/*.ts', join(root, 'src')]
  expect(findIn(root, ...paths)).toEqual(only('src/a.ts'))
})

test('a missing path is named once, and the rest is found', () => {
  expect(find(empty('a.ts'), 'b.ts', 'a.ts/c', './b.ts', 'a.ts')).toEqual({
    found: ['a.ts'],
    complaints: ['b.ts', 'a.ts/c'],
  })
})

describe('symbolic links', () => {
  test('are followed', () => {
    const files = { 'shared/a.ts': '', 'src/shared': { linkTo: '../shared' } }
    expect(find(files, 'src')).toEqual(only('src/shared/a.ts'))
  })

  test.each(['.', '**/*.ts'])(
    'end in %s when they loop, and files keep their own names',
    (path) => {
      const files = {
        'a/to-b': { linkTo: '../b' },
        'a/up': { linkTo: '..' },
        'alias.ts': { linkTo: 'b/hook.ts' },
        'b/hook.ts': '',
        'b/to-a': { linkTo: '../a' },
        self: { linkTo: 'self' },
      }
      expect(find(files, path)).toEqual(only('b/hook.ts'))
    },
  )

  test('are an error when broken, if they are named like a source file', () => {
    const files = { 'a.ts': { linkTo: 'gone.ts' }, 'b.log': { linkTo: 'gone.log' } }
    expect(find(files, '.')).toEqual({ found: [], complaints: ['a.ts'] })
  })
})
