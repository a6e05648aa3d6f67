import { defineConfig } from 'vitest/config'
import base from '../../../vitest.config.ts'
import { projectsFor } from '../../projects.ts'
import { babel8Files } from './redirect.ts'

export default defineConfig({
  ...base,
  plugins: [
    {
      // For the imports of tests and source. setup.ts does the same for what Node loads itself.
      name: 'babel-8',
      enforce: 'pre',
      resolveId: (specifier) => babel8Files.get(specifier),
    },
    ...(base.plugins ?? []),
  ],
  test: {
    ...base.test,
    projects: projectsFor(
      ['{babel-plugin,fixtures}/**/*.test.{ts,tsx}', 'testing/toolchains/babel-8/*.test.ts'],
      // Only the adapters and the CLI use it, and they run the Babel 7 that this package depends on.
      ['babel-plugin/source-file.test.ts'],
    ),
    setupFiles: ['testing/toolchains/babel-8/setup.ts'],
  },
})
