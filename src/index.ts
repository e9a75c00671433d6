import type { VFileMessage } from 'vfile-message'
import { listed } from './base/common/collections.js'
import { MigrateError, refuse } from './base/messages/messages.js'
import type { Conversion } from './base/model/conversion.js'
import type { Difference, NotCarried, Result, Tasks } from './base/model/run.js'
import type { Settings } from './base/settings/declaration.js'
import { findSettings, withoutOpenEntities, withSettingsFile } from './base/settings/file.js'
import { checkOptions, type Options } from './base/settings/options.js'
import { compare } from './checks/golden/index.js'
import { convertBook, convertSinglePage, verifyConversion } from './pipeline.js'
import { prepareReport, run } from './run/index.js'
import { type AllTasks, type Job, toJob } from './run/job.js'
import type { Outcome } from './run/outcome.js'
import { resultOf } from './run/result.js'

export type { Element, Handler, HandlerState } from './base/model/handler.js'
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
  /** Ready to pass as options, or to store as `migrate.json`. The path of `translations` is absolute. */
  settings: Settings
  choices: { key: string; value: unknown; reason: string }[]
  /** What only a person can decide. */
  questions: string[]
  messages: VFileMessage[]
}

function jobOf(input: string | string[], tasks: AllTasks, options: Options): Job {
  checkOptions(options)
  return toJob(listed(input), tasks, options, (reason) => refuse('usage', reason))
}

async function carryOut(job: Job): Promise<Result> {
  const { tasks, inputs } = job
  const outcome: Outcome = { messages: [] }
  const writeReport =
    tasks.report && (await prepareReport(tasks.report, inputs, tasks.force === true))
  await run(job, outcome)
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
  return carryOut(jobOf(input, { ...options, audit: undefined, init: false }, options))
}

/** Checks the Markdown at `path`, whoever wrote it, against its DocBook. */
export async function audit(
  input: string | string[],
  path: string,
  options: Options & Pick<Tasks, 'book' | 'config' | 'published' | 'report' | 'strict'> = {},
): Promise<Result> {
  return carryOut(jobOf(input, { ...options, audit: path, init: false }, options))
}

/** Studies a manual as `--init` does, and writes nothing. */
export async function chooseSettings(
  input: string | string[],
  options: Options = {},
): Promise<ChosenSettings> {
  const job = jobOf(input, { init: true }, options)
  const { choose } = await import('./run/init.js')
  const { settings, choices, questions, messages } = choose(
    job,
    findSettings(job.inputs[0], options.roots),
  )
  return { settings: withoutOpenEntities(settings), choices, questions, messages }
}

async function accountOf(
  conversion: Conversion,
  options: Options,
): Promise<Omit<ConvertedManual, 'files'>> {
  const { messages, notCarried } = conversion
  const findings = options.verify ? (await verifyConversion(conversion, options)).findings : []
  return { messages: [...messages, ...findings], notCarried }
}

/**
 * Converts DocBook to one Markdown page. `path` is the file that the text stands for; without
 * it, no file is read outside `roots`. `book` is the book that the page belongs to, whose
 * `migrate.json` then counts too. Throws a `MigrateError` if the text is malformed.
 */
export async function convertString(
  xml: string,
  options: Options & { path?: string; book?: string } = {},
): Promise<ConvertedPage> {
  checkOptions(options)
  const { path, book } = options
  const settings = withSettingsFile(options, book && findSettings(book, options.roots))
  const conversion = await convertSinglePage({ xml, path }, settings, book)
  return {
    markdown: conversion.pages[0]?.markdown ?? '',
    ...(await accountOf(conversion, settings)),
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
  checkOptions(options)
  const [first = refuse('usage', 'name a DocBook file or folder')] = listed(input)
  const settings = withSettingsFile(options, findSettings(first, options.roots))
  const conversion = await convertBook(listed(input), settings)
  return { files: conversion.files, ...(await accountOf(conversion, settings)) }
}

/** The files in which a book differs from a golden folder. */
export async function compareWithGolden(
  book: Pick<ConvertedManual, 'files'>,
  folder: string,
): Promise<Difference[]> {
  const differences = compare({ files: book.files, folder, isPartial: false })
  return differences.map(({ path, status, patch }) => ({ path, status, patch }))
}
