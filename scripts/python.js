// Installs Python programs on first use, each set in a virtual environment of its own.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFor } from './cache.js'

/** The path of a program that one of the packages has. */
export function pythonProgram(name, packages) {
  const root = cacheFor(packages.join('-').replaceAll('==', '-'))
  const program = join(root, 'bin', name)
  if (!existsSync(program)) {
    execFileSync('python3', ['-m', 'venv', root], { stdio: 'inherit' })
    execFileSync(join(root, 'bin', 'pip'), ['install', '--quiet', ...packages], {
      stdio: 'inherit',
    })
  }
  return program
}
