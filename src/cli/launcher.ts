import { existsSync, readFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'

/** The code that the build compiled for a bundle. It is of use to the same Node release only. */
export function cachePath(bundle: string): string {
  return `${bundle}.${process.version}-${process.arch}.cache`
}

/** Runs the bundled command, from compiled code where the build left some. */
export function launch(bundle: string, require: NodeJS.Require): Script {
  // A run is over before inlining, or optimising what is only warm, has repaid the compiler's time.
  setFlagsFromString('--no-turbo-inlining --interrupt-budget=200000')
  const cache = cachePath(bundle)
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined
  // The bundle is one function, in ASCII.
  const source = readFileSync(bundle, 'latin1')
  const script = new Script(source, { filename: bundle, cachedData })
  script.runInThisContext()(require, bundle)
  return script
}
