import { defineConfig } from 'vitest/config'

const project = (name, include, testTimeout) => ({
  test: { name, include: [include], testTimeout, hookTimeout: testTimeout },
})

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    projects: [
      project('unit', 'test/*.test.ts', 120_000),
      // These need other programs, and may have to compile mdBook.
      project('consumers', 'test/consumers/*.test.ts', 1_800_000),
      project('package', 'test/package/*.test.ts', 600_000),
    ],
  },
})
