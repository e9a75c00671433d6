// Installs programs from conda-forge on first use.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFor } from './cache.js'

function condaProgram(name, version) {
  const root = cacheFor(`${name}-${version}`)
  const program = join(root, 'bin', name)
  if (!existsSync(program)) {
    const args = ['create', '-qy', '-p', root, '-c', 'conda-forge', `${name}=${version}`]
    execFileSync('micromamba', args, { stdio: 'inherit' })
  }
  return program
}

/** Debian has pandoc 2. */
export const pandoc3 = () => condaProgram('pandoc', '3')
export const lychee = () => condaProgram('lychee', '0.23')
