// Tables that pipes cannot say, as a `list-table`. It has no spans, so each place that a cell covers
// gets a comment, `% colspan` or `% rowspan`, by which `conf.py` joins the cells again.
import type { List, ListItem, RootContent, Table } from 'mdast'
import { sum } from '../../base/common/collections.js'
import type { BlockTag, Directive } from '../../base/model/markdown.js'
import { commentBlock, paragraph } from '../../stages/convert/mdast/builders.js'

interface Cell {
  content: RootContent[]
  isHeader?: boolean
}

function aligned(content: RootContent[], align: string | null | undefined): RootContent[] {
  if (!align) return content
  return content.map((node) =>
    node.type === 'paragraph' ? { ...node, data: { ...node.data, align } } : node,
  )
}

function spanOf({ attributes }: BlockTag): [columns: number, rows: number] {
  return [Number(attributes.colspan) || 1, Number(attributes.rowspan) || 1]
}

/** The places of a row group, row by row. A place that nothing fills is a hole. */
function placesOf(rows: BlockTag[]): (Cell | undefined)[][] {
  const places = rows.map((): (Cell | undefined)[] => [])
  rows.forEach((row, top) => {
    const own = places[top] ?? []
    let left = 0
    for (const cell of row.children as BlockTag[]) {
      while (own[left]) left++
      const [columns, height] = spanOf(cell)
      const content = aligned(cell.children, cell.attributes.align)
      for (let column = 0; column < columns && !own[left]; column++, left++) {
        places.slice(top, top + height).forEach((covered, depth) => {
          const mark = column ? 'colspan' : depth ? 'rowspan' : ''
          covered[left] = {
            content: mark ? [commentBlock(mark)] : content,
            isHeader: cell.tag === 'th',
          }
        })
      }
    }
  })
  return places
}

function listOf(items: RootContent[][], spread: boolean): List {
  const toItem = (children: RootContent[]): ListItem =>
    ({ type: 'listItem', spread: true, children }) as ListItem
  return { type: 'list', spread, children: items.map(toItem) }
}

function widthOf(rows: unknown[][]): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 1)
}

function listTable(rows: (Cell | undefined)[][], headRows: number): Directive {
  const width = widthOf(rows)
  // A list table needs a row and a column that are no headers.
  const head = headRows < rows.length ? headRows : 0
  const stubs = rows
    .slice(head)
    .reduce((least, row) => Math.min(least, row.findLastIndex((cell) => cell?.isHeader) + 1), width)
  const options = {
    'header-rows': head ? `${head}` : undefined,
    'stub-columns': stubs && stubs < width ? `${stubs}` : undefined,
  }
  const items = rows.map((row) => {
    const cells = Array.from({ length: width }, (_, column) => row[column]?.content ?? [])
    return [
      listOf(
        cells,
        cells.some((content) => content.length > 1),
      ),
    ]
  })
  return { type: 'directive', name: 'list-table', options, children: [listOf(items, true)] }
}

/**
 * An HTML table as a `list-table`. Undefined if its spans cannot be joined, or it would be mostly
 * empty cells.
 */
export function fromHtmlTable(table: BlockTag, canJoin: boolean): Directive | undefined {
  const groups = table.children as BlockTag[]
  const rows = groups.flatMap((group) => group.children as BlockTag[])
  const cells = rows.flatMap((row) => (row.children ?? []) as BlockTag[])
  const isRegular = [...groups, ...rows, ...cells].every(({ type }) => type === 'blockTag')
  if (!isRegular || !cells.length) return undefined
  const area = sum(cells.map(spanOf).map(([columns, height]) => columns * height))
  const most = 10_000 + 4 * cells.length
  if (area > (canJoin ? most : cells.length)) return undefined
  const places = groups.flatMap((group) => placesOf(group.children as BlockTag[]))
  if (widthOf(places) * places.length > most) return undefined
  return listTable(places, groups.find(({ tag }) => tag === 'thead')?.children.length ?? 0)
}

export function fromPipeTable({ children, align }: Table): Directive {
  const rows = children.map((row) =>
    row.children.map((cell, column) => ({
      content: cell.children.length ? aligned([paragraph(cell.children)], align?.[column]) : [],
    })),
  )
  const hasHead = rows[0]?.some(({ content }) => content.length)
  return hasHead ? listTable(rows, 1) : listTable(rows.slice(1), 0)
}
