// The three-way merge of one block, by words or by the lines of a listing.
import { diffArrays } from 'diff'
import { canBreak } from '../../stages/print/refill.js'
import type { Kind, Sides } from './page.js'
import { isHardBreak, isRule, joinWords, unformatted, type Word, wordsOf } from './words.js'

/** The words that one side has in place of those of the base from `from` up to `to`. */
interface Change {
  from: number
  to: number
  words: Word[]
  isOurs: boolean
}

/** Diffing is quadratic in the number of edits. Past this many, a block counts as rewritten. */
const MOST_EDITS = 2000

function changesOf(base: string[], words: Word[], keys: string[], isOurs: boolean): Change[] {
  const parts = diffArrays(base, keys, { maxEditLength: MOST_EDITS })
  if (!parts) return [{ from: 0, to: base.length, words, isOurs }]
  const changes: Change[] = []
  let [at, next] = [0, 0]
  for (const { count, added, removed } of parts) {
    if (added || removed) {
      if (changes.at(-1)?.to !== at) changes.push({ from: at, to: at, words: [], isOurs })
      const change = changes.at(-1) as Change
      if (removed) change.to += count
      else change.words = words.slice(next, next + count)
    }
    if (!added) at += count
    if (!removed) next += count
  }
  return changes
}

/** Groups the changes that overlap or are next to each other. */
function clusters(changes: Change[]): Change[][] {
  const found: Change[][] = []
  let end = -1
  for (const change of changes.sort(
    (left, right) => left.from - right.from || left.to - right.to,
  )) {
    if (change.from > end) found.push([])
    found.at(-1)?.push(change)
    end = Math.max(end, change.to)
  }
  return found
}

/** A stretch of words with some changes made in it. */
function changed(words: Word[], from: number, to: number, changes: Change[]): Word[] {
  let at = from
  const parts = changes.flatMap((change) => {
    const before = words.slice(at, change.from)
    at = change.to
    return [before, change.words]
  })
  return [...parts, words.slice(at, to)].flat()
}

/** Whether two touching changes conflict. A deletion in the source conflicts with any new words. */
function collide(ours: Change, theirs: Change): boolean {
  if (!theirs.words.length) return ours.words.length > 0
  const isSamePlace = ours.from === theirs.from && ours.to === theirs.to
  return isSamePlace || (ours.from < theirs.to && theirs.from < ours.to)
}

/** Makes changes in the book's words, and keeps its line breaks around them. */
function applied(kind: Kind, words: Word[], changes: Change[]): string {
  const result = [...words]
  for (const { from, to, words: added } of changes.toReversed()) {
    const [before, old] = [result[from - 1], result[from]]
    result.splice(from, to - from, ...added)
    const first = result[from]
    if (!first || !old || kind !== 'paragraph') continue
    const takesPlace = to > from && (added.length > 0 || old.space.includes('\n'))
    if (takesPlace && old.space && first.space) result[from] = { ...first, space: old.space }
    // A word such as `-` or `1.` would start a list at the start of a line.
    const { space, text } = result[from] as Word
    if (before && !isHardBreak(before) && space.includes('\n') && !canBreak('a', text))
      result[from] = { ...first, space: ' ' }
  }
  return joinWords(result)
}

/** The merged text, twice: with the book's words wherever the sides conflict, and with the source's. */
function mergeOnce(kind: Kind, texts: Sides<string>, fit: (word: Word) => Word): [string, string] {
  const [base = [], ours = [], theirs = []] = [texts.base, texts.ours, texts.theirs].map((text) =>
    wordsOf(kind, text),
  )
  const exact = (words: Word[]): string[] => words.map(({ key }) => key)
  const loose = (words: Word[]): string[] => words.map(({ key }) => unformatted(kind, key))
  const distance = (left: Word[], right: Word[]): number =>
    changesOf(loose(left), right, loose(right), true).reduce(
      (total, { from, to, words }) => total + to - from + words.length,
      0,
    )
  const ourChanges = changesOf(loose(base), ours, loose(ours), true)
  const theirChanges = changesOf(exact(base), theirs.map(fit), exact(theirs), false)
  const [clean, all]: [Change[], Change[]] = [[], []]
  /** What to add to a word's index in the base to get its index in the book. */
  let shift = 0
  const growth = ({ from, to, words }: Change): number => words.length - (to - from)
  for (const cluster of clusters([...ourChanges, ...theirChanges])) {
    const [own, others] = [
      cluster.filter(({ isOurs }) => isOurs),
      cluster.filter(({ isOurs }) => !isOurs),
    ]
    const [from, to] = [cluster[0]?.from ?? 0, Math.max(...cluster.map((change) => change.to))]
    const [old, mine, yours] = [[], own, others].map((changes) =>
      changed(base, from, to, changes),
    ) as [Word[], Word[], Word[]]
    // The book has the source's change already if base → source → book takes no more edits than
    // base → book.
    const isMade =
      own.length > 0 &&
      (others.some(({ words }) => words.length) || own.every(({ words }) => !words.length)) &&
      distance(old, mine) === distance(old, yours) + distance(yours, mine)
    const isConflict = own.some((one) =>
      others.some((other) => collide(one, other) || (one.from < other.to && other.from < one.to)),
    )
    if (!isMade && isConflict)
      all.push({ from: from + shift, to: from + shift + mine.length, words: yours, isOurs: false })
    for (const change of isMade || isConflict ? [] : others) {
      const before = own.filter((one) => one.to <= change.from)
      const ahead = before.reduce((total, one) => total + growth(one), shift)
      const placed = { ...change, from: change.from + ahead, to: change.to + ahead }
      clean.push(placed)
      all.push(placed)
    }
    shift = own.reduce((total, one) => total + growth(one), shift)
  }
  const text = (changes: Change[]): string =>
    changes.length ? applied(kind, ours, changes) : texts.ours
  return [text(clean), text(all)]
}

/** `keepsBreaks` says whether the source's new words bring their line breaks with them. */
export function mergeWords(
  kind: Kind,
  texts: Sides<string>,
  keepsBreaks: boolean,
): [string, string] {
  const fit = (word: Word): Word =>
    keepsBreaks || !word.space.includes('\n') ? word : { ...word, space: ' ' }
  const [kept, taken] = mergeOnce(kind, texts, fit)
  if (kept !== taken || kept === texts.ours) return [kept, taken]
  // Repeated words make a diff ambiguous. If a second merge alters the result, it is a conflict.
  const isStable = mergeOnce(kind, { ...texts, ours: kept }, fit).every((text) => text === kept)
  return isStable ? [kept, taken] : [texts.ours, texts.theirs]
}

/** Whether two texts say the same, however they are filled and formatted. */
export function isSameText(kind: Kind, left: string, right: string): boolean {
  const keys = (text: string): string =>
    wordsOf(kind, text)
      .map(({ key }) => unformatted(kind, key))
      .join(' ')
  return (
    left === right ||
    keys(left) === keys(right) ||
    (kind === 'line' && isRule(left) && isRule(right))
  )
}
