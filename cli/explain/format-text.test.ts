import { stripVTControlCharacters } from 'node:util'
import { expect, test } from 'vitest'
import { bridgeOf } from '../../runtime'
import { loadModule } from '../../testing/load-module'
import { formatFile } from './format-text'
import { styleFor } from '../output/terminal'
import { DRAFT, HOOK, explain } from '../testing/project'

const key = (kind, reason) => [reason.split(' ')[0], { kind, captures: [], reason }]
const EXPLAINED = {
  file: 'src/draft.ts',
  hooks: [
    {
      name: 'useDraft',
      line: 4,
      keys: new Map([
        key('method', 'clear → closes over nothing that changes'),
        key('tracked', 'submit → post, a parameter; submit → send → text, state (a note; more)'),
        key('volatile', 'now → marked @volatile'),
      ]),
      hints: ['submit re-renders its readers when post or text changes.'],
    },
  ],
}

test('gives each chain a line, and puts the hints last', () => {
  expect(formatFile(EXPLAINED, styleFor({}, {}))).toBe(`useDraft  src/draft.ts:4
  method    clear → closes over nothing that changes
  tracked   submit → post, a parameter
            submit → send → text, state (a note; more)
  volatile  now → marked @volatile

  hint      submit re-renders its readers when post or text changes.

`)
})

test('wraps to the width of a terminal, which colour does not count towards', () => {
  const text = formatFile(EXPLAINED, styleFor({ isTTY: true, columns: 48 }, {}))
  expect(text).toContain('\x1b[32mmethod')
  expect(stripVTControlCharacters(text)).toBe(`useDraft  src/draft.ts:4
  method    clear → closes over nothing that
              changes
  tracked   submit → post, a parameter
            submit → send → text, state (a
              note; more)
  volatile  now → marked @volatile

  hint      submit re-renders its readers when
            post or text changes.

`)
})

test("shows the analysis's chains and hints, and counts the hooks", () => {
  const { exitCode, stdout, stderr } = explain({ 'a.ts': DRAFT + HOOK, 'b.ts': '' })
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' })
  expect(stdout).toContain(' submit → send → text, state on line 5\n')
  expect(stdout).toMatch(/hint +submit .*@method/)
  expect(stdout).toMatch(/\n2 hooks in 1 file\.\n$/)
})

test('--code adds code that runs, after the report', () => {
  const { stdout } = explain({ 'a.ts': DRAFT }, '--code')
  const [report, code] = stdout.replace(/1 hook in 1 file\.\n$/, '').split('// a.ts, compiled\n')
  expect(explain({ 'a.ts': DRAFT }).stdout).toContain(report)
  expect(bridgeOf(loadModule(code, { plugins: [] }).useDraft).StoreProvider).toBeDefined()
})
