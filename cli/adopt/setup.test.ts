import { expect, test } from 'vitest'
import { CART, adopt } from '../testing/project'

const needing = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) })

const stepsFor = (files) =>
  JSON.parse(adopt({ 'src/cart.tsx': CART, ...files }, '--json').stdout).setup.map(
    ({ file, lines }) => `${file}: ${lines.join(' ')}`,
  )

test.each([
  ['package-lock.json', 'npm install'],
  ['pnpm-lock.yaml', 'pnpm add'],
  ['yarn.lock', 'yarn add'],
  ['bun.lock', 'bun add'],
])('with %s the command is %s', (lockfile, command) => {
  expect(stepsFor({ 'package.json': '{}', [lockfile]: '' })[0]).toBe(`.: ${command} bridged-hooks`)
})

test.each([
  [{ 'vite.config.mts': '' }, [], /^vite\.config\.mts: .*'bridged-hooks\/vite'/],
  [{ 'next.config.ts': '', '.babelrc': '' }, [], /^next\.config\.ts: .*withBridged/],
  [{}, ['next'], /^next\.config\.mjs: /],
  [{ 'babel.config.js': '', 'webpack.config.js': '' }, [], /^babel\.config\.js: .*\/babel'/],
  [{ 'rspack.config.js': '' }, [], /^rspack\.config\.js: .*\/loader'/],
  [{ 'tsup.config.ts': '' }, [], /^tsup\.config\.ts: .*\/esbuild'/],
  [{}, ['expo', 'constructor'], /^babel\.config\.js: /],
  [{}, ['react-scripts'], /^craco\.config\.js: /],
  [{}, [], /No toolchain was found/],
])('%j with %j gets its line', (configs, dependencies, line) => {
  const steps = stepsFor({ 'package.json': needing('bridged-hooks', ...dependencies), ...configs })
  expect(steps).toEqual([expect.stringMatching(line)])
})

test('a project that is set up gets no steps', () => {
  const config = "import bridged from 'bridged-hooks/vite'"
  expect(stepsFor({ 'package.json': needing('bridged-hooks'), 'vite.config.ts': config })).toEqual(
    [],
  )
})
