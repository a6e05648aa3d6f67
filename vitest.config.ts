import { defineConfig } from 'vitest/config'
import { projectsFor } from './testing/projects.ts'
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
    projects: [
      ...projectsFor([
        '{runtime,babel-plugin,swc-plugin-shim,eslint-plugin,cli,fixtures,bench,docs,packaging}/**/*.test.{ts,tsx}',
        '{testing,examples/terminal-chat}/*.test.{ts,tsx}',
      ]),
      {
        extends: true,
        test: {
          name: 'types',
          include: [],
          typecheck: {
            // Vitest does not hand this flag on to a project.
            enabled: !process.argv.includes('--typecheck.enabled=false'),
            tsconfig: 'tsconfig.type-tests.json',
            include: ['{runtime,swc-plugin-shim,eslint-plugin}/**/*.test-d.{ts,tsx}'],
          },
        },
      },
    ],
  },
})
