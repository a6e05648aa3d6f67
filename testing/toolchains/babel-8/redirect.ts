import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/**
 * Each Babel package installed here, and its file. Only what a user installs is swapped: the
 * plugin's own dependencies, such as `@babel/types`, stay at 7, as in a project that runs Babel 8.
 */
export const babel8Files = new Map(
  Object.keys(require('./package.json').devDependencies)
    .filter((name) => name.startsWith('@babel/'))
    .map((name) => [name, require.resolve(name)]),
)
