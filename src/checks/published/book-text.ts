// The words of the whole book in one row, in which runs of words can be found.
import { firstIndex } from '../../base/common/collections.js'
import type { PageOutline } from '../../targets/reading/outline.js'
import type { Vocabulary } from './words.js'

/** A search gives up after this many places, which bounds it in text that is all alike. */
const MOST_TRIES = 20_000

export class BookText {
  /** Between two pages stands a -1, so that no run spans them. */
  readonly words: number[] = []
  private readonly offsets: number[] = []
  private readonly pageStarts: number[] = []
  /** `places` lists all positions, grouped by word. `firsts` says where each group starts. */
  private readonly places: Int32Array
  private readonly firsts: Int32Array
  private readonly headings = new Set<number>()

  constructor(
    readonly pages: PageOutline[],
    contents: PageOutline[],
    vocabulary: Vocabulary,
  ) {
    const { words, offsets } = this
    for (const [index, { text, blocks }] of [...pages, ...contents].entries()) {
      // Contents pages are searched for their short titles, but no redirect may lead to them.
      if (index < pages.length) this.pageStarts.push(words.length)
      for (const { start, end, level } of blocks) {
        const first = words.length
        vocabulary.read(text.slice(start, end), (word, at) => {
          words.push(word)
          offsets.push(start + at)
        })
        for (let at = first; level && index < pages.length && at < words.length; at++)
          this.headings.add(at)
      }
      words.push(-1)
      offsets.push(text.length)
    }
    const firsts = new Int32Array(vocabulary.words.length + 2)
    for (const word of words) firsts[word + 2] = (firsts[word + 2] as number) + 1
    for (let word = 1; word < firsts.length; word++)
      firsts[word] = (firsts[word] as number) + (firsts[word - 1] as number)
    const next = firsts.slice()
    this.places = new Int32Array(words.length)
    for (const [at, word] of words.entries()) this.places[(next[word + 1] as number)++] = at
    this.firsts = firsts.subarray(1)
  }

  /** How many words of `run`, from `start` on, stand at a position. */
  lengthAt(at: number, run: number[], start: number): number {
    let length = 0
    while (start + length < run.length && this.words[at + length] === run[start + length]) length++
    return length
  }

  /**
   * Where `length` words of `run`, from `start` on, stand nearest to a position, and within `reach`
   * of it; -1 if nowhere. Reading goes forwards, so what comes later counts as nearer.
   */
  find(
    run: number[],
    [start, length]: [number, number],
    near: number,
    reach = Number.POSITIVE_INFINITY,
    accepts?: (at: number) => boolean,
  ): number {
    const { places, firsts } = this
    let [shift, first, end] = [0, 0, Number.POSITIVE_INFINITY]
    for (let index = 0; index < length; index++) {
      const word = run[start + index] as number
      const [from = 0, to = from] = [firsts[word], firsts[word + 1]]
      if (to - from < end - first) [shift, first, end] = [index, from, to]
    }
    let later = first + firstIndex(places.subarray(first, end), (at) => at - shift >= near)
    let earlier = later - 1
    for (let tries = 0; tries < MOST_TRIES && (earlier >= first || later < end); tries++) {
      const ahead = later < end ? (places[later] as number) - shift - near : Number.MAX_VALUE
      const behind =
        earlier >= first ? near + shift - (places[earlier] as number) : Number.MAX_VALUE
      if (Math.min(ahead, behind) > reach) break
      const at = (places[ahead <= 4 * behind ? later++ : earlier--] as number) - shift
      const isFound = Math.abs(at - near) <= reach && this.lengthAt(at, run, start) >= length
      if (isFound && (accepts?.(at) ?? true)) return at
    }
    return -1
  }

  isHeading(at: number): boolean {
    return this.headings.has(at)
  }

  /** The page that a position is on, and the offset in its text. */
  placeOf(at: number): { page: PageOutline; offset: number } {
    const index = Math.max(firstIndex(this.pageStarts, (start) => start > at) - 1, 0)
    return { page: this.pages[index] as PageOutline, offset: this.offsets[at] ?? 0 }
  }
}
