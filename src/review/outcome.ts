import type { VFileMessage } from 'vfile-message'
import { count, groupBy } from '../model/collections.js'
import type { Conversion } from '../model/conversion.js'
import { severityOf } from '../model/messages.js'
import type { Verification } from '../verify/index.js'
import type { Written } from '../write/index.js'
import type { FileDiff } from './golden.js'

/** All that a run found and did. Each output format is a view of this. */
export interface Outcome {
  messages: VFileMessage[]
  conversion?: Conversion
  verification?: Verification
  golden?: { path: string; patchBase: string; differences: FileDiff[]; updated: boolean }
  written?: Written
  /** A single page that has no file to go to. */
  markdown?: string
  /** Whether the job could not be done. */
  stopped?: boolean
}

export interface Counts {
  pages: number
  links: number
  warnings: number
  errors: number
  /** Null where the check was not asked for. */
  losses: number | null
  differences: number | null
}

export function allMessages({ messages, verification }: Outcome): VFileMessage[] {
  return [...messages, ...(verification?.losses ?? [])]
}

export function countsOf({ messages, conversion, verification, golden }: Outcome): Counts {
  const pages = conversion?.pages ?? []
  return {
    pages: pages.length,
    links: pages.reduce((sum, page) => sum + page.links, 0),
    warnings: messages.filter((message) => severityOf(message) === 'warning').length,
    errors: messages.filter((message) => message.fatal).length,
    losses: verification?.losses.length ?? null,
    differences: golden?.differences.length ?? null,
  }
}

/** The messages that say the same thing in different places, together. */
export function byCause(messages: VFileMessage[]): VFileMessage[][] {
  return [...groupBy(messages, ({ ruleId, reason }) => `${ruleId} ${reason}`).values()]
}

/** The golden differences that still await review. */
export function openDifferences({ golden }: Outcome): FileDiff[] {
  return golden?.updated === false ? golden.differences : []
}

export function describeVerification({ checked, losses }: Verification): string {
  const found = losses.length ? count(losses.length, 'loss', 'losses') : 'nothing lost'
  const { passages, listings, ids, references } = checked
  return `Checked ${count(passages, 'passage')}, ${count(listings, 'listing')}, ${count(ids, 'id')} and ${count(references, 'reference')}: ${found}.`
}

export function describeDifferences(differences: FileDiff[]): string {
  const statuses = [...groupBy(differences, ({ status }) => status)]
  return `${count(differences.length, 'file')} (${statuses.map(([status, all]) => `${all.length} ${status}`).join(', ')})`
}
