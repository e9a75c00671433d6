// Says in plain words how good a book is: what was checked, what is missing, and what was guessed.

import { count, groupBy, listOf } from '../base/common/collections.js'
import { createMessage, placeOf } from '../base/messages/messages.js'
import type { LeftOut } from '../base/model/manual.js'
import type { SiteComparison } from '../checks/published/index.js'
import type { Verification } from '../checks/verify/index.js'
import { describeTranslations } from './describe-translations.js'

import type { Outcome } from './outcome.js'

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
  const clean = gaps ? 'all that could be read is in the book' : whole
  const losses = findings.filter(({ fatal }) => fatal).length
  const changes =
    findings.length > losses ? `, and ${findings.length - losses} moved or reshaped` : ''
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
  ['found', (amount) => `${count(amount, 'file')} found by a search, a template or a catalog`],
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

function describeGaps({ gaps, verification, written, merged }: Outcome): string[] {
  if (gaps?.count)
    return [
      `Incomplete: ${count(gaps.count, 'gap')}, where the book lacks something that the source has or names.`,
    ]
  return written && !verification && !merged
    ? ['The text was not checked; --verify does that.']
    : []
}

/** With `inFull`, each language gets a line, however many there are. */
export function verdictOf(outcome: Outcome, inFull: boolean): string[] {
  const { verification, published, conversion, messages } = outcome
  const byRule = groupBy(messages, ({ ruleId }) => ruleId)
  const choices = CHOICES.flatMap(([ruleId, describe]) => {
    const amount = byRule.get(ruleId)?.length
    return amount ? describe(amount) : []
  })
  return [
    ...(verification ? [describeVerification(verification, outcome)] : []),
    ...(published ? [describeSite(published)] : []),
    ...describeGaps(outcome),
    ...describeLeftOut(conversion?.manual.leftOut ?? []),
    ...describeTranslations(conversion?.translated?.languages ?? [], inFull),
    ...(choices.length ? [`To review: ${listOf(choices)}.`] : []),
  ]
}
