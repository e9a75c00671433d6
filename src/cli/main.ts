import type { VFileMessage } from 'vfile-message'
import manifest from '../../package.json' with { type: 'json' }
import { errorCode } from '../base/common/paths.js'
import { createMessage, MigrateError } from '../base/messages/messages.js'
import { prepareReport, run } from '../run/index.js'
import type { Job } from '../run/job.js'
import type { Outcome } from '../run/outcome.js'
import { exitCodeOf, resultOf } from '../run/result.js'
import { parseArguments, toCommand } from './arguments.js'
import { printJson } from './format-json.js'
import { printText } from './format-text.js'
import { ALL_FLAGS, HELP } from './help.js'
import { refusalLines, summaryLines } from './summary.js'
import { createProgress } from './terminal.js'
import type { ImportModule } from './use.js'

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

function stoppedBy(error: unknown, outcome: Outcome = { messages: [] }): Outcome {
  return { ...outcome, messages: [...outcome.messages, ...explain(error)], stopped: true }
}

/** Runs the job, and writes the report even if the job fails. */
async function outcomeOf(
  { flags, inputs, error }: ReturnType<typeof parseArguments>,
  progress: ReturnType<typeof createProgress>,
  importModule: ImportModule,
): Promise<Outcome> {
  let writeReport: ((outcome: Outcome) => void) | undefined
  let outcome: Outcome
  try {
    if (flags.report) writeReport = await prepareReport(flags.report, inputs, flags.force === true)
    if (error) throw error
    const job = await toCommand(flags, inputs, progress.show, importModule)
    const ask: Job['ask'] = async (prompt) => {
      progress.clear()
      return (await import('./ask.js')).ask(prompt)
    }
    const mayAsk = process.stdin.isTTY && process.stderr.isTTY && !process.env.CI && !flags.format
    const ran = await run(mayAsk ? { ...job, ask } : job)
    outcome = ran.failure ? stoppedBy(ran.failure.error, ran.outcome) : ran.outcome
  } catch (thrown) {
    outcome = stoppedBy(thrown)
  }
  try {
    writeReport?.(outcome)
    return outcome
  } catch (thrown) {
    return stoppedBy(thrown, outcome)
  }
}

/** Runs a command line, and returns its exit code. */
export async function main(args: string[], importModule: ImportModule): Promise<number> {
  const parsed = parseArguments(args)
  const { flags } = parsed
  if (!parsed.error && (flags.help || flags.version)) {
    const help = parsed.inputs[0] === 'all' ? ALL_FLAGS : HELP
    process.stdout.write(flags.help ? help : `${manifest.version}\n`)
    return 0
  }
  const progress = createProgress(process.stderr)
  const outcome = await outcomeOf(parsed, progress, importModule)
  progress.clear()

  const exitCode = exitCodeOf(outcome, flags)
  const summary = outcome.stopped
    ? refusalLines(outcome, flags)
    : summaryLines(outcome, flags, args)
  if (flags.format === 'json') printJson(resultOf(outcome, flags), outcome)
  else if (flags.format === 'github')
    (await import('./format-github.js')).printGitHub(outcome, summary)
  else await printText(outcome, summary, flags.verbose === true)
  return exitCode
}
