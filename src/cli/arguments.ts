import { parseArgs } from 'node:util'
import { isFolder } from '../disk/walk-folder.js'
import { createMessage, MigrateError } from '../messages/messages.js'
import { SETTING_FLAGS, settingsFromFlags } from '../settings/flags.js'
import type { Options } from '../settings/options.js'

const FORMATS = ['text', 'json', 'github']

const text = { type: 'string' } as const
const texts = { type: 'string', multiple: true } as const
const flag = { type: 'boolean' } as const

export const FLAGS = {
  ...SETTING_FLAGS,
  out: { ...text, short: 'o' },
  force: flag,
  init: flag,
  root: texts,
  catalog: texts,
  book: text,
  'keep-going': flag,
  config: text,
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

/** A checked command line. */
export interface Command {
  inputs: [string, ...string[]]
  /** Whether the result is one page, not a book. */
  isPage: boolean
  flags: Flags
  options: Options
}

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
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true })
    return { flags: values, inputs: positionals }
  } catch (error) {
    const [sentence = ''] = (error as Error).message.split(/\.\s|\n/)
    const reason = sentence.charAt(0).toLowerCase() + sentence.slice(1)
    return { flags: answerFlags(args), inputs: [], error: usageError(reason) }
  }
}

export function toCommand(flags: Flags, inputs: string[]): Command {
  const [input, ...others] = inputs
  if (!FORMATS.includes(flags.format ?? 'text'))
    usage(`--format must be one of ${FORMATS.join(', ')}, not "${flags.format}"`)
  if (input === undefined)
    usage('name a DocBook file or folder, as in migrate input/ --out output/')
  if (others.length && inputs.includes('-')) usage('standard input cannot be one of several inputs')
  for (const [name, value] of Object.entries(flags))
    if (value === '') usage(`--${name} needs a value`)
  const { out, golden, audit, book } = flags
  if (flags.update && !golden) usage('--update needs --golden')
  if (audit && (out || golden)) usage('--audit converts nothing, so it takes no --out or --golden')
  if (audit && book && isFolder(audit))
    usage('with --book, --audit must name the .md file of the page')

  if (flags.init && (input === '-' || book))
    usage('--init studies a whole manual, by its folder or root file')

  const isCollection = others.length > 0 || (input !== '-' && isFolder(input))
  const destinations = [out, golden].filter((path) => path !== undefined)
  const namesFile = destinations.some((path) => path.endsWith('.md') || path === '-')
  const isPage =
    !isCollection && (namesFile || book !== undefined || (!destinations.length && !flags.init))
  if (isCollection && (namesFile || book))
    usage(
      `${others.length ? 'several inputs become' : 'a folder becomes'} a book, which needs a folder to go to, and no --book`,
    )
  if (
    isCollection &&
    !(out || golden || audit || flags.verify || flags.published || flags.report || flags.init)
  ) {
    usage('say where the book goes with --out DIR, or compare it with --golden DIR')
  }
  if (isPage && out && out !== '-' && !out.endsWith('.md'))
    usage('for one page, --out must name a .md file')
  const options = {
    ...settingsFromFlags(flags, usage),
    keepGoing: flags['keep-going'],
    roots: flags.root,
    catalogs: flags.catalog,
  }
  if (isPage && options.redirects) usage('--redirects needs a book; pass --out DIR')
  return { inputs: [input, ...others], isPage, flags, options }
}
