import { existsSync, readFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'

/** The code that the build compiled for a bundle. It is of use to the same Node release only. */
export function cachePath(bundle: string): string {
  return `${bundle}.${process.version}-${process.arch}.cache`
}

/** Runs the bundled command, from compiled code where the build left some. */
export function launch(bundle: string, require: NodeJS.Require): Script {
  // A run is over before inlining has repaid the compiler time that it takes.
  setFlagsFromString('--no-turbo-inlining')
  const cache = cachePath(bundle)
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined
  const source = `(function (require, __filename) {${readFileSync(bundle, 'utf8')}\n})`
  const script = new Script(source, { filename: bundle, cachedData })
  script.runInThisContext()(require, bundle)
  return script
}
