import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import { type PluginItem, transformSync } from '@babel/core'
// @ts-expect-error -- it has no types
import presetReact from '@babel/preset-react'
// @ts-expect-error -- it has no types
import presetTypeScript from '@babel/preset-typescript'
// @ts-expect-error -- it has no types
import commonjs from '@babel/plugin-transform-modules-commonjs'
import plugin from '../babel-plugin'
import * as runtime from '../runtime'
import * as contextRuntime from '../runtime/context'
import { countCalls } from './count-calls'

const require = createRequire(import.meta.url)

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the module is only known at run time
export type Module = Record<string, any>

export interface LoadOptions {
  /** Its extension decides the syntax, and relative imports start from it. */
  filename?: string
  /** What runs before the usual transforms. Default: our plugin. `[]` loads the plain source. */
  plugins?: PluginItem[]
  /** Stand-ins for imports, by name. Other packages are required from node_modules. */
  modules?: Record<string, unknown>
  /** Stand-ins for globals, in this module and the files that it imports. */
  globals?: Record<string, unknown>
  /** Is told of each call of one of the module's functions or getters. */
  countCall?: (place: string) => void
}

/** Compiles a module in memory and runs it, against the runtime's source. */
export function loadModule(source: string, options: LoadOptions = {}): Module {
  const { filename = 'hook.tsx', plugins = [plugin] } = options
  const { code } = transformSync(source, {
    filename,
    configFile: false,
    babelrc: false,
    plugins: [...plugins, ...(options.countCall ? [countCalls] : []), commonjs],
    presets: [
      presetTypeScript,
      ...(filename.endsWith('.ts') ? [] : [[presetReact, { runtime: 'automatic' }]]),
    ],
  })!
  return runModule(code!, options)
}

/** Runs CommonJS. A file that it imports is loaded afresh, so that no two calls share its state. */
export function runModule(code: string, options: LoadOptions): Module {
  const { filename = '.', globals = {}, countCall } = options
  const modules: Record<string, unknown> = {
    'bridged-hooks': runtime,
    'bridged-hooks/context': contextRuntime,
    ...options.modules,
  }

  function loadFile(name: string): Module {
    const stem = resolve(dirname(filename), name)
    const path = existsSync(`${stem}.tsx`) ? `${stem}.tsx` : `${stem}.ts`
    return loadModule(readFileSync(path, 'utf8'), { ...options, filename: path })
  }

  const scope = {
    ...globals,
    countCall,
    module: { exports: {} },
    require: (name: string) =>
      (modules[name] ??= name.startsWith('.') ? loadFile(name) : require(name)),
  }
  const run = new Function('exports', ...Object.keys(scope), code)
  run(scope.module.exports, ...Object.values(scope))
  return scope.module.exports
}
