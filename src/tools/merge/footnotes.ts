// Gives each footnote one label in the merged book, and puts it on the page that cites it.
import { memo } from '../../base/common/collections.js'
import { FOOTNOTE, type Following, mapAddresses } from './addresses.js'
import type { Draft, Entry, Sheet } from './draft.js'
import type { Block, Page, Side } from './page.js'

/** The label of the footnote that a block starts. */
function definedBy(block: Block | undefined): string | undefined {
  const [outer] = block?.containers ?? []
  const starts = outer?.kind === 'footnote' && block?.opens === block?.containers.length
  return starts ? /\^(.*)\]/.exec(outer.marker)?.[1] : undefined
}

/** Whether people have edited none of the sheet's blocks, so the new page can be taken as it is. */
export function isAsConverted({ base, ours, theirs, entries }: Sheet): boolean {
  const isOwn = (entry: Entry): boolean =>
    entry.ours === entry.base && (!entry.theirs || entry.theirs.page === theirs)
  const taken = entries.filter((entry) => entry.theirs)
  return ours === base && entries.every(isOwn) && taken.length === theirs?.blocks.length
}

export class Footnotes {
  private readonly labels = new Map<Entry, string>()
  private readonly definitions = new Map<Page, Map<string | undefined, Block>>()

  constructor(
    private readonly draft: Draft,
    following: Following,
  ) {
    const { sheets } = draft
    for (const entry of sheets.flatMap(({ entries }) => entries)) {
      const { base, theirs, sheet } = entry
      if (!theirs?.text.includes('[^') || theirs === base) continue
      mapAddresses(theirs, following, (label, form) => {
        if (form === FOOTNOTE) this.bringTo(sheet, this.definitionOf(theirs.page, label))
        return label
      })
    }
    for (const sheet of sheets) this.label(sheet)
  }

  labelOf(side: Side, page: Page, label: string): string {
    const block = this.definitionOf(page, label)
    const entry = block && this.draft.entryOf[side].get(block)
    return (entry && this.labels.get(entry)) ?? label
  }

  private definitionOf(page: Page, label: string): Block | undefined {
    const index = (): Map<string | undefined, Block> =>
      new Map(page.blocks.map((block) => [definedBy(block), block]))
    return memo(this.definitions, page, index).get(label)
  }

  private bringTo(sheet: Sheet, definition: Block | undefined): void {
    const first = definition && this.draft.entryOf.theirs.get(definition)
    if (!first || first.ours || first.sheet === sheet) return
    const from = first.sheet
    const isPart = ({ theirs }: Entry): boolean =>
      theirs?.containers[0] === definition.containers[0]
    for (const entry of from.entries.filter(isPart))
      sheet.entries.push(Object.assign(entry, { sheet }))
    from.entries = from.entries.filter((entry) => entry.sheet === from)
  }

  /** The page's old footnotes keep their labels. New ones take the source's or a free number. */
  private label(sheet: Sheet): void {
    const notes = sheet.entries.filter(({ ours, theirs }) => definedBy(ours ?? theirs))
    if (!notes.length) return
    const takesNew = isAsConverted(sheet)
    const stays = ({ ours }: Entry): boolean => !takesNew && ours?.page === sheet.ours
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
