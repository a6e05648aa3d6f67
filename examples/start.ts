// Installs an example and starts its dev server: `tsx examples/start.ts NAME [server options]`.
import { spawnSync } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const [name = '', ...serverOptions] = process.argv.slice(2)
const folder = fileURLToPath(new URL(name, import.meta.url))
const npmCli = process.env.npm_execpath

if (!npmCli || !existsSync(join(folder, 'package.json'))) {
  console.error('Start an example with `npm run demo` or `npm run demo:next`.')
  process.exit(1)
}

const npm = (...args: string[]): void => {
  const { status } = spawnSync(process.execPath, [npmCli, ...args], {
    cwd: folder,
    stdio: 'inherit',
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
  })
  if (status !== 0) process.exit(status ?? 1)
}

// The example gets a packed copy of the package (`install-links` in its .npmrc), because a symlink
// would bring this checkout's React along as a second one. Neither npm nor the bundlers' caches
// notice that a copy is out of date, so they all go.
for (const stale of ['node_modules/bridged-hooks', 'node_modules/.vite', '.next']) {
  rmSync(join(folder, stale), { recursive: true, force: true })
}
console.log(`Installing examples/${name}…`)
npm('install', '--no-save', '--no-audit', '--no-fund')
npm('run', 'dev', '--', ...serverOptions)
