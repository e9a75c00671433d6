// Puts the blocks that the source has added or moved among those of the book.
import { memo } from '../../base/common/collections.js'
import type { Draft, DraftEntry, DraftPage } from './draft.js'
import { type Block, levelOf, neighbour, type ParsedPage } from './page.js'
import { likeness, sizeOf, termsOf } from './words.js'

/** Two added blocks that are this alike are one block, which both sides have added. */
const ALIKE_ENOUGH = 0.8

const isReference = (entry: DraftEntry | undefined): boolean => entry?.ours?.kind === 'reference'

const isAddedByHand = (entry: DraftEntry | undefined): boolean =>
  Boolean(entry?.ours && !entry.base && !entry.theirs && !isReference(entry))

/** A label right above a heading belongs to that heading's section. */
function sectionLevel(block: Block): number {
  const next = neighbour(block, 1)
  return levelOf(block) || (block.kind === 'line' && !next?.gap.length ? levelOf(next) : 0)
}

/** How many of its containers a block shares with the one above it. */
const sharedDepth = ({ containers, opens }: Block): number => containers.length - opens

/** Whether a new block may go below one that people added, and still be in its list, table or section. */
function mayFollow(block: Block, added: Block): boolean {
  if (sectionLevel(block)) return true
  if (sectionLevel(added) || sharedDepth(added) < sharedDepth(block)) return false
  const [list, listAbove] = [block, neighbour(block, -1)].map((each) => each?.containers[0]?.list)
  const standsAlone = !sharedDepth(block) && block.gap.length > 0 && !(list && list === listAbove)
  return standsAlone || added.containers.length > 0 || !added.gap.length
}

class PagePlacer {
  /** The entries of the page's blocks so far. */
  private readonly placed: DraftEntry[] = []
  private readonly headings: Block[] = []
  private readonly byGist = new Map<DraftEntry[], Map<string | undefined, DraftEntry>>()
  private hasJustInserted = false
  /** Whether people have removed the last block that the base had too. */
  private isAfterRemoved = false

  constructor(
    private readonly draft: Draft,
    private readonly page: ParsedPage,
    private readonly home: DraftPage,
    private readonly heldBack: DraftEntry[],
  ) {}

  run(): void {
    const { entryOf, toTheirs } = this.draft
    for (const block of this.page.blocks) {
      const level = sectionLevel(block)
      while (level && levelOf(this.headings.at(-1)) >= level) this.headings.pop()
      const [entry, base] = [entryOf.theirs.get(block), toTheirs.baseOf.get(block)]
      if (entry && toTheirs.moved.has(block)) this.move(entry, block)
      else if (entry) this.keep(entry)
      else if (base?.text !== block.text) this.add(block, base)
      if (base) this.isAfterRemoved = !entry
      if (block.kind === 'heading') this.headings.push(block)
    }
  }

  private keep(entry: DraftEntry): void {
    this.placed.push(entry)
    this.hasJustInserted = false
  }

  /** The page that a block goes to, and the first place there that is after the blocks before it. */
  private spotFor(block: Block): [DraftPage, number] {
    const { entryOf } = this.draft
    const parent = this.headings.at(-1)
    const isAttached = this.hasJustInserted && !block.gap.length
    // A new section goes where its parent is, even if people have moved the section before it away.
    const draftPage =
      sectionLevel(block) && !isAttached && parent && entryOf.theirs.get(parent)?.draftPage
    const previous = this.placed.findLast((entry) => !draftPage || entry.draftPage === draftPage)
    if (previous) return [previous.draftPage, previous.draftPage.entries.lastIndexOf(previous) + 1]
    // People may have made the page a part of another.
    const isDissolved = this.home.base && !this.home.ours
    const first = isDissolved && this.page.blocks.find((each) => entryOf.theirs.has(each))
    const next = first && entryOf.theirs.get(first)
    return next ? [next.draftPage, next.draftPage.entries.indexOf(next)] : [this.home, 0]
  }

  private insert(block: Block, entries: DraftEntry[]): void {
    const [draftPage, start] = this.spotFor(block)
    let at = start
    const isAttached = this.hasJustInserted && !(sectionLevel(block) && block.gap.length)
    for (
      let next = draftPage.entries[at];
      next?.ours && !isAttached;
      next = draftPage.entries[++at]
    )
      if (next.theirs || !(next.base || draftPage.isContested || mayFollow(block, next.ours))) break
    // The definitions of links stay at the end of their page or section.
    if (at === draftPage.entries.length || !sectionLevel(block))
      while (at > start && isReference(draftPage.entries[at - 1])) at--
    for (const entry of entries) entry.draftPage = draftPage
    draftPage.entries.splice(at, 0, ...entries)
    this.placed.push(entries[0] as DraftEntry)
    this.hasJustInserted = entries.length === 1
  }

  /** The block that people added by hand, if it is the same as this new block of the source. */
  private twinOf(block: Block): DraftEntry | undefined {
    const [{ entries, isContested }, start] = this.spotFor(block)
    const next = neighbour(block, 1)
    const isLong = sizeOf(termsOf(block)) > 4
    const isLast =
      !next || block.opener || sectionLevel(next) || this.draft.toTheirs.baseOf.has(next)
    let alike: DraftEntry | undefined
    for (let at = start; entries[at] && !entries[at]?.theirs && !isContested; at++) {
      const entry = entries[at] as DraftEntry
      if (!entry.ours || entry.base) continue
      // A short block, such as the title "Note", matches only if the next block matches too.
      const isSure = isLong || isLast || levelOf(block) || next.gist === entries[at + 1]?.ours?.gist
      if (entry.ours.gist === block.gist && isSure) return entry
      if (block.kind === 'file' || (isLong && likeness(block, entry.ours) >= ALIKE_ENOUGH))
        alike ??= entry
    }
    const isOnly = (): boolean =>
      this.page.blocks.every((each) => each === block || each.gist !== block.gist)
    const elsewhere = isLong && !isContested && this.addedByHand(entries).get(block.gist)
    return elsewhere && isAddedByHand(elsewhere) && isOnly() ? elsewhere : alike
  }

  private addedByHand(entries: DraftEntry[]): Map<string | undefined, DraftEntry> {
    return memo(
      this.byGist,
      entries,
      () => new Map(entries.filter(isAddedByHand).map((entry) => [entry.ours?.gist, entry])),
    )
  }

  private add(block: Block, base: Block | undefined): void {
    const { draft, home } = this
    const twin = this.twinOf(block)
    if (twin) {
      this.keep(draft.link(Object.assign(twin, { theirs: block })))
      return
    }
    const parent = this.headings.at(-1)
    const isInRemoved =
      this.isAfterRemoved &&
      parent &&
      draft.toTheirs.baseOf.has(parent) &&
      !draft.entryOf.theirs.get(parent)?.ours
    const isOrphan = Boolean(isInRemoved) || home.isContested
    this.insert(block, [draft.link({ draftPage: home, base, theirs: block, isOrphan })])
  }

  /** Moves a block and what people added after it. If they moved it too, their place wins. */
  private move(entry: DraftEntry, block: Block): void {
    const { moved } = this.draft.toOurs
    const { draftPage, ours } = entry
    const previous = this.placed.at(-1)
    const movedTogether =
      this.hasJustInserted ||
      (previous?.ours &&
        moved.has(previous.ours) &&
        !this.draft.toTheirs.moved.has(previous.theirs as Block))
    const [wanted] = this.spotFor(block)
    if (ours && moved.has(ours) && !(movedTogether && wanted === draftPage)) {
      if (wanted !== draftPage) this.heldBack.push(entry)
      this.keep(entry)
      return
    }
    const from = draftPage.entries.indexOf(entry)
    const goesAlong = (each: DraftEntry | undefined): boolean =>
      isAddedByHand(each) && !levelOf(each?.ours)
    let to = from + 1
    while (goesAlong(draftPage.entries[to])) to++
    this.insert(block, draftPage.entries.splice(from, to - from))
  }
}

/** Marks what people added to a page, a section or a list item that the source has removed. */
function markOrphans(draft: Draft, draftPage: DraftPage): void {
  let [goneLevel, goneDepth] = [0, 0]
  for (const entry of draftPage.entries) {
    const { base, ours, theirs } = entry
    if (isReference(entry)) continue
    if (theirs || !ours) {
      ;[goneLevel, goneDepth] = [0, 0]
      continue
    }
    const level = levelOf(ours)
    if (level && level <= goneLevel) goneLevel = 0
    if (sharedDepth(ours) < goneDepth) goneDepth = 0
    if (base && level) goneLevel ||= level
    if (base && ours.opens) goneDepth ||= sharedDepth(ours) + 1
    if (!base)
      entry.isOrphan = Boolean(
        goneLevel || goneDepth || draftPage.isContested || draft.isRemoved(draftPage),
      )
  }
}

/** Returns the first entry of each stretch that the two sides have moved to different pages. */
export function placeBlocks(draft: Draft): DraftEntry[] {
  const heldBack: DraftEntry[] = []
  for (const [page, draftPage] of draft.draftPageOf.theirs)
    if (page !== draftPage.base && !page.bytes)
      new PagePlacer(draft, page, draftPage, heldBack).run()
  for (const draftPage of draft.draftPages) markOrphans(draft, draftPage)
  return heldBack
}
