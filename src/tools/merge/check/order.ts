// Checks what stands next to each landmark, which counting the words of a region cannot see.
import { groupBy } from '../../../base/common/collections.js'
import { type Fault, isContested } from './balance.js'
import type { Word } from './read.js'
import { type Gap, STATES } from './regions.js'

/** Fewer words than this may be the same by chance. */
const LEAST_WORDS = 3

/** Moves that the result lacks, and moves that neither side made. */
export function wrongMoves(gaps: Gap[]): Fault[] {
  const ending = gaps.filter(({ to }) => to.landmark?.base)
  return [...groupBy(ending, ({ to }) => to.landmark)].flatMap(([landmark, all]): Fault[] => {
    // The gaps are in the order of the states. A landmark that the base lacks says nothing of moves.
    const before = all.map(({ from }) => from.landmark)
    if (!landmark || before.some((each) => each && !each.base)) return []
    const [base, ours, theirs, result] = before
    const movers = Number(ours !== base) + Number(theirs !== base)
    const isWrong = movers === (result === base ? 1 : 0)
    return isWrong
      ? [{ problem: 'moved', theirs: [landmark.theirs], result: [landmark.result] }]
      : []
  })
}

type View = (words: Word[]) => Word[]

const withoutTags: View = (words) => words.filter(({ isTag }) => !isTag)
/** The tags at the end of a gap belong to whatever comes next. */
const withTags: View = (words) => words.slice(0, words.findLastIndex(({ isTag }) => !isTag) + 1)

/** How many words at the start of two lists are the same. */
function sameStart(left: Word[], right: Word[]): number {
  const index = left.findIndex(({ text }, at) => text !== right[at]?.text)
  return index < 0 ? left.length : index
}

const isSame = (left: Word[], right: Word[]): boolean =>
  left.length === right.length && sameStart(left, right) === left.length

function upToHeading(words: Word[]): Word[] {
  const end = words.findIndex(({ text }) => text === '<h>')
  return end < 0 ? words : words.slice(0, end)
}

/** `all` has each state's gap on one side of a landmark. Returns the source's words that the result lacks there. */
function lackingBeside(all: Word[][], view: View, isAfter: boolean): Word[] {
  const [base = [], ours = [], theirs = [], result = []] = all.map(view)
  const [old = [], own = [], now = []] = all.map((words) => view(upToHeading(words)))
  const kept = theirs.slice(0, Math.min(sameStart(base, ours), sameStart(base, theirs)))
  const wanted = view(isAfter && isSame(old, own) && now.length > kept.length ? now : kept)
  return withoutTags(wanted.slice(sameStart(wanted, result)))
}

/**
 * Twins have no landmarks, so they are known by what they stand next to. Text that the base and both
 * sides have beside a landmark must be there in the result. So must what only the source has changed
 * between a landmark and the next heading.
 */
export function strayTwins(gaps: Gap[]): Fault[] {
  return (['from', 'to'] as const).flatMap((side) => {
    const beside = gaps.filter((gap) => gap[side].landmark?.base && !isContested([gap]))
    return [...groupBy(beside, (gap) => gap[side]).values()].flatMap((all): Fault[] => {
      if (all.length < STATES.length || !all[0]?.words.length) return []
      const outwards = all.map(({ words }) => (side === 'from' ? words : words.toReversed()))
      const lacking = [withoutTags, withTags]
        .map((view) => lackingBeside(outwards, view, side === 'from'))
        .find(({ length }) => length >= LEAST_WORDS)
      return lacking ? [{ problem: 'moved', theirs: lacking, gap: all.at(-1) }] : []
    })
  })
}
