import { defineConfig } from 'tsdown'

const shared = {
  fixedExtension: true,
  hash: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
} as const

export default defineConfig([
  {
    ...shared,
    entry: {
      index: 'runtime/index.ts',
      util: 'runtime/util.ts',
      compat: 'runtime/compat/index.ts',
      context: 'runtime/context/index.ts',
    },
    format: ['esm', 'cjs'],
    platform: 'neutral',
    target: 'es2022',
    outputOptions: (_, format) => ({
      chunkFileNames: `runtime/[name].${format === 'cjs' ? 'cjs' : 'mjs'}`,
    }),
  },
  {
    ...shared,
    // Apart, so that it shares no chunk with code that needs a client's React.
    entry: { server: 'runtime/server.ts' },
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
