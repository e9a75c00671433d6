// The three-way merge of a whole book in memory.
import { posix } from 'node:path'
import { sum } from '../common/collections.js'
import type { Files } from '../model/files.js'
import type { Reading } from '../verify/markdown/reading.js'
import type { Following } from './addresses.js'
import { Alignment } from './align.js'
import { asConverted, assemble, type Line } from './assemble.js'
import { Draft, type Entry, type Sheet } from './draft.js'
import { fillsOf, type Wrap } from './fill.js'
import { isAsConverted } from './footnotes.js'
import { Links } from './links.js'
import { mergeMedia } from './media.js'
import { Nesting } from './nesting.js'
import { type Block, levelOf, type Page, type Sides } from './page.js'
import { weightOf } from './pair-pages.js'
import { createPageParser } from './parse.js'
import { placeBlocks } from './place.js'
import { type Cause, type Settled, settle } from './settle.js'
import { decode, pagesOf } from './sides.js'

export interface MergeOptions {
  reading: Reading
  following: Following
  wrap: Wrap
  /** The name of the contents page. `fit` ignores it, since any two books have one. */
  contents: string | undefined
  /** Whether the book is known not to have had this file's changes yet. */
  isAtBase(path: string): boolean
  /** Whether a file that the conversion no longer makes may be deleted. */
  mayRemove(path: string): boolean
  /** Names the place in the DocBook that a text of one conversion comes from. */
  nameSource(side: 'base' | 'theirs', path: string, text: string): { short: string; full: string }
}

/** A line of the merged book that needs a person. */
export interface Concern {
  cause: Cause | 'binary' | 'movedApart' | 'deadLink'
  path: string
  line?: number
  /** The place in the DocBook. */
  source?: string
  /** A dead link's address, or the path that the source's state of an image was given. */
  detail?: string
}

export interface Merge {
  /** What to write. It may be what is there already. */
  files: Files
  remove: string[]
  /** For a file that has a new path, its old one. */
  moved: Map<string, string>
  concerns: Concern[]
  /** From 0 to 1: how much text the book and the base have in common. */
  fit: number
}

function align(pages: Sides<Page[]>, options: MergeOptions): [Alignment, Alignment] {
  const toTheirs = new Alignment(pages.base, pages.theirs)
  const added = pages.theirs.flatMap(({ blocks }) =>
    blocks.filter((block) => !toTheirs.baseOf.has(block)),
  )
  const addedGists = new Set(added.map(({ gist }) => gist))
  const toOurs = new Alignment(pages.base, pages.ours, {
    alias: (block) => toTheirs.sideOf.get(block),
    isNew: ({ gist }) => addedGists.has(gist),
    // After a merge, a block that was added beside a removed one looks just like a rewrite of it.
    mayBeRewritten: (block) => toTheirs.sideOf.has(block) || options.isAtBase(block.page.path),
  })
  return [toOurs, toTheirs]
}

function fitOf(
  { pages, toOurs, settled }: Draft,
  files: Files,
  contents: string | undefined,
): number {
  const counts = (path: string): boolean =>
    path.endsWith('.md') && posix.basename(path) !== contents
  const blocksOf = (all: Page[]): Block[] =>
    all.flatMap(({ path, blocks }) => (counts(path) ? blocks : []))
  const same = sum([...settled].filter(counts).map((path) => files.get(path)?.length ?? 0))
  const base = blocksOf(pages.base)
  const shared = weightOf(
    base.filter((block) => toOurs.sideOf.has(block) && !toOurs.rewritten.has(block)),
  )
  const whole = same + Math.min(weightOf(base), weightOf(blocksOf(pages.ours)))
  return whole ? (same + shared) / whole : 0
}

class Merger {
  readonly result: Omit<Merge, 'fit'> = {
    files: new Map(),
    remove: [],
    moved: new Map(),
    concerns: [],
  }
  private readonly heldBack: Set<Entry>
  private readonly links: Links
  private readonly nesting: Nesting
  private readonly fillOf: ReturnType<typeof fillsOf>

  constructor(
    private readonly draft: Draft,
    private readonly book: Files,
    private readonly options: MergeOptions,
  ) {
    this.heldBack = new Set(placeBlocks(draft))
    this.links = new Links(draft, options.following)
    this.nesting = new Nesting(draft, this.links.footnotes)
    this.fillOf = fillsOf(draft, options.wrap)
  }

  run(): void {
    const isBinary = ({ ours, theirs }: Sheet): boolean => Boolean(ours?.bytes ?? theirs?.bytes)
    // Removed pages go last, so their remains cannot take the path of a page that replaced them.
    const sheets = this.draft.sheets.toSorted(
      (left, right) => Number(!left.theirs) - Number(!right.theirs),
    )
    // Links need a look on every page only if something that they may lead to has moved or gone.
    const isQuiet = this.links.haveSameTargets()
    const isLeftAlone = ({ base, theirs, entries }: Sheet): boolean =>
      isQuiet && base === theirs && entries.every((entry) => entry.base === entry.theirs)
    for (const sheet of sheets) if (!isBinary(sheet) && !isLeftAlone(sheet)) this.mergeText(sheet)
    for (const sheet of sheets) if (isBinary(sheet)) this.mergeBytes(sheet)
    this.result.remove = this.result.remove.filter((path) => !this.result.files.has(path))
  }

  private put({ ours, path }: Sheet, content: string | Uint8Array | undefined): void {
    const { files, remove, moved } = this.result
    if (ours && (content === undefined || ours.path !== path)) remove.push(ours.path)
    if (content === undefined) return
    files.set(path, content)
    if (ours && ours.path !== path) moved.set(path, ours.path)
  }

  private sourceOf(
    { base, theirs }: Partial<Sides<Block>>,
    sheet: Sheet,
  ): { short: string; full: string } {
    const side = theirs || (!base && sheet.theirs && !sheet.base) ? 'theirs' : 'base'
    const block = theirs ?? base
    return this.options.nameSource(
      side,
      (block?.page ?? sheet[side])?.path ?? '',
      block?.text ?? '',
    )
  }

  private settleAll(sheet: Sheet): Settled[] {
    const around = { nesting: this.nesting, fill: () => this.fillOf(sheet), levelShift: 0 }
    const blocks = sheet.entries.map((entry) => {
      const { base, ours } = entry
      if (levelOf(base) && ours) around.levelShift = levelOf(ours) - levelOf(base)
      return settle(entry, this.links.textsOf(entry), around)
    })
    // A footnote that the source has removed stays for as long as the book's text cites it.
    const cited = blocks.flatMap(({ kept }) => (kept?.text.includes('[^') ? kept.text : []))
    for (const block of cited.length ? blocks : []) {
      const { ours, theirs } = block.entry
      const label = /\[\^.*\]/.exec(ours?.containers[0]?.marker ?? '')?.[0]
      if (!ours || theirs || block.kept || !label || !cited.some((text) => text.includes(label)))
        continue
      Object.assign(block, { kept: ours, cause: 'removedInSource' })
    }
    return blocks
  }

  private mergeText(sheet: Sheet): void {
    const { concerns, files } = this.result
    const blocks = this.settleAll(sheet)
    if (files.has(sheet.path)) sheet.path = sheet.path.replace(/(\.\w+)?$/, '-removed$&')
    const { path, ours } = sheet
    const lines = isAsConverted(sheet)
      ? asConverted(sheet, blocks)
      : assemble(sheet, blocks, this.nesting, ({ entry, cause = 'changed' }, line) => {
          // A block that people added has no source position, so name that of the removed text
          // above it.
          const above = sheet.entries.slice(0, sheet.entries.indexOf(entry) + 1)
          const { short, full } = this.sourceOf(
            above.findLast(({ base, theirs }) => base ?? theirs) ?? {},
            sheet,
          )
          concerns.push({ cause, path, line, source: full })
          return cause === 'removedInSource' ? `${short}, now removed` : short
        })
    this.warn(path, lines)
    if (!lines.length && !this.draft.isRemoved(sheet)) return
    const { encode } = decode(path, (ours && this.book.get(ours.path)) ?? '')
    this.put(sheet, lines.length ? encode(lines.map(({ text }) => text).join('\n')) : undefined)
  }

  private warn(path: string, lines: Line[]): void {
    const { concerns } = this.result
    lines.forEach(({ of }, index) => {
      if (!of || lines[index - 1]?.of === of) return
      const { entry } = of
      const line = index + 1 + (entry.ours?.gap.length ?? 0)
      const address = this.links.dead.get(entry)
      if (address) concerns.push({ cause: 'deadLink', path, line, detail: address })
      if (this.heldBack.has(entry))
        concerns.push({
          cause: 'movedApart',
          path,
          line,
          source: this.sourceOf(entry, entry.sheet).full,
        })
    })
  }

  private mergeBytes(sheet: Sheet): void {
    const { files, concerns } = this.result
    const isNeeded = (): boolean =>
      this.links.usedByHand.has(sheet.path) || !this.options.mayRemove(sheet.base?.path ?? '')
    const { content, conflict } = mergeMedia(sheet, isNeeded)
    this.put(sheet, files.has(sheet.path) ? undefined : content)
    if (!conflict) return
    if (conflict.content) files.set(conflict.path, conflict.content)
    const detail = conflict.content && posix.basename(conflict.path)
    concerns.push({ cause: 'binary', path: sheet.path, detail })
  }
}

/** Makes the changes from `base` to `theirs` in `ours`. */
export function mergeBooks(files: Sides<Files>, options: MergeOptions): Merge {
  const { pages, settled } = pagesOf(files, createPageParser(options.reading, options.following))
  const draft = new Draft(pages, ...align(pages, options), settled)
  const merger = new Merger(draft, files.ours, options)
  merger.run()
  return { ...merger.result, fit: fitOf(draft, files.base, options.contents) }
}
