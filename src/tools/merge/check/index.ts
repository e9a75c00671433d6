// Checks the result of a merge. It reads the pages as their readers get them and counts words, and
// so shares nothing with the merge's own pairing of blocks.
import type { Reading } from '../../../targets/reading/reading.js'
import { CONTESTED, doubledPhrases, type Fault, imbalanceIn, type Problem } from './balance.js'
import { DeadLinks, type Texts } from './links.js'
import { strayTwins, wrongMoves } from './order.js'
import { Places } from './places.js'
import { createWordReader, type ReadPage, type ShownPage, type Word } from './read.js'
import { divide, type State, type States, statesOf } from './regions.js'

export type { Problem, State, States, Texts }

export interface Spot {
  path: string
  line: number
}

/** What cannot be shown to be right, with the lines that it concerns in each state. */
export interface Doubt extends States<Spot[]> {
  problem: Problem
  /** The line of the result after which something is missing. */
  after?: Spot | undefined
}

/** Whether the user is told of a line already, so that the check passes over it. */
export type IsKnown = (state: State | 'link', spot: Spot) => boolean

const spotOf = ({ page, line }: Word): Spot => ({ path: page.path, line })

/** Each three words in a row of some raw text, which is much quicker than reading it. */
function trigramsIn(text: string | null | undefined): Set<string> {
  const found = new Set<string>()
  const words = text?.match(/[\p{L}\p{N}]+/gu) ?? []
  for (let at = 2; at < words.length; at++)
    found.add(`${words[at - 2]} ${words[at - 1]} ${words[at]}`)
  return found
}

/** The pages that the source or the merge has changed, and those to which people have moved text of theirs. */
function pathsToRead({ base, ours, theirs, result }: States<Texts>): string[] {
  const paths = [...new Set([base, ours, theirs, result].flatMap((texts) => [...texts.keys()]))]
  const isChanged = (path: string): boolean =>
    base.get(path) !== theirs.get(path) || ours.get(path) !== result.get(path)
  const changed = paths.filter(isChanged)
  const departed = changed.flatMap((path) => {
    if (base.get(path) === ours.get(path)) return []
    const stayed = trigramsIn(ours.get(path))
    return [...trigramsIn(base.get(path))].filter((each) => !stayed.has(each))
  })
  const gone = new Set(departed)
  const hasArrivals = (path: string): boolean => {
    const arrived = [...trigramsIn(ours.get(path))].filter((each) => gone.has(each))
    const before = trigramsIn(arrived.length ? base.get(path) : '')
    return arrived.some((each) => !before.has(each))
  }
  return paths.filter(
    (path) =>
      isChanged(path) || (gone.size > 0 && base.get(path) !== ours.get(path) && hasArrivals(path)),
  )
}

/** A doubt takes in whole blocks, and the blocks of the other state that share text with them. */
function doubtOf(fault: Fault, places: Places): Doubt {
  const [theirs, result] = [new Set(fault.theirs), new Set(fault.result)]
  const blocksOf = (words: Set<Word>): Word[] => [
    ...new Map(
      [...words].flatMap((word) => (word.isTag ? [] : [[word.scope, word] as const])),
    ).values(),
  ]
  const isBlock = ({ scope }: Word): boolean => /^(p|h|pre|dt)$/.test(scope.kind)
  for (let turn = 0; turn < 2; turn++) {
    for (const { scope, page } of blocksOf(result).filter(isBlock))
      for (const word of places.inSource.of(scope, page)) theirs.add(word)
    for (const { scope, page } of blocksOf(theirs).filter(isBlock))
      for (const word of places.inResult.of(scope, page)) result.add(word)
  }
  const words = { ...fault, theirs: [...theirs], result: [...result] }
  const { gap } = fault
  const after = gap && { path: gap.page.path, line: gap.from.landmark?.result.line ?? 0 }
  return { problem: fault.problem, ...statesOf((state) => (words[state] ?? []).map(spotOf)), after }
}

/** A link that was dead on either side is not the merge's doing. */
function newDeadLinks(books: States<Texts>, pages: States<ShownPage[]>, read: ReadPage): Spot[] {
  const deadIn = (state: State, some: ShownPage[]): (Spot & { key: string })[] => {
    const links = new DeadLinks(books[state], read)
    return some.flatMap((page) => links.on(page).map((link) => ({ ...link, path: page.path })))
  }
  const dead = deadIn('result', pages.result)
  if (!dead.length) return []
  const old = [...deadIn('ours', pages.ours), ...deadIn('theirs', pages.theirs)]
  const excused = new Set(old.map(({ key }) => key))
  return dead.filter(({ key }) => !excused.has(key))
}

export function checkMerge(books: States<Texts>, reading: Reading, isKnown: IsKnown): Doubt[] {
  const read = createWordReader(reading)
  const paths = pathsToRead(books)
  const pages = statesOf((state) =>
    paths.flatMap((path) => {
      const text = books[state].get(path)
      return text ? read(path, text) : []
    }),
  )
  const { regions, landmarks, coarse } = divide(
    statesOf((state) =>
      pages[state].map((page) => ({
        page,
        words: page.words.map((word) =>
          isKnown(state, spotOf(word)) ? { ...word, text: CONTESTED, isTag: true } : word,
        ),
      })),
    ),
  )
  const places = new Places(landmarks)
  const faults = [
    ...regions.flatMap((region) => imbalanceIn(region) ?? places.misplacedIn(region) ?? []),
    ...doubledPhrases(coarse),
    ...wrongMoves(coarse),
    ...strayTwins(coarse),
  ]
  const deadLinks = newDeadLinks(books, pages, read)
    .filter((spot) => !isKnown('result', spot) && !isKnown('link', spot))
    .map((spot): Doubt => ({ ...statesOf(() => []), problem: 'deadLink', result: [spot] }))
  return [...faults.map((fault) => doubtOf(fault, places)), ...deadLinks]
}
