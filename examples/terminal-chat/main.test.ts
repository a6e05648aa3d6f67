// Needs its own process: the example installs a DOM of its own.
import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { REPLY } from './scripted-transport'

test('the program prints the split, the reply and the counts, and exits', async () => {
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', 'examples/terminal-chat/main.ts'],
    { cwd: fileURLToPath(new URL('../..', import.meta.url)) },
  )

  expect(stdout).toMatch(/method +clearDraft/)
  expect(stdout).toMatch(/tracked +ask → sendMessage/)
  expect(stdout.replace(/\s+/g, ' ')).toContain(REPLY)
  expect(stdout).toMatch(/Toolbar +ask, stop, clearDraft +[1-9]\d+ +0\n/)
  expect(stderr).toBe('')
})
