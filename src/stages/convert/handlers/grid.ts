// Turns rows of converted cells into a pipe table or an HTML table.
import type { AlignType, PhrasingContent, RootContent, TableRow } from 'mdast'
import { blockTag } from '../mdast/builders.js'
import { oneLine } from '../mdast/spacing.js'

export interface Cell {
  /** Blocks. */
  content: RootContent[]
  columnSpan?: number
  rowSpan?: number
  align?: string | undefined
  /** Whether it heads its row. */
  isHeader?: boolean
}

export interface Grid {
  head: Cell[][]
  body: Cell[][]
  foot: Cell[][]
}

function isSimple({ content, columnSpan = 1, rowSpan = 1 }: Cell): boolean {
  const isLine = content.length < 2 && content.every((node) => node.type === 'paragraph')
  return isLine && columnSpan === 1 && rowSpan === 1
}

function alignmentOf(cell: Cell | undefined): AlignType {
  return cell?.align === 'center' || cell?.align === 'right' ? cell.align : null
}

function widthOf(rows: Cell[][]): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 1)
}

/** Whether padding every row to the longest, as a pipe table must, adds too many empty cells. */
function isRagged(rows: Cell[][]): boolean {
  const cells = rows.reduce((sum, row) => sum + row.length, 0)
  return widthOf(rows) * rows.length > 10_000 + 4 * cells
}

function pipeTable({ head, body }: Grid): RootContent {
  const width = widthOf([...head, ...body])
  const toRow = (cells: Cell[]): TableRow => ({
    type: 'tableRow',
    children: Array.from({ length: width }, (_, column) => {
      const [line] = cells[column]?.content ?? []
      const content: PhrasingContent[] = line?.type === 'paragraph' ? line.children : []
      return { type: 'tableCell', children: oneLine(content, true) }
    }),
  })
  const align = Array.from({ length: width }, (_, column) => alignmentOf(body[0]?.[column]))
  return { type: 'table', align, children: [head[0] ?? [], ...body].map(toRow) }
}

function htmlRows(rows: Cell[][], inHead: boolean): RootContent[] {
  const span = (size = 1): string | undefined => (size > 1 ? String(size) : undefined)
  return rows.map((cells) =>
    blockTag(
      'tr',
      cells.map((cell) =>
        blockTag(inHead || cell.isHeader ? 'th' : 'td', cell.content, {
          colspan: span(cell.columnSpan),
          rowspan: span(cell.rowSpan),
          align: alignmentOf(cell) ?? undefined,
        }),
      ),
    ),
  )
}

/** A pipe table where that loses nothing; else an HTML table with Markdown in its cells. */
export function gridTable(grid: Grid): RootContent {
  const { head, body, foot } = grid
  const fitsPipes =
    head.length < 2 &&
    !foot.length &&
    !isRagged([...head, ...body]) &&
    head.every((row) => row.every(isSimple)) &&
    body.every((row) => row.every((cell) => isSimple(cell) && !cell.isHeader))
  if (fitsPipes) return pipeTable(grid)
  const groups = Object.entries({ thead: head, tbody: body, tfoot: foot })
  return blockTag(
    'table',
    groups
      .filter(([, rows]) => rows.length)
      .map(([tag, rows]) => blockTag(tag, htmlRows(rows, tag === 'thead'))),
  )
}
