import { readFile } from 'node:fs/promises'
import { type PluginItem, transformAsync } from '@babel/core'
import { build, type BuildOptions, type Plugin } from 'esbuild'
import bridged from '../babel-plugin'
import { isRuntimeFile, shortenNames } from '../packaging/short-names'
import { CONTENDERS, type ContenderName } from './app/contenders/catalogue'
import { BENCH, ROOT } from './paths'

const HOOKS = /\.hook\.ts$/
const CONTEXTS = /-context\.tsx$/
const COMPONENTS = /-component\.tsx$/

export const compile = (
  filter: RegExp,
  plugins: PluginItem[] = [bridged],
  edit = (source: string) => source,
): Plugin => ({
  name: 'compile',
  setup(bundler) {
    bundler.onLoad({ filter }, async ({ path }) => {
      const isTsx = path.endsWith('x')
      const result = await transformAsync(edit(await readFile(path, 'utf8')), {
        filename: path,
        configFile: false,
        babelrc: false,
        envName: 'production',
        parserOpts: { plugins: isTsx ? ['typescript', 'jsx'] : ['typescript'] },
        plugins,
      })
      return { contents: result!.code!, loader: isTsx ? 'tsx' : 'ts' }
    })
  },
})

/** The runtime as the package ships it. */
const asPublished: Plugin = {
  name: 'short-names',
  setup(bundler) {
    bundler.onLoad({ filter: /runtime.*\.ts$/ }, async ({ path }) =>
      isRuntimeFile(path) ? { contents: await shortenNames(await readFile(path, 'utf8')) } : null,
    )
  },
}

/** A production bundle. The root tsconfig.json points `bridged-hooks` at its source. */
export function bundle(options: BuildOptions) {
  return build({
    absWorkingDir: ROOT,
    bundle: true,
    // Keep this the same as the runtime's target in tsdown.config.ts.
    target: 'es2022',
    define: { 'process.env.NODE_ENV': '"production"' },
    ...options,
    plugins: [
      ...(options.plugins ?? [compile(HOOKS), compile(CONTEXTS), compile(COMPONENTS)]),
      asPublished,
    ],
    write: false,
    metafile: true,
  })
}

/**
 * A script that defines `bench.open(workloadName)`, which gives a driver. Only our bridges get
 * the hooks compiled; to the others, the tag is a comment. Names are kept, for the profiler.
 */
export async function bundleContender(name: ContenderName): Promise<string> {
  const { outputFiles } = await bundle({
    stdin: {
      resolveDir: BENCH,
      contents: `
        import { share } from './app/contenders/${name}'
        import { createDriver } from './app/driver'
        globalThis.bench = { open: (workload) => createDriver(share, workload) }`,
    },
    format: 'iife',
    plugins:
      CONTENDERS[name].role === 'ours'
        ? [compile(name === 'bridged-context' ? CONTEXTS : HOOKS)]
        : [],
  })
  return outputFiles[0]!.text
}
