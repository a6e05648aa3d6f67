import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import base from '../../../vitest.config.ts'
import { projectsFor } from '../../projects.ts'

const root = fileURLToPath(new URL('../../..', import.meta.url))

export default defineConfig({
  ...base,
  root,
  // Vite would serve a jsdom test only the files below this folder.
  server: { fs: { allow: [root] } },
  test: {
    ...base.test,
    projects: projectsFor(['testing/toolchains/react-native/*.test.tsx']),
  },
})
