import type { VFileMessage } from 'vfile-message'
import { count, groupBy, listOf } from '../base/common/collections.js'
import { createMessage, placeOf, severityOf } from '../base/messages/messages.js'
import type { Conversion } from '../base/model/conversion.js'
import type { Gaps, LeftOut } from '../base/model/manual.js'
import type { Conflict, Counts, MergedFile } from '../base/model/run.js'
import type { Written } from '../base/write/index.js'
import type { FileDiff } from '../checks/golden/index.js'
import type { SiteComparison } from '../checks/published/index.js'
import type { Verification } from '../checks/verify/index.js'
import type { Choice } from '../tools/init/choice.js'
import { describeTranslations } from './describe-translations.js'

/** What `--base` did to the book. */
export interface Merged {
  base: string
  /** The book, which the paths of `files` start from. */
  folder: string
  files: (FileDiff & { movedFrom: string | undefined })[]
  conflicts: Conflict[]
  messages: VFileMessage[]
  /** Whether the markers of an earlier merge kept this one from starting. */
  isBlocked: boolean
  /** Whether the book has now had all of the conversion, so that a golden folder may move on to it. */
  isWhole: boolean
}

export interface GoldenResult {
  path: string
  patchBase: string
  differences: FileDiff[]
  recordPatch: string
  updated: boolean
  /** The missing files that the update left in place. */
  kept: string[]
}

/** All that a run found and did. Each output format is a view of this. */
export interface Outcome {
  messages: VFileMessage[]
  gaps?: Gaps
  conversion?: Conversion
  verification?: Verification
  published?: SiteComparison
  golden?: GoldenResult
  written?: Written
  merged?: Merged
  /** Present for a dry run: what it would have changed. */
  planned?: { files: FileDiff[]; recordPatch: string }
  /** `storedPaths` are those of `--root` and `--catalog` that the file now has. */
  init?: { path: string; choices: Choice[]; questions: string[]; storedPaths: string[] }
  /** Whether the run had no settings file. */
  lacksSettings?: boolean
  /** A single page that has no file to go to. */
  markdown?: string
  /** Whether the job could not be done. */
  stopped?: boolean
}

function findingsOf({ verification, published }: Outcome): VFileMessage[] {
  return [...(verification?.findings ?? []), ...(published?.findings ?? [])]
}

export function allMessages(outcome: Outcome): VFileMessage[] {
  return [...outcome.messages, ...findingsOf(outcome), ...(outcome.merged?.messages ?? [])]
}

export function countsOf(outcome: Outcome): Counts {
  const { messages, gaps, conversion, verification, golden } = outcome
  const pages = conversion?.pages ?? []
  return {
    pages: pages.length,
    links: pages.reduce((sum, page) => sum + page.links, 0),
    warnings: allMessages(outcome).filter((message) => severityOf(message) === 'warning').length,
    errors: messages.filter((message) => message.fatal).length,
    gaps: gaps?.count ?? 0,
    losses: verification ? findingsOf(outcome).filter(({ fatal }) => fatal).length : null,
    differences: golden?.differences.length ?? null,
    conflicts: outcome.merged?.conflicts.length ?? null,
  }
}

/** The messages that say the same thing in different places, together. */
export function byReason(messages: VFileMessage[]): VFileMessage[][] {
  return [...groupBy(messages, ({ ruleId, reason }) => `${ruleId} ${reason}`).values()]
}

/** The golden differences that still await review. */
export function openDifferences({ golden }: Outcome): FileDiff[] {
  return golden?.updated === false ? golden.differences : []
}

/** The changes that the run shows and has not made: those of a dry run, then the golden ones. */
export function shownDifferences(outcome: Outcome): FileDiff[] {
  return [...(outcome.planned?.files ?? []), ...openDifferences(outcome)]
}

/** One patch for all of them. */
export function openPatch(outcome: Outcome): string {
  const patchOf = (files: FileDiff[], recordPatch = ''): string =>
    files.length ? files.map(({ patch }) => patch).join('') + recordPatch : ''
  const { planned, golden } = outcome
  return (
    patchOf(planned?.files ?? [], planned?.recordPatch) +
    patchOf(openDifferences(outcome), golden?.recordPatch)
  )
}

/** What a merge did to a file, in a word. */
export function mergeStatusOf({
  status,
  movedFrom,
}: Merged['files'][number]): MergedFile['status'] {
  return movedFrom ? 'moved' : status === 'missing' ? 'removed' : status
}

/** The files of a merge, with one that has moved listed once. */
export function mergedFiles({ files }: Merged): Merged['files'] {
  const left = new Set(files.map(({ movedFrom }) => movedFrom))
  return files.filter(({ path, status }) => status !== 'missing' || !left.has(path))
}

export function describeMerge(merged: Merged, isDry: boolean): string {
  const { base, conflicts, isBlocked } = merged
  if (isBlocked)
    return `Nothing was merged: resolve the ${count(conflicts.length, 'conflict')} of the last merge first.`
  const files = mergedFiles(merged)
  if (!files.length && !conflicts.length)
    return merged.messages.length
      ? `Nothing was changed in the book; see the ${count(merged.messages.length, 'warning')} of the merge.`
      : `The book has all changes since ${base}.`
  const kinds = [...groupBy(files, mergeStatusOf)].map(([status, all]) => `${all.length} ${status}`)
  const left = conflicts.length
    ? `${count(conflicts.length, 'conflict')} to resolve`
    : 'no conflict'
  return `${isDry ? 'Would merge' : 'Merged'} the changes since ${base} into ${count(files.length, 'file')}${kinds.length ? ` (${kinds.join(', ')})` : ''}, with ${left}.`
}

function lossesIn(published: SiteComparison | undefined): number {
  return published?.findings.filter(({ fatal }) => fatal).length ?? 0
}

function describeSite(published: SiteComparison): string {
  const { checked, redirects } = published
  const losses = lossesIn(published)
  const found = losses ? `${count(losses, 'loss', 'losses')}` : 'the book has all that they showed'
  const addresses = redirects.size
    ? ` ${count(redirects.size, 'old address', 'old addresses')} redirected.`
    : ''
  return `Compared ${count(checked.pages, 'published page')}: ${found}.${addresses}`
}

function describeVerification({ checked, findings }: Verification, outcome: Outcome): string {
  const gaps = outcome.gaps?.count ?? 0
  const isPartial = lossesIn(outcome.published) || outcome.messages.some(({ fatal }) => fatal)
  const whole = isPartial ? 'all of them are in the book' : 'nothing lost'
  const clean = gaps ? `${count(gaps, 'gap')}, and no other loss` : whole
  const losses = findings.filter(({ fatal }) => fatal).length
  const changes =
    findings.length > losses
      ? `; ${count(findings.length - losses, 'change')} of place or form`
      : ''
  const found = (losses ? count(losses, 'loss', 'losses') : clean) + changes
  const { passages, listings, ids, references } = checked
  return `Checked ${count(passages, 'passage')}, ${count(listings, 'listing')}, ${count(ids, 'id')} and ${count(references, 'reference')}: ${found}.`
}

/** The cause of most gaps, with its remedy. */
export function firstStep({ gaps }: Outcome): string | undefined {
  if (!gaps?.worst) return undefined
  const { reason, place } = gaps.worst
  return [placeOf(createMessage('warning', '', reason, place)), reason].filter(Boolean).join(': ')
}

/** What the tool chose where the source did not say, by rule. */
const CHOICES: [ruleId: string, describe: (amount: number) => string][] = [
  ['merged-variants', (amount) => `variants run together in ${count(amount, 'place')}`],
  [
    'found',
    (amount) => `${count(amount, 'reference')} resolved by a search, a template or a catalog`,
  ],
  ['guessed-encoding', (amount) => `${count(amount, 'file')} read as Latin-1`],
  ['extra-root', (amount) => `${count(amount, 'unincluded file')} after the book`],
  ['other-edition', (amount) => `${count(amount, 'other edition')} left out`],
  ['translation', () => 'translations left out'],
]

function describeLeftOut(all: LeftOut[]): string[] {
  const parts = all
    .toSorted((left, right) => right.passages + right.includes - left.passages - left.includes)
    .flatMap(({ condition, passages, includes }) => {
      const amounts = [
        passages && count(passages, 'passage'),
        includes && count(includes, 'include'),
      ]
      return passages + includes ? `${amounts.filter(Boolean).join(' and ')} for ${condition}` : []
    })
  return parts.length ? [`The profile leaves out ${listOf(parts, 4)}.`] : []
}

/** How good the book is, in sentences: what was checked, what is missing, and what was chosen. */
export function verdictOf(outcome: Outcome): string[] {
  const { verification, messages, gaps } = outcome
  const lines = verification ? [describeVerification(verification, outcome)] : []
  if (outcome.published) lines.push(describeSite(outcome.published))
  if (gaps?.count) {
    const share =
      gaps.worst && gaps.worst.count < gaps.count ? `, for ${gaps.worst.count} of them` : ''
    lines.push(
      `Incomplete: ${count(gaps.count, 'gap')}, where the book lacks something that the source has or names.`,
    )
    if (gaps.worst) lines.push(`First${share}: ${firstStep(outcome)}.`)
  }
  lines.push(...describeLeftOut(outcome.conversion?.manual.leftOut ?? []))
  lines.push(...describeTranslations(outcome.conversion?.translated?.languages ?? []))
  const byRule = groupBy(messages, ({ ruleId }) => ruleId)
  const choices = CHOICES.flatMap(([ruleId, describe]) => {
    const amount = byRule.get(ruleId)?.length
    return amount ? describe(amount) : []
  })
  return choices.length ? [...lines, `To review: ${listOf(choices)}.`] : lines
}

export function describeDifferences(differences: FileDiff[]): string {
  const statuses = [...groupBy(differences, ({ status }) => status)]
  return `${count(differences.length, 'file')} (${statuses.map(([status, all]) => `${all.length} ${status}`).join(', ')})`
}
