import { gzipSync } from 'node:zlib'
import { bundle } from '../bundle'
import { bytes, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Suite, target } from '../suite'

/** What we want one compiled hook and `bridgeOf` to add to an app at most, in gzipped bytes. */
const SIZE_TARGET = 3000

/** The target is missed. This keeps the runtime from growing unnoticed meanwhile. */
export const SIZE_CEILING = 5300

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
      { atMost: SIZE_TARGET },
      bytes,
    ),
}
