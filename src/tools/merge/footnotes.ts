// Gives each footnote one label in the merged book, and puts it on the page that cites it.
import { memo } from '../../base/common/collections.js'
import type { Following } from '../../targets/following.js'
import { FOOTNOTE, mapAddresses } from './addresses.js'
import type { Draft, DraftEntry, DraftPage } from './draft.js'
import type { Block, ParsedPage, Side } from './page.js'

/** The label of the footnote that a block starts. */
function definedBy(block: Block | undefined): string | undefined {
  const [outer] = block?.containers ?? []
  const starts = outer?.kind === 'footnote' && block?.opens === block?.containers.length
  return starts ? /\^(.*)\]/.exec(outer.marker)?.[1] : undefined
}

/** Whether people have edited none of the page's blocks, so the new page can be taken as it is. */
export function isAsConverted({ base, ours, theirs, entries }: DraftPage): boolean {
  const isOwn = (entry: DraftEntry): boolean =>
    entry.ours === entry.base && (!entry.theirs || entry.theirs.page === theirs)
  const taken = entries.filter((entry) => entry.theirs)
  return ours === base && entries.every(isOwn) && taken.length === theirs?.blocks.length
}

export class Footnotes {
  private readonly labels = new Map<DraftEntry, string>()
  private readonly definitions = new Map<ParsedPage, Map<string | undefined, Block>>()

  constructor(
    private readonly draft: Draft,
    following: Following,
  ) {
    const { draftPages } = draft
    for (const entry of draftPages.flatMap(({ entries }) => entries)) {
      const { base, theirs, draftPage } = entry
      if (!theirs?.text.includes('[^') || theirs === base) continue
      mapAddresses(theirs, following, (label, form) => {
        if (form === FOOTNOTE) this.bringTo(draftPage, this.definitionOf(theirs.page, label))
        return label
      })
    }
    for (const draftPage of draftPages) this.label(draftPage)
  }

  labelOf(side: Side, page: ParsedPage, label: string): string {
    const block = this.definitionOf(page, label)
    const entry = block && this.draft.entryOf[side].get(block)
    return (entry && this.labels.get(entry)) ?? label
  }

  private definitionOf(page: ParsedPage, label: string): Block | undefined {
    const index = (): Map<string | undefined, Block> =>
      new Map(page.blocks.map((block) => [definedBy(block), block]))
    return memo(this.definitions, page, index).get(label)
  }

  private bringTo(draftPage: DraftPage, definition: Block | undefined): void {
    const first = definition && this.draft.entryOf.theirs.get(definition)
    if (!first || first.ours || first.draftPage === draftPage) return
    const from = first.draftPage
    const isPart = ({ theirs }: DraftEntry): boolean =>
      theirs?.containers[0] === definition.containers[0]
    for (const entry of from.entries.filter(isPart))
      draftPage.entries.push(Object.assign(entry, { draftPage }))
    from.entries = from.entries.filter((entry) => entry.draftPage === from)
  }

  /** The page's old footnotes keep their labels. New ones take the source's or a free number. */
  private label(draftPage: DraftPage): void {
    const notes = draftPage.entries.filter(({ ours, theirs }) => definedBy(ours ?? theirs))
    if (!notes.length) return
    const takesNew = isAsConverted(draftPage)
    const stays = ({ ours }: DraftEntry): boolean => !takesNew && ours?.page === draftPage.ours
    const used = new Set<string>()
    for (const entry of [...notes.filter(stays), ...notes.filter((each) => !stays(each))]) {
      let label = definedBy(stays(entry) ? entry.ours : entry.theirs)
      if (label === undefined) continue
      for (let number = 1; !stays(entry) && used.has(label); number++) label = String(number)
      used.add(label)
      this.labels.set(entry, label)
    }
  }
}
