import { groupBy } from '../model/collections.js'
import type { BookText, Range } from './book-text.js'
import type { Passage } from './expected.js'

/** A passage this long is not found by chance. */
export const DISTINCTIVE = 30

/** Where each landmark is: a long passage that occurs once in the source. */
export function findLandmarks(passages: Passage[], book: BookText): (Range | undefined)[] {
  const long = passages.filter(({ text }) => text.length >= DISTINCTIVE)
  const copies = groupBy(long, ({ text }) => text)
  const all = book.text
  let cursor = 0
  return passages.map(({ text, block }) => {
    // Links and lists of pages repeat these.
    if (block === 'title' || block === 'refpurpose' || copies.get(text)?.length !== 1)
      return undefined
    let position = book.find(text, [cursor, book.pageAt(cursor)[1]])
    if (position < 0) {
      // On another page it counts only if it is the one copy: lists of pages repeat text.
      position = all.indexOf(text)
      if (position < 0 || all.includes(text, position + 1)) return undefined
    }
    cursor = position + text.length
    return [position, cursor]
  })
}

/** For each passage, the stretch from the landmark before it to the landmark after it. */
export function windowsBetween(
  passages: Passage[],
  landmarks: (Range | undefined)[],
  book: BookText,
): (Range | undefined)[] {
  const nearest = (indexes: number[]): (number | undefined)[] => {
    const found: (number | undefined)[] = new Array(passages.length)
    let last: number | undefined
    for (const index of indexes) {
      if (landmarks[index]) last = index
      found[index] = last
    }
    return found
  }
  const before = nearest([...passages.keys()])
  const after = nearest([...passages.keys()].reverse())

  return passages.map(({ root }, index): Range | undefined => {
    const [previous = -1, next = -1] = [before[index], after[index]]
    const start = landmarks[previous]?.[0] ?? 0
    const end = landmarks[next]?.[1] ?? book.text.length
    // Documents may come in any order, so a landmark in another one says little.
    const [startPage, endPage] = [book.pageAt(start), book.pageAt(end - 1)]
    const isOneDocument = passages[0]?.root === passages.at(-1)?.root
    if (isOneDocument || (startPage[0] === endPage[0] && start < end)) return [start, end]
    const [ownsStart, ownsEnd] = [previous, next].map((other) => passages[other]?.root === root)
    if (!ownsStart && !ownsEnd) return undefined
    return [ownsStart ? start : endPage[0], ownsEnd ? end : startPage[1]]
  })
}
