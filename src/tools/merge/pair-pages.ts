// Finds what became of each page of the base, although it may have another path now.
import { groupBy, memo, sum } from '../../base/common/collections.js'
import type { Block, ParsedPage } from './page.js'
import { likeness } from './words.js'

/** A page at another path is the same page if it has this share of the smaller one's text. */
const LEAST_SHARE = 0.3

export const weightOf = (blocks: Block[]): number => sum(blocks.map(({ gist }) => gist.length))

function titleOf({ blocks }: ParsedPage): Block | undefined {
  return blocks.find(({ kind }) => kind === 'heading' || kind === 'file')
}

/** The keys of the blocks whose text either side has more than once. */
export function twinsIn(base: ParsedPage[], side: ParsedPage[]): Set<string> {
  const groups = [base, side].flatMap((pages) => [
    ...groupBy(
      pages.flatMap(({ blocks }) => blocks),
      ({ gist }) => gist,
    ),
  ])
  return new Set(groups.flatMap(([gist, copies]) => (copies.length > 1 ? gist : [])))
}

/** Lists the pairs of pages that share blocks, most first. Repeated texts, such as "Note", do not count. */
function candidates(
  base: ParsedPage[],
  side: ParsedPage[],
  twins: Set<string>,
): [ParsedPage, ParsedPage, number][] {
  const pageOf = new Map(side.flatMap((page) => page.blocks.map(({ gist }) => [gist, page])))
  const found = base.flatMap((page) => {
    const shared = new Map<ParsedPage, number>()
    for (const { gist } of page.blocks) {
      const other = twins.has(gist) ? undefined : pageOf.get(gist)
      if (other) shared.set(other, (shared.get(other) ?? 0) + gist.length)
    }
    return [...shared].map(([other, weight]): [ParsedPage, ParsedPage, number] => [
      page,
      other,
      weight,
    ])
  })
  return found.sort((left, right) => right[2] - left[2])
}

/** Pairs base pages with a side's. `alias` gives a block's version on the other side. */
export function pairPages(
  base: ParsedPage[],
  side: ParsedPage[],
  twins: Set<string>,
  alias?: (block: Block) => Block | undefined,
): Map<ParsedPage, ParsedPage> {
  const pairs = new Map<ParsedPage, ParsedPage>()
  const free = new Set(side)
  const open = (): ParsedPage[] => base.filter((page) => !pairs.has(page))
  function pair(page: ParsedPage, other: ParsedPage | undefined): void {
    if (!other || pairs.has(page) || !page.bytes !== !other.bytes || !free.delete(other)) return
    pairs.set(page, other)
  }
  const byPath = new Map(side.map((page) => [page.path, page]))
  for (const page of base) {
    const other = byPath.get(page.path)
    if (other && titleOf(page)?.gist === titleOf(other)?.gist) pair(page, other)
  }

  const weights = new Map<ParsedPage, number>()
  const weigh = (page: ParsedPage): number =>
    memo(weights, page, () => weightOf(page.blocks.filter(({ gist }) => !twins.has(gist))))
  for (const [page, other, weight] of candidates(open(), [...free], twins)) {
    const isSameTitle = titleOf(page)?.gist === titleOf(other)?.gist
    // A section split off as a new page must not be paired with its old page. So if the old path
    // still exists, measure against the larger page.
    const whole = (byPath.has(page.path) ? Math.max : Math.min)(weigh(page), weigh(other))
    if (isSameTitle || weight >= LEAST_SHARE * whole) pair(page, other)
  }
  for (const page of open()) pair(page, byPath.get(page.path))

  const byTitle = groupBy(free, (page) => titleOf(page)?.gist)
  for (const page of open()) {
    const title = titleOf(page)
    const gist = title && alias?.(title)?.gist
    if (gist) pair(page, byTitle.get(gist)?.[0])
  }

  // Last, pair by file name, for a page that was both moved and rewritten.
  const nameOf = ({ path }: ParsedPage): string => path.replace(/.*\//, '')
  const byName = groupBy(free, nameOf)
  for (const page of open()) {
    const [other, second] = byName.get(nameOf(page)) ?? []
    const [title, otherTitle] = [titleOf(page), other && titleOf(other)]
    if (!second && title && otherTitle && (page.bytes || likeness(title, otherTitle) >= 0.5))
      pair(page, other)
  }
  return pairs
}
