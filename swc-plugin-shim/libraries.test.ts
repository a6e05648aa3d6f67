// @vitest-environment jsdom
// "Compile before you publish": what each bundler builds must run with no plugin, and keep its types.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import {
  COUNTER_APP,
  expectSharedCounter,
  originOfThrow,
  THROWING_LINE,
} from './testing/counter-app'
import { createProject } from './testing/project'

const LIBRARY = {
  ...COUNTER_APP,
  'index.ts': "export * from './app'\nexport * from './counter'\nexport * from './lamp'",
  'package.json': JSON.stringify({
    type: 'module',
    dependencies: { 'bridged-hooks': '*' },
    peerDependencies: { react: '*' },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      jsx: 'react-jsx',
      module: 'preserve',
      target: 'es2022',
      types: [],
      skipLibCheck: true,
      // tsup sets `baseUrl`.
      ignoreDeprecations: '6.0',
    },
  }),
}

const SHARED = "entry: ['index.ts'], format: 'cjs', sourcemap: true, dts: true"

test.each([
  {
    bundler: 'esbuild',
    command: ['esbuild.config.js'],
    config: `
      import bridged from 'bridged-hooks/esbuild'
      import { build } from 'esbuild'
      await build({
        entryPoints: ['index.ts'], outfile: 'dist/index.cjs', format: 'cjs', sourcemap: true,
        bundle: true, packages: 'external', plugins: [bridged()],
      })`,
  },
  {
    bundler: 'tsup',
    command: ['../node_modules/tsup/dist/cli-default.js'],
    config: `
      import bridged from 'bridged-hooks/esbuild'
      export default { ${SHARED}, esbuildPlugins: [bridged()] }`,
    hasTypes: true,
  },
  {
    bundler: 'tsdown',
    command: ['../node_modules/tsdown/dist/run.mjs'],
    config: `
      import bridged from 'bridged-hooks/vite'
      export default { ${SHARED}, plugins: [bridged()] }`,
    hasTypes: true,
  },
  {
    bundler: 'rollup',
    command: ['../node_modules/rollup/dist/bin/rollup', '--config'],
    config: `
      import typescript from '@rollup/plugin-typescript'
      import bridged from 'bridged-hooks/vite'
      export default {
        input: 'index.ts', external: /^(react|bridged-hooks)/,
        output: { dir: 'dist', entryFileNames: '[name].cjs', format: 'cjs', sourcemap: true },
        plugins: [bridged(), typescript()],
      }`,
  },
])('$bundler builds a library that shares its state', ({ bundler, command, config, hasTypes }) => {
  const project = createProject({ ...LIBRARY, [`${bundler}.config.js`]: config })
  const read = (extension) => readFileSync(project.path(`dist/index.${extension}`), 'utf8')

  expect(project.node(...command)).toEqual({
    status: 0,
    output: expect.not.stringContaining('BRIDGED_'),
  })
  expectSharedCounter(project.require('./dist/index.cjs'))
  expect(read('cjs')).not.toContain('Host')
  expect(originOfThrow(read('cjs'), read('cjs.map'))).toEqual({
    source: '../counter.ts',
    line: THROWING_LINE,
  })
  if (hasTypes) expect(read('d.cts')).toMatch(/useCounter\(start\?: Count\): \{\s+count: number/)
})
