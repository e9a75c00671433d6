// Decides what one block says in the merged book.
import type { Problem } from './check/index.js'
import type { DraftEntry } from './draft.js'
import { type Fill, filled } from './fill.js'
import { isSameText, mergeWords } from './merge-words.js'
import type { Nesting } from './nesting.js'
import {
  type Block,
  type Container,
  type Content,
  type Frame,
  levelOf,
  type Sides,
  widthOf,
} from './page.js'
import type { Spelling } from './spelling.js'

export interface Version extends Content {
  containers: Container[]
  inset: number
}

/** The kind of conflict between the book and the source. */
export type Cause = 'changed' | 'added' | 'removedInSource' | 'removedInBook' | 'unsure'

/**
 * `kept` is the block if the book wins, and `taken` if the source does; absent means no block. They
 * differ only if there is a `cause`.
 */
export interface Settled {
  entry: DraftEntry
  kept: Version | undefined
  taken: Version | undefined
  cause?: Cause
  /** For a conflict that the check has made: what it found, and the block of the source to name. */
  problem?: Problem
  source?: Block | undefined
}

export interface Surroundings {
  nesting: Nesting
  spelling: Spelling
  fill(): Fill
  /** How many levels people have moved the headings around the block. */
  levelShift: number
}

function shifted(frame: Frame, shift: number): Frame {
  if (!shift) return frame
  const level = Math.min(Math.max(Number(frame.meaning) + shift, 1), 6)
  return { meaning: String(level), head: `${'#'.repeat(level)} `, tail: '' }
}

/** Merges a heading's level or a listing's language: the side that changed it wins. Undefined if both did. */
function mergeFrames({ base, ours, theirs }: Sides<Block>, text: string): Frame | undefined {
  const [old, own, now] = [base.frame, ours.frame, theirs.frame]
  if (now.head === old.head && now.tail === old.tail) return own
  if (own.head === old.head && own.tail === old.tail) return now
  const fence = /`{3,}|~{3,}/.exec(own.head)?.[0]
  if (fence && text.includes(fence) && now.head) return now
  if (now.meaning === old.meaning || now.meaning === own.meaning || own.pad) return own
  return own.meaning === old.meaning ? now : undefined
}

function mergeTexts(
  blocks: Sides<Block>,
  texts: Sides<string>,
  containers: Container[],
  around: Surroundings,
): [string, string] {
  const { kind } = blocks.ours
  if (texts.base === texts.theirs || texts.ours === texts.theirs) return [texts.ours, texts.ours]
  const fill = kind === 'paragraph' ? around.fill() : undefined
  const isUnedited = blocks.ours.text === blocks.base.text || texts.ours === texts.base
  if (isUnedited && !fill?.isOwn) return [texts.theirs, texts.theirs]
  const merged = mergeWords(kind, texts, !fill || fill.wrap === 'keep')
  const fit = (text: string): string =>
    fill && text !== texts.ours ? filled(text, texts.ours, fill.wrap, widthOf(containers)) : text
  return [fit(merged[0]), fit(merged[1])]
}

export function ownVersion(ours: Block, text: string, nesting: Nesting): Version {
  return { text, frame: ours.frame, inset: ours.inset, containers: nesting.ownPath(ours) }
}

/** A block of the source that the book lacks, in the book's style. */
export function newVersion(
  entry: DraftEntry,
  theirs: Block,
  text: string,
  around: Surroundings,
): Version {
  const { nesting, spelling, levelShift } = around
  const containers = entry.ours ? nesting.ownPath(entry.ours) : nesting.newPath(theirs)
  const fill = theirs.kind === 'paragraph' ? around.fill() : undefined
  return {
    text: fill?.isOwn ? filled(text, '', fill.wrap, widthOf(containers)) : text,
    frame: shifted(spelling.frame(theirs, entry), levelOf(theirs) && levelShift),
    inset: theirs.inset || nesting.insetIn(containers.at(-1)),
    containers,
  }
}

/** `texts` are the entry's own, with their addresses as they must be on its page. */
export function settle(
  entry: DraftEntry,
  texts: Partial<Sides<string>>,
  around: Surroundings,
): Settled {
  const { base, ours, theirs, isOrphan } = entry
  const { nesting } = around
  const agreed = (version: Version | undefined): Settled => ({
    entry,
    kept: version,
    taken: version,
  })
  const own = ours && ownVersion(ours, texts.ours ?? '', nesting)
  const isSame = (block: Block | undefined, text = '', other = texts.base): boolean =>
    block !== undefined && other !== undefined && isSameText(block.kind, text, other)

  if (!theirs) {
    if (!base && !isOrphan) return agreed(own)
    const isUnedited = ours?.text === base?.text || isSame(ours, texts.ours)
    if (isUnedited) return agreed(undefined)
    return {
      entry,
      kept: own,
      taken: undefined,
      cause: entry.draftPage.isContested ? 'added' : 'removedInSource',
    }
  }
  if (!base || !ours) {
    if (isSame(theirs, texts.theirs)) return agreed(undefined)
    if (isSame(ours, texts.ours, texts.theirs)) return agreed(own)
    const taken = newVersion(entry, theirs, texts.theirs ?? '', around)
    if (!base && !ours && !isOrphan) return agreed(taken)
    return {
      entry,
      kept: own,
      taken,
      cause: ours || entry.draftPage.isContested ? 'added' : 'removedInBook',
    }
  }

  const path = nesting.pathOf(entry)
  const containers = path ?? nesting.ownPath(ours)
  const blocks = { base, ours, theirs }
  const [keptText, takenText] = mergeTexts(blocks, texts as Sides<string>, containers, around)
  const frame = mergeFrames(blocks, takenText)
  const kept = { text: keptText, frame: frame ?? ours.frame, inset: ours.inset, containers }
  if (path && frame && keptText === takenText) return agreed(kept)
  const taken = {
    text: takenText,
    frame: frame ?? theirs.frame,
    inset: ours.inset,
    containers: path ?? nesting.newPath(theirs),
  }
  return { entry, kept, taken, cause: 'changed' }
}

/** A footnote that the source has removed is a conflict for as long as the book's text cites it. */
export function keepCitedFootnotes(blocks: Settled[]): void {
  const cited = new Set(blocks.flatMap(({ kept }) => kept?.text.match(/\[\^[^\]\s]+\]/g) ?? []))
  const labelOf = (version: Version | undefined): string =>
    /\[\^.*\]/.exec(version?.containers[0]?.marker ?? '')?.[0] ?? ''
  // Another footnote may have taken the label.
  for (const { kept } of blocks) cited.delete(labelOf(kept))
  for (const block of cited.size ? blocks : []) {
    const { ours, theirs } = block.entry
    if (ours && !theirs && !block.kept && cited.has(labelOf(ours)))
      Object.assign(block, { kept: ours, cause: 'removedInSource' })
  }
}
