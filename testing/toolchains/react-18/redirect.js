// JavaScript, because Node loads this file itself for the `resolve` hook.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** The folder whose React runs: this one, unless another toolchain's config names its own. */
export const folder = process.env.REACT_18_FOLDER ?? import.meta.dirname

const require = createRequire(join(folder, 'package.json'))

/** The file installed there for `react`, `react-dom` or one of their entries. */
export function react18File(specifier) {
  if (/^react(-dom)?(\/|$)/.test(specifier)) return require.resolve(specifier)
}

/** For `module.register`: redirects the imports of the packages that Node loads as ES modules. */
export function resolve(specifier, context, next) {
  const file = react18File(specifier)
  return next(file ? pathToFileURL(file).href : specifier, context)
}
