// Learns how people fill the book's paragraphs, and fills new text in the same way.
import { memo } from '../../base/common/collections.js'
import type { Settings } from '../../base/settings/declaration.js'
import { refilled } from '../../stages/print/refill.js'
import type { Draft, DraftEntry, DraftPage } from './draft.js'
import { type Block, widthOf } from './page.js'
import { joinUnspaced } from './words.js'

export type Wrap = NonNullable<Settings['wrap']>

export interface Fill {
  wrap: Wrap
  /** Whether people have refilled the page, so that the conversion's line breaks do not suit it. */
  isOwn: boolean
}

const WIDTHS = { least: 30, most: 200 }
/** This many paragraphs show how a book is filled. */
const SAMPLE = 2000
const SOFT_BREAK = /(?<!\\| {2})\n */g

/** How many words each line has. */
const shapeOf = ({ text }: Block): string =>
  text
    .split('\n')
    .map((line) => line.trim().split(' ').length)
    .join()

/** Whether people have rewrapped most paragraphs. Undefined if no paragraph shows either way. */
function isRefilled(entries: DraftEntry[]): boolean | undefined {
  let [same, different] = [0, 0]
  for (const { base, ours } of entries) {
    if (ours?.kind !== 'paragraph' || base?.gist !== ours.gist) continue
    if (shapeOf(base) !== shapeOf(ours)) different++
    else if (ours.text.search(SOFT_BREAK) >= 0) same++
  }
  return same + different ? different > same : undefined
}

/** Infers how the paragraphs are wrapped. Among widths that fit equally well, `likely` wins. */
function wrapOf(entries: DraftEntry[], likely?: Wrap): Wrap {
  const paragraphs = entries.flatMap(({ ours }) => (ours?.kind === 'paragraph' ? ours : []))
  const votes = new Array<number>(WIDTHS.most + 1).fill(0)
  let [breaks, afterSentences, overlong] = [0, 0, 0]
  for (const block of paragraphs.slice(0, SAMPLE)) {
    const lines = block.text.split('\n')
    lines.forEach((line, index) => {
      const width = widthOf(block.containers) + line.length
      const next = /\\$| {2}$/.test(line) ? undefined : lines[index + 1]?.trimStart().split(' ')[0]
      if (width > 110) overlong++
      if (next !== undefined) breaks++
      if (next !== undefined && /[.!?:;]\W*$/.test(line)) afterSentences++
      // The line fits the width, and with the next word it would not.
      const widest = next === undefined ? WIDTHS.most : Math.min(width + next.length, WIDTHS.most)
      for (let each = width; each <= widest; each++) votes[each] = (votes[each] ?? 0) + 1
    })
  }
  if (breaks && afterSentences > 0.8 * breaks) return 'sentence'
  if (breaks <= overlong / 4) return breaks || overlong ? 'none' : (likely ?? 'none')
  const most = Math.max(...votes.slice(WIDTHS.least))
  return typeof likely === 'number' && votes[likely] === most
    ? likely
    : votes.indexOf(most, WIDTHS.least)
}

/** How each page is wrapped. A page that gives no evidence takes the style of the whole book. */
export function fillsOf(draft: Draft, wrap: Wrap): (draftPage: DraftPage) => Fill {
  const known = new Map<DraftPage | undefined, Fill>()
  const fillOf = (draftPage?: DraftPage): Fill =>
    memo(known, draftPage, () => {
      const entries = draftPage?.entries ?? draft.draftPages.flatMap((each) => each.entries)
      const isOwn = isRefilled(entries)
      if (isOwn === undefined && draftPage) return fillOf()
      if (!isOwn) return { wrap, isOwn: false }
      const ofBook = draftPage && fillOf()
      return { wrap: wrapOf(entries, ofBook?.isOwn ? ofBook.wrap : undefined), isOwn }
    })
  return fillOf
}

/** Fills the lines of a paragraph that `old` does not have, and leaves the others as they are. */
export function filled(text: string, old: string, wrap: Wrap, indent: number): string {
  if (wrap === 'keep') return text
  const fill = (lines: string[]): string[] => {
    const joined = joinUnspaced(lines.join('\n')).replace(SOFT_BREAK, ' ')
    return (wrap === 'none' ? joined : refilled(joined, wrap, indent)).split('\n')
  }
  const fits = (line: string): boolean => typeof wrap === 'number' && indent + line.length <= wrap
  const untouched = new Set(old.split('\n'))
  const lines = text.split('\n')
  const result: string[][] = []
  for (let from = 0, to = 1; from < lines.length; from = to++) {
    while (
      !untouched.has(lines[from] ?? '') &&
      to < lines.length &&
      !untouched.has(lines[to] ?? '')
    )
      to++
    const run = lines.slice(from, to)
    if (untouched.has(run[0] ?? '') || (old && run.every(fits))) {
      result.push(run)
      continue
    }
    // What overflows joins the next line, if there is room for it there.
    const [alone, withNext] = [fill(run), fill(lines.slice(from, to + 1))]
    const joins = typeof wrap === 'number' && to < lines.length && withNext.length <= alone.length
    result.push(joins ? withNext : alone)
    if (joins) to++
  }
  return result.flat().join('\n')
}
