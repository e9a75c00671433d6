// Decides which spans of the pages give way to a directive.
import { basename } from 'node:path'
import { extend, groupBy } from '../../base/common/collections.js'
import { INCLUDES } from '../../base/model/files.js'
import type { Reuse } from './reuse.js'
import { type Part, type Span, spansIn, textOfParts } from './spans.js'

/** A key shared by spans that one included text can replace. Undefined if the span must stay. */
function keyOf(span: Span, reuse: Reuse): string | undefined {
  const { piece, text } = span
  const { kind, origin, name } = piece
  if (!reuse.canInclude(span)) return undefined
  if (kind === 'variable') return text === origin ? `${name}\0${text}` : undefined
  // Footnotes are numbered by page.
  if (kind !== 'listing' && text.includes('[^')) return undefined
  const words = kind === 'paragraph' ? text.replace(/\n[ >]*/g, ' ') : text
  return `${kind === 'listing'}\0${origin}\0${words}`
}

function isWorthADirective(span: Span, reuse: Reuse): boolean {
  const { kind, origin, name } = span.piece
  const likely = reuse.directive(span, {
    from: 'src/page.md',
    path: INCLUDES + basename(origin),
    section: name.slice(0, 12),
  })
  return kind === 'variable' || span.text.length > likely.length
}

/** The key of each span as a number, and how many spans have each. */
function countCopies(trees: Part[][], reuse: Reuse): { keys: Map<Span, number>; copies: number[] } {
  const spans = trees.flatMap((parts) => [...spansIn(parts)])
  const groups = [...groupBy(spans, (span) => keyOf(span, reuse))].flatMap(([key, all]) =>
    key ? [all] : [],
  )
  const keys = groups.flatMap((all, key) => all.map((span): [Span, number] => [span, key]))
  return { keys: new Map(keys), copies: groups.map(({ length }) => length) }
}

/** Joins spans that are adjacent in every copy, such as a list of options, into one span. */
export function joinNeighbours(trees: Part[][], reuse: Reuse): void {
  const { keys, copies } = countCopies(trees, reuse)
  const lists = [
    ...trees,
    ...trees.flatMap((parts) => [...spansIn(parts)].map((span) => span.parts)),
  ]
  const pairAt = (parts: Part[], index: number): string | undefined => {
    const [left, gap, right] = parts.slice(index, index + 3)
    if (typeof left !== 'object' || typeof right !== 'object' || !/^\n+$/.test(String(gap)))
      return undefined
    const isBlocks = [left, right].every(
      ({ piece, lead }) => !lead && /blocks|paragraph/.test(piece.kind),
    )
    const [first = -1, second = -1] = [keys.get(left), keys.get(right)]
    const isAlike = left.piece.origin === right.piece.origin && copies[first] === copies[second]
    return isBlocks && isAlike && (copies[first] ?? 0) > 1 ? `${first} ${second}${gap}` : undefined
  }
  const pairs = groupBy(
    lists.flatMap((parts) => parts.map((_, index) => pairAt(parts, index))),
    (pair) => pair,
  )
  const joinsNext = (parts: Part[], index: number): boolean => {
    const pair = pairAt(parts, index)
    return pair !== undefined && pairs.get(pair)?.length === copies[Number.parseInt(pair, 10)]
  }
  for (const parts of lists) {
    const joined: Part[] = []
    for (let start = 0, end = 0; start < parts.length; start = ++end) {
      while (joinsNext(parts, end)) end += 2
      const inner = parts.slice(start, end + 1)
      const first = inner[0] as Span
      const piece = { ...first.piece, kind: 'blocks' } as const
      joined.push(end > start ? { ...first, piece, parts: inner, text: textOfParts(inner) } : first)
    }
    parts.length = 0
    extend(parts, joined)
  }
}

/** The spans to replace, with their keys. A span that repeats only within another stays in it. */
export function chooseSpans(trees: Part[][], reuse: Reuse): Map<Span, number> {
  const { keys, copies } = countCopies(trees, reuse)
  const chosen = new Map<Span, number>()
  function visit(parts: Part[], outerCopies: number): void {
    for (const span of parts) {
      if (typeof span === 'string') continue
      const key = keys.get(span) ?? -1
      const amount = copies[key] ?? 0
      const least = /variable|listing/.test(span.piece.kind) ? 0 : outerCopies
      const isKept = amount > least && isWorthADirective(span, reuse)
      if (isKept) chosen.set(span, key)
      visit(span.parts, isKept ? amount : outerCopies)
    }
  }
  for (const parts of trees) visit(parts, 1)
  return chosen
}
