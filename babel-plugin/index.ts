import type { BabelFile, ConfigAPI, PluginObj } from '@babel/core'
import { declare } from '@babel/helper-plugin-utils'
import { analyseFile } from './analyse-file'
import { type Options, checkOptions } from './options'
import { rewriteFile } from './rewrite'

/**
 * Compiles the hooks and contexts tagged `@bridged`: find, analyse, rewrite.
 *
 * @example
 * // babel.config.js
 * export default { plugins: ['bridged-hooks/babel'] }
 */
const plugin = declare((api, options: Options): PluginObj => {
  api.assertVersion('^7.0.0 || ^8.0.0')
  checkOptions(options)
  const { importSource } = options
  const refresh = options.refresh ?? (api as ConfigAPI).env('development')

  return {
    name: 'bridged-hooks',
    // Not a visitor, so that React Compiler finds the hooks rewritten in either plugin order.
    pre(file: BabelFile) {
      const hasChanged = rewriteFile(file, analyseFile(file, options), { importSource, refresh })
      // Later plugins go by the scopes: TypeScript's would drop an import that seemed unused.
      if (hasChanged && !isOnlyPrinted(file)) file.scope.crawl()
    },
    visitor: {
      Program(program, { file }) {
        if (isOnlyPrinted(file)) program.stop()
      },
    },
  }
}) as unknown as (
  api: object,
  options: Options,
  dirname: string,
) => { name: string; visitor: object }

/** No other plugin will see the tree, as in a source-to-source step. Then it needs no more walks. */
function isOnlyPrinted({ opts }: BabelFile): boolean {
  return opts.plugins?.length === 1 && !opts.presets?.length && !opts.ast
}

export default plugin
