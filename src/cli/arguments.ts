import { parseArgs } from 'node:util'
import { createMessage, MigrateError } from '../base/messages/messages.js'
import type { Progress } from '../base/model/run.js'
import { SETTING_FLAGS, settingsFromFlags } from '../base/settings/flags.js'
import { type Job, toJob } from '../run/job.js'
import { type ImportModule, loadExtensions } from './use.js'

const FORMATS = ['text', 'json', 'github']

const text = { type: 'string' } as const
const texts = { type: 'string', multiple: true } as const
const flag = { type: 'boolean' } as const

export const FLAGS = {
  ...SETTING_FLAGS,
  out: { ...text, short: 'o' },
  force: flag,
  'dry-run': flag,
  base: text,
  init: flag,
  root: texts,
  catalog: texts,
  book: text,
  'keep-going': flag,
  config: text,
  use: texts,
  verify: flag,
  audit: text,
  golden: text,
  update: flag,
  strict: flag,
  verbose: flag,
  published: text,
  report: text,
  format: text,
  help: { ...flag, short: 'h' },
  version: { ...flag, short: 'v' },
} as const

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']

function usageError(reason: string): MigrateError {
  return new MigrateError([createMessage('error', 'usage', `${reason}; see migrate --help`)])
}

function usage(reason: string): never {
  throw usageError(reason)
}

/** The flags that say how to answer, from a command line that is wrong elsewhere. */
function answerFlags(args: string[]): Flags {
  const { values } = parseArgs({ args, options: FLAGS, allowPositionals: true, strict: false })
  const [format, report] = [values.format, values.report].map((value) =>
    typeof value === 'string' && !value.startsWith('-') ? value : undefined,
  )
  return { format, report }
}

export function parseArguments(args: string[]): {
  flags: Flags
  inputs: string[]
  error?: MigrateError
} {
  try {
    const { values, positionals } = parseArgs({
      args,
      options: FLAGS,
      allowPositionals: true,
      allowNegative: true,
    })
    return { flags: values, inputs: positionals }
  } catch (error) {
    const [sentence = ''] = (error as Error).message.split(/\.\s|\n/)
    const reason = sentence.charAt(0).toLowerCase() + sentence.slice(1)
    return { flags: answerFlags(args), inputs: [], error: usageError(reason) }
  }
}

export async function toCommand(
  flags: Flags,
  inputs: string[],
  onProgress: Progress | undefined,
  importModule: ImportModule,
): Promise<Job> {
  if (!FORMATS.includes(flags.format ?? 'text'))
    usage(`--format must be one of ${FORMATS.join(', ')}, not "${flags.format}"`)
  for (const [name, value] of Object.entries(flags))
    if (value === '') usage(`--${name} needs a value`)
  const options = {
    ...settingsFromFlags(flags, usage),
    keepGoing: flags['keep-going'],
    roots: flags.root,
    catalogs: flags.catalog,
    onProgress,
    ...(flags.use && (await loadExtensions(flags.use, importModule))),
  }
  return toJob(inputs, { ...flags, dryRun: flags['dry-run'] }, options, usage)
}
