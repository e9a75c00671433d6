// Works out which page shows each division of the source. Pages may come in any order.
import { posix } from 'node:path'
import { groupBy, memo, sum } from '../../../base/common/collections.js'
import { SECTIONS } from '../../../base/docbook/elements.js'
import { closest, type Element } from '../../../base/model/tree.js'
import type { PageOutline, Passage, SourceOutline } from '../../../targets/reading/outline.js'
import { LINK } from '../../../targets/reading/text.js'
import { hasStyle, linesOf } from './occurrences.js'

/** A line this long does not stand on another page by chance. */
const TELLING = 20
/** How many passages, and how many pages, are tried for a division that has no telling line. */
const SAMPLE = 8

/** For each key, the one page that has it; nothing where several do. */
function soleHolders(
  pages: PageOutline[],
  keysOf: (page: PageOutline) => Iterable<string>,
): Map<string, PageOutline | undefined> {
  const holders = new Map<string, PageOutline | undefined>()
  for (const page of pages) {
    for (const key of keysOf(page))
      holders.set(key, holders.has(key) && holders.get(key) !== page ? undefined : page)
  }
  return holders
}

/** The page that has most of a division's own text, as far as that stands on one page only. */
function votedPages(
  own: Map<Element, Passage[]>,
  source: SourceOutline,
  pages: PageOutline[],
): Map<Element, PageOutline> {
  const copies = new Map<string, Element | undefined>()
  for (const { text, division } of source.passages) {
    if (text.length >= TELLING)
      copies.set(text, copies.has(text) && copies.get(text) !== division ? undefined : division)
  }
  const byLine = soleHolders(pages, (page) =>
    [...linesOf(page)].flatMap(([line, start]) =>
      copies.get(line) && !hasStyle(page, start, LINK) ? line : [],
    ),
  )
  const byId = soleHolders(pages, ({ anchors }) => anchors.keys())
  const holdersOfId = groupBy(source.anchors, ({ id }) => id)
  const voted = new Map<Element, PageOutline>()
  for (const division of source.divisions) {
    const { id = '' } = division.attributes
    const votes = (own.get(division) ?? []).flatMap(
      ({ text }) => (text.length >= TELLING && byLine.get(text)) || [],
    )
    const [[page] = []] = [...groupBy(votes, (each) => each)].sort(
      ([, left], [, right]) => right.length - left.length,
    )
    const chosen = page ?? (holdersOfId.get(id)?.length === 1 ? byId.get(id) : undefined)
    if (chosen) voted.set(division, chosen)
  }
  return voted
}

/** Takes each division's page from the conversion, since identical texts cannot be told apart. */
function claimedPages(
  source: SourceOutline,
  pages: PageOutline[],
  claims: Map<Element, string>,
): Map<Element, PageOutline> {
  const byPath = new Map(pages.map((page) => [page.path, page]))
  return new Map(
    source.divisions.map((division) => {
      const start = closest(division, (each) => claims.has(each)) ?? division
      return [division, byPath.get(claims.get(start) ?? '') ?? (pages[0] as PageOutline)]
    }),
  )
}

export function assignPages(
  source: SourceOutline,
  pages: PageOutline[],
  claims?: Map<Element, string>,
): Map<Element, PageOutline> {
  const [first, second] = pages
  if (!first || !second)
    return new Map(first ? source.divisions.map((division) => [division, first]) : [])
  if (claims) return claimedPages(source, pages, claims)
  const own = groupBy(source.passages, ({ division }) => division)
  const assigned = votedPages(own, source, pages)
  const taken = new Set(assigned.values())
  const below = new Map<Element, PageOutline>()
  for (const [division, page] of assigned) {
    for (let outer = division.parent; outer && !below.has(outer); outer = outer.parent)
      below.set(outer, page)
  }
  const free = pages.filter((page) => !taken.has(page))
  const byTitle = groupBy(free, ({ title }) => title)
  const headings = new Map<PageOutline, Map<string, unknown[]>>()
  const headingsOf = (page: PageOutline): Map<string, unknown[]> =>
    memo(headings, page, () =>
      groupBy(
        page.blocks.filter(({ level }) => level > 0),
        ({ start, end }) => page.text.slice(start, end),
      ),
    )
  const nextFree = (list: PageOutline[]): PageOutline[] => {
    while (list[0] && taken.has(list[0])) list.shift()
    return list.slice(0, SAMPLE).filter((page) => !taken.has(page))
  }

  const titles = new Set<string | undefined>(
    source.passages.filter(({ role }) => role === 'heading').map(({ text }) => text),
  )
  const following = new Map(pages.map((page, index) => [page, pages[index + 1]]))
  const started = new Set<PageOutline>()
  let next: PageOutline | undefined = first

  for (const division of source.divisions) {
    const passages = own.get(division) ?? []
    const title = passages.find(
      ({ role, block }) =>
        role === 'heading' && (block.parent === division || division.name === 'refentry'),
    )?.text
    const parentPage = assigned.get(
      closest(division.parent, (each) => assigned.has(each)) ?? division,
    )
    const fit = (page: PageOutline): number => {
      const hasTitle =
        title !== undefined &&
        (headingsOf(page).get(title)?.length || (!started.has(page) && page.title.endsWith(title)))
      const isShort = page.text.length < 100_000 || !taken.has(page)
      const found = passages
        .slice(0, SAMPLE)
        .filter(({ text }) => isShort && page.text.includes(text))
      return (hasTitle ? 1e9 : 0) + sum(found.map(({ text }) => text.length))
    }
    const isInParent =
      parentPage && title !== undefined && headingsOf(parentPage).get(title)?.length
    let page = assigned.get(division) ?? (isInParent ? parentPage : undefined)
    if (!page) {
      const unclaimed = next && !taken.has(next) ? next : undefined
      // With no text to go by, a chapter or the like takes the next page that no other has a claim to.
      const isOwnPage =
        !passages.length &&
        division.parent &&
        !SECTIONS.has(division.name) &&
        !titles.has(unclaimed?.title)
      const name = `${division.attributes.id}.md`
      const candidates = [
        passages.length ? undefined : free.find(({ path }) => posix.basename(path) === name),
        isOwnPage ? unclaimed : undefined,
        parentPage,
        unclaimed,
        below.get(division),
        ...nextFree(byTitle.get(title ?? '') ?? []),
        ...nextFree(free),
      ]
      const fits = [...new Set(candidates)].flatMap((each) =>
        each ? { page: each, fit: fit(each) } : [],
      )
      page = fits.sort((left, right) => right.fit - left.fit)[0]?.page ?? first
    }
    assigned.set(division, page)
    taken.add(page)
    started.add(page)
    if (page !== parentPage || !division.parent) next = following.get(page)
    // Each heading serves one division.
    if (title !== undefined) headingsOf(page).get(title)?.pop()
  }
  return assigned
}
