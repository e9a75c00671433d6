// Lints the Python that goes into conf.py.
import { spawnSync } from 'node:child_process'
import { pythonProgram } from './python.js'

const ruff = pythonProgram('ruff', ['ruff==0.14.0'])
process.exitCode = spawnSync(ruff, ['check', '--no-cache'], { stdio: 'inherit' }).status ?? 1
