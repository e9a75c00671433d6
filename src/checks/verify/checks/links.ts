// Finds links, images and footnote marks that are gone, dead, or another than they should be.

import { firstIndex, groupBy, memo } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import { shortAddress } from '../../../base/web/urls.js'
import type { PageOutline, Reference } from '../../../targets/reading/outline.js'
import type { Range } from '../../../targets/reading/text.js'
import { blockAt, lineAt } from '../align/occurrences.js'
import { Destinations, type Followed, isDead } from './destinations.js'
import { type Comparison, type Finding, RESTORE } from './finding.js'

/** How many links are tried for one reference at its own place. */
const MOST_TRIED = 50

function nounFor({ kind, target, element }: Reference): string {
  if (kind === 'image') return `the image ${shortAddress(element.attributes.fileref ?? '')}`
  if (kind === 'footnote') return 'this footnote’s mark'
  return `the link to the ${kind} ${kind === 'file' ? (element.attributes['xlink:href'] ?? element.attributes.fileref) : target}`
}

function formOf({ kind }: Reference): Followed['kind'] {
  return kind === 'image' || kind === 'footnote' ? kind : 'link'
}

export class LinkCheck {
  /** For each id, how many links lead nowhere only because its anchor is gone. */
  readonly deadEnds = new Map<string, number>()
  private readonly destinations: Destinations
  private readonly links = new Map<PageOutline, Followed[]>()
  private readonly used = new Set<Followed>()
  /** In each page, the link that the last reference took. */
  private readonly cursors = new Map<PageOutline, number>()
  private readonly spare = new Map<PageOutline, Followed[]>()
  private triesLeft: number

  constructor(
    private readonly comparison: Comparison,
    private readonly lostIds: Set<string>,
  ) {
    this.destinations = new Destinations(comparison)
    for (const page of comparison.pages.values())
      this.links.set(
        page,
        page.links.map((link) => this.destinations.follow(page, link)),
      )
    this.triesLeft = 2e6 + 20 * comparison.source.references.length
  }

  run(): Finding[] {
    const open = this.comparison.source.references.filter(
      (reference) => !this.takeInPlace(reference),
    )
    const found = open.map((reference) => ({ reference, stray: this.takeElsewhere(reference) }))
    const misplaced = found.filter(
      ({ reference, stray }) => stray && !reference.isLoose && this.isSettled(reference),
    )
    const owners = new Map(misplaced.map(({ reference, stray }) => [stray, reference]))
    const told = new Set<Reference | undefined>()
    const findings = [
      ...misplaced.flatMap(({ reference, stray }) => {
        // Two links that have each other's target are one edit.
        if (told.has(reference) || !stray) return []
        for (const link of this.linksAt(reference)) told.add(owners.get(link))
        return this.misplaced(reference, stray)
      }),
      ...found.flatMap(({ reference, stray }) => (stray ? [] : this.lost(reference))),
    ]
    const rest = [...this.links.values()].flat().filter((link) => !this.used.has(link))
    return [
      ...findings,
      ...rest.filter(isDead).map((link) => dead(link)),
      ...this.wrongInLists(rest),
    ]
  }

  private placeOf({
    index,
    offset,
    division,
  }: Reference): { page: PageOutline; range: Range } | undefined {
    const { alignment } = this.comparison
    const placement = offset === undefined ? undefined : alignment.placements[index]
    if (placement)
      return {
        page: placement.page,
        range: [placement.start + (offset ?? 0), placement.start + (offset ?? 0)],
      }
    const page = alignment.pageOf(division)
    return (
      page && {
        page,
        range: alignment.windowOf(page, index, offset === undefined ? index : index + 1),
      }
    )
  }

  /** Whether the text around a reference is in order, so that its place is known. */
  private isSettled({ index, offset }: Reference): boolean {
    const { source, alignment } = this.comparison
    const around = (offset === undefined ? [index - 1, index] : [index]).filter(
      (each) => source.passages[each],
    )
    return around.every(
      (each) => alignment.placements[each]?.isInOrder && !source.passages[each]?.isLoose,
    )
  }

  /** The links of the right form at a reference's place, from the one that the last reference took. */
  private linksAt(reference: Reference, first = 0): Followed[] {
    const place = this.placeOf(reference)
    if (!place) return []
    const {
      page,
      range: [from, to],
    } = place
    const links = this.links.get(page) ?? []
    // Text may lie inside a link, so the search starts a little before it.
    const start = Math.max(firstIndex(links, (link) => link.start >= from - 1) - 2, first)
    const isText = reference.offset !== undefined && from === to
    return links
      .slice(start, start + MOST_TRIED)
      .filter(
        (link) =>
          link.kind === formOf(reference) &&
          link.start <= to &&
          (isText ? link.end > from : link.end >= from - 1),
      )
  }

  private takeInPlace(reference: Reference): boolean {
    const page = this.placeOf(reference)?.page
    if (!page || reference.isLoose) return false
    const links = this.links.get(page) ?? []
    const isPoint = reference.offset === undefined && reference.kind !== 'footnote'
    const cursor = isPoint ? (this.cursors.get(page) ?? 0) : 0
    const take = (first: number): Followed | undefined =>
      this.linksAt(reference, first).find(
        (each) => !this.used.has(each) && this.destinations.serves(each, reference),
      )
    const link = take(cursor)
    if (!link) return false
    this.used.add(link)
    // Links with no text between them must keep their order too.
    if (isPoint && this.isSettled(reference)) this.cursors.set(page, links.indexOf(link, cursor))
    return true
  }

  private takeElsewhere(reference: Reference): Followed | undefined {
    const { placements } = this.comparison.alignment
    const near = this.linksAt(reference).filter(() => reference.isLoose)
    const pages = [
      this.placeOf(reference)?.page,
      placements[reference.index - 1]?.page,
      placements[reference.index]?.page,
    ]
    const serves = (link: Followed): boolean =>
      !this.used.has(link) && this.destinations.serves(link, reference)
    let link = near.find(serves)
    for (const page of new Set(pages)) {
      if (link || !page) continue
      const spare = memo(this.spare, page, () =>
        (this.links.get(page) ?? []).filter((each) => !this.used.has(each) && !isDead(each)),
      )
      const index = spare.findIndex(
        (each, tried) => (tried >= MOST_TRIED && this.triesLeft-- < 0) || serves(each),
      )
      link = index >= 0 && serves(spare[index] as Followed) ? spare.splice(index, 1)[0] : undefined
    }
    if (link) this.used.add(link)
    return link
  }

  private misplaced(reference: Reference, { from, line }: Followed): Finding {
    const reason = say`${nounFor(reference)} is not in its place, but {at}; put it back, unless that was meant`
    const ruleId = reference.kind === 'image' ? 'wrong-image' : 'wrong-link'
    return { ruleId, reason, isLoss: false, source: reference.element, page: from, line }
  }

  private lost(reference: Reference): Finding[] {
    const { kind, target, element, index } = reference
    const place = this.placeOf(reference)
    const others = this.linksAt(reference).filter((link) => !this.used.has(link))
    const instead = others.find(isDead) ?? (reference.isLoose ? undefined : others[0])
    if (instead) this.used.add(instead)
    if (instead && isDead(instead)) {
      if (kind !== 'id' || !this.lostIds.has(target)) return [dead(instead, reference)]
      this.deadEnds.set(target, (this.deadEnds.get(target) ?? 0) + 1)
      return []
    }
    const cause =
      instead && kind !== 'footnote'
        ? `is ${shortAddress(instead.href)} instead`
        : kind === 'image'
          ? 'is not shown'
          : 'is gone or dead'
    const line = instead?.line ?? (place ? lineAt(place.page, place.range[0] + 1) : 1)
    // A wrong image or footnote mark is a change, not a loss. So is a link to a file, which was
    // once plain text.
    const isLoss =
      kind === 'image' ? !instead : kind === 'id' || kind === 'url' || kind === 'man page'
    const ruleId = kind === 'image' ? (instead ? 'wrong-image' : 'lost-image') : 'lost-reference'
    const passages: Finding['passages'] =
      reference.offset === undefined ? [index, index] : [index, index + 1]
    return [
      {
        ruleId,
        reason: say`${nounFor(reference)} ${cause} {at}; ${RESTORE}`,
        isLoss,
        source: element,
        page: place?.page,
        line,
        passages,
      },
    ]
  }

  /** Finds links in lists of pages that show one page's title but lead to another page. */
  private wrongInLists(links: Followed[]): Finding[] {
    const { pages, source } = this.comparison
    const titled = groupBy(pages.values(), ({ title }) => title)
    const wrong = links.flatMap((link) => {
      const { from, page, start, end } = link
      const text = from.text.slice(start, end).trim()
      const block = blockAt(from, start)
      const leads =
        block?.containers.item &&
        start <= block.start &&
        !this.comparison.alignment.isClaimed(from, [block.start, block.end])
      const isWrong =
        leads &&
        page &&
        titled.has(text) &&
        text !== '' &&
        page.title !== text &&
        !page.title.endsWith(` ${text}`) &&
        !source.shortTitles.has(text)
      return isWrong && link.fragment === undefined ? { link, text, page } : []
    })
    const told = new Set<string>()
    return wrong.flatMap(({ link, text, page }): Finding[] => {
      if (told.has(`${page.title}\0${text}`)) return []
      told.add(`${text}\0${page.title}`)
      const reason = say`the link “${text}” leads to the page “${page.title}”; correct the address`
      return [
        {
          ruleId: 'wrong-link',
          reason,
          isLoss: false,
          page: link.from,
          line: link.line,
          text: link.href,
        },
      ]
    })
  }
}

function dead({ kind, href, from, line }: Followed, reference?: Reference): Finding {
  const meant = reference ? `, and should be ${nounFor(reference)} {source}` : ''
  const reason = say`the ${kind === 'image' ? 'image' : 'link to'} ${href} leads nowhere${meant}; correct the address`
  return {
    ruleId: kind === 'image' ? 'broken-image' : 'broken-link',
    reason,
    isLoss: true,
    source: reference?.element,
    page: from,
    line,
    text: href,
  }
}
