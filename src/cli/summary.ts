import { join, resolve } from 'node:path'
import { count, figure, listOf } from '../base/common/collections.js'
import { isInside, relativePath } from '../base/common/paths.js'
import { isRightToLeft } from '../base/docbook/labels.js'
import { createMessage, placeOf } from '../base/messages/messages.js'
import type { Counts } from '../base/model/run.js'
import type { Written } from '../base/write/index.js'
import { countsOf, describeDifferences, describeMerge, type Outcome } from '../run/outcome.js'
import { verdictOf } from '../run/verdict.js'
import type { Flags } from './arguments.js'
import { acceptCommand, commandAfterInit, shellWord } from './commands.js'
import { printable } from './terminal.js'

const LONGEST_VALUE = 90

function describeWritten(
  { written, unchanged, removed }: Written,
  { pages, warnings }: Counts,
  out: string,
): string {
  const warned = warnings ? `, with ${count(warnings, 'warning')}` : ''
  if (!unchanged && !removed) return `Wrote ${count(pages, 'page')} to ${out}${warned}.`
  const done = [
    written && `wrote ${count(written, 'file')}`,
    removed && `removed ${count(removed, 'file')}`,
  ].filter(Boolean)
  return `${out} has ${count(pages, 'page')}${warned}. This run ${done.join(' and ') || 'changed nothing'}.`
}

function writingLines(outcome: Outcome, out: string): string[] {
  const { conversion, written, merged, planned } = outcome
  const untouched = planned ? ['Nothing was written, as this is a dry run.'] : []
  if (merged) return [describeMerge(merged, planned !== undefined), ...untouched]
  if (planned) {
    const changes = planned.files.length
      ? describeDifferences(planned.files).replace('missing', 'removed')
      : 'nothing'
    return [`Would change ${changes} in ${out}.`, ...untouched]
  }
  if (!written || !conversion || conversion.otherPages) return []
  return [describeWritten(written, countsOf(outcome), out)]
}

/** What to mend first. Undefined if nothing keeps the book from being whole. */
function mending(outcome: Outcome, flags: Flags): string | undefined {
  const { errors, losses, conflicts, warnings } = countsOf(outcome)
  const { gaps } = outcome
  if (conflicts) return 'Next: resolve each conflict in the book.'
  if (errors || losses)
    return `Next: mend the ${count(errors + (losses ?? 0), 'error')} above, and run this again.`
  if (gaps?.worst?.remedy) {
    const { remedy, place, count: amount } = gaps.worst
    const share = amount < gaps.count ? `, for ${figure(amount)} of the gaps` : ''
    return `Next${share}: ${remedy}${place ? ` (see ${placeOf(createMessage('note', '', '', place))})` : ''}.`
  }
  return gaps?.count || (flags.strict && warnings)
    ? 'Next: mend the warnings above, and run this again.'
    : undefined
}

function nextLines(outcome: Outcome, flags: Flags): string[] {
  const { conversion, written, merged, lacksSettings } = outcome
  const toMend = mending(outcome, flags)
  if (!conversion || conversion.otherPages || !written || merged)
    return toMend && conversion ? [toMend] : []
  const inFolder = (command = ''): string =>
    command.replace(/(?<= )@/g, () => shellWord(flags.out ?? ''))
  const { translated, nextCommand } = conversion
  const locales = (translated?.languages ?? [])
    .toSorted((left, right) => right.carried - left.carried)
    .map(({ language }) => language)
  // One that runs from right to left may need another command.
  const examples = new Set([locales[0], locales.find(isRightToLeft)].flatMap((each) => each ?? []))
  return [
    ...(translated?.install ? [`Every build of this book needs: ${translated.install}`] : []),
    ...(toMend
      ? [toMend, `To see the book as it is: ${inFolder(nextCommand)}`]
      : [`Next: ${inFolder(nextCommand)}`]),
    ...(conversion.files.has('man.sh')
      ? [`For the man pages: sh ${shellWord(join(flags.out ?? '', 'man.sh'))} man/`]
      : []),
    ...[...examples].map(
      (locale) => `For a translation: ${inFolder(translated?.commandFor(locale))}`,
    ),
    ...(lacksSettings
      ? ['For better Markdown, add --init: it chooses settings for this manual.']
      : []),
  ]
}

function valueInBrief(value: unknown): string {
  const json = JSON.stringify(value)
  const names = Array.isArray(value)
    ? value
    : typeof value === 'object'
      ? Object.keys(value ?? {})
      : [json]
  return json.length > LONGEST_VALUE ? listOf(names.map(String), 2) : json
}

function initLines({ init }: Outcome, flags: Flags): string[] {
  if (!init) return []
  const { path, choices, questions, storedPaths } = init
  const unsaved = (['root', 'catalog', 'use'] as const).flatMap((name) =>
    (flags[name] ?? [])
      .filter((each) => !storedPaths.includes(each))
      .map((each) => `--${name} ${shellWord(each)}`),
  )
  return [
    `Wrote ${path}${choices.length ? ':' : ', with nothing to add.'}`,
    ...choices.map(
      ({ key, value, reason }) => `  "${key}": ${valueInBrief(value)}, since ${reason}.`,
    ),
    ...(unsaved.length
      ? [`The file cannot hold ${unsaved.join(' ')}, so give that on every run.`]
      : []),
    ...(questions.length ? ['Left for you to decide:'] : []),
    ...questions.map((question) => `  ${question}`),
  ]
}

function goldenLines({ golden, merged }: Outcome, args: string[]): string[] {
  if (!golden || merged?.isBlocked) return []
  const { path, patchBase, changes: differences, updated, kept, exists } = golden
  if (!exists && !updated)
    return [`There are no golden files at ${path} yet. To make them: ${acceptCommand(args)}`]
  if (!differences.length) return [`No difference from ${path}.`]
  if (updated) {
    const left = kept.length ? `, and kept ${kept.length} of those missing` : ''
    return [`Updated ${describeDifferences(differences)} in ${path}${left}.`]
  }
  // Git passes over what is outside its working directory, and says nothing.
  const isElsewhere = !isInside(process.cwd(), resolve(path))
  const applyIn = shellWord(relativePath(process.cwd(), patchBase))
  return [
    `Differences from ${path} in ${describeDifferences(differences)}.`,
    ...(isElsewhere ? [`To apply the patch, pipe it to: git -C ${applyIn} apply`] : []),
    `To accept them: ${acceptCommand(args)}`,
  ]
}

/** What to try when the run stopped at files that it could not read. */
export function refusalLines({ messages }: Outcome, flags: Flags): string[] {
  const hasBadFile = messages.some(({ ruleId }) => /^(malformed-|sgml|encoding)/.test(ruleId ?? ''))
  const isBook = flags.out ?? flags.golden
  return hasBadFile && isBook && !flags['keep-going']
    ? [
        'Nothing was written. Mend or --exclude these files, or pass --keep-going to convert the rest.',
      ]
    : []
}

/** How a run ends: what it did, whether the book is complete, and what to type next. */
export function summaryLines(outcome: Outcome, flags: Flags, args: string[]): string[] {
  const { warnings, errors } = countsOf(outcome)
  // A single page has few messages, which say it all.
  const isQuiet = outcome.conversion?.otherPages && !outcome.verification
  return [
    ...initLines(outcome, flags),
    ...writingLines(outcome, flags.out ?? ''),
    ...(isQuiet ? [] : verdictOf(outcome, flags.verbose === true)),
    ...(errors
      ? [`Went on past ${count(errors, 'error')}; markers stand for what could not be read.`]
      : []),
    ...(flags.strict && warnings
      ? [`--strict fails the run for ${count(warnings, 'warning')}.`]
      : []),
    ...(flags.report ? [`The report is in ${flags.report}.`] : []),
    ...goldenLines(outcome, args),
    ...(isQuiet ? [] : nextLines(outcome, flags)),
    ...(outcome.init && !outcome.conversion
      ? [`Next: ${commandAfterInit(args, outcome.init.storedPaths)}`]
      : []),
  ].map(printable)
}
