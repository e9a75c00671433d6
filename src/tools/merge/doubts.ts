// Makes a conflict of what the check cannot confirm: the book's blocks, against the source's.
import { firstIndex, groupBy, memo } from '../../base/common/collections.js'
import type { Doubt, Spot } from './check/index.js'
import type { DraftEntry, DraftPage } from './draft.js'
import type { MergedPages } from './merged-pages.js'
import type { Block, Side } from './page.js'
import type { Settled } from './settle.js'

class ConflictMaker {
  private readonly draftPages: Map<string, DraftPage>
  private readonly pages: Record<Side, Map<string, Block[]>>
  private readonly positions = new Map<DraftPage, Map<DraftEntry, number>>()
  /** The source's blocks to show after a block of the page. -1 is the top. */
  private readonly shown = new Map<DraftPage, Map<number, Settled[]>>()

  constructor(private readonly merged: MergedPages) {
    const { draftPages, pages } = merged.draft
    const index = (side: Side): Map<string, Block[]> =>
      new Map(pages[side].map(({ path, blocks }) => [path, blocks]))
    this.pages = { base: index('base'), ours: index('ours'), theirs: index('theirs') }
    this.draftPages = new Map(
      draftPages
        .toSorted((left, right) => Number(!right.theirs) - Number(!left.theirs))
        .map((draftPage) => [draftPage.path, draftPage]),
    )
  }

  /** Marks the blocks that a doubt concerns. Returns false if there are none. */
  add(doubt: Doubt): boolean {
    const { entryOf } = this.merged.draft
    const entries = [
      ...doubt.result.flatMap((spot) => this.entryAt(spot) ?? []),
      ...this.blocksAt('ours', doubt.ours).flatMap((block) => entryOf.ours.get(block) ?? []),
    ]
    const runs = [...groupBy(new Set(entries), ({ draftPage }) => draftPage)].flatMap(
      ([draftPage, all]) => this.runsOf(draftPage, all),
    )
    const inRuns = new Set(runs.flatMap(({ blocks }) => blocks.map(({ entry }) => entry.theirs)))
    const others = this.blocksAt('theirs', doubt.theirs).filter((block) => !inRuns.has(block))
    const draftPage = doubt.after && this.draftPages.get(doubt.after.path)
    if (!runs.length && draftPage && doubt.after) {
      const above = this.entryAt(doubt.after)
      runs.push({ draftPage, blocks: [], last: above ? this.positionOf(above) : -1 })
    }
    const [removed] = this.blocksAt('base', doubt.base)
    for (const [index, { draftPage, blocks, last }] of runs.entries()) {
      const own = blocks.flatMap((block) => (block.problem ? [] : (block.entry.theirs ?? [])))
      const wanted = [...own, ...(index ? [] : others)].sort(
        (left, right) => left.index - right.index,
      )
      const mark = {
        cause: 'unsure',
        problem: doubt.problem,
        source: wanted[0] ?? removed,
      } as const
      for (const block of blocks)
        if (!block.problem)
          Object.assign(block, mark, {
            kept: this.merged.versionOf(block.entry, 'ours'),
            taken: undefined,
          })
      const shown = memo(
        memo(this.shown, draftPage, () => new Map<number, Settled[]>()),
        last,
        (): Settled[] => [],
      )
      for (const theirs of wanted.filter(
        (block) => !shown.some(({ entry }) => entry.theirs === block),
      )) {
        const entry = { draftPage, theirs }
        shown.push({
          entry,
          kept: undefined,
          taken: this.merged.versionOf(entry, 'theirs'),
          ...mark,
        })
      }
    }
    return runs.some(({ blocks }) => blocks.length || others.length)
  }

  finish(): void {
    for (const [draftPage, shown] of this.shown) {
      const blocks = this.merged.blocksOf(draftPage)
      const all = blocks.splice(0).flatMap((block, index) => [block, ...(shown.get(index) ?? [])])
      for (const block of [...(shown.get(-1) ?? []), ...all]) blocks.push(block)
    }
  }

  private entryAt({ path, line }: Spot): DraftEntry | undefined {
    const draftPage = this.draftPages.get(path)
    return draftPage && this.merged.linesOf(draftPage)[line - 1]?.of?.entry
  }

  private blocksAt(side: Side, spots: Spot[]): Block[] {
    const blocks = spots.flatMap(({ path, line }) => {
      const all = this.pages[side].get(path) ?? []
      return all[firstIndex(all, (block) => block.line > line) - 1] ?? []
    })
    return [...new Set(blocks)]
  }

  private positionOf(entry: DraftEntry): number {
    const index = (): Map<DraftEntry, number> =>
      new Map(this.merged.blocksOf(entry.draftPage).map((block, at) => [block.entry, at]))
    return memo(this.positions, entry.draftPage, index).get(entry) ?? -1
  }

  /** Neighbouring blocks make one conflict, with all that the merge has added or removed beside them. */
  private runsOf(
    draftPage: DraftPage,
    entries: DraftEntry[],
  ): { draftPage: DraftPage; blocks: Settled[]; last: number }[] {
    const all = this.merged.blocksOf(draftPage)
    const isAddedOrRemoved = (block: Settled | undefined): boolean =>
      block !== undefined && !block.cause && !(block.kept && block.entry.ours)
    const ranges: [first: number, last: number][] = []
    for (const position of entries
      .map((entry) => this.positionOf(entry))
      .sort((left, right) => left - right)) {
      if (position <= (ranges.at(-1)?.[1] ?? -1)) continue
      let [first, last] = [position, position]
      while (isAddedOrRemoved(all[first - 1])) first--
      while (isAddedOrRemoved(all[last + 1])) last++
      const above = ranges.at(-1)
      if (above && first <= above[1] + 1) above[1] = last
      else ranges.push([first, last])
    }
    return ranges.map(([first, last]) => ({ draftPage, blocks: all.slice(first, last + 1), last }))
  }
}

/** Changes the merged blocks, and returns the doubts that concern none of them. */
export function makeConflicts(doubts: Doubt[], merged: MergedPages): Doubt[] {
  const maker = new ConflictMaker(merged)
  const left = doubts.filter((doubt) => !maker.add(doubt))
  maker.finish()
  return left
}
