// The built command, as a process.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { bin, version } from '../package.json'
import { DRAFT, HOOK, createProject } from './testing/project'

const command = fileURLToPath(new URL(`../${bin.bridged}`, import.meta.url))

const bridged = (cwd, ...args) =>
  spawnSync(process.execPath, [command, ...args], { cwd, encoding: 'utf8' })

/** Its report is several times what a pipe holds. */
const keys = Array.from({ length: 1000 }, (_, index) => `${'long'.repeat(60)}${index}`)
const LONG = `/* @bridged */ const useLong = (a) => ({ ${keys.map((key) => `${key}: a`)} })`

test('starts with a shebang, and knows its version', () => {
  expect(readFileSync(command, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/)
  expect(bridged('.', '--version')).toMatchObject({ status: 0, stdout: `${version}\n` })
})

test("explains the current folder, ignores the project's Babel config, and writes no file", () => {
  const files = { 'babel.config.js': 'throw new Error("loaded")', 'draft.ts': DRAFT }
  const root = createProject(files)
  const { status, stdout, stderr } = bridged(root, 'explain', '--code')
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatch(/^useDraft {2}draft\.ts:4\n/)
  expect(stdout).toContain('createHookBridge')
  expect(stdout).not.toContain('\x1b')
  const after = readdirSync(root).map((name) => [name, readFileSync(join(root, name), 'utf8')])
  expect(Object.fromEntries(after)).toEqual(files)
})

test('prints all of a long report before it exits with an error', () => {
  const root = createProject({ 'a.ts': `${HOOK}}`, 'b.ts': LONG })
  const { status, stdout, stderr } = bridged(root, 'explain', '--json')
  expect(status).toBe(1)
  expect(stderr).toBe('a.ts:2:1: [BRIDGED_SYNTAX] Unexpected token\n')
  expect(Object.keys(JSON.parse(stdout)[0].keys)).toEqual(keys)
})

test('ends quietly when its reader closes the pipe', async () => {
  const cwd = createProject({ 'a.ts': LONG, 'b.ts': HOOK })
  const child = spawn(process.execPath, [command, 'explain'], { cwd })
  child.stdout.once('data', () => child.stdout.destroy())
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
})
