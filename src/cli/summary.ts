import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { count, listOf } from '../base/common/collections.js'
import { isInside, relativePath } from '../base/common/paths.js'
import { isRightToLeft } from '../base/docbook/labels.js'
import { SETTING_FLAGS } from '../base/settings/flags.js'
import {
  countsOf,
  describeDifferences,
  describeMerge,
  type Outcome,
  verdictOf,
} from '../run/outcome.js'
import type { Flags } from './arguments.js'
import { FLAGS } from './arguments.js'
import { printable } from './terminal.js'

const LONGEST_VALUE = 90

function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`
}

/** The same command, less what only shapes its output, with `--update`. */
function acceptCommand(args: string[]): string {
  const isDropped = (arg = ''): boolean => /^--(format|report)$/.test(arg)
  const kept = args
    .filter((arg, index) => !isDropped(arg.split('=')[0]) && !isDropped(args[index - 1]))
    .filter((arg) => arg !== '--dry-run' && arg !== '--update')
  return ['migrate', ...kept, '--update'].map(shellWord).join(' ')
}

function writingLines(outcome: Outcome, out: string): string[] {
  const { conversion, written, merged, planned } = outcome
  const untouched = planned ? ['Nothing was written, as this is a dry run.'] : []
  if (merged) return [printable(describeMerge(merged, planned !== undefined)), ...untouched]
  if (planned) {
    const changes = planned.files.length
      ? describeDifferences(planned.files).replace('missing', 'removed')
      : 'nothing'
    return [`Would change ${changes} in ${out}.`, ...untouched]
  }
  if (!written || !conversion || conversion.otherPages) return []
  const { pages, links, warnings, gaps } = countsOf(outcome)
  const files = `${count(written.written, 'file')} written, ${written.unchanged} unchanged, ${written.removed} removed`
  const inFolder = (command: string): string => command.replace(/(?<= )@/g, () => shellWord(out))
  const { translated } = conversion
  const locales = (translated?.languages ?? [])
    .toSorted((left, right) => right.carried - left.carried)
    .map(({ language }) => language)
  // One that runs from right to left may need another command.
  const examples = new Set([locales[0], locales.find(isRightToLeft)].flatMap((each) => each ?? []))
  return [
    `${count(pages, 'page')}, ${count(links, 'link')}, ${count(warnings, 'warning')}${gaps ? `, ${count(gaps, 'gap')}` : ''} in ${out} (${files}).`,
    ...(translated?.install ? [`Every build of this book needs: ${translated.install}`] : []),
    `Next: ${inFolder(conversion.nextCommand)}`,
    ...[...examples].map(
      (locale) => `For a translation: ${inFolder(translated?.commandFor(locale) ?? '')}`,
    ),
    ...(outcome.lacksSettings
      ? [
          'For Markdown that is easier to maintain, add --init: it chooses settings for this manual.',
        ]
      : []),
  ]
}

/** The command line less `--init`, and less all that the settings file now says. */
function withoutSaved(args: string[], storedPaths: string[]): string[] {
  const { tokens } = parseArgs({
    args,
    options: FLAGS,
    allowPositionals: true,
    allowNegative: true,
    tokens: true,
  })
  return tokens.flatMap((token) => {
    if (token.kind !== 'option') return token.kind === 'positional' ? token.value : '--'
    const { name, rawName, value } = token
    const isSaved =
      name in SETTING_FLAGS || (/^(root|catalog)$/.test(name) && storedPaths.includes(value ?? ''))
    return isSaved || /^(init|force)$/.test(name) ? [] : [rawName, value ?? []].flat()
  })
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

function initLines({ init, conversion }: Outcome, flags: Flags, args: string[]): string[] {
  if (!init) return []
  const { path, choices, questions, storedPaths } = init
  const unsaved = (['root', 'catalog', 'use'] as const).flatMap((name) =>
    (flags[name] ?? [])
      .filter((each) => !storedPaths.includes(each))
      .map((each) => `--${name} ${shellWord(each)}`),
  )
  const next = ['migrate', ...withoutSaved(args, storedPaths), '--out', 'book/', '--verify']
  const lines = [
    `Wrote ${path}${choices.length ? ':' : ', with nothing to add.'}`,
    ...choices.map(
      ({ key, value, reason }) => `  "${key}": ${valueInBrief(value)}, since ${reason}.`,
    ),
    ...(unsaved.length
      ? [`The file cannot hold ${unsaved.join(' ')}, so give that on every run.`]
      : []),
    ...(questions.length ? ['Left for you to decide:'] : []),
    ...questions.map((question) => `  ${question}`),
    ...(conversion ? [] : [`Next: ${next.map(shellWord).join(' ')}`]),
  ]
  return lines.map(printable)
}

function goldenLines({ golden, merged }: Outcome, args: string[]): string[] {
  if (!golden || merged?.isBlocked) return []
  const { path, patchBase, differences, updated, kept } = golden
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

/** How a run ends: what it did, and what to type next. */
export function summaryLines(outcome: Outcome, flags: Flags, args: string[]): string[] {
  const { warnings, errors } = countsOf(outcome)
  // A single page has few messages, which say it all.
  const isQuiet = outcome.conversion?.otherPages && !outcome.verification
  return [
    ...initLines(outcome, flags, args),
    ...(isQuiet ? [] : verdictOf(outcome).map(printable)),
    ...(errors
      ? [`Went on past ${count(errors, 'error')}; markers stand for what could not be read.`]
      : []),
    ...(flags.strict && warnings
      ? [`--strict fails the run for ${count(warnings, 'warning')}.`]
      : []),
    ...(flags.report ? [`The report is in ${flags.report}.`] : []),
    ...writingLines(outcome, flags.out ?? ''),
    ...goldenLines(outcome, args),
  ]
}
