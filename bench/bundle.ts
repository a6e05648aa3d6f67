import { transformFileAsync } from '@babel/core'
import { build, type BuildOptions, type Plugin } from 'esbuild'
import bridged from '../babel-plugin'
import { CONTENDERS, type ContenderName } from './app/contenders/catalogue'
import { BENCH, ROOT } from './paths'

const compileHooks: Plugin = {
  name: 'compile-hooks',
  setup(bundler) {
    bundler.onLoad({ filter: /\.hook\.ts$/ }, async ({ path }) => {
      const result = await transformFileAsync(path, {
        configFile: false,
        babelrc: false,
        envName: 'production',
        parserOpts: { plugins: ['typescript'] },
        plugins: [bridged],
      })
      return { contents: result!.code!, loader: 'ts' }
    })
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
    plugins: [compileHooks],
    ...options,
    write: false,
    metafile: true,
  })
}

/**
 * A script that defines `bench.open(workloadName)`, which gives a driver. Only our contenders get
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
    plugins: CONTENDERS[name].role === 'ours' ? [compileHooks] : [],
  })
  return outputFiles[0]!.text
}
