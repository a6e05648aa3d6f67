import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

const REPOSITORY = join(import.meta.dirname, '../..')

interface Project {
  root: string
  path(name: string): string
  write(files: Record<string, string | Buffer>): void
  /** Node's own `require`, from the project's root. */
  require: NodeJS.Require
  /** Runs Node in the project's root. */
  node(...args: string[]): { status: number | null; output: string }
}

/**
 * A user's project that lasts for one test: the built package is installed in it, and the
 * repository's dependencies are one folder up. Its path has a space and an accent, as users' do.
 */
export function createProject(files: Record<string, string | Buffer> = {}): Project {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'bridged-')))
  // Vite's optimiser can still be writing to its cache when its server has closed.
  onTestFinished(() => rm(parent, { recursive: true, force: true, maxRetries: 10 }))
  symlinkSync(join(REPOSITORY, 'node_modules'), join(parent, 'node_modules'), 'junction')

  const root = join(parent, 'my café')
  const path = (name: string): string => join(root, name)
  for (const name of ['package.json', 'dist']) {
    cpSync(join(REPOSITORY, name), path(`node_modules/bridged-hooks/${name}`), { recursive: true })
  }

  const write: Project['write'] = (files) => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true })
      writeFileSync(path(name), content)
    }
  }
  write({ 'package.json': '{}', ...files })

  const node: Project['node'] = (...args) => {
    const env = { PATH: process.env.PATH, NO_COLOR: '1' }
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: root,
      env,
      encoding: 'utf8',
    })
    return { status, output: stdout + stderr }
  }
  return { root, path, write, node, require: createRequire(path('package.json')) }
}
