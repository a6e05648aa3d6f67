// JavaScript, because Node loads this file itself for the `resolve` hook.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

const require = createRequire(import.meta.url)

/** The file installed here for `react`, `react-dom` or one of their entries. */
export function react18File(specifier) {
  if (/^react(-dom)?(\/|$)/.test(specifier)) return require.resolve(specifier)
}

/** For `module.register`: redirects the imports of the packages that Node loads as ES modules. */
export function resolve(specifier, context, next) {
  const file = react18File(specifier)
  return next(file ? pathToFileURL(file).href : specifier, context)
}
