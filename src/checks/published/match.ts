// Finds the text of an old page in the book, reading both side by side.
import type { BookText } from './book-text.js'
import type { GeneratedWords } from './generated.js'
import type { OldBlock, OldPage } from './html.js'
import type { Vocabulary } from './words.js'

/** Words of the old site that the book lacks. */
export interface Miss {
  block: number
  /** In the block's text. */
  start: number
  end: number
  words: number[]
  /** Whether running text is on both sides of it, where no stylesheet puts a label. */
  isInside: boolean
}

export interface MatchedPage {
  page: OldPage
  /** For each block, the position in the book that it has, or that it would have. */
  positions: number[]
  /** Whether most of a block was found there. */
  isPlaced: boolean[]
  misses: Miss[]
  /** How many of its words are in long runs, and how many of those the book has. */
  telling: number
  found: number
}

/** The words of a link, or those between two links. */
interface Segment {
  words: number[]
  /** Where each word starts and ends. */
  bounds: number[]
  isLink: boolean
}

/** A run of this many words is trusted anywhere. Shorter runs must be near the cursor. */
const LONG = 8
const NEAR: [length: number, reach: number][] = [
  [LONG, Number.POSITIVE_INFINITY],
  [3, 400],
  [1, 40],
]

export class Matcher {
  /** Where in the book the reading has got to. */
  private cursor = 0
  /** Where the block that is being read was first found. */
  private position = -1

  constructor(
    private readonly book: BookText,
    private readonly vocabulary: Vocabulary,
    private readonly generated: GeneratedWords,
  ) {}

  private segmentsOf({ text, links }: OldBlock): Segment[] {
    const segments: Segment[] = []
    let [link, current] = [0, -1]
    this.vocabulary.read(text, (word, start, end) => {
      while ((links[link]?.[1] ?? end) <= start) link++
      const isLink = (links[link]?.[0] ?? end) < end
      const stretch = 2 * link + Number(isLink)
      if (stretch !== current) segments.push({ words: [], bounds: [], isLink })
      current = stretch
      const segment = segments.at(-1) as Segment
      segment.words.push(word)
      segment.bounds.push(start, end)
    })
    return segments
  }

  /** Where to start in the book: the page's first long run of words that the book has once. */
  private foothold(blocks: Segment[][]): number | undefined {
    for (const { words, isLink } of blocks.flat()) {
      if (isLink || words.length < LONG) continue
      const range: [number, number] = [0, Math.min(words.length, 4 * LONG)]
      const at = this.book.find(words, range, 0)
      if (at >= 0 && this.book.find(words, range, 0, undefined, (other) => other !== at) < 0)
        return at
    }
    return undefined
  }

  private moveTo(at: number, length: number): void {
    if (this.position < 0) this.position = at
    this.cursor = at + length
  }

  /** Whether the book has a segment unbroken, but for a label before it. */
  private matchWhole({ words, isLink }: Segment, isHeading: boolean, isFirst: boolean): boolean {
    const { book, generated } = this
    const starts = [0]
    const label = isFirst || isLink ? generated.labelLength(words) : 0
    // A title may itself start with a number, so the label is taken off word by word.
    for (let start = 1; start <= label; start++) starts.push(start)
    for (let start = label; isLink && generated.has(words[start] ?? -1); ) starts.push(++start)
    if (starts.at(-1) === words.length && (isLink || !isHeading)) return true
    for (const accepts of isHeading ? [(at: number) => book.isHeading(at), undefined] : [undefined])
      for (const start of starts.filter((each) => each < words.length)) {
        const length = words.length - start
        const isNext = !accepts && book.lengthAt(this.cursor, words, start) === length
        const at = isNext
          ? this.cursor
          : book.find(words, [start, length], this.cursor, undefined, accepts)
        if (at < 0) continue
        const isNear = at >= this.cursor && at < this.cursor + 40
        if (isNear || (!isLink && (length >= LONG || accepts))) this.moveTo(at, length)
        return true
      }
    return false
  }

  /** How many words the old page has inserted at `start`, before it matches the book again. */
  private insertedAt(words: number[], start: number): number {
    for (let next = start + 1; next <= start + LONG && next < words.length; next++)
      if (this.book.lengthAt(this.cursor, words, next) >= Math.min(3, words.length - next))
        return next - start
    return 0
  }

  /** The indexes of the words of a segment that no run nearby accounts for. */
  private matchParts({ words, isLink }: Segment): number[] {
    const missing: number[] = []
    let matched = 0
    for (let start = 0; start < words.length; ) {
      const inserted = matched >= 2 ? this.insertedAt(words, start) : 0
      let at = inserted ? this.cursor : -1
      for (const end = start + inserted; start < end; start++) missing.push(start)
      for (const [length, reach] of NEAR) {
        // The title that a link shows is elsewhere in the book.
        const within = isLink && words.length > 4 ? undefined : reach
        if (at < 0 && start + length <= words.length)
          at = this.book.find(words, [start, length], this.cursor, within)
      }
      matched = at < 0 ? 0 : this.book.lengthAt(at, words, start)
      if (!matched) missing.push(start)
      else if (!isLink && (matched >= 3 || at === this.cursor)) this.moveTo(at, matched)
      else matched = Math.min(matched, 1)
      start += Math.max(matched, 1)
    }
    return missing
  }

  /** `near` is where to start if the page's own text does not tell. */
  match(page: OldPage, near: number): MatchedPage {
    const blocks = page.blocks.map((block) => this.segmentsOf(block))
    const result: MatchedPage = {
      page,
      positions: [],
      isPlaced: [],
      misses: [],
      telling: 0,
      found: 0,
    }
    this.cursor = this.foothold(blocks) ?? near
    for (const [block, segments] of blocks.entries()) {
      const { kind } = page.blocks[block] as OldBlock
      this.position = -1
      let balance = 0
      for (const [index, segment] of segments.entries()) {
        const isWhole = this.matchWhole(segment, kind === 'heading', index === 0)
        const from = this.cursor
        const missing = isWhole ? [] : this.matchParts(segment)
        const { length } = segment.words
        balance += length - 2 * missing.length
        if (length >= LONG && !segment.isLink) {
          result.telling += length
          if (missing.length < length / 10) result.found += length
        }
        for (const miss of missesOf(segment, missing, block))
          if (
            !this.isGenerated(miss, kind) &&
            !isIdInBrackets(miss, page) &&
            !this.isRespaced(miss, segment, from)
          )
            result.misses.push(miss)
      }
      result.isPlaced.push(this.position >= 0 && balance > 0)
      result.positions.push(this.position < 0 ? this.cursor : this.position)
    }
    return result
  }

  /** Whether the book has the same letters there, and only parts them otherwise: "TRAYs" for "TRAY s". */
  private isRespaced({ start, words }: Miss, segment: Segment, from: number): boolean {
    const first = segment.bounds.indexOf(start) >> 1
    const lettersOf = (run: number[]): string =>
      run.map((word) => this.vocabulary.words[word] ?? ' ').join('')
    const wanted = segment.words.slice(Math.max(first - 2, 0), first + words.length + 2)
    const reach = Math.min(segment.words.length + LONG, 1000)
    return (
      wanted.length > 1 &&
      [from, this.cursor].some((at) =>
        lettersOf(this.book.words.slice(Math.max(at - reach, 0), at + reach)).includes(
          lettersOf(wanted),
        ),
      )
    )
  }

  /** Inside a sentence, a number is the author's. Listings may have their lines numbered. */
  private isGenerated({ words, isInside }: Miss, kind: OldBlock['kind']): boolean {
    const { generated } = this
    if (isInside) return kind === 'listing' && words.every((word) => generated.isNumber(word))
    return words.slice(generated.labelLength(words)).every((word) => generated.has(word))
  }
}

/** Whether a miss is an `[id]`, which stylesheets show for a bibliography entry with no label. */
function isIdInBrackets(
  { block, start, end }: Miss,
  { blocks, anchors, addresses }: OldPage,
): boolean {
  const written = blocks[block]?.text.slice(Math.max(start - 1, 0), end + 1) ?? ''
  const id = /^\[(.+)\]$/.exec(written)?.[1]?.toLowerCase()
  const isId = (anchor: string): boolean => anchor.replace(/.*#/, '').toLowerCase() === id
  return id !== undefined && [...anchors.keys(), ...addresses].some(isId)
}

function missesOf({ words, bounds, isLink }: Segment, missing: number[], block: number): Miss[] {
  const runs: number[][] = []
  for (const index of missing) {
    const last = runs.at(-1)
    if (last?.at(-1) === index - 1) last.push(index)
    else runs.push([index])
  }
  return runs.map((run) => {
    const [first, last] = [run[0] as number, run.at(-1) as number]
    return {
      block,
      start: bounds[2 * first] as number,
      end: bounds[2 * last + 1] as number,
      words: words.slice(first, last + 1),
      isInside: !isLink && first > 0 && last < words.length - 1,
    }
  })
}
