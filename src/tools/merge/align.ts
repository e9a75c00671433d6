// Finds what became of each block of the base: the same block, an edited one, or one that has moved.
import { diffArrays } from 'diff'
import { firstIndex, groupBy } from '../../base/common/collections.js'
import { type Block, neighbour, type ParsedPage } from './page.js'
import { pairPages, twinsIn } from './pair-pages.js'
import { Pairs, type Stretch } from './pairs.js'
import { likeness, REACH, sizeOf, TermIndex, termsOf } from './words.js'

/** How alike two blocks must be to count as one, in the same place and anywhere in the book. */
const ALIKE_IN_PLACE = 0.4
const ALIKE_ELSEWHERE = 0.7
/** A block with fewer words may match by chance, so it counts as moved only with its neighbours. */
const LEAST_WORDS = 4

export interface Hints {
  /** The block's version on the other side, which this side may have taken over already. */
  alias?(block: Block): Block | undefined
  /** Whether a block of the side is known to be new. */
  isNew?(block: Block): boolean
  /** Whether an unlike block in the same place is taken for a rewrite of this one. */
  mayBeRewritten?(block: Block): boolean
}

const isRepeatedOnPage = (block: Block): boolean =>
  block.page.blocks.some((other) => other !== block && other.gist === block.gist)

export class Alignment extends Pairs {
  /** The blocks of the base that were paired for their place alone. */
  readonly rewritten = new Set<Block>()
  /** The keys of the twins: blocks whose text the base or the side has more than once. */
  private readonly twins: Set<string>

  constructor(
    base: ParsedPage[],
    side: ParsedPage[],
    private readonly hints: Hints = {},
  ) {
    const twins = twinsIn(base, side)
    super(base, side, pairPages(base, side, twins, hints.alias))
    this.twins = twins
    // Twins, such as the title "Note" or an option that many commands have, are paired after the
    // blocks around them, so that they stay with those.
    for (const [page, other] of this.pages) this.pairUnique(page, other)
    this.pairMovedEqual(false)
    for (const stretch of this.stretches()) this.pairAlike(this.unrepeated(stretch))
    this.pairTwins()
    for (const [blocks, others] of this.stretches()) this.pairEqual(blocks, others)
    for (const stretch of this.stretches()) this.pairAlike(stretch)
    this.pairMovedEqual(true)
    this.pairMovedAlike()
    this.pairTwins()
    for (const stretch of this.stretches()) this.pairByPlace(stretch)
    for (const block of this.unpaired()[0]) this.pairBetweenMoved(block)
    this.pairEnds()
  }

  private score(block: Block, other: Block): number {
    if (block.gist === other.gist) return 1
    const alias = this.hints.alias?.(block)
    if (alias?.gist === other.gist) return 1
    return this.hints.isNew?.(other) ? 0 : likeness(block, other)
  }

  private pairUnique(page: ParsedPage, { blocks: others }: ParsedPage): void {
    const { blocks } = page
    const isSame =
      blocks.length === others.length &&
      blocks.every(({ gist }, index) => gist === others[index]?.gist)
    if (isSame || blocks[0]?.kind === 'file') {
      this.finished.add(page)
      for (const [index, block] of blocks.entries()) this.pair(block, others[index] ?? block)
      return
    }
    this.pairEqual(...this.unrepeated([blocks, others]))
  }

  private unrepeated(stretch: Stretch): Stretch {
    const isUnique = ({ gist, opener }: Block): boolean => !opener && !this.twins.has(gist)
    return stretch.map((blocks) => blocks.filter(isUnique)) as Stretch
  }

  /** Pairs blocks by the pair next to them: first upwards to their heading, then downwards. */
  private pairTwins(): void {
    const pairs = (): [Block, Block][] =>
      [...this.sideOf].filter(([{ page }]) => !this.finished.has(page))
    // A footnote has nothing to do with the text above it.
    for (const [block, other] of pairs().filter(
      ([{ containers }]) => containers[0]?.kind !== 'footnote',
    ))
      this.pairBeside(other, this.unpairedBeside(block, other, -1), ([blocks, others]) => {
        for (const [index, above] of blocks.entries()) {
          const isInSection =
            (blocks[index - 1] ?? block).kind !== 'heading' || above.kind === 'line'
          if (!isInSection || above.gist !== others[index]?.gist) break
          this.pair(above, others[index])
        }
      })
    for (const [block, other] of pairs())
      this.pairBeside(other, this.unpairedBeside(block, other, 1), (stretch) => {
        this.pairEqual(...stretch)
        for (const rest of this.between(stretch)) this.pairAlike(rest)
      })
  }

  /** Pairs the blocks of a stretch with `pair`. They count as moved if the block beside them has moved. */
  private pairBeside(neighbour: Block, stretch: Stretch, pair: (stretch: Stretch) => void): void {
    if (!stretch[0].length || !stretch[1].length) return
    pair(stretch)
    if (this.moved.has(neighbour))
      for (const other of stretch[1]) if (this.baseOf.has(other)) this.moved.add(other)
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

  /** Pairs a block that has moved, and the neighbours that went with it. */
  private pairMoved(block: Block, other: Block): void {
    if (this.sideOf.has(block) || this.baseOf.has(other)) return
    this.pair(block, other)
    this.moved.add(other)
    for (const step of [1, -1]) {
      let [left, right] = [neighbour(block, step), neighbour(other, step)]
      while (left && right && !this.sideOf.has(left) && !this.baseOf.has(right)) {
        if (this.twins.has(left.gist) || this.score(left, right) < ALIKE_IN_PLACE) break
        if (!left.opener) this.pair(left, right)
        if (!left.opener) this.moved.add(right)
        ;[left, right] = [neighbour(left, step), neighbour(right, step)]
      }
    }
  }

  /** Pairs equal blocks anywhere in the book. A repeated text waits until one copy is left on each side. */
  private pairMovedEqual(mayBeTwin: boolean): void {
    const [gone, come] = this.unpaired().map((blocks) => groupBy(blocks, ({ gist }) => gist))
    for (const [gist, [block, second]] of gone ?? []) {
      const [other, otherSecond] = come?.get(gist) ?? []
      if (!block || !other || second || otherSecond) continue
      if (
        this.twins.has(gist) &&
        (!mayBeTwin || isRepeatedOnPage(block) || isRepeatedOnPage(other))
      )
        continue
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
    const index = new TermIndex(come, termsOf)
    for (const block of gone) {
      const isShort = block.kind !== 'heading' && sizeOf(termsOf(block)) < LEAST_WORDS
      if (this.sideOf.has(block) || isShort) continue
      let [best, bestScore]: [Block | undefined, number] = [undefined, ALIKE_ELSEWHERE]
      for (const other of index.near(termsOf(block))) {
        const score = this.baseOf.has(other) ? 0 : this.score(block, other)
        if (score > bestScore) [best, bestScore] = [other, score]
      }
      if (best) this.pairMoved(block, best)
    }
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
      const at = firstIndex(taken, (pair) => pair.block.index > block.index)
      const [above, below] = [taken[at - 1]?.other.index ?? -1, taken[at]?.other.index]
      if (above > other.index || (below !== undefined && below < other.index)) continue
      this.pair(block, other)
      taken.splice(at, 0, each)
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

  /** Finds the closest earlier block that did not move, and returns this side's version of it. */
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

  /** Pairs the closing lines of the directives whose opening lines are paired. */
  private pairEnds(): void {
    const endsOf = (pages: ParsedPage[]): Block[] =>
      pages.flatMap(({ blocks }) => blocks.filter(({ opener }) => opener))
    const ends = new Map(endsOf(this.side).map((end) => [end.opener, end]))
    for (const end of endsOf(this.base)) {
      const other = ends.get(this.sideOf.get(end.opener as Block))
      if (!other || this.sideOf.has(end)) continue
      this.pair(end, other)
      // If people moved blocks into or out of a directive, its closing line has moved.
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
