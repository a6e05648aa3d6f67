import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { transformAsync } from '@babel/core'
import { build } from 'esbuild'
import plugin from '../../../babel-plugin'

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** The page's script: production React, the runtime's source, and the counters through our plugin. */
export async function buildPage(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [here('page.tsx')],
    bundle: true,
    write: false,
    jsx: 'automatic',
    alias: {
      'bridged-hooks': here('../../../runtime/index.ts'),
      'bridged-hooks/context': here('../../../runtime/context/index.ts'),
    },
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'bridged-hooks',
        setup(bundler) {
          bundler.onLoad({ filter: /concurrent[\\/]counter/ }, async ({ path, suffix }) => {
            if (suffix === '?plain') return
            const result = await transformAsync(await readFile(path, 'utf8'), {
              filename: path,
              configFile: false,
              babelrc: false,
              parserOpts: { plugins: ['typescript', 'jsx'] },
              plugins: [[plugin, { refresh: false }]],
            })
            return { contents: result!.code!, loader: 'tsx' }
          })
        },
      },
    ],
  })
  return outputFiles[0]!.text
}
