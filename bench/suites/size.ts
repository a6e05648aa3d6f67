import { gzipSync } from 'node:zlib'
import { bundle } from '../bundle'
import { bytes, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Samples, type Suite, target } from '../suite'

interface App {
  title: string
  entry: string
  external?: string[]
  /** In gzipped bytes: what we aim at, and what a test allows, so that it cannot grow unnoticed. */
  aim: number
  ceiling: number
}

export const APPS: Record<string, App> = {
  context: { title: 'One tagged context', entry: 'counter-context.tsx', aim: 3000, ceiling: 4000 },
  component: {
    title: 'One tagged component',
    entry: 'list-component.tsx',
    aim: 1500,
    ceiling: 2200,
  },
  both: {
    title: 'One tagged context and one tagged component',
    entry: 'context-and-component.ts',
    aim: 5500,
    ceiling: 5500,
  },
  hook: {
    title: 'One hook and `bridgeOf`, with zustand',
    entry: 'counter-app.ts',
    aim: 4800,
    ceiling: 6600,
  },
  besideZustand: {
    title: 'The same, in an app that has zustand already',
    entry: 'counter-app.ts',
    external: ['zustand'],
    aim: 4800,
    ceiling: 6600,
  },
}

const BUILT = { 'bridged-hooks': './dist/index.mjs', 'bridged-hooks/context': './dist/context.mjs' }

/** All that the app needs but React, minified: from the built package, or else from its source. */
export async function bundleApp({ entry, external = [] }: App, isBuilt = true) {
  const { outputFiles, metafile } = await bundle({
    entryPoints: [`bench/inputs/${entry}`],
    format: 'esm',
    minify: true,
    external: ['react', ...external],
    ...(isBuilt && { alias: BUILT }),
  })
  const { contents, text } = outputFiles[0]!
  return {
    code: text,
    minified: contents.length,
    gzipped: gzipSync(contents, { level: 9 }).length,
    imports: Object.values(metafile.outputs)[0]!.imports.map(({ path }) => path),
    inputs: Object.keys(metafile.inputs),
  }
}

export const size: Suite = {
  packages: ['esbuild', 'zustand'],

  async measure() {
    const samples: Samples = {}
    for (const [name, app] of Object.entries(APPS)) {
      const { minified, gzipped } = await bundleApp(app)
      samples[name] = { minified: [minified], gzipped: [gzipped] }
    }
    return { samples }
  },

  tables: (samples) => ({
    size: [
      ['App', 'Minified, bytes', 'And gzipped'],
      ...Object.entries(APPS).map(([name, { title }]) => [
        title,
        withSpread(samples[name]?.minified),
        withSpread(samples[name]?.gzipped),
      ]),
    ],
  }),

  targets: (samples) =>
    Object.entries(APPS).flatMap(([name, { title, aim }]) =>
      target(`${title}, gzipped`, median(samples[name]?.gzipped), { atMost: aim }, bytes),
    ),
}
