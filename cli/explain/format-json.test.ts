import { expect, test } from 'vitest'
import { DRAFT, HOOK, explain } from '../testing/project'

const json = (files, ...args) => JSON.parse(explain(files, '--json', ...args).stdout)

test('gives the file, hook, line and keys, and nothing else', () => {
  expect(json({ 'src/draft.ts': DRAFT })).toEqual([
    {
      file: 'src/draft.ts',
      hook: 'useDraft',
      line: 4,
      keys: {
        text: { kind: 'tracked', captures: [], reason: 'text → state on line 5' },
        setText: { kind: 'method', captures: [], reason: expect.stringContaining('useState') },
        submit: {
          kind: 'tracked',
          captures: ['post', 'text'],
          reason: expect.stringContaining('submit → send → text, state on line 5'),
        },
        now: { kind: 'volatile', captures: [], reason: 'now → marked @volatile on line 10' },
      },
    },
  ])
})

test('has one entry for each hook, and none for a tag in a string', () => {
  const files = { 'a.ts': HOOK + HOOK.replace('useOne', 'useTwo'), 'b.ts': '"/* @bridged */"' }
  expect(json(files).map(({ hook, line }) => [hook, line])).toEqual([
    ['useOne', 1],
    ['useTwo', 2],
  ])
})

test('keeps keys that are named like members of Object', () => {
  const source = `/* @bridged */
    const useOdd = (__proto__) => ({ __proto__, constructor: 1, toJSON: 2 })`
  const [{ keys }] = json({ 'a.js': source })
  expect(Object.keys(keys)).toEqual(['__proto__', 'constructor', 'toJSON'])
})

test('agrees with a build that has inPlaceHooks, given --in-place', () => {
  const source = `import { useGrid } from 'my-grid'
    /* @bridged */ const useSheet = () => ({ grid: useGrid() })`
  const kind = (...args) => json({ 'a.ts': source }, ...args)[0].keys.grid.kind
  expect(kind()).toBe('tracked')
  expect(kind('--in-place', 'my-grid:useGrid')).toBe('volatile')
})
