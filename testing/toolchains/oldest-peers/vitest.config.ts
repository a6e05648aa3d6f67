import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from '../../source-aliases.ts'
import { projectsFor } from '../../projects.ts'

// The React 18 toolchain reads this as it loads, here and in each test process.
process.env.REACT_18_FOLDER = import.meta.dirname
const { default: react18 } = await import('../react-18/vitest.config.ts')

const zustand = join(import.meta.dirname, 'node_modules/zustand/esm')

export default defineConfig({
  ...react18,
  resolve: {
    alias: [
      ...sourceAliases,
      { find: /^zustand$/, replacement: join(zustand, 'index.mjs') },
      { find: /^zustand\/(.*)/, replacement: join(zustand, '$1.mjs') },
    ],
  },
  test: {
    ...react18.test,
    projects: projectsFor(
      ['runtime/**/*.test.{ts,tsx}', 'testing/toolchains/oldest-peers/*.test.ts'],
      [
        // The first is slow, and the others need React 19.
        'runtime/react/{load,activity,other-renderer}.test.tsx',
      ],
    ),
  },
})
