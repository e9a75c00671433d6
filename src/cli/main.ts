import type { VFileMessage } from 'vfile-message'
import manifest from '../../package.json' with { type: 'json' }
import { createMessage, MigrateError } from '../model/messages.js'
import { errorCode } from '../model/paths.js'
import { countsOf, type Outcome } from '../review/outcome.js'
import { choice, type Flags, FORMATS, parseArguments, toCommand } from './arguments.js'
import { printJson } from './format-json.js'
import { printText } from './format-text.js'
import { HELP } from './help.js'
import { run } from './run.js'
import { refusalLines, summaryLines } from './summary.js'
import { createProgress } from './terminal.js'

export function explain(error: unknown): VFileMessage[] {
  if (error instanceof MigrateError) return error.messages
  const detail = error instanceof Error ? error.message : String(error)
  if (errorCode(error)?.match(/^E[A-Z]+$/)) {
    return [createMessage('error', 'system', `${detail}; check the path and its permissions`)]
  }
  return [
    createMessage(
      'error',
      'internal',
      `${detail}; this is a fault in docbook-migrate, please report it`,
    ),
  ]
}

function hasFindings(outcome: Outcome, flags: Flags): boolean {
  const { errors, losses, warnings, differences } = countsOf(outcome)
  return Boolean(errors || losses || (flags.strict && warnings) || (!flags.update && differences))
}

/** Runs a command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  const outcome: Outcome = { messages: [] }
  const progress = createProgress(process.stderr)
  let format: (typeof FORMATS)[number] = 'text'
  let summary: string[] = []
  let flags: Flags = {}
  let exitCode = 2
  try {
    const parsed = parseArguments(args)
    flags = parsed.flags
    if (flags.help || flags.version) {
      process.stdout.write(flags.help ? HELP : `${manifest.version}\n`)
      return 0
    }
    format = choice('format', flags.format ?? format, FORMATS)
    await run(toCommand(flags, parsed.inputs), outcome, progress.show)
    summary = summaryLines(outcome, flags, args)
    exitCode = hasFindings(outcome, flags) ? 1 : 0
  } catch (error) {
    outcome.messages = [...outcome.messages, ...explain(error)]
    summary = refusalLines(outcome, flags)
  }
  progress.clear()
  if (format === 'json') printJson(outcome, exitCode)
  else if (format === 'github') (await import('./format-github.js')).printGitHub(outcome, summary)
  else await printText(outcome, summary)
  return exitCode
}
