// Cuts the four states of a book into regions that must correspond, by counting alone. A landmark
// is the first word of a block or a phrase that each state has exactly once. A gap is what lies
// between two landmarks, and a region is all the gaps that share a landmark's side.
import { posix } from 'node:path'
import { extend, groupBy, memo } from '../../../base/common/collections.js'
import type { ShownPage, Word } from './read.js'

export const STATES = ['base', 'ours', 'theirs', 'result'] as const
export type State = (typeof STATES)[number]
export type States<Each> = Record<State, Each>

/** The base lacks a landmark that both sides have added. */
export type Landmark = Omit<States<Word>, 'base'> & { base?: Word | undefined }

/** One side of a landmark, or the start or the end of the pages with one file name. */
interface Edge {
  landmark?: Landmark
  /** Another edge of the same region, on the way to the one that stands for it. */
  joined?: Edge | undefined
}

export interface Gap {
  state: State
  page: ShownPage
  words: Word[]
  from: Edge
  to: Edge
}

export type Region = States<Gap[]>

/** The lengths of the phrases in each round. A phrase that the book repeats may be unique in its region. */
const ROUNDS = [4, 4, 2, 1, 1]

/** Each run of `length` words, less tags, with its first word. */
export function phrasesIn(words: Word[], length: number): [string, Word][] {
  const plain = words.filter(({ isTag }) => !isTag)
  const texts = plain.map(({ text }) => text)
  return plain
    .slice(0, Math.max(plain.length - length + 1, 0))
    .map((word, index) => [texts.slice(index, index + length).join(' '), word])
}

/** Each paragraph, heading, listing or cell, as a phrase. */
function blocksIn(words: Word[]): [string, Word][] {
  const blocks = groupBy(
    words.filter(({ isTag }) => !isTag),
    ({ scope }) => scope,
  )
  return [...blocks]
    .filter(([scope]) => !scope.children.length && scope.parent)
    .map(([{ start, end }, [first]]) => [
      textOf(first?.page.words.slice(start, end) ?? []),
      first as Word,
    ])
}

export const textOf = (words: Word[]): string => words.map(({ text }) => text).join(' ')

function landmarksIn(gaps: Gap[], phrasesOf: (words: Word[]) => [string, Word][]): Landmark[] {
  type Places = Partial<States<Word>> & { isRepeated?: true }
  const found = new Map<string, Places>()
  for (const { state, words } of gaps) {
    for (const [phrase, word] of phrasesOf(words)) {
      const places = memo(found, phrase, (): Places => ({}))
      if (places[state]) places.isRepeated = true
      places[state] = word
    }
  }
  return [...found.values()].filter(
    (places): places is Landmark =>
      !places.isRepeated && Boolean(places.ours && places.theirs && places.result),
  )
}

function cut(gaps: Gap[], landmarks: Landmark[]): Gap[] {
  const edges = statesOf(() => new Map<Word | undefined, [before: Edge, after: Edge]>())
  for (const landmark of landmarks) {
    const sides: [Edge, Edge] = [{ landmark }, { landmark }]
    for (const state of STATES) edges[state].set(landmark[state], sides)
  }
  return gaps.flatMap(({ state, page, words, from, to }) => {
    let open: Gap = { state, page, words: [], from, to }
    const parts = [open]
    for (const word of words) {
      const sides = edges[state].get(word)
      if (sides) {
        open.to = sides[0]
        open = { state, page, words: [], from: sides[1], to }
        parts.push(open)
      } else open.words.push(word)
    }
    return parts
  })
}

function leader(edge: Edge): Edge {
  let found = edge
  while (found.joined) {
    found.joined = found.joined.joined ?? found.joined
    found = found.joined
  }
  return found
}

function grouped(gaps: Gap[]): Gap[][] {
  for (const { from, to } of gaps) [from.joined, to.joined] = [undefined, undefined]
  for (const { from, to } of gaps) if (leader(from) !== leader(to)) leader(from).joined = leader(to)
  return [...groupBy(gaps, ({ from }) => leader(from)).values()]
}

export function statesOf<Each>(make: (state: State) => Each): States<Each> {
  return { base: make('base'), ours: make('ours'), theirs: make('theirs'), result: make('result') }
}

/** The texts of some gaps, whatever the order of the gaps. */
export function wording(gaps: Gap[]): string {
  const texts = gaps.map(({ words }) => textOf(words))
  return texts.filter(Boolean).sort().join('\n')
}

function isSharedByAll(gaps: Gap[]): boolean {
  const [{ from, to, words }] = gaps as [Gap]
  const text = textOf(words)
  return (
    gaps.length === STATES.length &&
    gaps.every(
      (gap, index) =>
        gap.state === STATES[index] &&
        gap.from === from &&
        gap.to === to &&
        textOf(gap.words) === text,
    )
  )
}

export interface Division {
  /** The regions in which the source or the merge has changed something. */
  regions: Region[]
  landmarks: Landmark[]
  /** The gaps between the landmarks that are unique in the whole book, less those that all states share. */
  coarse: Gap[]
}

export function divide(pages: States<{ page: ShownPage; words: Word[] }[]>): Division {
  const ends = new Map<string, [Edge, Edge]>()
  const whole = STATES.flatMap((state) =>
    pages[state].map(({ page, words }): Gap => {
      const [from, to] = memo(ends, posix.basename(page.path), (): [Edge, Edge] => [{}, {}])
      return { state, page, words, from, to }
    }),
  )
  const landmarks = landmarksIn(whole, blocksIn)
  const division: Division = { regions: [], landmarks, coarse: [] }
  function refine(gaps: Gap[], round: number): void {
    const found = landmarksIn(gaps, (words) => phrasesIn(words, ROUNDS[round] ?? 1))
    extend(landmarks, found)
    const parts = cut(gaps, found)
    if (!round) division.coarse = parts
    for (const group of grouped(parts)) {
      if (group.every(({ words }) => !words.length)) continue
      const region = statesOf((state) => group.filter((gap) => gap.state === state))
      const { base, ours, theirs, result } = region
      if (wording(base) === wording(theirs) && wording(ours) === wording(result)) continue
      if (round + 1 < ROUNDS.length) refine(group, round + 1)
      else division.regions.push(region)
    }
  }
  // Most blocks are the same in all states, and their words need no further look.
  const settled = new Set(
    landmarks.flatMap((landmark) => STATES.map((state) => landmark[state]?.scope)),
  )
  const rest = cut(whole, landmarks).map((gap) => ({
    ...gap,
    words: gap.words.filter(({ scope }) => !settled.has(scope)),
  }))
  refine(
    grouped(rest)
      .filter((group) => !isSharedByAll(group))
      .flat(),
    0,
  )
  return division
}
