import { memo } from '../../base/common/collections.js'
import type { Following } from '../../targets/following.js'
import { asConverted, type Line, render } from './assemble.js'
import type { Draft, DraftEntry, DraftPage } from './draft.js'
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

export function isBinary({ ours, theirs }: DraftPage): boolean {
  return Boolean(ours?.bytes ?? theirs?.bytes)
}

export class MergedPages {
  readonly links: Links
  readonly nesting: Nesting
  /** The blocks of each text file that may change. */
  readonly blocks = new Map<DraftPage, Settled[]>()
  private readonly lines = new Map<DraftPage, Line[]>()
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
    // Links on unchanged pages need checking only if a page, an image or an anchor has moved or gone.
    const isQuiet = this.links.haveSameTargets()
    const isLeftAlone = ({ base, theirs, entries }: DraftPage): boolean =>
      isQuiet && base === theirs && entries.every((entry) => entry.base === entry.theirs)
    const wanted = new Set(draft.draftPages.flatMap(({ theirs, path }) => (theirs ? path : [])))
    for (const draftPage of draft.draftPages) {
      if (isBinary(draftPage) || isLeftAlone(draftPage)) continue
      // If a new page takes the path of a removed one, what is left of that becomes NAME-removed.md.
      if (!draftPage.theirs && wanted.has(draftPage.path))
        draftPage.path = draftPage.path.replace(/(\.\w+)?$/, '-removed$&')
      this.blocksOf(draftPage)
    }
  }

  blocksOf(draftPage: DraftPage): Settled[] {
    return memo(this.blocks, draftPage, () => this.settleAll(draftPage))
  }

  /** The page as it is if the book wins every conflict. */
  linesOf(draftPage: DraftPage): Line[] {
    return memo(this.lines, draftPage, () =>
      isAsConverted(draftPage)
        ? asConverted(draftPage, this.blocksOf(draftPage))
        : render(draftPage, this.blocksOf(draftPage), 'kept', this.nesting),
    )
  }

  /** One side's block as it would stand on the entry's page. */
  versionOf(entry: DraftEntry, side: 'ours' | 'theirs'): Version | undefined {
    const [block, text = ''] = [entry[side], this.textsOf(entry)[side]]
    if (!block) return undefined
    if (side === 'theirs')
      return newVersion(entry, block, text, this.surroundingsOf(entry.draftPage))
    const isSame = text === block.text && block.page === entry.draftPage.ours
    return ownVersion(block, isSame ? block.written : text, this.nesting)
  }

  /** If people have split a block, a conflict in one part is extended to all parts. */
  private widenConflict(blocks: Settled[], index: number): void {
    const block = blocks[index] as Settled
    const { draftPage, base, theirs } = block.entry
    if (!block.cause || !base) return
    const isPart = (other: Settled | undefined): other is Settled => {
      if (!other?.entry.ours || other.entry.base || other.entry.theirs || other.cause) return false
      const terms = [...termsOf(other.entry.ours).keys()]
      return 2 * terms.filter((term) => termsOf(base).has(term)).length > terms.length
    }
    for (const step of [-1, 1])
      for (let at = index + step; isPart(blocks[at]); at += step) {
        Object.assign(blocks[at] as Settled, { taken: undefined, cause: block.cause })
        block.taken = this.versionOf({ draftPage, theirs }, 'theirs')
      }
  }

  private surroundingsOf(draftPage: DraftPage): Surroundings {
    const { nesting, spelling } = this
    return { nesting, spelling, fill: () => this.fillOf(draftPage), levelShift: 0 }
  }

  /** The entry's text on each side, with the addresses and the spelling that it needs on its page. */
  private textsOf(entry: DraftEntry): Partial<Sides<string>> {
    const { base, ours, theirs } = this.links.textsOf(entry)
    const spelled = (text: string | undefined): string | undefined =>
      text && this.spelling.text(text, entry)
    return { base: spelled(base), ours, theirs: spelled(theirs) }
  }

  private settleAll(draftPage: DraftPage): Settled[] {
    const around = this.surroundingsOf(draftPage)
    const blocks = draftPage.entries.map((entry) => {
      const { base, ours } = entry
      if (levelOf(base) && ours) around.levelShift = levelOf(ours) - levelOf(base)
      return settle(entry, this.textsOf(entry), around)
    })
    keepCitedFootnotes(blocks)
    for (const index of blocks.keys()) this.widenConflict(blocks, index)
    restoreReferences(blocks, draftPage.ours?.blocks ?? [])
    lineUpTables(blocks)
    return blocks
  }
}
