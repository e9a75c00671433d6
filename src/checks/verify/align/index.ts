// Gives each passage of the source a stretch of the Markdown's text of its own.
import { firstIndex, groupBy, memo, sum } from '../../../base/common/collections.js'
import { closest, type Element } from '../../../base/model/tree.js'
import type { PageOutline, Passage, SourceOutline } from '../../../targets/reading/outline.js'
import type { Range } from '../../../targets/reading/text.js'
import { firstPlace } from './occurrences.js'
import { assignPages } from './pages.js'
import { Remainder } from './remainder.js'
import { alignInOrder, type Match } from './sequence.js'

/** A passage this long is not found on another page by chance. */
const DISTINCTIVE = 30

/** A passage that is out of order is first looked for within this many passages of its place. */
const NEAR = 8

export interface Placement {
  page: PageOutline
  start: number
  /** Whether it stands where its neighbours say that it should. */
  isInOrder: boolean
}

export class Alignment {
  /** By the index of the passage. One that is lost has none. */
  readonly placements: (Placement | undefined)[]
  private readonly pageOfDivision: Map<Element, PageOutline>
  private readonly ordered = new Map<PageOutline, Match[]>()
  private readonly claims = new Map<PageOutline, Uint8Array>()
  private readonly remainders = new Map<PageOutline, Remainder>()
  /** How much text may still be searched for what is out of order. This keeps the time linear. */
  private searchable: number

  constructor(
    private readonly source: SourceOutline,
    private readonly pages: PageOutline[],
    claims?: Map<Element, string>,
  ) {
    this.placements = new Array(source.passages.length)
    this.pageOfDivision = assignPages(source, pages, claims)
    this.searchable = 3e8 + 20 * sum(pages.map(({ text }) => text.length))
    for (const [page, passages] of groupBy(source.passages, ({ division }) =>
      this.pageOfDivision.get(division),
    )) {
      if (!page) continue
      const matches = alignInOrder(passages, page)
      this.ordered.set(
        page,
        matches.filter(([{ isLoose }]) => !isLoose),
      )
      for (const [passage, start] of matches) this.place(passage, { page, start, isInOrder: true })
    }
    this.placeTheRest()
  }

  /** The page that shows an element, as far as the alignment can tell. */
  pageOf(element: Element): PageOutline | undefined {
    return this.pageOfDivision.get(
      closest(element, (each) => this.pageOfDivision.has(each)) ?? element,
    )
  }

  /** The stretch of a page that the passages from `first` to before `end` should be in. */
  windowOf(page: PageOutline, first: number, end: number): Range {
    const matches = this.ordered.get(page) ?? []
    const before = matches[firstIndex(matches, ([{ index }]) => index >= first) - 1]
    const after = matches[firstIndex(matches, ([{ index }]) => index >= end)]
    return [before ? before[1] + before[0].text.length : 0, after?.[1] ?? page.text.length]
  }

  isClaimed(page: PageOutline, [start, end]: Range): boolean {
    return this.claimsOf(page).subarray(start, end).includes(1)
  }

  private claimsOf(page: PageOutline): Uint8Array {
    return memo(this.claims, page, () => new Uint8Array(page.text.length))
  }

  private place({ index, text }: Passage, placement: Placement): void {
    this.placements[index] = placement
    this.claimsOf(placement.page).fill(1, placement.start, placement.start + text.length)
  }

  /** Near places first, and long passages first, which are the least likely to be mistaken. */
  private placeTheRest(): void {
    const rest = this.source.passages.filter(({ index }) => !this.placements[index])
    const longestFirst = rest.toSorted((left, right) => right.text.length - left.text.length)
    const neighbours = (index: number): PageOutline[] =>
      [index - 1, index + 1].flatMap((each) => this.placements[each]?.page ?? [])
    const rounds: [Passage[], (passage: Passage, home: PageOutline) => [PageOutline, Range?][]][] =
      [
        [
          longestFirst,
          ({ index }, home) => [[home, this.windowOf(home, index - NEAR, index + NEAR)]],
        ],
        [longestFirst, (_, home) => [[home]]],
        [
          longestFirst.filter(({ text }) => text.length >= DISTINCTIVE),
          () => (this.searchable > 0 ? this.pages : []).map((page) => [page]),
        ],
        // A short passage may have gone to another page together with a long one.
        ...[rest, rest.toReversed()].map((passages): (typeof rounds)[number] => [
          passages,
          ({ index }, home) =>
            neighbours(index)
              .filter((page) => page !== home)
              .map((page) => [page]),
        ]),
      ]
    for (const [passages, placesFor] of rounds) {
      for (const passage of passages) {
        const home = this.pageOfDivision.get(passage.division)
        if (home && !this.placements[passage.index])
          placesFor(passage, home).some(([page, range]) => this.tryPlace(passage, page, range))
      }
    }
    const unplaced = groupBy(
      rest.filter(({ index, isLoose }) => isLoose && !this.placements[index]),
      ({ text }) => text,
    )
    const copies = groupBy(
      this.source.passages.filter(({ text }) => unplaced.has(text)),
      ({ text }) => text,
    )
    for (const [text, passages] of unplaced) {
      const placed = groupBy(
        (copies.get(text) ?? []).flatMap(({ index }) => this.placements[index] ?? []),
        ({ page }): PageOutline | undefined => page,
      )
      for (const [page, own] of groupBy(passages, ({ division }) =>
        this.pageOfDivision.get(division),
      )) {
        const starts = new Set(placed.get(page)?.map(({ start }) => start))
        for (const passage of own) this.share(passage, starts)
      }
    }
  }

  private tryPlace(
    passage: Passage,
    page: PageOutline,
    range: Range = [0, page.text.length],
  ): boolean {
    const remainder = memo(this.remainders, page, () => new Remainder(page, this.claimsOf(page)))
    const start = remainder.find(passage, range, (amount) => this.spend(amount))
    if (start >= 0) this.place(passage, { page, start, isInOrder: false })
    return start >= 0
  }

  private spend(amount: number): boolean {
    this.searchable -= amount + 20
    return this.searchable > 0
  }

  /** Lets a loose passage overlap claimed text, which a shorter field may have claimed wrongly. */
  private share(passage: Passage, starts: Set<number>): void {
    const { index, division } = passage
    const page = this.pageOfDivision.get(division)
    const range = page && this.windowOf(page, index, index + 1)
    if (!page || !range || !this.spend(range[1] - range[0])) return
    let start = firstPlace(passage, page, range)
    while (starts.has(start)) start = firstPlace(passage, page, [start + 1, range[1]])
    if (start < 0) return
    starts.add(start)
    this.place(passage, { page, start, isInOrder: false })
  }
}
