import { execFile } from 'node:child_process'
import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { BENCH, ROOT } from './paths'

export const HOSTS = join(BENCH, 'hosts')

/** Runs a Node script as a production build would. Its output is shown only if it fails. */
export async function runNode(cwd: string, ...args: string[]): Promise<void> {
  const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' } as const
  try {
    await promisify(execFile)(process.execPath, args, { cwd, env })
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string }
    throw new Error(`${message}\n${stdout}`, { cause: error })
  }
}

export async function writeFiles(folder: string, files: Record<string, string>): Promise<void> {
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), text)
  }
}

/**
 * Gives `work` a temporary project in which a fresh build of the package is installed. Compile
 * times need the built code: tsx wraps every function of the source, which slows it down.
 * The project is inside hosts/, so it finds Next.js there and all else in the root's node_modules.
 */
export async function withProject<Result>(work: (folder: string) => Promise<Result>) {
  // Git and the linters skip `dist`, and tsc a dot, so an interrupted run's leavings upset nothing.
  await mkdir(join(HOSTS, 'dist'), { recursive: true })
  const folder = await mkdtemp(join(HOSTS, 'dist/.project-'))
  try {
    const installed = join(folder, 'node_modules/bridged-hooks')
    const tsdown = join(ROOT, 'node_modules/tsdown/dist/run.mjs')
    await runNode(ROOT, tsdown, '--no-dts', '--out-dir', join(installed, 'dist'))
    await copyFile(join(ROOT, 'package.json'), join(installed, 'package.json'))
    await writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' })
    return await work(folder)
  } finally {
    await rm(folder, { recursive: true })
  }
}
