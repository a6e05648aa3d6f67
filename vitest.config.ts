import { defineConfig } from 'vitest/config'
import { sourceAliases } from './testing/source-aliases.ts'

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // babel-plugin-tester and Testing Library's clean-up look for the globals.
    globals: true,
    // By default one core is left free, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    include: [
      '{runtime,babel-plugin,swc-plugin-shim,eslint-plugin,cli,fixtures,bench,docs,packaging}/**/*.test.{ts,tsx}',
      '{testing,examples/terminal-chat}/*.test.{ts,tsx}',
    ],
    typecheck: {
      enabled: true,
      tsconfig: 'tsconfig.type-tests.json',
      include: ['{runtime,swc-plugin-shim,eslint-plugin}/**/*.test-d.{ts,tsx}'],
    },
  },
})
