// Puts a merged page together. A block that has not changed is written as the book had it.
import { diffArrays } from 'diff'
import { extend, groupBy } from '../../base/common/collections.js'
import { withTabs } from './columns.js'
import type { DraftEntry, DraftPage } from './draft.js'
import { isSamePath, type Nesting } from './nesting.js'
import type { Block, Container, ParsedPage, Side } from './page.js'
import type { Settled, Version } from './settle.js'

export interface Line {
  text: string
  /** The block that the line belongs to, or stands above. */
  of: Settled | undefined
}

export const CONFLICT_START = '<<<<<<< the book'

/** Prints a block. Its innermost `opens` containers start here, so they get their markers, such as `- `. */
function linesOf(
  { text, frame, containers, inset }: Version,
  opens: number,
  tabs: ParsedPage['tabs'],
): string[] {
  const indent = containers.map((container) => container.indent).join('')
  const lead = containers
    .map((container, depth) =>
      depth < containers.length - opens ? container.indent : container.marker,
    )
    .join('')
  const pad = frame.pad ?? ' '.repeat(opens ? 0 : inset)
  const isEmpty = !text && frame.head.endsWith('\n')
  const whole = (isEmpty ? frame.head.slice(0, -1) : frame.head + text) + frame.tail
  return whole.split('\n').map((line, index) => {
    const start = withTabs((index ? indent : lead) + pad, tabs)
    return line ? start + line : start.trimEnd()
  })
}

function ownLines(
  version: Version,
  opens: number,
  ours: Block | undefined,
  page?: ParsedPage,
): string[] {
  const isInPlace = ours?.opens === opens && isSamePath(ours.containers, version.containers)
  if (ours && isInPlace && ours.written === version.text && ours.frame === version.frame)
    return ours.lines
  const tabs = ours && isInPlace && !ours.lines.join().includes('\t') ? undefined : page?.tabs
  const lines = linesOf(version, opens, tabs)
  if (!ours || !isInPlace) return lines
  // A line that is the same keeps its spaces at the end, and its lack of indentation.
  const before = linesOf({ ...ours, text: ours.written }, opens, tabs)
  const asWritten = new Map(before.map((line, index) => [line, ours.lines[index]]))
  return lines.map((line) => asWritten.get(line) ?? line)
}

/** Whether one side has the two entries next to each other. */
function follows(side: Side, entry: DraftEntry, previous: DraftEntry | undefined): boolean {
  const block = entry[side]
  return (
    block !== undefined &&
    block.page.blocks[block.index - 1] === previous?.[side] &&
    (block.index > 0 || !previous)
  )
}

/** Whether no blank line goes between two newly adjacent blocks: rows, lines, tight list items. */
function touch(block: Block, above: Block): boolean {
  const isTight = !block.gap.length || (!above.gap.length && above.index > 0)
  if (block.opens)
    return isTight && above.containers.length > 0 && Boolean(block.containers.at(-1)?.list)
  return isTight && block.kind === above.kind && /^(row|line|reference)$/.test(block.kind)
}

function blankLines(entry: DraftEntry, previous: DraftEntry | undefined, nesting: Nesting): number {
  const { base, ours, theirs } = entry
  const isNext = follows('theirs', entry, previous)
  if (ours && follows('ours', entry, previous)) {
    const takesNew =
      isNext && follows('base', entry, previous) && base?.gap.length === ours.gap.length
    return (takesNew && theirs ? theirs : ours).gap.length
  }
  const above = previous?.ours ?? previous?.theirs
  if (!above) return 0
  const spacing = above.containers.length ? nesting.spacingOf(theirs) : undefined
  if (spacing !== undefined) return spacing
  if (theirs && isNext) return theirs.gap.length
  return touch((ours ?? theirs) as Block, above) ? 0 : 1
}

export function render(
  draftPage: DraftPage,
  blocks: Settled[],
  choice: 'kept' | 'taken',
  nesting: Nesting,
): Line[] {
  const lines: Line[] = []
  const opened = new Set<Container>()
  let previous: DraftEntry | undefined
  for (const of of blocks) {
    const [{ entry }, version] = [of, of[choice]]
    if (!version) continue
    const { ours } = entry
    const shared = version.containers.filter((container) => opened.has(container))
    const amount = blankLines(entry, previous, nesting)
    const opens = version.containers.length - shared.length
    const hasOwnGap =
      ours?.gap.length === amount &&
      ours.opens === opens &&
      isSamePath(ours.containers, version.containers)
    const blank = shared
      .map(({ indent }) => indent)
      .join('')
      .trimEnd()
    const gap = hasOwnGap ? ours.gap : new Array<string>(amount).fill(blank)
    for (const text of [...gap, ...ownLines(version, opens, ours, draftPage.ours)])
      lines.push({ text, of })
    for (const container of version.containers) opened.add(container)
    previous = entry
  }
  const end = lines.length ? ((draftPage.ours ?? draftPage.theirs)?.end ?? []) : []
  return [...lines, ...end.map((text) => ({ text, of: undefined }))]
}

/** The new page as the conversion has it, with only its addresses and its filling made to suit the book. */
export function asConverted(draftPage: DraftPage, blocks: Settled[]): Line[] {
  const lines = blocks.flatMap((of) => {
    const { theirs } = of.entry
    if (!theirs || !of.taken) return []
    const own = ownLines({ ...theirs, text: of.taken.text }, theirs.opens, theirs)
    return [...theirs.gap, ...own].map((text) => ({ text, of }))
  })
  return [...lines, ...(draftPage.theirs?.end ?? []).map((text) => ({ text, of: undefined }))]
}

/** A stretch of a page in two versions: with the book's side of each conflict, and with the source's. */
interface Stretch {
  kept: Line[]
  taken: Line[]
  isShared: boolean
}

/** Past this many edits, the lines of one block are a single conflict. */
const MOST_EDITS = 200

function stretchesOf(block: Settled, kept: Line[], taken: Line[]): Stretch[] {
  const comparator = (left: Line, right: Line): boolean => left.text === right.text
  const parts = block.problem
    ? undefined
    : diffArrays(kept, taken, { comparator, maxEditLength: MOST_EDITS })
  if (!parts) return kept.length || taken.length ? [{ kept, taken, isShared: false }] : []
  return parts.map(({ value, added, removed }) => ({
    kept: added ? [] : value,
    taken: removed ? [] : value,
    isShared: !added && !removed,
  }))
}

/** Joins neighbouring conflicts into one. A blank line that both versions start with stays outside it. */
function joined(stretches: Stretch[]): Stretch[] {
  const all: Stretch[] = []
  for (const stretch of stretches) {
    const last = all.at(-1)
    if (!last || last.isShared || stretch.isShared) all.push({ ...stretch })
    else for (const side of ['kept', 'taken'] as const) extend(last[side], stretch[side])
  }
  return all.flatMap((stretch) => {
    const { kept, taken, isShared } = stretch
    if (isShared || kept[0]?.text !== taken[0]?.text || /[^\s>]/.test(kept[0]?.text ?? ''))
      return stretch
    taken.shift()
    return [{ kept: kept.splice(0, 1), taken: [], isShared: true }, stretch]
  })
}

/**
 * The page, with git's markers around the lines that depend on who wins a conflict. `nameOf` names
 * the source's side of one, which starts on the given line.
 */
export function assemble(
  draftPage: DraftPage,
  blocks: Settled[],
  nesting: Nesting,
  nameOf: (conflict: Settled, line: number) => string,
): Line[] {
  const [kept, taken] = (['kept', 'taken'] as const).map((choice) =>
    groupBy(render(draftPage, blocks, choice, nesting), ({ of }) => of),
  )
  const stretches = blocks.flatMap((block) =>
    stretchesOf(block, kept?.get(block) ?? [], taken?.get(block) ?? []),
  )
  const lines: Line[] = []
  let cause = blocks.find((block) => block.cause) as Settled
  for (const stretch of joined(stretches)) {
    if (stretch.isShared) {
      extend(lines, stretch.kept)
      continue
    }
    cause = [...stretch.kept, ...stretch.taken].find(({ of }) => of?.cause)?.of ?? cause
    const marker = (text: string): Line => ({ text, of: cause })
    const end = marker(`>>>>>>> ${nameOf(cause, lines.length + 1)}`)
    extend(lines, [
      marker(CONFLICT_START),
      ...stretch.kept,
      marker('======='),
      ...stretch.taken,
      end,
    ])
  }
  return [...lines, ...(kept?.get(undefined) ?? taken?.get(undefined) ?? [])]
}
