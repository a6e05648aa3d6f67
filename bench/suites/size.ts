import { gzipSync } from 'node:zlib'
import { bundle } from '../bundle'
import { bytes, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Suite, target } from '../suite'

/** The most that one compiled hook and `bridgeOf` may add to an app, in gzipped bytes. */
export const SIZE_BUDGET = 3000

/** An app of one hook and its provider: all that it needs but React, minified. */
export async function bundleApp(external: string[] = []) {
  const { outputFiles, metafile } = await bundle({
    entryPoints: ['bench/inputs/counter-app.ts'],
    format: 'esm',
    minify: true,
    external: ['react', ...external],
  })
  const { contents } = outputFiles[0]!
  return {
    minified: contents.length,
    gzipped: gzipSync(contents, { level: 9 }).length,
    imports: Object.values(metafile.outputs)[0]!.imports.map(({ path }) => path),
  }
}

const ROWS = { withZustand: 'With zustand', withoutZustand: 'In an app that has zustand already' }

export const size: Suite = {
  packages: ['esbuild', 'zustand'],

  async measure() {
    const figures = async (external?: string[]) => {
      const { minified, gzipped } = await bundleApp(external)
      return { minified: [minified], gzipped: [gzipped] }
    }
    return { samples: { withZustand: await figures(), withoutZustand: await figures(['zustand']) } }
  },

  tables: (samples) => ({
    size: [
      ['One hook and `bridgeOf`', 'Minified, bytes', 'And gzipped'],
      ...Object.entries(ROWS).map(([row, title]) => [
        title,
        withSpread(samples[row]?.minified),
        withSpread(samples[row]?.gzipped),
      ]),
    ],
  }),

  targets: (samples) =>
    target(
      'One hook and `bridgeOf`, with zustand, minified and gzipped',
      median(samples.withZustand?.gzipped),
      { atMost: SIZE_BUDGET },
      bytes,
    ),
}
