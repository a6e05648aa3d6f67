import { expect, test } from 'vitest'
import { version } from '../package.json'
import { readArguments } from './arguments'
import { runIn } from './testing/project'

test.each([[[]], [['--help']], [['-h']], [['help']], [['explain', 'missing.ts', '--help']]])(
  '%j prints the help',
  (args) => {
    const { exitCode, stdout, stderr } = runIn('.', args)
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' })
    expect(stdout).toMatch(/^Usage: bridged explain/)
  },
)

test.each([[['--version']], [['-v']], [['explain', '--version']]])(
  '%j prints the version',
  (args) => {
    expect(runIn('.', args)).toEqual({ exitCode: 0, stdout: `${version}\n`, stderr: '' })
  },
)

test.each([
  [['explain', '--jsn'], 'There is no option --jsn.'],
  [['explain', '-x'], 'There is no option -x.'],
  [['explain', '--constructor'], 'There is no option --constructor.'],
  [['explain', '--json=yes'], '--json takes no value.'],
  [['explain', '--json', '--code'], '--json has no place for the output of --code.'],
  [['explain', '--in-place'], '--in-place takes MODULE:HOOK, such as `my-grid:useGrid`.'],
  [['explain', '--in-place', 'useGrid'], 'such as `my-grid:useGrid`, not `useGrid`.'],
  [['explain', '--in-place', '--json'], 'not `--json`.'],
  [['check', '--write'], '--write goes with `adopt` only.'],
  [['adopt', '--code'], '--code goes with `explain` only.'],
  [['explain', ''], 'One of the paths is empty.'],
  [['src/cart.ts'], 'There is no command `src/cart.ts`.'],
  [['--json'], 'The command is missing.'],
  [['two\nlines'], 'There is no command `two\\u000alines`.'],
])('%j is refused in one line', (args, message) => {
  const { exitCode, stdout, stderr } = runIn('.', args)
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' })
  expect(stderr).toMatch(/^bridged: \[BRIDGED_USAGE\] .* See `bridged --help`\.\n$/)
  expect(stderr).toContain(message)
})

test('options stand anywhere, and what follows -- is a path', () => {
  expect(readArguments(['--json', 'explain', 'a.ts', '--', '--code'])).toMatchObject({
    paths: ['a.ts', '--code'],
    json: true,
    code: false,
  })
})

test('--in-place collects hooks by module', () => {
  const args = ['@a/grid:useA', '@a/grid:useB,useC', 'npm:sheet:default']
  expect(
    readArguments(['explain', ...args.map((arg) => `--in-place=${arg}`)]).inPlaceHooks,
  ).toEqual({ '@a/grid': ['useA', 'useB', 'useC'], 'npm:sheet': ['default'] })
})
