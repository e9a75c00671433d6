// Turns a job into calls of the stages.

import { isFolder } from '../disk/walk-folder.js'
import { createMessage, Messages } from '../messages/messages.js'
import type { Conversion } from '../model/conversion.js'
import {
  convertBook,
  convertSinglePage,
  type RunOptions,
  readSinglePage,
  verifyConversion,
} from '../pipeline.js'
import { type Input, readManual } from '../read/index.js'
import type { Outcome } from '../review/outcome.js'
import { findSettings } from '../settings/file.js'
import { bookIn } from '../targets/index.js'
import type { Plan } from '../write/index.js'
import { type Job, optionsOf } from './job.js'

interface Setup {
  options: RunOptions
  /** The settings file that is a part of `options`. */
  config: string | undefined
}

// Whatever a plain conversion does not need is imported on first use, to keep start-up short.

/** Reads the old site at once, so that a wrong path stops the run early, and returns the step that compares. */
async function prepareSite(path: string): Promise<(outcome: Outcome) => void> {
  const { compareWithSite, readSite } = await import('../published/index.js')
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
  const { audit } = await import('../verify/audit.js')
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

/** Compares, and returns the step that updates, so that all refusals come before any write. */
async function compareGolden(
  { isPage, tasks }: Job,
  path: string,
  { files }: Conversion,
  outcome: Outcome,
): Promise<() => void> {
  const golden = await import('../review/golden.js')
  const comparison = isPage
    ? golden.pageComparison(files, path)
    : { files, folder: path, isPartial: false }
  const differences = golden.compare(comparison)
  const updating = tasks.update ? await import('../review/update.js') : undefined
  const update = updating?.planUpdate(comparison, differences, tasks.force === true)
  const result = {
    path,
    patchBase: golden.patchBase(comparison.folder),
    differences,
    recordPatch: differences.length && !update ? golden.recordPatch(comparison) : '',
    updated: false,
    kept: [] as string[],
  }
  outcome.golden = result
  return () => {
    if (!update) return
    updating?.applyUpdate(comparison.folder, update)
    outcome.messages = [...outcome.messages, ...update.warnings]
    result.kept = update.kept
    result.updated = true
  }
}

/** The changes to `out`: the conversion as it is, or with `base`, merged into what is there. */
async function planOutput(
  job: Job,
  conversion: Conversion,
  { options, config }: Setup,
  outcome: Outcome,
): Promise<Plan> {
  const { isPage, tasks } = job
  const { out = '', force = false } = tasks
  if (!tasks.base) {
    const { planBook, planPage } = await import('../write/index.js')
    const markdown = conversion.pages[0]?.markdown ?? ''
    return isPage ? planPage(markdown, out, force) : planBook(conversion.files, out, force)
  }
  const [{ readBase }, { planMerge }, { preview }] = await Promise.all([
    import('./base.js'),
    import('./follow.js'),
    import('../review/golden.js'),
  ])
  const base = await readBase(job, conversion, config)
  options.onProgress?.('merging')
  const { plan, merged, moved } = await planMerge(job, base, conversion, options)
  const files = preview(plan).files.map((file) => ({ ...file, movedFrom: moved.get(file.path) }))
  outcome.merged = { ...merged, files }
  return plan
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
  if (tasks.base && !compareSite && !isPage)
    (await import('./redirects.js')).keepRedirects(tasks.base, conversion, options)
  const update = tasks.golden
    ? await compareGolden(job, tasks.golden, conversion, outcome)
    : undefined
  if (!out && isPage && !tasks.golden) outcome.markdown = conversion.pages[0]?.markdown ?? ''
  const plan = out ? await planOutput(job, conversion, setup, outcome) : undefined
  if (plan && tasks.dryRun) outcome.planned = (await import('../review/golden.js')).preview(plan)
  if (tasks.dryRun || outcome.merged?.isBlocked) return
  if (plan) {
    options.onProgress?.('writing')
    const { carryOut, writtenBy } = await import('../write/index.js')
    carryOut(plan)
    outcome.written = writtenBy(plan)
  }
  update?.()
}

/** Checks the report's path at once, and returns the step that writes it. */
export async function prepareReport(
  path: string,
  inputs: string[],
  force: boolean,
): Promise<(outcome: Outcome) => void> {
  const { REPORT_SIGN, renderReport } = await import('../review/report.js')
  const { checkReplaceable, writeFile } = await import('../write/index.js')
  checkReplaceable(path, (content) => content.includes(REPORT_SIGN), force)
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
