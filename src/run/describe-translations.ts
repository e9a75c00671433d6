// Tells how many translations each language had, and how many were carried over.
import { count, figure, listOf, sum } from '../base/common/collections.js'
import type { Translated } from '../base/model/run.js'

/** With more languages than this, the summary has one line for all. */
const MOST_LINES = 3
const HEAD = 'Translations carried over (the rest are obsolete messages in the new PO files):'

function shareOf({ carried, translations }: Pick<Translated, 'carried' | 'translations'>): string {
  return `${figure(carried)} of ${figure(translations)}`
}

function lineOf(each: Translated): string {
  const { outdated, broken, listings, indexTerms, other } = each.left
  const causes = [
    outdated && `${figure(outdated)} for text that the manual lacks`,
    broken && `${figure(broken)} with broken markup`,
    listings && count(listings, 'listing'),
    indexTerms && count(indexTerms, 'index term'),
    other && `${figure(other)} with no place of their own`,
  ].filter((cause) => cause !== 0)
  const fuzzy = each.fuzzy ? `, ${figure(each.fuzzy)} of them fuzzy` : ''
  return `  ${each.language}: ${shareOf(each)}${fuzzy}.${causes.length ? ` Left: ${listOf(causes)}.` : ''}`
}

export function describeTranslations(languages: Translated[], inFull: boolean): string[] {
  if (inFull || languages.length <= MOST_LINES)
    return languages.length ? [HEAD, ...languages.map(lineOf)] : []
  const total = (key: 'carried' | 'translations'): number => sum(languages.map((each) => each[key]))
  const share = shareOf({ carried: total('carried'), translations: total('translations') })
  return [
    `Translations carried over: ${share}, in ${languages.length} languages. --verbose lists each.`,
  ]
}
