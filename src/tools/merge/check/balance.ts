// Counts the words of a region: the result has what the book had, plus what the source added, less
// what it removed.
import { groupBy } from '../../../base/common/collections.js'
import type { Word } from './read.js'
import { type Gap, phrasesIn, type Region, type States, statesOf, wording } from './regions.js'

/** Stands for the words of a block that is in a conflict already. */
export const CONTESTED = '<?>'

/** Two sides that each add a phrase of this many words have added the same thing. */
const TELLING_LENGTH = 6

export type Problem = 'missing' | 'remains' | 'doubled' | 'misplaced' | 'moved' | 'deadLink'

/** The words that show a problem. */
export interface Fault extends Partial<States<Word[]>> {
  problem: Problem
  /** Where the result lacks them: a gap of the result. */
  gap?: Gap | undefined
}

export const wordsIn = (gaps: Gap[]): Word[] => gaps.flatMap(({ words }) => words)

export function isContested(gaps: Gap[]): boolean {
  return gaps.some(({ words }) => words.some(({ text }) => text === CONTESTED))
}

/** For each text in a region, the words of each state that have it. */
export function tally(region: Region): States<Word[]>[] {
  const byText = statesOf((state) => groupBy(wordsIn(region[state]), ({ text }) => text))
  const texts = new Set(Object.values(byText).flatMap((groups) => [...groups.keys()]))
  return [...texts].map((text) => statesOf((state) => byText[state].get(text) ?? []))
}

/** How often the result may have a text. Where both sides made the same change, it may count once. */
function allowed({ base, ours, theirs }: States<Word[]>): [least: number, most: number] {
  const [inBook, inSource] = [ours.length - base.length, theirs.length - base.length]
  const shared = inBook * inSource > 0 ? Math.min(Math.abs(inBook), Math.abs(inSource)) : 0
  const sum = ours.length + inSource
  return inSource > 0 ? [sum - shared, sum] : [sum, sum + shared]
}

const isTag = (row: States<Word[]>): boolean => Object.values(row).some(([word]) => word?.isTag)

function faultOf(problem: Problem, rows: States<Word[]>[], region: Region): Fault {
  // Tags are everywhere, so they point to the place only if no word does.
  const telling = rows.every(isTag) ? rows : rows.filter((row) => !isTag(row))
  const words = statesOf((state) => telling.flatMap((row) => row[state]))
  // What the source removed, the book has put in other words.
  if (!words.ours.length && !words.theirs.length && !words.result.length)
    words.result = wordsIn(region.result).filter((word) => !word.isTag)
  const own = region.theirs.find((gap) => gap.words.includes(words.theirs[0] as Word))
  const gap =
    region.result.find(({ from }) => from === own?.from) ??
    region.result.find(({ to }) => to === own?.to) ??
    region.result[0]
  return { problem, ...words, gap }
}

/** Where only one side has changed a single gap, the order of its words is known too. */
function isOutOfOrder(region: Region): boolean {
  if (Object.values(region).some(({ length }) => length !== 1)) return false
  const { base, ours, theirs, result } = statesOf((state) => wording(region[state]))
  return (base === ours && result !== theirs) || (base === theirs && result !== ours)
}

export function imbalanceIn(region: Region): Fault | undefined {
  const isPartial = isContested(Object.values(region).flat())
  const rows = tally(region).filter((row) => !(isPartial && isTag(row)))
  const lacking = rows.filter((row) => row.result.length < allowed(row)[0])
  const surplus = rows.filter((row) => row.result.length > allowed(row)[1])
  if (lacking.some((row) => !isTag(row)))
    return faultOf('missing', [...lacking, ...surplus], region)
  if (surplus.some((row) => !isTag(row) && row.theirs.length < row.base.length))
    return faultOf('remains', surplus, region)

  const added = rows.filter((row) => row.theirs.length > row.base.length)
  if (lacking.length || surplus.length || (!isPartial && isOutOfOrder(region))) {
    const changed = rows.filter((row) => row.theirs.length !== row.base.length)
    const wrong = [...new Set([...lacking, ...surplus, ...changed])]
    return faultOf('misplaced', wrong.length ? wrong : rows, region)
  }
  const addedWords = added.filter(
    (row) => /[\p{L}\p{N}]/u.test(row.theirs[0]?.text ?? '') && !isTag(row),
  )
  const isDoubled = ({ ours, theirs, result }: States<Word[]>): boolean =>
    ours.length >= theirs.length && result.length > ours.length
  return addedWords.length > 1 && addedWords.every(isDoubled)
    ? faultOf('doubled', addedWords, region)
    : undefined
}

/** Phrases that both sides have added, and that a page of the result has twice. */
export function doubledPhrases(gaps: Gap[]): Fault[] {
  const found = gaps.flatMap(({ state, words }) =>
    phrasesIn(words, TELLING_LENGTH).map(([phrase, word]) => ({ phrase, state, word })),
  )
  return [...groupBy(found, ({ phrase }) => phrase).values()].flatMap((copies): Fault[] => {
    if (copies.length !== 4) return []
    const { ours, theirs, result } = statesOf((state) =>
      copies.flatMap((copy) => (copy.state === state ? copy.word : [])),
    )
    const isTwice = result.length === 2 && result[0]?.page === result[1]?.page
    return isTwice && ours.length && theirs.length ? [{ problem: 'doubled', theirs, result }] : []
  })
}
