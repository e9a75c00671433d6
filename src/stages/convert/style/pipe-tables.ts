// Fits into a pipe table what needs no HTML to be understood: cells that span rows, remarks that
// span to the end of theirs, and cells of a few paragraphs.

import type { PhrasingContent, RootContent } from 'mdast'
import type { BlockTag } from '../../../base/model/markdown.js'
import { plainText } from '../../../base/model/markdown.js'
import { LONGEST_CELL, MOST_PARAGRAPHS } from '../../../base/settings/style.js'
import { type Cell, gridTable } from '../handlers/grid.js'
import { paragraph, strong, text } from '../mdast/builders.js'
import { hasContent } from '../mdast/reshape.js'
import { tidy } from '../mdast/spacing.js'

const MOST_COLUMNS = 20
/** A remark that spans its row must fit into the first column. */
const LONGEST_REMARK = 80

const partsOf = (tag: BlockTag): BlockTag[] =>
  tag.children.filter((node): node is BlockTag => node.type === 'blockTag')

/** A cell's paragraphs as one. Undefined if it has other blocks. */
function lineOf({ children }: BlockTag, most: number): PhrasingContent[] | undefined {
  if (children.length > most || (children.length > 1 && plainText(children).length > LONGEST_CELL))
    return undefined
  const line: PhrasingContent[] = []
  for (const node of children) {
    if (node.type !== 'paragraph') return undefined
    if (hasContent(line) && hasContent(node.children)) line.push({ type: 'break' })
    line.push(...node.children)
  }
  return line
}

/** Says that a cell is the same as the one above. */
const DITTO = '〃'

/** Rows with a cell wherever a span reached. Undefined if that would hide what the spans mean. */
function withoutSpans(rows: BlockTag[], most: number, isHead: boolean): Cell[][] | undefined {
  /** For each column, the first row that no cell above reaches into. */
  const freeFrom: number[] = []
  const result: Cell[][] = []
  for (const [index, row] of rows.entries()) {
    const cells: Cell[] = []
    // A label in the first columns needs no mark: the rows under it are plainly its own.
    const passCovered = (mark: string): void => {
      while ((freeFrom[cells.length] ?? 0) > index)
        cells.push({ content: mark ? [paragraph([text(mark)])] : [] })
    }
    passCovered('')
    for (const cell of partsOf(row)) {
      const { colspan, rowspan, align } = cell.attributes
      const line = lineOf(cell, most)
      if (!line || (colspan && (isHead || rowspan || cell !== row.children.at(-1))))
        return undefined
      if (colspan && !cells.length && plainText(line).length > LONGEST_REMARK) return undefined
      freeFrom[cells.length] = index + Number(rowspan ?? 1)
      const words = cell.tag === 'th' && !isHead ? tidy([strong(line)]) : line
      cells.push({ content: words.length ? [paragraph(words)] : [], align })
      passCovered(DITTO)
    }
    if (cells.length > MOST_COLUMNS) return undefined
    result.push(cells)
  }
  return result
}

function asPipeTable(table: BlockTag, most: number): RootContent {
  const rowsOf = (...tags: string[]): BlockTag[] =>
    partsOf(table)
      .filter(({ tag }) => tags.includes(tag))
      .flatMap(partsOf)
  const head = withoutSpans(rowsOf('thead'), most, true)
  const body = withoutSpans(rowsOf('tbody', 'tfoot'), most, false)
  const isRegular = partsOf(table).every((group) =>
    [group, ...partsOf(group)].every((tag) => partsOf(tag).length === tag.children.length),
  )
  const piped = head && body && isRegular ? gridTable({ head, body, foot: [] }) : undefined
  return piped?.type === 'table' ? { ...piped, data: table.data, position: table.position } : table
}

/** `hasBlockCells` says that the target has a table of its own for paragraphs. */
export function withPipeTables(nodes: RootContent[], hasBlockCells: boolean): RootContent[] {
  return nodes.map((node) => {
    if (node.type === 'paragraph' || !('children' in node)) return node
    Object.assign(node, { children: withPipeTables(node.children, hasBlockCells) })
    return node.type === 'blockTag' && node.tag === 'table'
      ? asPipeTable(node, hasBlockCells ? 1 : MOST_PARAGRAPHS)
      : node
  })
}
