import { createRequire } from 'node:module'
import { type PluginItem, transformSync } from '@babel/core'
import presetReact from '@babel/preset-react'
import presetTypeScript from '@babel/preset-typescript'
import commonjs from '@babel/plugin-transform-modules-commonjs'
import plugin from '../babel-plugin'
import * as runtime from '../runtime'

const require = createRequire(import.meta.url)

export interface LoadOptions {
  /** Its extension decides the syntax. */
  filename?: string
  /** What runs before the usual transforms. Default: our plugin. `[]` loads the plain source. */
  plugins?: PluginItem[]
  /** Stand-ins for imports, by name. Anything else is required from node_modules. */
  modules?: Record<string, unknown>
}

/** Compiles a module in memory and runs it, against the runtime's source. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the module is only known at run time
export function loadModule(source: string, options: LoadOptions = {}): Record<string, any> {
  const { filename = 'hook.tsx', plugins = [plugin] } = options
  const modules: Record<string, unknown> = { 'bridged-hooks': runtime, ...options.modules }
  const { code } = transformSync(source, {
    filename,
    configFile: false,
    babelrc: false,
    plugins: [...plugins, commonjs],
    presets: [
      presetTypeScript,
      ...(filename.endsWith('.ts') ? [] : [[presetReact, { runtime: 'automatic' }]]),
    ],
  })!
  const module = { exports: {} }
  const load = (name: string): unknown => modules[name] ?? require(name)
  new Function('module', 'exports', 'require', code!)(module, module.exports, load)
  return module.exports
}
