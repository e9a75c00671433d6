// Turns a job into calls of the stages.

import { isFolder } from '../base/disk/walk-folder.js'
import { createMessage, Messages } from '../base/messages/messages.js'
import { findSettings } from '../base/settings/file.js'
import {
  convertBook,
  convertSinglePage,
  type RunOptions,
  readSinglePage,
  verifyConversion,
} from '../pipeline.js'
import { type Input, readManual } from '../stages/read/index.js'
import { bookIn } from '../targets/index.js'
import { deliver, type Setup } from './deliver.js'
import { type Job, optionsOf } from './job.js'
import type { Outcome } from './outcome.js'

// Whatever a plain conversion does not need is imported on first use, to keep start-up short.

/** Reads the old site at once, so that a wrong path stops the run early, and returns the step that compares. */
async function prepareSite(path: string): Promise<(outcome: Outcome) => void> {
  const { compareWithSite, readSite } = await import('../checks/published/index.js')
  const site = readSite(path)
  return (outcome) => {
    const { verification, conversion } = outcome
    if (!verification) return
    const addRedirects = conversion?.addRedirects
    outcome.published = compareWithSite(site, path, verification.read, Boolean(addRedirects))
    addRedirects?.(outcome.published.redirects)
    if (conversion && !conversion.otherPages && !addRedirects) {
      const reason = 'only mdBook and Sphinx have redirects, so the old addresses get none'
      outcome.published.findings.push(createMessage('note', 'redirect', reason))
    }
  }
}

async function auditMarkdown(
  { isPage, tasks }: Job,
  input: Input,
  options: RunOptions,
  outcome: Outcome,
): Promise<void> {
  const { audit: path = '', book } = tasks
  const messages = new Messages()
  const page =
    isPage && !isFolder(path) ? readSinglePage(input, options, messages, book) : undefined
  const manual = page?.manual ?? readManual(input, options, messages)
  outcome.messages = messages.all
  outcome.gaps = manual.gaps
  options.onProgress?.('checking')
  const { audit } = await import('../checks/verify/audit.js')
  const { target, shape, sign } = bookIn(path, options)
  if (sign) messages.add('note', 'target', `this is read as ${sign}; --target names another`, path)
  outcome.verification = audit(
    manual,
    path,
    {
      ...options,
      handled: Object.keys(options.handlers ?? {}),
      reading: await target.reading(),
      isEdited: true,
    },
    { page, shape },
  )
}

async function convert(
  job: Job,
  input: Input,
  setup: Setup,
  outcome: Outcome,
  compareSite: ((outcome: Outcome) => void) | undefined,
): Promise<void> {
  const { isPage, tasks } = job
  const { options } = setup
  const out = tasks.out === '-' ? undefined : tasks.out
  const conversion = await (isPage
    ? convertSinglePage(input, options, tasks.book)
    : convertBook(input, options))
  outcome.conversion = conversion
  outcome.gaps = conversion.manual.gaps
  outcome.messages = conversion.messages
  if (tasks.verify || compareSite) {
    options.onProgress?.('checking')
    outcome.verification = await verifyConversion(conversion, options, isPage ? '' : out)
  }
  compareSite?.(outcome)
  if (out || tasks.golden) await deliver(job, conversion, setup, outcome)
  else if (isPage) outcome.markdown = conversion.pages[0]?.markdown ?? ''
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

/** Does what a job asks, filling in `outcome` as it goes. */
export async function run(job: Job, outcome: Outcome): Promise<void> {
  const { tasks } = job
  const [first] = job.inputs
  if (tasks.init) {
    ;(await import('./init.js')).initialise(job, outcome)
    if (![tasks.out, tasks.golden, tasks.audit, tasks.verify, tasks.published].some(Boolean)) return
  }
  const config = tasks.config ?? findSettings(tasks.book ?? first, job.options.roots)
  outcome.lacksSettings = config === undefined
  const options = optionsOf(job, config)
  const input =
    first === '-'
      ? { xml: Buffer.concat(await process.stdin.toArray()), path: 'stdin' }
      : job.inputs
  const compareSite = tasks.published ? await prepareSite(tasks.published) : undefined
  if (!tasks.audit) return convert(job, input, { options, config }, outcome, compareSite)
  await auditMarkdown(job, input, options, outcome)
  compareSite?.(outcome)
}
