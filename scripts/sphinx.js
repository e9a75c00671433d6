// Builds projects with the real Sphinx. Run by itself, it only installs that.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const PACKAGES = ['sphinx==9.0.4', 'myst-parser==5.2.1', 'docutils==0.21.2']

/** The path of sphinx-build, which pip installs on first use. */
function sphinx() {
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache')
  const root = join(cache, 'docbook-migrate', PACKAGES.join('-').replaceAll('==', '-'))
  const program = join(root, 'bin', 'sphinx-build')
  if (!existsSync(program)) {
    execFileSync('python3', ['-m', 'venv', root], { stdio: 'inherit' })
    execFileSync(join(root, 'bin', 'pip'), ['install', '--quiet', ...PACKAGES], {
      stdio: 'inherit',
    })
  }
  return program
}

/** Builds into `_build/BUILDER`, and returns the lines that report a problem. */
export function buildProject(folder, builder, flags = []) {
  const into = (name) => join(folder, '_build', name)
  const args = ['-q', '-n', '-W', '-b', builder, '-d', into('doctrees'), folder, into(builder)]
  const { status, stderr } = spawnSync(sphinx(), [...flags, ...args], { encoding: 'utf8' })
  return [
    ...stderr.split('\n').filter(Boolean),
    ...(status ? [`Sphinx exited with ${status}`] : []),
  ]
}

if (process.argv[1] === fileURLToPath(import.meta.url)) sphinx()
