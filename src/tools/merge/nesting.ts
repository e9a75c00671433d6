// Works out the lists and quotations that each merged block stands in, with the book's own markers.
import { groupBy, lookUp, memo } from '../../base/common/collections.js'
import type { Draft, DraftEntry } from './draft.js'
import type { Footnotes } from './footnotes.js'
import type { Block, Container } from './page.js'

const kindsOf = ({ containers }: Block): string => containers.map(({ kind }) => kind).join()
const shapeOf = (block: Block): string => `${kindsOf(block)} ${block.opens}`
const numberOf = ({ marker }: Container): string | undefined => /\d+/.exec(marker)?.[0]

export function isSamePath(left: Container[], right: Container[]): boolean {
  return (
    left.length === right.length && left.every((container, index) => container === right[index])
  )
}

function withMarker(container: Container, marker: string): Container {
  if (marker === container.marker) return container
  const widths = { footnote: container.indent, quote: marker }
  const indent = lookUp(widths, container.kind) ?? ' '.repeat(marker.length)
  return { ...container, marker, indent }
}

/** Pairs the containers of two sides. The first block that two containers share decides. */
class Counterparts {
  readonly forward = new Map<Container, Container>()
  readonly backward = new Map<Container, Container>()

  learn(block: Block, other: Block): void {
    for (const [depth, container] of block.containers.entries()) {
      const same = other.containers[depth]
      if (same && this.forward.get(container) === same) continue
      if (same?.kind !== container.kind || this.forward.has(container) || this.backward.has(same))
        return
      this.forward.set(container, same)
      this.backward.set(same, container)
    }
  }
}

export class Nesting {
  private readonly toTheirs = new Counterparts()
  private readonly toOurs = new Counterparts()
  /** For a container of the base, the containers that people have put its blocks in. */
  private readonly places = new Map<Container, Container[]>()
  /** Like `places`, for a container that is new in the source and that the book has already. */
  private readonly made = new Map<Container, Container[]>()
  /** For a list of the source, an item that shows the book's marker, such as `*` for `-`. */
  private readonly siblings = new Map<object | undefined, Container>()
  /** For a list of the source that people have made tight or loose, the blank lines between its items. */
  private readonly spacings = new Map<object | undefined, number>()
  /** For each marker of the conversion, a container that shows the book's marker for it. */
  private readonly markers = new Map<string, Container>()
  /** The book's extra indentation under a list marker, by the marker's length. */
  private readonly insets = new Map<number, number>()
  /** The book's lists that give every item the same number. */
  private readonly unnumbered = new Set<object | undefined>()
  private readonly final = new Map<Container, Container>()

  constructor(
    draft: Draft,
    private readonly footnotes: Footnotes,
  ) {
    const entries = draft.draftPages.flatMap((draftPage) => draftPage.entries)
    for (const { base, theirs } of entries) if (base && theirs) this.toTheirs.learn(base, theirs)
    for (const entry of entries) if (entry.base?.containers.length) this.learnFromBook(entry)
    for (const entry of entries) this.learnMade(entry)
    const items = new Set(entries.flatMap(({ ours }) => ours?.containers ?? []))
    for (const [list, all] of groupBy(items, (item) => item.list))
      if (all.length > 1 && new Set(all.map(numberOf)).size === 1) this.unnumbered.add(list)
  }

  /** The blank lines above a new item, if people have changed that for its list. */
  spacingOf(block: Block | undefined): number | undefined {
    const list = block?.containers[block.containers.length - block.opens]?.list
    return list && this.spacings.get(list)
  }

  /** The columns by which the book indents a block in a container more than it must. */
  insetIn(container: Container | undefined): number {
    const usual = container?.list && this.insets.get(container.marker.trim().length)
    return container?.inset ?? usual ?? 0
  }

  /** Undefined if the two sides have put the block in different containers. */
  pathOf(entry: DraftEntry): Container[] | undefined {
    const { base, ours, theirs } = entry
    if (!theirs || !ours) return ours ? this.ownPath(ours) : theirs && this.newPath(theirs)
    const own = this.ownPath(ours)
    const mapped = theirs.containers.map((each) => this.toTheirs.backward.get(each) ?? each)
    if (!base || isSamePath(mapped, base.containers)) return own
    const path = this.newPath(theirs)
    if (shapeOf(ours) === shapeOf(theirs) && shapeOf(ours) !== shapeOf(base)) return own
    return [base, theirs].some((block) => kindsOf(block) === kindsOf(ours)) ? path : undefined
  }

  ownPath(block: Block): Container[] {
    return block.containers.map((container) => this.renumbered(container, block))
  }

  newPath(block: Block): Container[] {
    const { containers } = block
    const placeOf = (container: Container | undefined): Container[] | undefined => {
      const old = container && this.toTheirs.backward.get(container)
      return container && (this.made.get(container) ?? (old && this.places.get(old)))
    }
    const known = containers.findLastIndex(placeOf)
    const path = (placeOf(containers[known]) ?? []).map((container) => this.renumbered(container))
    for (const container of containers.slice(known + 1))
      path.push(this.adopted(container, block, path.at(-1)))
    return path
  }

  private learnFromBook({ base, ours, theirs }: DraftEntry): void {
    if (!base || !ours) return
    this.toOurs.learn(base, ours)
    base.containers.forEach((container, depth) => {
      const own = this.toOurs.forward.get(container)
      const isKept = own === ours.containers[depth] && own !== undefined
      if (isKept) memo(this.places, container, () => ours.containers.slice(0, depth + 1))
      else if (!own && depth === base.containers.length - 1)
        memo(this.places, container, () => ours.containers)
      if (!isKept) return
      memo(this.markers, container.marker, () => own)
      const list = this.toTheirs.forward.get(container)?.list
      if (list && (own.marker !== container.marker || !this.siblings.has(list)))
        this.siblings.set(list, own)
      if (own.list && own.inset) this.insets.set(own.marker.trim().length, own.inset)
    })
    const list = theirs?.containers[theirs.containers.length - theirs.opens]?.list
    if (list && base.opens && ours.opens && base.gap.length !== ours.gap.length)
      this.spacings.set(list, ours.gap.length)
  }

  private learnMade({ base, ours, theirs }: DraftEntry): void {
    if (!ours?.opens || !theirs || shapeOf(ours) !== shapeOf(theirs)) return
    if (base && shapeOf(base) === shapeOf(ours)) return
    for (
      let depth = theirs.containers.length - theirs.opens;
      depth < theirs.containers.length;
      depth++
    )
      this.made.set(theirs.containers[depth] as Container, ours.containers.slice(0, depth + 1))
  }

  private labelled(container: Container, side: 'ours' | 'theirs', { page }: Block): Container {
    const marker = container.marker.replace(/(?<=\^).*(?=\])/, (label) =>
      this.footnotes.labelOf(side, page, label),
    )
    return withMarker(container, marker)
  }

  /** An item of the book takes the source's new marker or number, unless people have given it another. */
  private renumbered(container: Container, block?: Block): Container {
    if (container.kind === 'footnote' && !block) return this.final.get(container) ?? container
    return memo(this.final, container, () => {
      if (container.kind === 'footnote' && block) return this.labelled(container, 'ours', block)
      const old = container.list && this.toOurs.backward.get(container)
      const now = old && this.toTheirs.forward.get(old)
      if (!old || !now || numberOf(old) !== numberOf(container)) return container
      if (numberOf(container) && this.unnumbered.has(container.list)) return container
      const isAsConverted = old.marker === container.marker
      return withMarker(
        container,
        isAsConverted ? now.marker : container.marker.replace(/\d+/, numberOf(now) ?? ''),
      )
    })
  }

  /** A new container takes the marker style of its neighbours in the book, such as `*` for `-`. */
  private adopted(container: Container, block: Block, outer: Container | undefined): Container {
    return memo(this.final, container, () => {
      if (container.kind === 'footnote') return this.labelled(container, 'theirs', block)
      const sibling = this.siblings.get(container.list)
      const model = sibling ?? (container.list && this.markers.get(container.marker)) ?? container
      const indent = sibling ? '' : ' '.repeat(this.insetIn(outer))
      const marker = sibling ? model.marker : indent + model.marker.trimStart()
      const number = this.unnumbered.has(model.list) ? numberOf(model) : numberOf(container)
      return withMarker(container, marker.replace(/\d+/, number ?? ''))
    })
  }
}
