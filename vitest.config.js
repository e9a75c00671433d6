import { defineConfig } from 'vitest/config'

/** The build reads Python files as text too. */
const pythonAsText = {
  name: 'python-as-text',
  transform: (text, path) =>
    path.endsWith('.py') ? `export default ${JSON.stringify(text)}` : null,
}

const project = (name, include, testTimeout, exclude = []) => ({
  plugins: [pythonAsText],
  test: { name, include: [include], exclude, testTimeout, hookTimeout: testTimeout },
})

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    projects: [
      project('unit', 'test/**/*.test.ts', 120_000, ['test/consumers', 'test/package']),
      // These need other programs, and may have to compile mdBook.
      project('consumers', 'test/consumers/*.test.ts', 1_800_000),
      project('package', 'test/package/*.test.ts', 600_000),
    ],
  },
})
