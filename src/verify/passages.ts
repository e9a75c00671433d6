import type { BookText, Range } from './book-text.js'
import type { Passage } from './expected.js'
import { DISTINCTIVE, findLandmarks, windowsBetween } from './landmarks.js'

/** How far ahead of the last passage the next one is looked for at first. */
const REACH = 4000
const WORD = /[\p{L}\p{N}]/u

/**
 * Gives each passage a stretch of the book's text of its own, near its neighbours. So a dropped
 * passage is noticed even if the same words stand elsewhere, while text may still move.
 */
export class PassageMatcher {
  /** Where each passage was found, or -1. */
  readonly positions: Int32Array
  /** For each character, the passage that has it, counted from 1. */
  private readonly owners: Int32Array
  private readonly inLink: Uint8Array
  private readonly windows: (Range | undefined)[]
  /** The pages that no landmark ties to a part of the source. */
  private readonly unplacedPages: Range[]

  constructor(
    private readonly passages: Passage[],
    private readonly book: BookText,
  ) {
    this.positions = new Int32Array(passages.length).fill(-1)
    this.owners = new Int32Array(book.text.length)
    this.inLink = new Uint8Array(book.text.length)
    book.pages.forEach((page, index) => {
      const offset = book.starts[index] ?? 0
      for (const { start, end } of page.links) this.inLink.fill(1, offset + start, offset + end)
    })
    const landmarks = findLandmarks(passages, book)
    this.windows = windowsBetween(passages, landmarks, book)
    const placed = new Set(landmarks.map((landmark) => landmark && book.pageAt(landmark[0])[0]))
    this.unplacedPages = book.starts
      .filter((start) => !placed.has(start))
      .map((start) => book.pageAt(start))
    this.matchInOrder()
    this.matchTheRest()
  }

  /** Where a passage would be, if it had not moved. */
  windowOf(index: number): Range {
    const [start, end] = this.windows[index] ?? [0, this.book.text.length]
    return start < end ? [start, end] : [start, this.book.pageAt(start)[1]]
  }

  private matchInOrder(): void {
    let cursor = 0
    this.passages.forEach(({ text }, index) => {
      if (!this.windows[index]) return
      const [start, end] = this.windowOf(index)
      if (cursor < start || cursor > end) cursor = start
      const position = this.search(
        index,
        [cursor, Math.min(end, cursor + text.length + REACH)],
        false,
      )
      if (position < 0) return
      // If the next passage comes first, this one was dropped here and the match is another's.
      const next = this.passages[index + 1]
      if (
        next &&
        position - cursor > next.text.length &&
        this.search(index + 1, [cursor, position], false) >= 0
      )
        return
      this.claim(index, position)
      cursor = position + text.length
    })
  }

  /** Longest first: a long passage may take its text back from short ones that matched inside it. */
  private matchTheRest(): void {
    const lengthOf = (index: number): number => this.passages[index]?.text.length ?? 0
    const queue = [...this.passages.keys()].filter((index) => (this.positions[index] ?? 0) < 0)
    for (const index of queue.sort((left, right) => lengthOf(right) - lengthOf(left))) {
      // One scan rules out a lost passage, which each of the searches would scan for in vain.
      const text = this.passages[index]?.text ?? ''
      if (this.book.find(text, this.windowOf(index)) < 0 && !this.book.text.includes(text)) continue
      const position = this.searchAround(index, false) ?? this.searchAround(index, true)
      if (position === undefined) continue
      for (const owner of new Set(this.owners.subarray(position, position + lengthOf(index)))) {
        if (!owner) continue
        const start = this.positions[owner - 1] ?? 0
        this.owners.fill(0, start, start + lengthOf(owner - 1))
        this.positions[owner - 1] = -1
        queue.push(owner - 1)
      }
      this.claim(index, position)
    }
  }

  private searchAround(index: number, mayEvict: boolean): number | undefined {
    const { book } = this
    const window = this.windows[index]
    const near = window
      ? [this.windowOf(index), book.pageAt(window[0]), book.pageAt(window[1] - 1)]
      : []
    const isLong = (this.passages[index]?.text.length ?? 0) >= DISTINCTIVE
    const ranges: Range[] = [...near, ...this.unplacedPages]
    if (isLong) ranges.push([0, book.text.length])
    for (const range of ranges) {
      const position = this.search(index, range, mayEvict)
      if (position >= 0) return position
    }
    return undefined
  }

  private search(index: number, range: Range, mayEvict: boolean): number {
    const { text, isWhole, block, isLinked } = this.passages[index] as Passage
    const isTitle = isWhole && block === 'title' && !isLinked
    const all = this.book.text
    const joins = (position: number): boolean =>
      WORD.test(all.charAt(position - 1)) && WORD.test(all.charAt(position))
    return this.book.find(text, range, (position) => {
      const end = position + text.length
      if (isWhole && (joins(position) || joins(end))) return false
      // Links repeat titles, and would hide a heading that is gone.
      if (isTitle && this.inLink[position] && this.inLink[end - 1]) return false
      for (let at = position; at < end; at++) {
        const owner = this.owners[at]
        if (owner && !(mayEvict && (this.passages[owner - 1]?.text.length ?? 0) < text.length))
          return false
      }
      return true
    })
  }

  private claim(index: number, position: number): void {
    this.positions[index] = position
    this.owners.fill(index + 1, position, position + (this.passages[index]?.text.length ?? 0))
  }
}
