// Starts the bundled command. Start-up decides how long a short run takes.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'
import { IMPORTER } from './importer.js'

/** A run is too short for the costlier optimisations to repay the compiler's time. */
const QUICK =
  '--no-turbo-inlining --no-turbo-loop-peeling --no-turbo-escape --interrupt-budget=200000'

/** The loss check makes much garbage, and V8 would let the heap grow to several times what is alive. */
const THRIFTY = '--heap-growing-percent=45'

/** The bundles that have run, by the path of their cache. */
export const scripts = new Map<string, Script>()

/** Runs a bundle, from compiled code where the build left some for this release of Node. */
function run(bundle: string, require: (name: string) => unknown, kind: string): unknown {
  const cache = `${bundle}.${kind}.${process.version}-${process.arch}.cache`
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined
  // A bundle is one function, in ASCII.
  const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData })
  scripts.set(cache, script)
  const module = { exports: {} }
  script.runInThisContext()(require, module.exports, module)
  return module.exports
}

export function launch(folder: string, require: NodeJS.Require): void {
  const isChecked = process.argv.includes('--verify')
  // V8 prints an error for a flag that it lacks, so they are set only where they were measured.
  if (process.version.startsWith('v20.'))
    setFlagsFromString(isChecked ? `${QUICK} ${THRIFTY}` : QUICK)
  // The compiled loss check is in a cache of its own, since loading it would slow every other run.
  const kind = isChecked ? 'checked' : 'plain'
  const load = (name: string): unknown => {
    if (name === IMPORTER) return (url: string) => import(url)
    // The same names as `LATE` in scripts/build.js.
    const isBundled = name === 'xpath' || name === 'gettext-parser'
    return isBundled ? run(join(folder, `${name}.cjs`), require, kind) : require(name)
  }
  run(join(folder, 'bundle.cjs'), load, kind)
}
