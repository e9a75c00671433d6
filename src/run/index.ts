// Takes a job from its tasks to its outcome. Whatever a plain conversion does not need is imported
// on first use, to keep start-up short.

import { isFolder } from '../base/disk/walk-folder.js'
import { createMessage } from '../base/messages/messages.js'
import { type Conversion, withFiles } from '../base/model/conversion.js'
import { findSettings } from '../base/settings/file.js'
import type { RunOptions } from '../base/settings/options.js'
import type { SiteComparison } from '../checks/published/index.js'
import type { Verification } from '../checks/verify/index.js'
import { convertSinglePage, readSinglePage, setUpPage } from '../pipeline.js'
import { surroundingsOf } from '../stages/layout/layout.js'
import { type Input, readManual } from '../stages/read/index.js'
import { bookIn, targetOf } from '../targets/index.js'
import type { Target } from '../targets/target.js'
import { convertWholeBook } from './convert.js'
import { deliver } from './deliver.js'
import { type Job, optionsOf } from './job.js'
import type { Outcome } from './outcome.js'

/** Each step yields what it has found, so that a run which stops can still tell that much. */
type Steps = AsyncGenerator<Partial<Outcome>>

type CompareSite = (verification: Verification, conversion?: Conversion) => SiteComparison

/** Reads the old site at once, so that a wrong path stops the run early, and returns the step that compares. */
async function prepareSite(path: string, { places }: Target): Promise<CompareSite> {
  const { compareWithSite, readSite } = await import('../checks/published/index.js')
  const site = readSite(path)
  return ({ read }, conversion) => {
    const compared = compareWithSite(site, path, read, conversion?.withRedirects && places)
    if (!conversion || conversion.otherPages || conversion.withRedirects) return compared
    const reason = 'only mdBook and Sphinx have redirects, so the old addresses get none'
    return {
      ...compared,
      findings: [...compared.findings, createMessage('note', 'redirect', reason)],
    }
  }
}

async function* auditing(
  { isPage, tasks }: Job,
  input: Input,
  options: RunOptions,
  compareSite?: CompareSite,
): Steps {
  const { audit: path = '', book } = tasks
  const setup = { ...setUpPage(options), options }
  const { messages } = setup
  const read = isPage && !isFolder(path) ? readSinglePage(input, setup, book) : undefined
  const manual = read?.manual ?? readManual(input, options, messages, { isPage })
  yield { messages: messages.all, gaps: manual.gaps }
  options.onProgress?.('checking')
  const { audit } = await import('../checks/verify/audit.js')
  const { target, shape, sign } = bookIn(path, options)
  if (sign) messages.add('note', 'target', `this is read as ${sign}; --target names another`, path)
  const handled = Object.keys(options.handlers ?? {})
  const page = read && {
    ...surroundingsOf(manual, read.layout),
    path: read.layout.pages[0]?.path ?? '',
  }
  const checking = { ...options, handled, reading: await target.reading(), isEdited: true }
  const verification = audit(manual, path, checking, { page, shape })
  yield { verification }
  if (compareSite) yield { published: compareSite(verification) }
}

async function* converting(
  job: Job,
  input: Input,
  options: RunOptions,
  config: string | undefined,
  compareSite?: CompareSite,
): Steps {
  const { isPage, tasks } = job
  const out = tasks.out === '-' ? undefined : tasks.out
  let conversion = await (isPage
    ? convertSinglePage(input, options, tasks.book)
    : convertWholeBook(input, options))
  yield { conversion, gaps: conversion.gaps, messages: conversion.messages }
  if (tasks.verify || compareSite) {
    options.onProgress?.('checking')
    const { verifyConversion } = await import('../checks/verify/index.js')
    const verification = await verifyConversion(conversion, options, isPage ? '' : out)
    yield { verification }
    const published = compareSite?.(verification, conversion)
    if (published && conversion.withRedirects)
      conversion = withFiles(conversion, conversion.withRedirects(published.redirects))
    yield { published, conversion }
  }
  if (out || tasks.golden) yield await deliver(job, conversion, options, config)
  else if (isPage) yield { markdown: conversion.pages[0]?.markdown ?? '' }
}

async function* stepsOf(job: Job): Steps {
  const { tasks } = job
  const [first] = job.inputs
  if (tasks.init) {
    yield await (await import('./init.js')).initialise(job)
    if (![tasks.out, tasks.golden, tasks.audit, tasks.verify, tasks.published].some(Boolean)) return
  }
  const config = tasks.config ?? findSettings(tasks.book ?? first, job.options.roots)
  yield { lacksSettings: config === undefined }
  const options = optionsOf(job, config)
  const input =
    first === '-'
      ? { xml: Buffer.concat(await process.stdin.toArray()), path: 'stdin' }
      : job.inputs
  const compareSite = tasks.published
    ? await prepareSite(tasks.published, targetOf(options))
    : undefined
  yield* tasks.audit
    ? auditing(job, input, options, compareSite)
    : converting(job, input, options, config, compareSite)
}

/** Does what a job asks. If that fails, `failure` holds what was thrown, beside what was found until then. */
export async function run(job: Job): Promise<{ outcome: Outcome; failure?: { error: unknown } }> {
  let outcome: Outcome = { messages: [] }
  try {
    for await (const found of stepsOf(job)) outcome = { ...outcome, ...found }
    return { outcome }
  } catch (error) {
    return { outcome, failure: { error } }
  }
}

/** Checks the report's path at once, and returns the step that writes it. */
export async function prepareReport(
  path: string,
  inputs: string[],
  force: boolean,
): Promise<(outcome: Outcome) => void> {
  const { REPORT_SIGN, renderReport } = await import('./report/index.js')
  const { checkReplaceable, checkWritable, writeFile } = await import('../base/write/index.js')
  checkReplaceable(path, (content) => content.includes(REPORT_SIGN), force)
  checkWritable(path)
  return (outcome) => writeFile(path, renderReport(outcome, inputs))
}
