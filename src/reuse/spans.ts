// Reads the marks in a printed page as a tree of spans.
import { MARK, type Piece, readMark } from '../model/marks.js'

export interface Span {
  piece: Piece
  parts: Part[]
  /** What stands before it on its line. */
  lead: string
  /** Its text without marks. */
  text: string
}

export type Part = string | Span

export function textOfParts(parts: Part[]): string {
  return parts.map((part) => (typeof part === 'string' ? part : part.text)).join('')
}

/** A stage may have dropped one mark of a pair. The other then counts for nothing. */
export function readSpans(markdown: string, pieces: Piece[]): Part[] {
  const parts: Part[] = []
  const open: { id: number; start: number; lead: string }[] = []
  let line = ''
  let done = 0
  for (const match of markdown.matchAll(MARK)) {
    const text = markdown.slice(done, match.index)
    const lineStart = text.lastIndexOf('\n') + 1
    line = (lineStart ? text.slice(lineStart) : line + text).slice(-200)
    if (text) parts.push(text)
    done = match.index + match[0].length
    const { opens, id } = readMark(match)
    if (opens) open.push({ id, start: parts.length, lead: line })
    const depth = opens ? -1 : open.findLastIndex((each) => each.id === id)
    const [opened] = depth < 0 ? [] : open.splice(depth)
    const piece = pieces[id]
    if (!opened || !piece) continue
    const inner = parts.splice(opened.start)
    parts.push({ piece, parts: inner, lead: opened.lead, text: textOfParts(inner) })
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
