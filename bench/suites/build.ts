import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { ANNOTATED, FILES, largeApp } from '../inputs/large-app'
import type { HostName } from '../options'
import { ROOT } from '../paths'
import { HOSTS, runNode, withProject, writeFiles } from '../project'
import { NO_DIFFERENCE, number, percent, withSpread } from '../report/figures'
import { differenceOf, median } from '../statistics'
import { inTurn, record, rounds, type Samples, type Suite, target } from '../suite'

// The very first build reads the host from a cold disk. That must not count in the shim's favour.
const VARIANTS = ['with', 'without'] as const

type Variant = (typeof VARIANTS)[number]

interface Host {
  title: string
  rounds: number
  command: string[]
  /** Holds the output and the caches, and is removed before each build. */
  output: string
  /** The browser's scripts, inside `output`. */
  scripts: string
  files: (variant: Variant) => Record<string, string>
}

const NEXT = join(HOSTS, 'node_modules/next/dist/bin/next')

const viteFiles: Host['files'] = (variant) => ({
  'vite.config.js': `import react from '@vitejs/plugin-react'
    ${variant === 'with' ? "import bridged from 'bridged-hooks/vite'" : ''}
    export default { plugins: [${variant === 'with' ? 'bridged(), ' : ''}react()] }`,
  'index.html': '<div id="root"></div><script type="module" src="/main.tsx"></script>',
  'main.tsx': `import { createRoot } from 'react-dom/client'
    import { Shop } from './shop'
    createRoot(document.getElementById('root')!).render(<Shop />)`,
})

// Without the shim the hooks are not compiled and the shop cannot run, so it is not prerendered.
// Type checking is off because it would add the same time to both builds, and flatter the ratio.
const nextFiles: Host['files'] = (variant) => ({
  'next.config.js': `${variant === 'with' ? "import { withBridged } from 'bridged-hooks/next'" : ''}
    const root = ${JSON.stringify(ROOT)}
    const config = { turbopack: { root }, typescript: { ignoreBuildErrors: true } }
    export default ${variant === 'with' ? 'withBridged(config)' : 'config'}`,
  'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>',
  'app/page.jsx': `import { Shop } from '../shop'
    export const dynamic = 'force-dynamic'
    export default () => <Shop />`,
})

const next = { output: '.next', scripts: 'static', files: nextFiles }

const HOST_BUILDS: Record<HostName, Host> = {
  vite: {
    title: 'Vite',
    rounds: 9,
    command: [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build'],
    output: 'dist',
    scripts: 'assets',
    files: viteFiles,
  },
  'next-turbopack': { ...next, title: 'Next.js, Turbopack', rounds: 3, command: [NEXT, 'build'] },
  'next-webpack': {
    ...next,
    title: 'Next.js, webpack',
    rounds: 3,
    command: [NEXT, 'build', '--webpack'],
  },
}

/** Counts the compiled hooks in a build by their methods, which minifiers do not rename. */
async function countCompiledHooks(folder: string): Promise<number> {
  let count = 0
  for (const path of await readdir(folder, { recursive: true })) {
    if (!path.endsWith('.js')) continue
    const script = await readFile(join(folder, path), 'utf8')
    count += script.match(/methods:\{[^}]*\badd\b/g)?.length ?? 0
  }
  return count
}

/** Seconds for a cold production build, from the start of the process to its end. */
async function timeBuild(project: string, host: Host, variant: Variant): Promise<number> {
  await rm(join(project, host.output), { recursive: true, force: true })
  await writeFiles(project, host.files(variant))
  const start = performance.now()
  await runNode(project, ...host.command)
  const seconds = (performance.now() - start) / 1000

  const compiled = await countCompiledHooks(join(project, host.output, host.scripts))
  if (compiled !== (variant === 'with' ? ANNOTATED : 0)) {
    throw new Error(`${host.title} ${variant} the shim compiled ${compiled} of ${ANNOTATED} hooks.`)
  }
  return seconds
}

function installNext(): void {
  if (existsSync(NEXT)) return
  console.error('Installing Next.js in bench/hosts')
  execSync('npm ci --no-audit --no-fund', { cwd: HOSTS, stdio: ['ignore', 2, 2] })
}

const measured = (samples: Samples) =>
  Object.entries(HOST_BUILDS).flatMap(([name, { title }]) => {
    const row = samples[name]
    return row ? [{ title, row, added: differenceOf(row.with, row.without) }] : []
  })

export const build: Suite = {
  packages: ['vite', 'next'],

  async measure(options) {
    if (options.hosts.some((name) => HOST_BUILDS[name].command.includes(NEXT))) installNext()
    const samples: Samples = {}
    await withProject(async (project) => {
      await writeFiles(project, { ...(await largeApp()), 'tsconfig.json': '{}' })
      for (const name of options.hosts) {
        const host = HOST_BUILDS[name]
        for (const round of rounds(`build, ${name}`, options.rounds ?? host.rounds)) {
          for (const variant of inTurn(VARIANTS, round)) {
            record(samples, name, variant, await timeBuild(project, host, variant))
          }
        }
      }
    })
    return { samples }
  },

  tables: (samples) => ({
    build: [
      ['Seconds per build', 'Without the shim', 'With it', 'Added'],
      ...measured(samples).map(({ title, row, added }) => [
        title,
        withSpread(row.without),
        withSpread(row.with),
        added ? added.toFixed(2) : NO_DIFFERENCE,
      ]),
    ],
  }),

  targets: (samples) =>
    measured(samples).flatMap(({ title, row, added }) =>
      target(
        `Building ${number(FILES)} files with ${ANNOTATED} annotated: time added (${title})`,
        added / median(row.without),
        { atMost: 0.05 },
        (fraction) => (fraction ? percent(fraction) : NO_DIFFERENCE),
      ),
    ),
}
