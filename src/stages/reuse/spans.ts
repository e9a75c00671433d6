// Reads the marks in a printed page as a tree of spans.
import { MARK, readMark, unmarked } from '../../base/model/marks.js'
import type { Piece } from '../../base/model/pieces.js'
import type { PlacedPiece } from './reuse.js'

/** Its `text` has no marks. */
export interface Span extends PlacedPiece {
  parts: Part[]
}

/** How much of the text around a span is kept with it. */
const NEAR = 200

export type Part = string | Span

export function textOfParts(parts: Part[]): string {
  return parts.map((part) => (typeof part === 'string' ? part : part.text)).join('')
}

/** A stage may have dropped one mark of a pair. The other then counts for nothing. */
export function readSpans(markdown: string, pieces: Piece[]): Part[] {
  const parts: Part[] = []
  const open: { id: number; start: number; preceding: string }[] = []
  let preceding = '\n\n'
  let done = 0
  for (const match of markdown.matchAll(MARK)) {
    const text = markdown.slice(done, match.index)
    preceding = (preceding + text).slice(-NEAR)
    if (text) parts.push(text)
    done = match.index + match[0].length
    const { opens, id } = readMark(match)
    if (opens) open.push({ id, start: parts.length, preceding })
    const depth = opens ? -1 : open.findLastIndex((each) => each.id === id)
    const [opened] = depth < 0 ? [] : open.splice(depth)
    const piece = pieces[id]
    if (!opened || !piece) continue
    const inner = parts.splice(opened.start)
    const [lead = '', above = 'x'] = opened.preceding.split('\n').reverse()
    parts.push({
      piece,
      parts: inner,
      text: textOfParts(inner),
      lead,
      isBelowGap: /^[ >]*(?:$|:::|[({%].*$)/.test(above),
      following: unmarked(markdown.slice(done, done + NEAR)),
    })
  }
  return [...parts, markdown.slice(done)]
}

export function* spansIn(parts: Part[]): Generator<Span> {
  for (const part of parts) {
    if (typeof part === 'string') continue
    yield part
    yield* spansIn(part.parts)
  }
}
