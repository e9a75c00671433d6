// Finds what became of each block of the base: the same block, an edited one, or one that has moved.
import { diffArrays } from 'diff'
import { groupBy, memo } from '../common/collections.js'
import { type Block, neighbour, type Page } from './page.js'
import { pairPages } from './pair-pages.js'
import { likeness, sizeOf, termsOf } from './words.js'

/** How alike two blocks must be to count as one, in the same place and anywhere in the book. */
const ALIKE_IN_PLACE = 0.4
const ALIKE_ELSEWHERE = 0.7
/** A block with fewer words may match by chance, so it counts as moved only with its neighbours. */
const LEAST_WORDS = 4
/** A block is compared with no more than this many others, which keeps the work linear. */
const REACH = 60

export interface Hints {
  /** The block's version on the other side, which this side may have taken over already. */
  alias?(block: Block): Block | undefined
  /** Whether a block of the side is known to be new. */
  isNew?(block: Block): boolean
  /** Whether an unlike block in the same place is taken for a rewrite of this one. */
  mayBeRewritten?(block: Block): boolean
}

/** The blocks of both sides that lie between two pairs. */
type Stretch = [base: Block[], side: Block[]]

export class Alignment {
  readonly pages: Map<Page, Page>
  readonly basePages: Map<Page, Page>
  readonly sideOf = new Map<Block, Block>()
  readonly baseOf = new Map<Block, Block>()
  /** The blocks of the side that have left their page, or their order on it. */
  readonly moved = new Set<Block>()
  /** The blocks of the base that were paired for their place alone. */
  readonly rewritten = new Set<Block>()
  /** The pages of the base whose blocks are the side's, one for one. */
  private readonly finished = new Set<Page>()
  private readonly repeated = new Set<Block>()

  constructor(
    private readonly base: Page[],
    private readonly side: Page[],
    private readonly hints: Hints = {},
  ) {
    this.pages = pairPages(base, side, hints.alias)
    this.basePages = new Map([...this.pages].map(([page, other]) => [other, page]))
    // Blocks that a page repeats, such as the title "Note", are paired last, so that they stay with
    // their neighbours.
    for (const [page, other] of this.pages) this.pairUnique(page, other)
    this.pairMovedEqual()
    for (const stretch of this.stretches()) this.pairAlike(this.unrepeated(stretch))
    for (const stretch of this.stretches()) this.pairEdges(stretch)
    for (const [blocks, others] of this.stretches()) this.pairEqual(blocks, others)
    for (const stretch of this.stretches()) this.pairAlike(stretch)
    this.pairMovedAlike()
    for (const stretch of this.stretches()) this.pairByPlace(stretch)
    for (const block of this.unpaired()[0]) this.pairBetweenMoved(block)
    this.pairEnds()
  }

  private pair(block: Block, other: Block): void {
    this.sideOf.set(block, other)
    this.baseOf.set(other, block)
  }

  private score(block: Block, other: Block): number {
    if (block.gist === other.gist) return 1
    const alias = this.hints.alias?.(block)
    if (alias?.gist === other.gist) return 1
    return this.hints.isNew?.(other) ? 0 : likeness(block, other)
  }

  private pairUnique(page: Page, { blocks: others }: Page): void {
    const { blocks } = page
    const isSame =
      blocks.length === others.length &&
      blocks.every(({ gist }, index) => gist === others[index]?.gist)
    if (isSame || blocks[0]?.kind === 'file') {
      this.finished.add(page)
      for (const [index, block] of blocks.entries()) this.pair(block, others[index] ?? block)
      return
    }
    for (const all of [blocks, others])
      for (const copies of groupBy(all, ({ gist }) => gist).values())
        if (copies.length > 1 || copies[0]?.opener)
          for (const block of copies) this.repeated.add(block)
    this.pairEqual(...this.unrepeated([blocks, others]))
  }

  private unrepeated(stretch: Stretch): Stretch {
    const gists = new Set(
      stretch.flat().flatMap((block) => (this.repeated.has(block) ? block.gist : [])),
    )
    return stretch.map((blocks) => blocks.filter(({ gist }) => !gists.has(gist))) as Stretch
  }

  private pairEdges([blocks, others]: Stretch): void {
    const most = Math.min(blocks.length, others.length)
    let paired = 0
    for (const [start, step] of [
      [-1, -1],
      [0, 1],
    ] as const) {
      for (
        let at: number = start;
        paired < most && blocks.at(at)?.gist === others.at(at)?.gist;
        at += step, paired++
      )
        this.pair(blocks.at(at) as Block, others.at(at) as Block)
    }
  }

  private pairEqual(blocks: Block[], others: Block[]): void {
    // Diffing is quadratic in the differences, so blocks that only one side has are left out.
    const shared = (own: Block[], rivals: Block[]): Block[] => {
      const gists = new Set(rivals.map(({ gist }) => gist))
      return own.filter(({ gist }) => gists.has(gist))
    }
    const [left, right] = [shared(blocks, others), shared(others, blocks)]
    const comparator = (one: Block, other: Block): boolean => one.gist === other.gist
    let at = 0
    for (const { value, added, removed } of diffArrays(left, right, { comparator })) {
      if (added) continue
      if (!removed)
        for (const [index, other] of value.entries()) this.pair(left[at + index] as Block, other)
      at += value.length
    }
  }

  private unpaired(): Stretch {
    return [
      this.base.flatMap(({ blocks }) => blocks.filter((block) => !this.sideOf.has(block))),
      this.side.flatMap(({ blocks }) => blocks.filter((block) => !this.baseOf.has(block))),
    ].map((blocks) => blocks.filter(({ kind, opener }) => kind !== 'file' && !opener)) as Stretch
  }

  /** Pairs a block that has moved, and the neighbours that went with it. */
  private pairMoved(block: Block, other: Block): void {
    if (this.sideOf.has(block) || this.baseOf.has(other)) return
    this.pair(block, other)
    this.moved.add(other)
    for (const step of [1, -1]) {
      let [left, right] = [neighbour(block, step), neighbour(other, step)]
      while (left && right && !this.sideOf.has(left) && !this.baseOf.has(right)) {
        if (this.score(left, right) < ALIKE_IN_PLACE) break
        if (!left.opener) this.pair(left, right)
        if (!left.opener) this.moved.add(right)
        ;[left, right] = [neighbour(left, step), neighbour(right, step)]
      }
    }
  }

  private pairMovedEqual(): void {
    const [gone, come] = this.unpaired().map((blocks) => groupBy(blocks, ({ gist }) => gist))
    for (const [gist, [block, second]] of gone ?? []) {
      const [other, otherSecond] = come?.get(gist) ?? []
      if (!block || !other || second || otherSecond) continue
      if (this.repeated.has(block) || this.repeated.has(other)) continue
      const isTelling =
        block.kind === 'heading' ||
        this.pages.get(block.page) === other.page ||
        sizeOf(termsOf(block)) >= LEAST_WORDS
      if (isTelling) this.pairMoved(block, other)
    }
  }

  private pairMovedAlike(): void {
    const [gone, come] = this.unpaired()
    if (!gone.length) return
    const byTerm = new Map<string, Block[]>()
    for (const block of come)
      for (const term of termsOf(block).keys()) memo(byTerm, term, (): Block[] => []).push(block)
    for (const block of gone) {
      const isShort = block.kind !== 'heading' && sizeOf(termsOf(block)) < LEAST_WORDS
      if (this.sideOf.has(block) || isShort) continue
      const rarestFirst = [...termsOf(block).keys()]
        .map((term) => byTerm.get(term) ?? [])
        .filter(({ length }) => length && length <= REACH)
        .sort((left, right) => left.length - right.length)
      let [best, bestScore]: [Block | undefined, number] = [undefined, ALIKE_ELSEWHERE]
      for (const other of new Set(rarestFirst.slice(0, 4).flat())) {
        const score = this.baseOf.has(other) ? 0 : this.score(block, other)
        if (score > bestScore) [best, bestScore] = [other, score]
      }
      if (best) this.pairMoved(block, best)
    }
  }

  /** What is still unpaired, between the blocks that have kept their place. */
  private stretches(): Stretch[] {
    const found: Stretch[] = []
    for (const [page, { blocks: others }] of this.pages) {
      if (this.finished.has(page)) continue
      let [open, next]: [Block[], number] = [[], 0]
      const close = (end: number): void => {
        const come = open.length ? others.slice(next, end) : []
        if (come.length)
          found.push([open, come.filter((block) => !this.baseOf.has(block) && !block.opener)])
        ;[open, next] = [[], end + 1]
      }
      for (const block of page.blocks) {
        const other = this.sideOf.get(block)
        if (block.opener) continue
        if (!other) open.push(block)
        else if (!this.moved.has(other)) close(other.index)
      }
      close(others.length)
    }
    return found
  }

  /** Takes the best pairs first, and each later one only if it keeps the order. */
  private pairAlike([blocks, others]: Stretch): void {
    const scored = blocks.flatMap((block, index) => {
      const middle = Math.round((index * others.length) / blocks.length)
      const near = others.slice(Math.max(middle - REACH, 0), middle + REACH)
      return near
        .map((other) => ({ block, other, score: this.score(block, other) }))
        .filter(({ score }) => score >= ALIKE_IN_PLACE)
    })
    const taken: typeof scored = []
    for (const each of scored.sort((left, right) => right.score - left.score)) {
      const { block, other } = each
      if (this.sideOf.has(block) || this.baseOf.has(other)) continue
      const keepsOrder = taken.every(
        (pair) => pair.block.index < block.index === pair.other.index < other.index,
      )
      if (!keepsOrder) continue
      this.pair(block, other)
      taken.push(each)
    }
  }

  private pairBetweenMoved(block: Block): void {
    const [above, below] = [-1, 1].map((step) => this.sideOf.get(neighbour(block, step) as Block))
    const other = above && neighbour(above, 1)
    if (!other || this.baseOf.has(other) || other.kind !== block.kind || other.opener) return
    if (!below || neighbour(other, 1) !== below || !this.moved.has(above)) return
    if (this.hints.isNew?.(other) || this.hints.mayBeRewritten?.(block) === false) return
    this.pairMoved(block, other)
    this.rewritten.add(block)
  }

  /** The nearest block above that has kept its place, as the side has it. */
  private stableAbove(
    block: Block,
    onSide: (block: Block) => Block | undefined,
  ): Block | undefined {
    for (let above = neighbour(block, -1); above; above = neighbour(above, -1)) {
      const own = onSide(above)
      if (own && this.baseOf.has(own) && !this.moved.has(own)) return own
    }
    return undefined
  }

  /** The end of a directive goes with its start. */
  private pairEnds(): void {
    const endsOf = (pages: Page[]): Block[] =>
      pages.flatMap(({ blocks }) => blocks.filter(({ opener }) => opener))
    const ends = new Map(endsOf(this.side).map((end) => [end.opener, end]))
    for (const end of endsOf(this.base)) {
      const other = ends.get(this.sideOf.get(end.opener as Block))
      if (!other || this.sideOf.has(end)) continue
      this.pair(end, other)
      // A directive that has taken in its neighbours, or let go of some, ends in another place.
      const above = this.stableAbove(other, (block) => block)
      const isInPlace = above === this.stableAbove(end, (block) => this.sideOf.get(block))
      if (!isInPlace || this.moved.has(other.opener as Block)) this.moved.add(other)
    }
  }

  /** Pairs by position: if both stretches have one heading, they pair. Likewise other kinds. */
  private pairByPlace([blocks, others]: Stretch): void {
    const come = others.filter((block) => !this.hints.isNew?.(block))
    const byKind = groupBy(come, ({ kind }) => kind)
    const gone = groupBy(blocks, ({ kind }) => kind)
    const headingsAbove = (all: Block[], block: Block): number =>
      all.filter(({ kind, index }) => kind === 'heading' && index < block.index).length
    let last = -1
    for (const block of blocks) {
      const [own = [], rivals = []] = [gone.get(block.kind), byKind.get(block.kind)]
      const other = own.length === rivals.length ? rivals[own.indexOf(block)] : undefined
      if (!other || other.index < last || this.hints.mayBeRewritten?.(block) === false) continue
      if (headingsAbove(blocks, block) !== headingsAbove(come, other)) continue
      this.pair(block, other)
      this.rewritten.add(block)
      last = other.index
    }
  }
}
