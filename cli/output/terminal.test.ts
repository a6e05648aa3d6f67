import { describe, expect, test } from 'vitest'
import { styleFor } from './terminal'
import { HOOK, explain } from '../testing/project'

test.each([
  [true, { isTTY: true }, {}],
  [true, { isTTY: true }, { NO_COLOR: '' }],
  [false, { isTTY: true }, { NO_COLOR: '1' }],
  [false, { isTTY: true }, { TERM: 'dumb' }],
  [false, {}, {}],
  [false, {}, { FORCE_COLOR: '1' }],
])('colour is %s for %j with %j', (hasColour, stream, env) => {
  expect(styleFor(stream, env).bold('a')).toBe(hasColour ? '\x1b[1ma\x1b[22m' : 'a')
})

describe('control characters in names, keys and comments', () => {
  const controls = ['\x1b', '\x07', '\x7f', '\x9b', '\u202e']
  const odd = `${controls.join('')}[2J`
  const files = {
    [`a${odd}\n.ts`]: `/* @bridged */ const useOdd = () => ({ '${odd}\\n': 1 }) // ${odd}`,
    [`b${odd}\n.ts`]: HOOK + odd,
  }

  test.each([[[]], [['--code']], [['--json']]])('are printed as escapes with %j', (args) => {
    const { stdout, stderr } = explain(files, ...args)
    expect(controls.filter((control) => (stdout + stderr).includes(control))).toEqual([])
    expect(stdout).toContain('\\u001b\\u0007\\u007f\\u009b\\u202e[2J')
    expect(stderr).toMatch(
      /^b.*\\u000a\.ts:2:1: \[BRIDGED_SYNTAX\] Unexpected character '\\u001b'\.\n$/,
    )
  })

  test('come back from --json as they were', () => {
    const [{ file, keys }] = JSON.parse(explain(files, '--json').stdout)
    expect([file, ...Object.keys(keys)]).toEqual([`a${odd}\n.ts`, `${odd}\n`])
  })
})
