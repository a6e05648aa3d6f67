import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CLI_ERROR_CODES } from './errors'
import { styleFor } from './output/terminal'
import { createProject, runIn } from './testing/project'

const pageOf = (name) => readFileSync(new URL(`../docs/${name}.md`, import.meta.url), 'utf8')

/** The block of docs/adopt.md or docs/cli.md that starts so. */
const block = (start) =>
  [...(pageOf('adopt') + pageOf('cli')).matchAll(/^```\w+\n(.*?)^```/gms)].find(([, text]) =>
    text.startsWith(start),
  )[1]

function expectShown(command, files, columns) {
  const terminal = styleFor({ isTTY: true, columns }, { NO_COLOR: '1' })
  const { stdout, stderr } = runIn(createProject(files), command.split(' '), terminal)
  const prompt = `$ npx bridged ${command}\n`
  expect(block(prompt)).toBe(prompt + stderr + stdout)
}

describe('the manual shows what is printed by', () => {
  const cart = block('// cart.jsx')

  test('adopt', () => {
    const setup = {
      'package.json': '{ "dependencies": { "bridged-hooks": "*" } }',
      'vite.config.js': "import 'bridged-hooks/vite'",
    }
    expectShown('adopt', { 'cart.jsx': cart, ...setup }, 88)
  })

  test('check', () => {
    const tagged = cart.replace('const CartContext', '/* @bridged */ $&')
    expectShown('check --strict', { 'cart.jsx': tagged.replace('has }}', '/* @method */ $&') }, 88)
  })

  test('explain', () => {
    const files = { 'draft.ts': block('// draft.ts') }
    expectShown('explain draft.ts', files, 80)
    const json = runIn(createProject(files), ['explain', '--json']).stdout
    expect(JSON.parse(block('['))).toEqual(JSON.parse(json))
  })
})

test("docs/errors.md explains each of the command line's codes", () => {
  expect(CLI_ERROR_CODES.filter((code) => !pageOf('errors').includes(code))).toEqual([])
})
