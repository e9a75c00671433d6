import { errorCode } from '../base/common/paths.js'
import { messageLines } from './format-text.js'
import { explain, main } from './main.js'
import type { ImportModule } from './use.js'

function fail(error: unknown): void {
  process.stderr.write(`${messageLines(explain(error)).join('\n')}\n`)
  process.exit(2)
}

export function start(importModule: ImportModule): void {
  // A reader such as `head` may close the pipe early, which is no failure.
  process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' || fail(error))
  // With no place for messages, the exit code is all that can be said.
  process.stderr.on('error', () => undefined)

  main(process.argv.slice(2), importModule).then((exitCode) => {
    // Once all output has left, this spares Node taking its heap apart.
    process.once('beforeExit', () => process.exit(exitCode))
  }, fail)
}
