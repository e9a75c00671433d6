// Where a passage can stand in a page, and how well each place suits it.
import { firstIndex } from '../../../base/common/collections.js'
import {
  type Block,
  CONTAINER_KINDS,
  type PageOutline,
  type Passage,
} from '../../../targets/reading/outline.js'
import {
  CODE,
  IMAGE,
  LINE_END,
  LINE_START,
  LINK,
  type Range,
} from '../../../targets/reading/text.js'
import { TEXT_BLOCKS } from '../source/roles.js'

/** Letters of the scripts that put spaces between words. */
const WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{N}]/u

export function blockAt({ blocks }: PageOutline, position: number): Block | undefined {
  return blocks[firstIndex(blocks, ({ end }) => end > position)]
}

export function lineAt({ lines }: PageOutline, position: number): number {
  return lines[Math.max(firstIndex(lines, ([start]) => start > position) - 1, 0)]?.[1] ?? 1
}

export function hasStyle({ styles }: PageOutline, position: number, style: number): boolean {
  return ((styles[position] ?? 0) & style) !== 0
}

function styleAt({ spans }: Passage, offset: number): number {
  const span = offset ? spans.at(-1) : spans[0]
  return span && span.start <= offset && offset < span.end ? span.style : 0
}

function isInWord(text: string, position: number): boolean {
  const before = text.charAt(position - 1)
  const after = text.charAt(position)
  return before !== ' ' && after !== ' ' && WORD.test(before) && WORD.test(after)
}

/** Whether the text at a position can be this passage, and not just the same letters. */
export function canStandAt(passage: Passage, page: PageOutline, start: number): boolean {
  const { text } = page
  const end = start + passage.text.length
  if (
    passage.startsBlock &&
    passage.endsBlock &&
    (isInWord(text, start) || isInWord(text, end)) &&
    (passage.role === 'heading' || TEXT_BLOCKS.has(passage.block.name))
  )
    return false
  // A link may repeat a title, and must not count as the heading when the heading is gone.
  const isTitle = passage.role === 'heading' || passage.block.name === 'title'
  const isInLink = isTitle && hasStyle(page, start, LINK) && hasStyle(page, end - 1, LINK)
  return (
    !isInLink ||
    passage.spans.some(({ style }) => style & LINK) ||
    blockAt(page, start)?.level !== 0
  )
}

/** The higher, the more a place looks like what the passage should have become. */
export function suitability(passage: Passage, page: PageOutline, start: number): number {
  const last = passage.text.length - 1
  const block = blockAt(page, start)
  const agrees = (style: number): boolean =>
    [0, last].every(
      (offset) =>
        hasStyle(page, start + offset, style) === Boolean(styleAt(passage, offset) & style),
    )
  const role = block?.level ? 'heading' : block?.listing === undefined ? 'text' : 'listing'
  const depths = CONTAINER_KINDS.every((kind) => {
    const container = passage.containers[kind]
    return container === 'any' || container?.depth === block?.containers[kind]?.depth
  })
  const { cell } = passage.containers
  const column = cell === 'any' ? undefined : cell?.column
  return (
    (role === passage.role ? 8 : 0) +
    (depths ? 8 : 0) +
    (agrees(LINK) ? 4 : 0) +
    (passage.isLoose || agrees(IMAGE) ? 4 : 0) +
    (agrees(CODE) ? 4 : 0) +
    (column === undefined || column === block?.containers.cell?.column ? 2 : 0) +
    (passage.startsBlock && hasStyle(page, start, LINE_START) ? 2 : 0) +
    (passage.endsBlock && hasStyle(page, start + last, LINE_END) ? 2 : 0)
  )
}

/** The first place in a range where a passage can stand, or -1. */
export function firstPlace(passage: Passage, page: PageOutline, [from, to]: Range): number {
  const text = page.text.slice(0, to)
  let start = text.indexOf(passage.text, from)
  while (start >= 0 && !canStandAt(passage, page, start))
    start = text.indexOf(passage.text, start + 1)
  return start
}

export function lastPlace(passage: Passage, page: PageOutline, [from, to]: Range): number {
  const text = page.text.slice(from, to)
  let start = text.lastIndexOf(passage.text)
  while (start >= 0 && !canStandAt(passage, page, from + start))
    start = start ? text.lastIndexOf(passage.text, start - 1) : -1
  return start < 0 ? -1 : from + start
}

/** The stretches of a page between its line breaks and the edges of its blocks. */
export function* linesOf(
  { text, styles }: PageOutline,
  [from, to]: Range = [0, text.length],
): Generator<[line: string, start: number]> {
  let start = -1
  for (let at = from; at < to; at++) {
    const style = styles[at] ?? 0
    if (style < LINE_START) continue
    if (style & LINE_START) start = at
    if (style & LINE_END && start >= 0) yield [text.slice(start, at + 1), start]
  }
}
