// Decides what one block says in the merged book.
import type { Entry } from './draft.js'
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

export interface Version extends Content {
  containers: Container[]
}

/** The kind of conflict between the book and the source. */
export type Cause = 'changed' | 'added' | 'removedInSource' | 'removedInBook'

/**
 * `kept` is the block if the book wins, and `taken` if the source does; absent means no block. They
 * differ only if there is a `cause`.
 */
export interface Settled {
  entry: Entry
  kept: Version | undefined
  taken: Version | undefined
  cause?: Cause
}

export interface Surroundings {
  nesting: Nesting
  fill(): Fill
  /** How many levels people have moved the headings around the block. */
  levelShift: number
}

function shifted({ kind, frame }: Block, shift: number): Frame {
  if (kind !== 'heading' || !shift) return frame
  const level = Math.min(Math.max(Number(frame.meaning) + shift, 1), 6)
  return { meaning: String(level), head: `${'#'.repeat(level)} `, tail: '' }
}

/** The frame of the book's block, or the source's if that has changed. Undefined if both have. */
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

/** `texts` are the entry's own, with their addresses as they must be on its page. */
export function settle(entry: Entry, texts: Partial<Sides<string>>, around: Surroundings): Settled {
  const { base, ours, theirs, isOrphan } = entry
  const { nesting } = around
  const agreed = (version: Version | undefined): Settled => ({
    entry,
    kept: version,
    taken: version,
  })
  const own = ours && {
    text: texts.ours ?? '',
    frame: ours.frame,
    containers: nesting.ownPath(ours),
  }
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
      cause: entry.sheet.isContested ? 'added' : 'removedInSource',
    }
  }
  if (!base || !ours) {
    if (isSame(theirs, texts.theirs)) return agreed(undefined)
    if (isSame(ours, texts.ours, texts.theirs)) return agreed(own)
    const containers = own?.containers ?? nesting.newPath(theirs)
    const fill = theirs.kind === 'paragraph' ? around.fill() : undefined
    const text = fill?.isOwn
      ? filled(texts.theirs ?? '', '', fill.wrap, widthOf(containers))
      : (texts.theirs ?? '')
    const taken = { text, frame: shifted(theirs, levelOf(theirs) && around.levelShift), containers }
    if (!base && !ours && !isOrphan) return agreed(taken)
    return {
      entry,
      kept: own,
      taken,
      cause: ours || entry.sheet.isContested ? 'added' : 'removedInBook',
    }
  }

  const path = nesting.pathOf(entry)
  const containers = path ?? nesting.ownPath(ours)
  const blocks = { base, ours, theirs }
  const [keptText, takenText] = mergeTexts(blocks, texts as Sides<string>, containers, around)
  const frame = mergeFrames(blocks, takenText)
  const kept = { text: keptText, frame: frame ?? ours.frame, containers }
  if (path && frame && keptText === takenText) return agreed(kept)
  const taken = {
    text: takenText,
    frame: frame ?? theirs.frame,
    containers: path ?? nesting.newPath(theirs),
  }
  return { entry, kept, taken, cause: 'changed' }
}
