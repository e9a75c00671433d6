// Finds what became of each block of the base: the same block, an edited one, or one that has moved.
import { diffArrays } from 'diff'
import { groupBy, memo } from '../common/collections.js'
import { type Block, neighbour, type Page } from './page.js'
import { pairPages } from './pair-pages.js'
import { likeness, sizeOf, termsOf } from './words.js'

/** How alike two blocks must be to count as one, in the same place and anywhere in the book. */
const ALIKE_IN_PLACE = 0.4
const ALIKE_ELSEWHERE = 0.7
/** A block with fewer words could be anyone's, so it moves only with its neighbours. */
const LEAST_WORDS = 4
/** A block is compared with no more than this many others, which keeps the work linear. */
const REACH = 60

export interface Hints {
  /** Another text that the block may have by now. */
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

  constructor(
    private readonly base: Page[],
    private readonly side: Page[],
    private readonly hints: Hints = {},
  ) {
    this.pages = pairPages(base, side)
    this.basePages = new Map([...this.pages].map(([page, other]) => [other, page]))
    for (const [page, other] of this.pages) this.pairEqual(page, other)
    this.pairMovedEqual()
    for (const stretch of this.stretches()) this.pairAlike(stretch)
    this.pairMovedAlike()
    for (const stretch of this.stretches()) this.pairByPlace(stretch)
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

  private pairEqual({ blocks }: Page, { blocks: others }: Page): void {
    const isOne = blocks === others || blocks[0]?.kind === 'file'
    // The diff costs the square of the differences, so what only one side has is left out of it.
    const shared = (own: Block[], with_: Block[]): Block[] => {
      const gists = new Set(with_.map(({ gist }) => gist))
      return own.filter(({ gist }) => gists.has(gist))
    }
    const [left, right] = isOne
      ? [blocks, others]
      : [shared(blocks, others), shared(others, blocks)]
    const comparator = (one: Block, other: Block): boolean => isOne || one.gist === other.gist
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
    ].map((blocks) => blocks.filter(({ kind }) => kind !== 'file')) as Stretch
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
        this.pair(left, right)
        this.moved.add(right)
        ;[left, right] = [neighbour(left, step), neighbour(right, step)]
      }
    }
  }

  private pairMovedEqual(): void {
    const [gone, come] = this.unpaired().map((blocks) => groupBy(blocks, ({ gist }) => gist))
    for (const [gist, [block, second]] of gone ?? []) {
      const [other, otherSecond] = come?.get(gist) ?? []
      if (!block || !other || second || otherSecond) continue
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
      if (this.sideOf.has(block) || sizeOf(termsOf(block)) < LEAST_WORDS) continue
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
      let [open, next]: [Block[], number] = [[], 0]
      const close = (end: number): void => {
        const come = open.length ? others.slice(next, end) : []
        if (come.length) found.push([open, come.filter((block) => !this.baseOf.has(block))])
        ;[open, next] = [[], end + 1]
      }
      for (const block of page.blocks) {
        const other = this.sideOf.get(block)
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

  /** The only heading in a place is the heading that was there, and likewise for each kind. */
  private pairByPlace([blocks, others]: Stretch): void {
    const come = others.filter((block) => !this.hints.isNew?.(block))
    const byKind = groupBy(come, ({ kind }) => kind)
    const gone = groupBy(blocks, ({ kind }) => kind)
    let last = -1
    for (const block of blocks) {
      const [own = [], rivals = []] = [gone.get(block.kind), byKind.get(block.kind)]
      const other = own.length === rivals.length ? rivals[own.indexOf(block)] : undefined
      if (!other || other.index < last || this.hints.mayBeRewritten?.(block) === false) continue
      this.pair(block, other)
      this.rewritten.add(block)
      last = other.index
    }
  }
}
