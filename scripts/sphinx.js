// Builds projects with the real Sphinx. Run by itself, it only installs that.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { pythonProgram } from './python.js'

const PACKAGES = ['sphinx==9.0.4', 'myst-parser==5.2.1', 'docutils==0.21.2']

export const sphinx = () => pythonProgram('sphinx-build', PACKAGES)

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
