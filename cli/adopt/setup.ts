/** What a project still needs before its comments have any effect: the package, and a line of config. */
import { dirname, join } from 'node:path'
import { name as PACKAGE } from '../../package.json'
import type { Disk } from '../project/disk'
import { type Package, dependenciesOf } from '../project/packages'
import { ancestorsOf, isInside } from '../project/paths'
import { rootOf } from '../project/tree'
import type { SetupStep } from './types'

interface Toolchain {
  config: RegExp
  /** The config to create, by the dependency that shows the toolchain where it has none. */
  missing?: Record<string, string>
  lines: string[]
}

const importing = (entry: string, line: string): string[] => [
  `import bridged from '${PACKAGE}/${entry}'`,
  line,
]

/** In order: Next.js may have a Babel config too, and Babel serves whatever bundler calls it. */
const TOOLCHAINS: Toolchain[] = [
  {
    config: /^next\.config\./,
    missing: { next: 'next.config.mjs' },
    lines: [`import { withBridged } from '${PACKAGE}/next'`, 'export default withBridged(config)'],
  },
  {
    config: /^vite\.config\./,
    missing: { vite: 'vite.config.js' },
    lines: importing('vite', 'plugins: [bridged(), …]'),
  },
  {
    config: /^(babel\.config\.|\.babelrc)/,
    missing: { expo: 'babel.config.js', 'react-native': 'babel.config.js' },
    lines: [`plugins: ['${PACKAGE}/babel']`],
  },
  {
    config: /^craco\.config\./,
    missing: { 'react-scripts': 'craco.config.js' },
    lines: [
      '// Create React App reads no Babel config: run it through @craco/craco.',
      `babel: { plugins: ['${PACKAGE}/babel'] }`,
    ],
  },
  {
    config: /^(webpack|rspack)\.(config|common)\./,
    lines: [
      String.raw`rules: [{ test: /\.[cm]?[jt]sx?$/, enforce: 'pre', loader: '${PACKAGE}/loader' }, …]`,
    ],
  },
  { config: /^tsup\.config\./, lines: importing('esbuild', 'esbuildPlugins: [bridged()]') },
  { config: /^(rollup|tsdown)\.config\./, lines: importing('vite', 'plugins: [bridged(), …]') },
]

const INSTALL_BY_LOCKFILE = {
  'pnpm-lock.yaml': 'pnpm add',
  'yarn.lock': 'yarn add',
  'bun.lock': 'bun add',
  'bun.lockb': 'bun add',
}

/** For the packages that hold these files. The steps' paths are absolute. */
export function missingSetup(files: string[], cwd: string, disk: Disk): SetupStep[] {
  const steps = [...new Set(files.map(dirname))].flatMap((folder) => {
    const root = rootOf(folder, cwd, disk)
    const folders = ancestorsOf(folder).filter((above) => isInside(above, root))
    const packages = folders.flatMap((above) => disk.packageIn(above) ?? [])
    return [...installStep(packages, root, disk), ...toolchainStep(folders, packages, root, disk)]
  })
  return [...new Map(steps.map((step) => [step.file + step.description, step])).values()]
}

/** The configs that build these files and lack the plugin. Where no toolchain is known, there is none. */
export const missingCompiler = (files: string[], cwd: string, disk: Disk): SetupStep[] =>
  missingSetup(files, cwd, disk).filter(({ lines }) =>
    TOOLCHAINS.some((known) => known.lines === lines),
  )

function installStep(packages: Package[], root: string, disk: Disk): SetupStep[] {
  if (packages.some((owner) => dependenciesOf(owner).includes(PACKAGE))) return []
  const [, install = 'npm install'] =
    Object.entries(INSTALL_BY_LOCKFILE).find(([name]) =>
      packages.some(({ folder }) => disk.exists(join(folder, name))),
    ) ?? []
  const file = packages[0]?.folder ?? root
  return [{ file, description: 'Install the package', lines: [`${install} ${PACKAGE}`] }]
}

function toolchainStep(
  folders: string[],
  packages: Package[],
  root: string,
  disk: Disk,
): SetupStep[] {
  for (const folder of folders) {
    const owner = packages.find((owner) => owner.folder === folder)
    const dependencies = owner ? dependenciesOf(owner) : []
    const found = TOOLCHAINS.flatMap(({ config, lines }) =>
      [...disk.configsIn(folder, config)].map(([name, text]) => ({ name, text, lines })),
    )
    if (found.some(({ text }) => text.includes(`${PACKAGE}/`))) return []
    const implied = TOOLCHAINS.flatMap(({ missing = {}, lines }) =>
      dependencies.flatMap((name) =>
        Object.hasOwn(missing, name) ? { name: missing[name]!, lines } : [],
      ),
    )
    const [toolchain] = [...found, ...implied]
    if (toolchain) {
      const { name, lines } = toolchain
      return [{ file: join(folder, name), description: 'Add the compiler', lines }]
    }
  }
  const lines = [
    `No toolchain was found here. Add ${PACKAGE}/vite, /next, /babel, /loader or /esbuild`,
    'to the build that compiles these files.',
  ]
  return [{ file: packages[0]?.folder ?? root, description: 'Add the compiler', lines }]
}
