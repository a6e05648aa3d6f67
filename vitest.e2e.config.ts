import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    globalSetup: ['testing/e2e/harness/pack.ts'],
    include: ['testing/e2e/**/*.test.ts'],
    // Each file runs a browser, and most run a dev server or a build beside it.
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
})
