import { mkdirSync, writeFileSync } from 'node:fs'
import { defineConfig } from 'tsdown'
import { isRuntimeFile, shortenNames } from './packaging/short-names.ts'

const shared = {
  fixedExtension: true,
  hash: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
} as const

/** Jest 27 and older versions of Metro ignore `exports`, and look for a folder of the entry's name. */
function writeFallbackFolders(): void {
  for (const name of ['context', 'util', 'compat', 'audit']) {
    const fields = {
      main: `../dist/${name}.cjs`,
      module: `../dist/${name}.mjs`,
      'react-native': name === 'audit' ? '../dist/audit-elsewhere.cjs' : undefined,
    }
    mkdirSync(name, { recursive: true })
    writeFileSync(`${name}/package.json`, JSON.stringify(fields))
  }
}

export default defineConfig([
  {
    ...shared,
    entry: {
      index: 'runtime/index.ts',
      util: 'runtime/util.ts',
      compat: 'runtime/compat/index.ts',
      context: 'runtime/context/index.ts',
      audit: 'runtime/audit/index.ts',
    },
    format: ['esm', 'cjs'],
    platform: 'neutral',
    target: 'es2022',
    outputOptions: (_, format) => ({
      chunkFileNames: `runtime/[name].${format === 'cjs' ? 'cjs' : 'mjs'}`,
      // The audit uses part of the core. Split in two for it, the core would weigh more in every app.
      codeSplitting: { groups: [{ name: 'core', test: /runtime[\\/]core[\\/]\w[\w-]*\.ts$/ }] },
    }),
    plugins: [
      {
        name: 'short-names',
        transform: (code, id) => (isRuntimeFile(id) ? shortenNames(code) : null),
      },
    ],
    inputOptions: { optimization: { inlineConst: true } },
    hooks: { 'build:done': writeFallbackFolders },
  },
  {
    ...shared,
    // Apart, so that it shares no chunk with code that needs a client's React.
    entry: { server: 'runtime/server.ts', 'audit-elsewhere': 'runtime/audit/elsewhere.ts' },
    format: ['esm', 'cjs'],
    platform: 'neutral',
    target: 'es2022',
    dts: false,
  },
  {
    ...shared,
    entry: {
      babel: 'babel-plugin/index.ts',
      next: 'swc-plugin-shim/next.ts',
      swc: 'swc-plugin-shim/swc.ts',
      loader: 'swc-plugin-shim/loader.ts',
      vite: 'swc-plugin-shim/vite.ts',
      jest: 'swc-plugin-shim/jest.ts',
      esbuild: 'swc-plugin-shim/esbuild.ts',
      eslint: 'eslint-plugin/index.ts',
    },
    format: ['esm', 'cjs'],
    platform: 'node',
    target: 'node20',
  },
  {
    ...shared,
    // The package's `imports`: what the entries above load only for a file that has the tag.
    entry: {
      compiler: 'swc-plugin-shim/compiler.ts',
      findings: 'eslint-plugin/findings.ts',
    },
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    dts: false,
    outputOptions: { chunkFileNames: 'compiler/[name].cjs' },
  },
  {
    ...shared,
    entry: { cli: 'cli/main.ts' },
    format: 'esm',
    platform: 'node',
    target: 'node20',
    dts: false,
  },
])
