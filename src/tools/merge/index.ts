// The three-way merge of a whole book in memory.
import { posix } from 'node:path'
import { sum } from '../../base/common/collections.js'
import type { Files } from '../../base/model/files.js'
import type { Following } from '../../targets/following.js'
import type { Reading } from '../../targets/reading/reading.js'
import { Alignment } from './align.js'
import { assemble, type Line } from './assemble.js'
import type { Problem } from './check/index.js'
import { makeConflicts } from './doubts.js'
import { Draft, type DraftEntry, type DraftPage } from './draft.js'
import type { Wrap } from './fill.js'
import { mergeMedia } from './media.js'
import { isBinary, MergedPages } from './merged-pages.js'
import type { Block, ParsedPage, Sides } from './page.js'
import { weightOf } from './pair-pages.js'
import { createPageParser } from './parse.js'
import { placeBlocks } from './place.js'
import { doubtsOf } from './result.js'
import type { Cause, Settled } from './settle.js'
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
  /** Whether some content can go to a path without replacing anything else. */
  isFree(path: string, content: string | Uint8Array): boolean
  /** Names the place in the DocBook that a text of one conversion comes from. */
  nameSource(side: 'base' | 'theirs', path: string, text: string): { short: string; full: string }
}

/** A line of the merged book that needs a person. */
export interface Concern {
  cause: Exclude<Cause, 'unsure'> | Problem | 'unplaced' | 'binary' | 'movedApart' | 'linkToRemoved'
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

function align(pages: Sides<ParsedPage[]>, options: MergeOptions): [Alignment, Alignment] {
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
  const blocksOf = (all: ParsedPage[]): Block[] =>
    all.flatMap(({ path, blocks }) => (counts(path) ? blocks : []))
  const same = sum([...settled].filter(counts).map((path) => files.get(path)?.length ?? 0))
  const base = blocksOf(pages.base)
  const shared = weightOf(
    base.filter((block) => toOurs.sideOf.has(block) && !toOurs.rewritten.has(block)),
  )
  const whole = same + Math.min(weightOf(base), weightOf(blocksOf(pages.ours)))
  return whole ? (same + shared) / whole : 0
}

/** Turns the merged pages and images into files, and notes what needs a person. */
class Output {
  readonly result: Omit<Merge, 'fit'> = {
    files: new Map(),
    remove: [],
    moved: new Map(),
    concerns: [],
  }

  constructor(
    private readonly pages: MergedPages,
    private readonly book: Files,
    private readonly heldBack: Set<DraftEntry>,
    private readonly options: MergeOptions,
  ) {}

  private put({ ours, path }: DraftPage, content: string | Uint8Array | undefined): void {
    const { files, remove, moved } = this.result
    if (ours && (content === undefined || ours.path !== path)) remove.push(ours.path)
    if (content === undefined) return
    files.set(path, content)
    if (ours && ours.path !== path) moved.set(path, ours.path)
  }

  private sourceOf(
    block: Block | undefined,
    draftPage: DraftPage,
  ): { short: string; full: string } {
    const page = block?.page ?? draftPage.base ?? draftPage.theirs
    const side = page && this.pages.draft.draftPageOf.theirs.has(page) ? 'theirs' : 'base'
    return this.options.nameSource(side, page?.path ?? '', block?.text ?? '')
  }

  private withMarkers(draftPage: DraftPage, blocks: Settled[]): Line[] {
    // A block that people added has no place in the source, so the closest one above it is named.
    const sources = new Map<Settled, Block | undefined>()
    let above: Block | undefined
    for (const block of blocks) {
      above = block.entry.theirs ?? block.entry.base ?? above
      sources.set(block, block.source ?? above)
    }
    return assemble(draftPage, blocks, this.pages.nesting, (block, line) => {
      const { short, full } = this.sourceOf(sources.get(block), draftPage)
      const cause = block.cause === 'unsure' ? block.problem : block.cause
      this.result.concerns.push({
        cause: cause ?? 'changed',
        path: draftPage.path,
        line,
        source: full,
      })
      return cause === 'removedInSource' ? `${short}, now removed` : short
    })
  }

  addText(draftPage: DraftPage, blocks: Settled[]): void {
    const { path, ours } = draftPage
    const lines = blocks.some(({ cause }) => cause)
      ? this.withMarkers(draftPage, blocks)
      : this.pages.linesOf(draftPage)
    this.warn(path, lines)
    if (!lines.length && !this.pages.draft.isRemoved(draftPage)) return
    const before = ours && this.book.get(ours.path)
    const text = lines.map((line) => line.text).join('\n')
    const content =
      before && text === ours?.text ? before : decode(ours?.path ?? path, before ?? '').encode(text)
    this.put(draftPage, lines.length ? content : undefined)
  }

  private warn(path: string, lines: Line[]): void {
    const { concerns } = this.result
    lines.forEach(({ of }, index) => {
      if (!of || lines[index - 1]?.of === of) return
      const { entry } = of
      const line = index + 1 + (entry.ours?.gap.length ?? 0)
      const address = this.pages.links.dead.get(entry)
      if (address) concerns.push({ cause: 'linkToRemoved', path, line, detail: address })
      if (this.heldBack.has(entry))
        concerns.push({
          cause: 'movedApart',
          path,
          line,
          source: this.sourceOf(entry.theirs, entry.draftPage).full,
        })
    })
  }

  addMedia(draftPage: DraftPage): void {
    const { files, concerns } = this.result
    const isNeeded = (): boolean =>
      this.pages.links.usedByHand.has(draftPage.path) ||
      !this.options.mayRemove(draftPage.base?.path ?? '')
    const { content, conflict } = mergeMedia(draftPage, isNeeded, this.options.isFree)
    this.put(draftPage, files.has(draftPage.path) ? undefined : content)
    if (!conflict) return
    if (conflict.content) files.set(conflict.path, conflict.content)
    const detail = conflict.content && posix.basename(conflict.path)
    concerns.push({ cause: 'binary', path: draftPage.path, detail })
  }
}

/** Makes the changes from `base` to `theirs` in `ours`. */
export function mergeBooks(files: Sides<Files>, options: MergeOptions): Merge {
  const { pages, settled } = pagesOf(files, createPageParser(options.reading, options.following))
  const draft = new Draft(pages, ...align(pages, options), settled)
  const fit = fitOf(draft, files.base, options.contents)
  const heldBack = new Set(placeBlocks(draft))
  const merged = new MergedPages(draft, options.following, options.wrap)
  const output = new Output(merged, files.ours, heldBack, options)
  const { result } = output
  // Removed images go last, so that they cannot take the path of one that replaced them.
  const media = draft.draftPages
    .filter(isBinary)
    .sort((left, right) => Number(!left.theirs) - Number(!right.theirs))
  for (const draftPage of media) output.addMedia(draftPage)
  for (const doubt of makeConflicts(doubtsOf(merged, files, result, options.reading), merged)) {
    const [spot = doubt.after] = [...doubt.result, ...doubt.ours, ...doubt.theirs]
    result.concerns.push({ cause: 'unplaced', path: spot?.path ?? '' })
  }
  for (const [draftPage, blocks] of merged.blocks) output.addText(draftPage, blocks)
  return { ...result, remove: result.remove.filter((path) => !result.files.has(path)), fit }
}
