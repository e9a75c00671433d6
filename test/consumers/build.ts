// Converts a manual into a folder, and runs the real programs on it.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect } from 'vitest'
import { buildProject } from '../../scripts/sphinx.js'
import { convertManual } from '../../src/index.js'
import { folder, put } from '../support/index.js'

export const run = (line, cwd, env) =>
  execFileSync(line[0], line.slice(1), { cwd, encoding: 'utf8', env: { ...process.env, ...env } })
export const shown = (path) =>
  run(['groff', '-k', '-t', '-man', '-Tutf8', '-P-cbou', '-rLL=200n', path])

export async function converted(input, options) {
  const { files, messages } = await convertManual(input, { verify: true, ...options })
  expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
  const root = folder()
  put(root, Object.fromEntries(files))
  return root
}

export async function bySphinx(input, builder, options) {
  const root = await converted(input, { target: 'myst', ...options })
  expect(buildProject(root, builder)).toEqual([])
  return join(root, '_build', builder)
}
