// Turns a command into calls of the stages.

import { isFolder } from '../disk/walk-folder.js'
import { createMessage, Messages } from '../messages/messages.js'
import type { Conversion } from '../model/conversion.js'
import {
  convertBook,
  convertSinglePage,
  type Progress,
  type RunOptions,
  readSinglePage,
  verifyConversion,
} from '../pipeline.js'
import { type Input, readManual } from '../read/index.js'
import type { Outcome } from '../review/outcome.js'
import { findSettings, withSettingsFile } from '../settings/file.js'
import { bookIn } from '../targets/index.js'
import type { Command } from './arguments.js'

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
  { isPage, flags }: Command,
  input: Input,
  options: RunOptions,
  outcome: Outcome,
): Promise<void> {
  const { audit: path = '', book } = flags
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
    { ...options, reading: await target.reading(), isEdited: true },
    { page, shape },
  )
}

/** Compares, and returns the step that updates, so that all refusals come before any write. */
async function compareGolden(
  { isPage, flags }: Command,
  path: string,
  { files }: Conversion,
  outcome: Outcome,
): Promise<() => void> {
  const golden = await import('../review/golden.js')
  const comparison = isPage
    ? golden.pageComparison(files, path)
    : { files, folder: path, isPartial: false }
  const differences = golden.compare(comparison)
  const updating = flags.update ? await import('../review/update.js') : undefined
  const update = updating?.planUpdate(comparison, differences, flags.force === true)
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

async function convert(
  command: Command,
  input: Input,
  options: RunOptions,
  outcome: Outcome,
  compareSite: ((outcome: Outcome) => void) | undefined,
): Promise<void> {
  const { isPage, flags } = command
  const out = flags.out === '-' ? undefined : flags.out
  const conversion = await (isPage
    ? convertSinglePage(input, options, flags.book)
    : convertBook(input, options))
  outcome.conversion = conversion
  outcome.gaps = conversion.manual.gaps
  outcome.messages = conversion.messages
  if (flags.verify || compareSite) {
    options.onProgress?.('checking')
    outcome.verification = await verifyConversion(
      conversion,
      { ...options, isEdited: false },
      isPage ? '' : out,
    )
  }
  compareSite?.(outcome)
  const update = flags.golden
    ? await compareGolden(command, flags.golden, conversion, outcome)
    : undefined
  const markdown = conversion.pages[0]?.markdown ?? ''
  if (out) {
    options.onProgress?.('writing')
    const { writeBook, writePage } = await import('../write/index.js')
    const force = flags.force === true
    outcome.written = isPage
      ? writePage(markdown, out, force)
      : writeBook(conversion.files, out, force)
  } else if (isPage && !flags.golden) outcome.markdown = markdown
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

/** Does what a command asks, filling in `outcome` as it goes. */
export async function run(
  command: Command,
  outcome: Outcome,
  onProgress: Progress | undefined,
): Promise<void> {
  const { flags } = command
  const [first] = command.inputs
  const outputs = [flags.out, flags.golden, flags.audit].filter((path) => path !== undefined)
  const optionsWith = (config: string | undefined): RunOptions => ({
    ...withSettingsFile(command.options, config),
    onProgress,
    outputs,
    givenEntities: Object.keys(command.options.entities ?? {}),
  })
  if (flags.init) {
    const { initialise } = await import('./init.js')
    initialise(command, optionsWith, outcome)
    if (!outputs.length && !flags.verify && !flags.published) return
  }
  const config = flags.config ?? findSettings(flags.book ?? first, flags.root)
  outcome.lacksSettings = config === undefined
  const options = optionsWith(config)
  const input =
    first === '-'
      ? { xml: Buffer.concat(await process.stdin.toArray()), path: 'stdin' }
      : command.inputs
  const compareSite = flags.published ? await prepareSite(flags.published) : undefined
  if (!flags.audit) return convert(command, input, options, outcome, compareSite)
  await auditMarkdown(command, input, options, outcome)
  compareSite?.(outcome)
}
