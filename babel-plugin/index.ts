import type { BabelFile, ConfigAPI, PluginObj } from '@babel/core'
import { declare } from '@babel/helper-plugin-utils'
import { analyseFile } from './analyse-file'
import { type Options, checkOptions } from './options'
import { rewriteFile } from './rewrite'

/**
 * Compiles the hooks annotated `@bridged`: find, analyse, rewrite.
 *
 * @example
 * // babel.config.js
 * export default { plugins: ['bridged-hooks/babel'] }
 */
const plugin = declare((api, options: Options): PluginObj => {
  api.assertVersion('^7.0.0 || ^8.0.0')
  checkOptions(options)
  const { importSource = 'bridged-hooks' } = options
  const refresh = options.refresh ?? (api as ConfigAPI).env('development')

  return {
    name: 'bridged-hooks',
    // Not a visitor, so that React Compiler finds the hooks rewritten in either plugin order.
    pre(file: BabelFile) {
      const hooks = analyseFile(file, options)
      if (hooks.length > 0) rewriteFile(file, hooks, { importSource, refresh })
    },
    visitor: {},
  }
}) as unknown as (
  api: object,
  options: Options,
  dirname: string,
) => { name: string; visitor: object }

export default plugin
