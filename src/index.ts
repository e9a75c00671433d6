import type { VFileMessage } from 'vfile-message'
import { listed } from './base/common/collections.js'
import { MigrateError, refuse } from './base/messages/messages.js'
import type { Conversion } from './base/model/conversion.js'
import type { Difference, NotCarried, Result, Tasks } from './base/model/run.js'
import type { Settings } from './base/settings/declaration.js'
import { findSettings, withoutOpenEntities, withSettingsFile } from './base/settings/file.js'
import type { PageOptions } from './base/settings/options.js'
import { checkOptions, type Options } from './base/settings/options.js'
import { compare } from './checks/golden/index.js'
import { convertSinglePage } from './pipeline.js'
import { convertWholeBook } from './run/convert.js'
import { prepareReport, run } from './run/index.js'
import { type AllTasks, type Job, toJob } from './run/job.js'
import { resultOf } from './run/result.js'

export type { Element, Handler, HandlerState } from './base/model/handler.js'
export type {
  Anchor,
  BlockTag,
  DefinedTerm,
  Directive,
  InlineTag,
  Preformatted,
} from './base/model/markdown.js'
export { remarkDocbook } from './remark-docbook.js'
export { defaultHandlers } from './stages/convert/default-handlers.js'
export type { Difference, Options, Result, Settings }
export { MigrateError }

/** The options of a conversion, and what to do with it. */
export interface MigrateOptions extends Options, Tasks {}

export interface ConvertedPage {
  markdown: string
  messages: VFileMessage[]
  notCarried: NotCarried[]
}

export interface ConvertedManual {
  /** What `--out` would hold, by relative path. Text is a string, and an image is bytes. */
  files: Map<string, string | Uint8Array>
  messages: VFileMessage[]
  notCarried: NotCarried[]
}

export interface ChosenSettings {
  /** Ready to pass as options, or to store as `migrate.json`. Its paths are absolute. */
  settings: Settings
  choices: { key: string; value: unknown; reason: string }[]
  /** What only a person can decide. */
  questions: string[]
  messages: VFileMessage[]
}

const TASKS = ['book', 'config', 'published', 'report', 'strict']
const WRITING_TASKS = ['out', 'force', 'dryRun', 'base', 'golden', 'update']

function jobOf(input: string | string[], tasks: AllTasks, options: Options): Job {
  return toJob(listed(input), tasks, options, (reason) => refuse('usage', reason))
}

async function carryOut(job: Job, warnings: VFileMessage[]): Promise<Result> {
  const { tasks, inputs } = job
  const writeReport =
    tasks.report && (await prepareReport(tasks.report, inputs, tasks.force === true))
  const ran = await run(job)
  if (ran.failure) throw ran.failure.error
  const outcome = { ...ran.outcome, messages: [...warnings, ...ran.outcome.messages] }
  if (writeReport) writeReport(outcome)
  return resultOf(outcome, tasks)
}

/**
 * Does what the command does with the same input and flags: writes a book or a page, merges later
 * changes into one, or compares with golden files. Throws a `MigrateError` where it would exit with 2.
 */
export async function migrate(
  input: string | string[],
  options: MigrateOptions = {},
): Promise<Result> {
  const warnings = checkOptions(options, [...TASKS, ...WRITING_TASKS])
  return carryOut(jobOf(input, { ...options, audit: undefined, init: false }, options), warnings)
}

/** Checks the Markdown at `path`, whoever wrote it, against its DocBook. */
export async function audit(
  input: string | string[],
  path: string,
  options: Options & Pick<Tasks, 'book' | 'config' | 'published' | 'report' | 'strict'> = {},
): Promise<Result> {
  const warnings = checkOptions(options, TASKS)
  return carryOut(jobOf(input, { ...options, audit: path, init: false }, options), warnings)
}

/** Studies a manual as `--init` does, and writes nothing. */
export async function chooseSettings(
  input: string | string[],
  options: Options = {},
): Promise<ChosenSettings> {
  const warnings = checkOptions(options)
  const job = jobOf(input, { init: true }, options)
  const { choose } = await import('./run/init.js')
  const { settings, choices, questions, messages } = choose(
    job,
    findSettings(job.inputs[0], options.roots),
  )
  return {
    settings: withoutOpenEntities(settings),
    choices,
    questions: questions.map(({ text }) => text),
    messages: [...warnings, ...messages],
  }
}

async function accountOf(
  conversion: Conversion,
  options: Options,
  warnings: VFileMessage[],
): Promise<Omit<ConvertedManual, 'files'>> {
  const { notCarried } = conversion
  const messages = [...warnings, ...conversion.messages]
  if (!options.verify) return { messages, notCarried }
  const { verifyConversion } = await import('./checks/verify/index.js')
  const { findings } = await verifyConversion(conversion, options)
  return { messages: [...messages, ...findings], notCarried }
}

/**
 * Converts DocBook to one Markdown page. `path` is the file that the text stands for; without
 * it, no file is read outside `roots`. `book` is the book that the page belongs to, whose
 * `migrate.json` then counts too. Throws a `MigrateError` if the text is malformed.
 */
export async function convertString(
  xml: string,
  options: PageOptions = {},
): Promise<ConvertedPage> {
  const warnings = checkOptions(options, ['path', 'book'])
  const { path, book } = options
  const settings = withSettingsFile(options, book && findSettings(book, options.roots))
  const conversion = await convertSinglePage({ xml, path }, settings, book)
  return {
    markdown: conversion.pages[0]?.markdown ?? '',
    ...(await accountOf(conversion, settings, warnings)),
  }
}

/**
 * Converts folders or files to a book in memory, with the `migrate.json` beside the first unless
 * `options` says otherwise. Throws a `MigrateError` that names every malformed file.
 */
export async function convertManual(
  input: string | string[],
  options: Options = {},
): Promise<ConvertedManual> {
  const warnings = checkOptions(options)
  const [first = refuse('usage', 'name a DocBook file or folder')] = listed(input)
  const settings = withSettingsFile(options, findSettings(first, options.roots))
  const conversion = await convertWholeBook(listed(input), settings)
  return { files: conversion.files, ...(await accountOf(conversion, settings, warnings)) }
}

/** The files in which a book differs from a golden folder. */
export async function compareWithGolden(
  book: Pick<ConvertedManual, 'files'>,
  folder: string,
): Promise<Difference[]> {
  const differences = compare({ files: book.files, folder, isPartial: false })
  return differences.map(({ path, status, patch }) => ({ path, status, patch }))
}
