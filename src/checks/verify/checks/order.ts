// Finds pages that a reader meets in another order than the source's.

import { posix } from 'node:path'
import { extend } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import { MARKER_START } from '../../../base/model/manual.js'
import type { Element } from '../../../base/model/tree.js'
import { closest } from '../../../base/model/tree.js'
import { decodeUrl } from '../../../base/web/urls.js'
import type { PageOutline } from '../../../targets/reading/outline.js'
import { lineAt } from '../align/occurrences.js'
import type { Comparison, Finding } from './finding.js'
import { quoted } from './finding.js'

/** The pages that a reader can reach, in the order in which the navigation leads through them. */
export function readingOrder({ book, pages }: Comparison): Set<PageOutline> | undefined {
  const { start = '', linksOf } = book.navigation ?? {}
  const first = pages.get(start)
  if (!first || !linksOf) return undefined
  const linkedFrom = (page: PageOutline): PageOutline[] =>
    linksOf(page).flatMap(
      ({ href }) =>
        pages.get(posix.join(posix.dirname(page.path), decodeUrl(href.replace(/#.*/s, '')))) ?? [],
    )
  // A page of contents gives the whole order. Otherwise each page is followed by those under it.
  const order = new Set(book.navigation?.isContents ? [first, ...linkedFrom(first)] : [])
  const visited = new Set<PageOutline>()
  const waiting = [first]
  for (let page = waiting.pop(); page; page = waiting.pop()) {
    if (visited.has(page)) continue
    visited.add(page)
    order.add(page)
    extend(waiting, linkedFrom(page).reverse())
  }
  return order
}

export function checkOrder(
  { source, alignment }: Comparison,
  order: Set<PageOutline> | undefined,
): Finding[] {
  const ranks = new Map([...(order ?? [])].map((page, rank) => [page, rank]))
  const findings: Finding[] = []
  /** For each document, the latest page so far. Documents have no order among themselves. */
  const latest = new Map<Element | undefined, PageOutline>()
  const told = new Set<PageOutline>()
  const begun = new Set<PageOutline>()
  for (const { index, isLoose, division, text, place, block } of source.passages) {
    const placement = alignment.placements[index]
    const rank = placement && ranks.get(placement.page)
    const isAside =
      isLoose || text.startsWith(MARKER_START) || closest(block, ({ name }) => name === 'footnote')
    if (!placement?.isInOrder || rank === undefined || isAside) continue
    const { page, start } = placement
    const document = closest(division, ({ parent }) => !parent)
    const ahead = latest.get(document)
    if (!ahead || rank >= (ranks.get(ahead) ?? 0)) latest.set(document, page)
    else if (!told.has(page) && !told.has(ahead)) {
      // Text after a subpage in the source has to stay on the parent page, so it is read earlier.
      const followsSubpage = begun.has(page)
      told.add(followsSubpage ? page : ahead)
      findings.push({
        ruleId: 'reading-order',
        reason: say`the text ${quoted(text)} follows “${ahead.title}” in the source, but is read before it, {at}; ${followsSubpage ? 'give it a section of its own' : 'put the pages in order, unless that was meant'}`,
        isLoss: false,
        isOfSource: followsSubpage,
        source: place,
        page,
        line: lineAt(page, start),
      })
    }
    begun.add(page)
  }
  return findings
}
