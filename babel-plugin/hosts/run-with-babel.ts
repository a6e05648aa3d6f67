import { createRequire } from 'node:module'
import { type TransformOptions, transformSync } from '@babel/core'
import * as runtime from '../../runtime/index'

const requireInstalled = createRequire(import.meta.url)

type Exports = Record<string, unknown>

/**
 * Compiles a few files to CommonJS as a project's Babel config would, and runs the last one.
 * `files` is keyed by name, and each can import those before it: `./counter` for `counter.ts`.
 */
export function runWithBabel(files: Record<string, string>, options: TransformOptions): Exports {
  const modules = new Map<string, Exports>([['bridged-hooks', runtime]])
  const require = (specifier: string) => modules.get(specifier) ?? requireInstalled(specifier)

  let exports: Exports = {}
  for (const [filename, source] of Object.entries(files)) {
    const { code } = transformSync(source, {
      babelrc: false,
      configFile: false,
      filename,
      ...options,
      presets: [
        { plugins: ['@babel/plugin-transform-modules-commonjs'] },
        ['@babel/preset-react', { runtime: 'automatic', development: false }],
        '@babel/preset-typescript',
        ...(options.presets ?? []),
      ],
    })!
    const module = { exports: {} }
    new Function('require', 'module', 'exports', code!)(require, module, module.exports)
    exports = module.exports
    modules.set(`./${filename.replace(/\.\w+$/, '')}`, exports)
  }
  return exports
}
