import { execFile } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, inject } from 'vitest'
import { hostEnvironment, shellEnvironment } from './environment'

const ROOT = fileURLToPath(new URL('../../..', import.meta.url))
const NOT_COPIED = /^(node_modules|dist|\.next|\.env.*)$/

/** A copy of an app outside the checkout, which tests are free to edit. */
export class App {
  folder = ''
  readonly #originals = new Map<string, string>()

  /** Runs an installed command to its end, and gives all that it printed. */
  run([command, ...args]: string[], env?: NodeJS.ProcessEnv): Promise<string> {
    return run(this.bin(command!), args, this.folder, hostEnvironment(env))
  }

  bin(command: string): string {
    return join(this.folder, 'node_modules/.bin', command)
  }

  /** Replaces text that occurs once in a file, and gives the line that it began on. */
  edit(file: string, from: string, to: string): number {
    const parts = this.#read(file).split(from)
    if (parts.length !== 2) throw new Error(`${file} has "${from}" ${parts.length - 1} times.`)
    this.#write(file, parts.join(to))
    return parts[0]!.split('\n').length
  }

  append(file: string, line: string): void {
    this.#write(file, `${this.#read(file)}${line}\n`)
  }

  undoEdits(): void {
    for (const [file, source] of this.#originals) this.#write(file, source)
    this.#originals.clear()
  }

  #read(file: string): string {
    return readFileSync(join(this.folder, file), 'utf8')
  }

  #write(file: string, source: string): void {
    if (!this.#originals.has(file)) this.#originals.set(file, this.#read(file))
    writeFileSync(join(this.folder, file), source)
  }
}

/**
 * For the enclosing suite: merges `folders` into one temporary app, and installs its locked
 * dependencies, the packed package, and any other `packages`.
 */
export function installedApp(folders: string[], packages: string[] = []): App {
  const app = new App()
  beforeAll(async () => {
    app.folder = realpathSync(mkdtempSync(join(tmpdir(), 'bridged-e2e-')))
    for (const folder of folders) {
      cpSync(join(ROOT, folder), app.folder, {
        recursive: true,
        filter: (path) => !NOT_COPIED.test(basename(path)),
      })
    }
    const flags = ['--prefer-offline', '--no-audit', '--no-fund']
    const args = ['install', ...flags, `bridged-hooks@file:${inject('tarball')}`, ...packages]
    await run('npm', args, app.folder, shellEnvironment())
  })
  afterAll(() => rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 }))
  return app
}

function run(file: string, args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<string> {
  return new Promise((resolve, reject) => {
    // The limit is below the hooks' own, so that a stuck command is ended and its output shown.
    execFile(file, args, { cwd, env, timeout: 540_000 }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`))
      else resolve(stdout + stderr)
    })
  })
}
