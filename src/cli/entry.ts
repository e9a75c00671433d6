import { setFlagsFromString } from 'node:v8'
import { errorCode } from '../common/paths.js'
import { messageLines } from './format-text.js'
import { explain, main } from './main.js'

function fail(error: unknown): void {
  process.stderr.write(`${messageLines(explain(error)).join('\n')}\n`)
  process.exit(2)
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' || fail(error))

// The loss check makes much garbage, and V8 would let the heap grow to several times what is alive.
if (process.argv.includes('--verify')) setFlagsFromString('--heap-growing-percent=30')

main(process.argv.slice(2)).then((exitCode) => {
  // Once all output has left, this spares Node taking its heap apart.
  process.once('beforeExit', () => process.exit(exitCode))
}, fail)
