// The blocks of the base that are paired with a side's so far, and those that are left between them.
import { type Block, neighbour, type ParsedPage } from './page.js'

/** The blocks of both sides that lie between two pairs. */
export type Stretch = [base: Block[], side: Block[]]

export class Pairs {
  readonly basePages: Map<ParsedPage, ParsedPage>
  readonly sideOf = new Map<Block, Block>()
  readonly baseOf = new Map<Block, Block>()
  /** The blocks of the side that have left their page, or their order on it. */
  readonly moved = new Set<Block>()
  /** The pages of the base whose blocks are the side's, one for one. */
  protected readonly finished = new Set<ParsedPage>()

  constructor(
    protected readonly base: ParsedPage[],
    protected readonly side: ParsedPage[],
    readonly pages: Map<ParsedPage, ParsedPage>,
  ) {
    this.basePages = new Map([...pages].map(([page, other]) => [other, page]))
  }

  protected pair(block: Block, other: Block): void {
    this.sideOf.set(block, other)
    this.baseOf.set(other, block)
  }

  protected unpaired(): Stretch {
    return [
      this.base.flatMap(({ blocks }) => blocks.filter((block) => !this.sideOf.has(block))),
      this.side.flatMap(({ blocks }) => blocks.filter((block) => !this.baseOf.has(block))),
    ].map((blocks) =>
      blocks.filter(({ kind, opener }) => kind !== 'file' && kind !== 'reference' && !opener),
    ) as Stretch
  }

  /** What is still unpaired, between the blocks that have kept their place. */
  protected stretches(): Stretch[] {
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

  /** The unpaired blocks next to a pair, nearest first. */
  protected unpairedBeside(block: Block, other: Block, step: number): Stretch {
    const from = (start: Block, paired: Map<Block, Block>): Block[] => {
      const found: Block[] = []
      for (
        let next = neighbour(start, step);
        next && !paired.has(next);
        next = neighbour(next, step)
      )
        if (!next.opener) found.push(next)
      return found
    }
    return [from(block, this.sideOf), from(other, this.baseOf)]
  }

  /** The parts of a stretch that lie between its pairs. */
  protected between([blocks, others]: Stretch): Stretch[] {
    const split = (all: Block[], paired: Map<Block, Block>): Block[][] => {
      const parts: Block[][] = [[]]
      for (const block of all) paired.has(block) ? parts.push([]) : parts.at(-1)?.push(block)
      return parts
    }
    const rivals = split(others, this.baseOf)
    return split(blocks, this.sideOf).map((part, index) => [part, rivals[index] ?? []])
  }
}
