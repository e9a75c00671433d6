import { count, groupBy, memo } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import type { Anchor, PageOutline } from '../../../targets/reading/outline.js'
import { lineAt } from '../align/occurrences.js'
import { type Comparison, type Finding, RESTORE } from './finding.js'

/** The first element for each id that no page has an anchor for. */
export function lostAnchors({ source, pages }: Comparison): Anchor[] {
  const present = new Set([...pages.values()].flatMap(({ anchors }) => [...anchors.keys()]))
  return [
    ...groupBy(
      source.anchors.filter(({ id }) => !present.has(id)),
      ({ id }) => id,
    ).values(),
  ].map(([first]) => first as Anchor)
}

/** The ids that need no anchor, since their text starts its page, where an unknown id lands. */
export function idsAtTops({ source, alignment }: Comparison): Map<string, PageOutline[]> {
  const tops = new Map<string, PageOutline[]>()
  for (const { id, element, division, passages } of source.anchors) {
    const page = element === division ? alignment.pageOf(division) : undefined
    if (
      !page ||
      page.anchors.has(id) ||
      (division.parent && alignment.pageOf(division.parent) === page)
    )
      continue
    const first = source.passages[passages?.[0] ?? -1]
    const start =
      first?.role === 'heading' && first.division === division
        ? alignment.placements[first.index]?.start
        : 0
    if ((start ?? 0) <= page.top) memo(tops, id, (): PageOutline[] => []).push(page)
  }
  return tops
}

export function checkAnchors(
  comparison: Comparison,
  lost: Anchor[],
  deadEnds: Map<string, number>,
): Finding[] {
  const { source, alignment, pages } = comparison
  const lineOf = ({ passages }: Anchor, page: PageOutline | undefined): number =>
    page && passages ? lineAt(page, alignment.windowOf(page, ...passages)[0] + 1) : 1
  const gone = lost.map((anchor): Finding => {
    const { id, element, division, passages } = anchor
    const page = alignment.pageOf(division)
    const links = deadEnds.get(id)
    const reason = say`the id "${id}" has no anchor {at}${links ? `, which breaks ${count(links, 'link')}` : ''}; ${RESTORE}`
    return {
      ruleId: 'lost-id',
      reason,
      isLoss: true,
      source: element,
      page,
      line: lineOf(anchor, page),
      passages,
    }
  })

  const lostIds = new Set(lost.map(({ id }) => id))
  const kept = source.anchors.filter(({ id }) => !lostIds.has(id))
  const holders = groupBy(
    [...pages.values()].flatMap((page) => [...page.anchors.keys()].map((id) => ({ id, page }))),
    ({ id }) => id,
  )
  const moved = [...groupBy(kept, ({ division }) => alignment.pageOf(division))].flatMap(
    ([page, anchors]) =>
      [...groupBy(anchors, ({ id }) => id)].flatMap(([id, [anchor, twin]]): Finding[] => {
        if (!page || !anchor) return []
        const { passages, element } = anchor
        const position = page.anchors.get(id)
        const [from, to] =
          passages && !twin ? alignment.windowOf(page, ...passages) : [0, page.text.length]
        // An anchor that moved with its text is covered by the finding about that text.
        const hasFollowed =
          passages &&
          alignment.placements[passages[0]]?.isInOrder === false &&
          !source.passages[passages[0]]?.isLoose
        // The anchor of a page may stand just below its title.
        const end = Math.max(to, page.top)
        if (hasFollowed || (position !== undefined && from - 1 <= position && position <= end))
          return []
        // The page of a division with no text is unknown if other pages have the same id.
        const isTextless =
          element === anchor.division && source.passages[passages?.[0] ?? -1]?.division !== element
        if (position === undefined && isTextless && (holders.get(id)?.length ?? 0) > 1) return []
        const holder = position === undefined ? (holders.get(id)?.at(-1)?.page ?? page) : page
        const reason = say`the anchor "${id}" has left its text, and is {at}; put it back`
        return [
          {
            ruleId: 'moved-id',
            reason,
            isLoss: false,
            source: element,
            page: holder,
            line: lineAt(holder, holder.anchors.get(id) ?? 0),
            passages,
          },
        ]
      }),
  )
  return [...gone, ...moved]
}

export function checkReach(
  { source, book, alignment }: Comparison,
  reached: Set<PageOutline> | undefined,
): Finding[] {
  if (!reached) return []
  const start = book.navigation?.start
  const shown = source.passages.filter(
    ({ index }) => alignment.placements[index] && !reached.has(alignment.placements[index].page),
  )
  return [...groupBy(shown, ({ index }) => alignment.placements[index]?.page)].map(
    ([page, [first]]) => {
      const reason = say`this text is {at}, a page that ${start} does not lead to; add the page there`
      return {
        ruleId: 'unreachable-page',
        reason,
        isLoss: false,
        source: first?.place,
        page,
        line: 1,
      }
    },
  )
}
