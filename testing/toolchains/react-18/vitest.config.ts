import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import base from '../../../vitest.config.ts'
import { projectsFor } from '../../projects.ts'
import { react18File } from './redirect.js'

const root = fileURLToPath(new URL('../../..', import.meta.url))

export default defineConfig({
  ...base,
  root,
  // Vite would serve a jsdom test only the files below this folder.
  server: { fs: { allow: [root] } },
  plugins: [
    // For the imports of tests and source. setup.ts does the same for what Node loads itself.
    { name: 'react-18', enforce: 'pre', resolveId: react18File },
    ...(base.plugins ?? []),
  ],
  test: {
    ...base.test,
    projects: projectsFor([
      '{runtime,fixtures/contexts,fixtures/components}/**/*.test.{ts,tsx}',
      'fixtures/generated/generated.test.ts',
      'testing/toolchains/react-18/*.test.tsx',
    ]),
    setupFiles: ['testing/toolchains/react-18/setup.ts'],
    // The redirect must be in place before the next setup file loads Testing Library.
    sequence: { setupFiles: 'list' },
  },
})
