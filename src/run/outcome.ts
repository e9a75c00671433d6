import type { VFileMessage } from 'vfile-message'
import { count, groupBy } from '../base/common/collections.js'
import { severityOf } from '../base/messages/messages.js'
import type { Conversion } from '../base/model/conversion.js'
import type { Gaps } from '../base/model/manual.js'
import type { Conflict, Counts, MergedFile } from '../base/model/run.js'
import type { Written } from '../base/write/index.js'
import type { FileDiff } from '../checks/golden/index.js'
import type { Change } from '../checks/golden/moves.js'
import type { SiteComparison } from '../checks/published/index.js'
import type { Verification } from '../checks/verify/index.js'
import type { Choice } from '../tools/init/choice.js'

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
  /** Whether there was a golden folder or page to compare with. */
  exists: boolean
  differences: FileDiff[]
  /** The same, with each file that moved listed once. */
  changes: Change[]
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
  planned?: { files: Change[]; recordPatch: string }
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

/** The golden differences that still await review. With no golden files yet, there is nothing to review. */
export function openDifferences({ golden }: Outcome): Change[] {
  return golden?.exists && !golden.updated ? golden.changes : []
}

/** The changes that the run shows and has not made: those of a dry run, then the golden ones. */
export function shownDifferences(outcome: Outcome): Change[] {
  return [...(outcome.planned?.files ?? []), ...openDifferences(outcome)]
}

/** One patch for all of them, which keeps the folders' records true too. */
export function openPatch(outcome: Outcome): string {
  const patchOf = (files: Change[], recordPatch = ''): string =>
    files.length ? files.map(({ patch }) => patch).join('') + recordPatch : ''
  const { planned, golden } = outcome
  return (
    patchOf(planned?.files ?? [], planned?.recordPatch) +
    patchOf(openDifferences(outcome), golden?.recordPatch)
  )
}

/** A file's name for a reviewer: `a.md`, or `a.md → b.md` if it has moved. */
export function nameOfChange({ path, movedFrom }: Pick<Change, 'path' | 'movedFrom'>): string {
  return movedFrom ? `${movedFrom} → ${path}` : path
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

export function describeDifferences(differences: Change[]): string {
  const statuses = [...groupBy(differences, ({ status }) => status)]
  return `${count(differences.length, 'file')} (${statuses.map(([status, all]) => `${all.length} ${status}`).join(', ')})`
}
