// Aligns the passages of a page with its text, in order. What cannot keep its order is left over.
import { firstIndex, groupBy, sum } from '../../../base/common/collections.js'
import type { PageOutline, Passage } from '../../../targets/reading/outline.js'
import type { Range } from '../../../targets/reading/text.js'
import { canStandAt, firstPlace, lastPlace, linesOf, suitability } from './occurrences.js'

/** These bound the work for one passage, and so keep the whole linear. */
const MOST_PLACES = 40
const MOST_REACH = 3000
const SLACK = 300
/** The least length of a landmark, in each round of dividing a stretch. */
const LANDMARK_LENGTHS = [20, 20, 1]
/** A stretch with no more passages than this is aligned as a whole. */
const FEW = 30

export type Match = [passage: Passage, start: number]

interface Chain {
  match: Match
  end: number
  weight: number
  previous: Chain | undefined
}

/** The heaviest choice of at most one place for each passage, in which the places ascend. */
function bestChain(
  choices: [Passage, number[]][],
  weigh: (passage: Passage, start: number) => number,
): Match[] {
  /** The best chains so far, sorted by where they end. Their weights rise in the same order. */
  const best: Chain[] = []
  for (const [passage, starts] of choices) {
    const chains = starts.map((start): Chain => {
      const previous = best[firstIndex(best, ({ end }) => end > start) - 1]
      return {
        match: [passage, start],
        end: start + passage.text.length,
        weight: (previous?.weight ?? 0) + weigh(passage, start),
        previous,
      }
    })
    for (const chain of chains) {
      const index = firstIndex(best, ({ end }) => end > chain.end)
      if ((best[index - 1]?.weight ?? -1) >= chain.weight) continue
      let beaten = index
      while ((best[beaten]?.weight ?? Number.POSITIVE_INFINITY) <= chain.weight) beaten++
      best.splice(index, beaten - index, chain)
    }
  }
  const matches: Match[] = []
  for (let chain = best.at(-1); chain; chain = chain.previous) matches.push(chain.match)
  return matches.reverse()
}

/** For each passage, from its earliest to its latest place; nothing unless all of them fit in order. */
function exactWindows(
  passages: Passage[],
  page: PageOutline,
  [from, to]: Range,
): Range[] | undefined {
  const windows: Range[] = []
  let cursor = from
  for (const passage of passages) {
    const start = firstPlace(passage, page, [cursor, to])
    if (start < 0) return undefined
    cursor = start + passage.text.length
    windows.push([start, to])
  }
  cursor = to
  for (let index = passages.length - 1; index >= 0; index--) {
    const [passage, window] = [passages[index] as Passage, windows[index] as Range]
    cursor = lastPlace(passage, page, [window[0], cursor])
    window[1] = cursor + passage.text.length
  }
  return windows
}

/** Where to search for each passage: between its offsets counted from either end. */
function likelyWindows(passages: Passage[], [from, to]: Range): Range[] {
  const total = sum(passages.map(({ text }) => text.length + 1))
  let before = 0
  return passages.map(({ text }): Range => {
    const [forwards, backwards] = [from + before, to - total + before]
    const middle = from + Math.round((before * (to - from)) / total)
    before += text.length + 1
    const reach = passages.length > FEW ? MOST_REACH : to - from
    const start = Math.max(Math.min(forwards, backwards) - SLACK, middle - reach, from)
    return [
      start,
      Math.min(Math.min(Math.max(forwards, backwards) + SLACK, middle + reach) + text.length, to),
    ]
  })
}

function choose(passages: Passage[], windows: Range[], page: PageOutline): Match[] {
  const choices = passages.map((passage, index): [Passage, number[]] => {
    const [from, to] = windows[index] as Range
    const starts: number[] = []
    const near = Math.min(to, from + passage.text.length + 2 * MOST_REACH)
    const range = (start: number): Range => [start, passages.length > FEW ? near : to]
    for (
      let start = firstPlace(passage, page, range(from));
      start >= 0 && starts.length < MOST_PLACES;
      start = firstPlace(passage, page, range(start + 1))
    )
      starts.push(start)
    const last = to - passage.text.length
    if (last > (starts.at(-1) ?? -1) && last >= from && firstPlace(passage, page, [last, to]) >= 0)
      starts.push(last)
    return [passage, starts]
  })
  // Most passages have one place, which then need not be weighed against others.
  const isOpen = new Set(choices.flatMap(([passage, starts]) => (starts.length > 1 ? passage : [])))
  return bestChain(
    choices,
    (passage, start) =>
      1000 +
      50 * passage.text.length +
      (isOpen.has(passage) ? suitability(passage, page, start) : 0),
  )
}

/** The passages that are a whole line of the range, where each side has that text once. */
function landmarks(
  passages: Passage[],
  page: PageOutline,
  range: Range,
  leastLength: number,
): Match[] {
  const long = passages.filter(({ text }) => text.length >= leastLength)
  const copies = groupBy(long, ({ text }) => text)
  const lines = groupBy(
    [...linesOf(page, range)].filter(([line]) => copies.get(line)?.length === 1),
    ([line]) => line,
  )
  const choices = long.flatMap((passage): [Passage, number[]][] => {
    const [only, other] = lines.get(passage.text) ?? []
    return only && !other && canStandAt(passage, page, only[1]) ? [[passage, [only[1]]]] : []
  })
  return bestChain(choices, ({ text }) => 100 + text.length)
}

function alignAll(passages: Passage[], page: PageOutline, range: Range, round = 0): Match[] {
  if (!passages.length) return []
  const exact = exactWindows(passages, page, range)
  if (exact) return choose(passages, exact, page)
  const leastLength = LANDMARK_LENGTHS[round]
  if (leastLength === undefined || (round > 0 && passages.length <= FEW))
    return choose(passages, likelyWindows(passages, range), page)

  return fillGaps(passages, landmarks(passages, page, range, leastLength), range, (between, gap) =>
    alignAll(between, page, gap, round + 1),
  )
}

/** Some matches, and what `align` makes of the passages between each two of them. */
function fillGaps(
  passages: Passage[],
  fixed: Match[],
  range: Range,
  align: (between: Passage[], gap: Range) => Match[],
): Match[] {
  const matches: Match[][] = []
  let [next, from] = [0, range[0]]
  for (const match of fixed) {
    const [passage, start] = match
    const index = passages.indexOf(passage, next)
    matches.push(align(passages.slice(next, index), [from, start]), [match])
    next = index + 1
    from = start + passage.text.length
  }
  matches.push(align(passages.slice(next), [from, range[1]]))
  return matches.flat()
}

/** Aligns a page. If not all passages fit in order, loose ones only fill the remaining gaps. */
export function alignInOrder(passages: Passage[], page: PageOutline): Match[] {
  const range: Range = [0, page.text.length]
  const exact = exactWindows(passages, page, range)
  if (exact) return choose(passages, exact, page)
  const ordered = alignAll(
    passages.filter(({ isLoose }) => !isLoose),
    page,
    range,
  )
  return fillGaps(passages, ordered, range, (between, gap) =>
    alignAll(
      between.filter(({ isLoose }) => isLoose),
      page,
      gap,
    ),
  )
}
