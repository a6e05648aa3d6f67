import { expect, test } from 'vitest'
import { HOOK, explain } from '../testing/project'

test.each([
  ['a missing path', undefined, /^bad\.ts: \[BRIDGED_NO_FILE\] No such file or folder\.$/],
  [
    'a link to itself',
    { linkTo: 'bad.ts' },
    /^bad\.ts: \[BRIDGED_UNREADABLE\] This symbolic link leads back to itself\.$/,
  ],
  ['a syntax error', `${HOOK}const = 1`, /^bad\.ts:2:7: \[BRIDGED_SYNTAX\] Unexpected token$/],
  [
    'syntax that needs a plugin',
    `${HOOK}a |> b`,
    /^bad\.ts:2:3: \[BRIDGED_SYNTAX\] .* requires enabling the parser plugin/,
  ],
  [
    'a compile error',
    '\n/* @bridged */ function total() { return 1 }',
    /^bad\.ts:2:1: \[BRIDGED_NOT_A_HOOK\] .* not named like a hook/,
  ],
  [
    'a file over 5 MB',
    `${HOOK}// ${'x'.repeat(6_000_000)}`,
    /^bad\.ts: \[BRIDGED_FILE_TOO_LARGE\] this file .* of its own\.$/,
  ],
  [
    'a file nested too deeply',
    HOOK + '['.repeat(50_000) + ']'.repeat(50_000),
    /^bad\.ts: \[BRIDGED_TOO_DEEP\] this file .* expression\.$/,
  ],
])('%s is one line, and the other files are still reported', (_, content, line) => {
  const files = { 'a.ts': HOOK, 'z.ts': HOOK, ...(content && { 'bad.ts': content }) }
  const { exitCode, stdout, stderr } = explain(files, 'a.ts', 'bad.ts', 'z.ts', '--json')
  expect(exitCode).toBe(1)
  expect(stderr.split('\n')).toEqual([expect.stringMatching(line), ''])
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(['a.ts', 'z.ts'])
})

test('a glob that matches nothing is named, and --json is still an array', () => {
  expect(explain({}, 'src/*.ts', '--json')).toEqual({
    exitCode: 1,
    stdout: '[]\n',
    stderr: 'src/*.ts: [BRIDGED_NO_FILE] No JavaScript or TypeScript file matches this.\n',
  })
})

test('a tag in a kind of file that no build compiles is an error when the file is named', () => {
  const { exitCode, stderr } = explain({ 'a.vue': HOOK, 'b.css': '' }, 'a.vue', 'b.css')
  expect(exitCode).toBe(1)
  expect(stderr).toMatch(
    /^a\.vue: \[BRIDGED_NOT_SOURCE\] This file has a @bridged tag, but only these are compiled.*\n$/,
  )
})

test('paths that name no source file are an error', () => {
  const files = { 'a.ts': HOOK, 'b.mdx': '' }
  expect(explain(files, 'b.mdx')).toMatchObject({
    exitCode: 1,
    stderr: 'b.mdx: [BRIDGED_NO_FILE] This is not a JavaScript or TypeScript file.\n',
  })
  expect(explain(files, 'a.ts', 'b.mdx').exitCode).toBe(0)
})

test('the summary counts the errors', () => {
  expect(explain({ 'a.ts': HOOK }, 'a.ts', 'b.ts').stdout).toMatch(
    /1 hook in 1 file, and 1 error\./,
  )
})
