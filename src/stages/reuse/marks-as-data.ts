// Between converting and printing, the tree holds no marks: each node says in its `data` which
// parts of its text are pieces. Plugins and the last pass of a target thus meet only plain text.
import type { Root, RootContent } from 'mdast'
import { memo } from '../../base/common/collections.js'
import { hasMarks, MARK, marked, readMark, unmarked } from '../../base/model/marks.js'

/** A field of a node as it was, and the pieces in it. */
interface MarkedField {
  text: string
  spans: { piece: number; start: number; end: number }[]
}

declare module 'mdast' {
  interface Data {
    /** By the name of the field, such as `value` or `url`. */
    pieces?: Record<string, MarkedField>
  }
}

function eachNode(nodes: RootContent[], change: (node: RootContent) => RootContent): RootContent[] {
  return nodes.map((node) =>
    change(
      'children' in node
        ? ({ ...node, children: eachNode(node.children, change) } as RootContent)
        : node,
    ),
  )
}

function readField(value: string): MarkedField {
  const spans: MarkedField['spans'] = []
  let open: { piece: number; start: number } | undefined
  let removed = 0
  for (const match of value.matchAll(MARK)) {
    const { opens, id } = readMark(match)
    const position = match.index - removed
    removed += match[0].length
    if (!opens && open?.piece === id) spans.push({ ...open, end: position })
    open = opens ? { piece: id, start: position } : undefined
  }
  return { text: unmarked(value), spans }
}

function startsOf(part: string, text: string): number[] {
  const starts: number[] = []
  for (let at = text.indexOf(part); part && at >= 0; at = text.indexOf(part, at + part.length))
    starts.push(at)
  return starts
}

/**
 * Finds the pieces again after a text was edited. A piece is lost if its words now occur more or
 * less often.
 */
function spansIn(value: string, { text, spans }: MarkedField): MarkedField['spans'] {
  if (value === text) return spans
  const moves = new Map<string, Map<number, number | undefined>>()
  return spans.flatMap(({ piece, start, end }) => {
    const part = text.slice(start, end)
    const moved = memo(moves, part, () => {
      const [before, after] = [startsOf(part, text), startsOf(part, value)]
      return new Map(
        before.length === after.length ? before.map((at, index) => [at, after[index]]) : [],
      )
    }).get(start)
    return moved === undefined ? [] : { piece, start: moved, end: moved + part.length }
  })
}

function writeField(value: string, field: MarkedField): string {
  let result = ''
  let done = 0
  for (const { piece, start, end } of spansIn(value, field)) {
    if (start < done) continue
    result += value.slice(done, start) + marked(piece, value.slice(start, end))
    done = end
  }
  return result + value.slice(done)
}

export const marksToData =
  () =>
  (tree: Root): Root => ({
    ...tree,
    children: eachNode(tree.children, (node) => {
      let result = node
      for (const [name, value] of Object.entries(node)) {
        if (typeof value !== 'string' || !hasMarks(value)) continue
        const field = readField(value)
        const pieces = { ...result.data?.pieces, [name]: field }
        result = { ...result, [name]: field.text, data: { ...result.data, pieces } } as RootContent
      }
      return result
    }),
  })

export const dataToMarks =
  () =>
  (tree: Root): Root => ({
    ...tree,
    children: eachNode(tree.children, (node) => {
      const pieces = node.data?.pieces
      if (!pieces) return node
      const fields = Object.entries(node).map(([name, value]) => [
        name,
        typeof value === 'string' && pieces[name] ? writeField(value, pieces[name]) : value,
      ])
      return Object.fromEntries(fields) as RootContent
    }),
  })
