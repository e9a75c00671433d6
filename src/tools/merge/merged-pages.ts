import { memo } from '../../base/common/collections.js'
import type { Following } from './addresses.js'
import { asConverted, type Line, render } from './assemble.js'
import type { Draft, Entry, Sheet } from './draft.js'
import { fillsOf, type Wrap } from './fill.js'
import { isAsConverted } from './footnotes.js'
import { Links } from './links.js'
import { Nesting } from './nesting.js'
import { levelOf, type Sides } from './page.js'
import { restoreReferences } from './references.js'
import {
  keepCitedFootnotes,
  newVersion,
  ownVersion,
  type Settled,
  type Surroundings,
  settle,
  type Version,
} from './settle.js'
import { Spelling } from './spelling.js'
import { lineUpTables } from './tables.js'
import { termsOf } from './words.js'

export function isBinary({ ours, theirs }: Sheet): boolean {
  return Boolean(ours?.bytes ?? theirs?.bytes)
}

export class MergedPages {
  readonly links: Links
  readonly nesting: Nesting
  /** The blocks of each text file that may change. */
  readonly blocks = new Map<Sheet, Settled[]>()
  private readonly lines = new Map<Sheet, Line[]>()
  private readonly spelling: Spelling
  private readonly fillOf: ReturnType<typeof fillsOf>

  constructor(
    readonly draft: Draft,
    following: Following,
    wrap: Wrap,
  ) {
    this.links = new Links(draft, following)
    this.nesting = new Nesting(draft, this.links.footnotes)
    this.spelling = new Spelling(draft)
    this.fillOf = fillsOf(draft, wrap)
    // Links need a look on every page only if something that they may lead to has moved or gone.
    const isQuiet = this.links.haveSameTargets()
    const isLeftAlone = ({ base, theirs, entries }: Sheet): boolean =>
      isQuiet && base === theirs && entries.every((entry) => entry.base === entry.theirs)
    const wanted = new Set(draft.sheets.flatMap(({ theirs, path }) => (theirs ? path : [])))
    for (const sheet of draft.sheets) {
      if (isBinary(sheet) || isLeftAlone(sheet)) continue
      // What is left of a removed page makes way for a page that has taken its path.
      if (!sheet.theirs && wanted.has(sheet.path))
        sheet.path = sheet.path.replace(/(\.\w+)?$/, '-removed$&')
      this.blocksOf(sheet)
    }
  }

  blocksOf(sheet: Sheet): Settled[] {
    return memo(this.blocks, sheet, () => this.settleAll(sheet))
  }

  /** The page as it is if the book wins every conflict. */
  linesOf(sheet: Sheet): Line[] {
    return memo(this.lines, sheet, () =>
      isAsConverted(sheet)
        ? asConverted(sheet, this.blocksOf(sheet))
        : render(sheet, this.blocksOf(sheet), 'kept', this.nesting),
    )
  }

  /** One side's block as it would stand on the entry's page. */
  versionOf(entry: Entry, side: 'ours' | 'theirs'): Version | undefined {
    const [block, text = ''] = [entry[side], this.textsOf(entry)[side]]
    if (!block) return undefined
    if (side === 'theirs') return newVersion(entry, block, text, this.surroundingsOf(entry.sheet))
    const isSame = text === block.text && block.page === entry.sheet.ours
    return ownVersion(block, isSame ? block.written : text, this.nesting)
  }

  /** If people have cut a block into several, a conflict over one of them takes in the others. */
  private widenConflict(blocks: Settled[], index: number): void {
    const block = blocks[index] as Settled
    const { sheet, base, theirs } = block.entry
    if (!block.cause || !base) return
    const isPart = (other: Settled | undefined): other is Settled => {
      if (!other?.entry.ours || other.entry.base || other.entry.theirs || other.cause) return false
      const terms = [...termsOf(other.entry.ours).keys()]
      return 2 * terms.filter((term) => termsOf(base).has(term)).length > terms.length
    }
    for (const step of [-1, 1])
      for (let at = index + step; isPart(blocks[at]); at += step) {
        Object.assign(blocks[at] as Settled, { taken: undefined, cause: block.cause })
        block.taken = this.versionOf({ sheet, theirs }, 'theirs')
      }
  }

  private surroundingsOf(sheet: Sheet): Surroundings {
    const { nesting, spelling } = this
    return { nesting, spelling, fill: () => this.fillOf(sheet), levelShift: 0 }
  }

  /** The entry's text on each side, with the addresses and the spelling that it needs on its page. */
  private textsOf(entry: Entry): Partial<Sides<string>> {
    const { base, ours, theirs } = this.links.textsOf(entry)
    const spelled = (text: string | undefined): string | undefined =>
      text && this.spelling.text(text, entry)
    return { base: spelled(base), ours, theirs: spelled(theirs) }
  }

  private settleAll(sheet: Sheet): Settled[] {
    const around = this.surroundingsOf(sheet)
    const blocks = sheet.entries.map((entry) => {
      const { base, ours } = entry
      if (levelOf(base) && ours) around.levelShift = levelOf(ours) - levelOf(base)
      return settle(entry, this.textsOf(entry), around)
    })
    keepCitedFootnotes(blocks)
    for (const index of blocks.keys()) this.widenConflict(blocks, index)
    restoreReferences(blocks, sheet.ours?.blocks ?? [])
    lineUpTables(blocks)
    return blocks
  }
}
