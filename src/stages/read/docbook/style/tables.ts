// Some tables are lists of terms in all but name. As tables, they would need HTML or very long lines.

import { groupBy, sum } from '../../../../base/common/collections.js'
import { decideOnce } from '../../../../base/model/decisions.js'
import {
  child,
  children,
  descendants,
  type Element,
  isElement,
  isMixed,
  isNamed,
  type Node,
  nonBlank,
  textOf,
} from '../../../../base/model/tree.js'
import { LONGEST_CELL, MOST_PARAGRAPHS } from '../../../../base/settings/style.js'
import { adopt, holding } from '../reshape.js'

/** With more characters than this in an average description, a row is too long for a line. */
const LONG = 160
const SPANS = ['morerows', 'namest', 'spanname', 'colname', 'colspan', 'rowspan']
const BLOCK =
  /list$|^(para|simpara|screen|synopsis|literallayout|note|tip|warning|caution|important|blockquote|(informal)?(example|table|figure))$|listing$/

const isParagraph = (node: Node | undefined): node is Element => isNamed(node, 'para', 'simpara')
const blocksIn = (element: Element): Element[] =>
  children(element).flatMap((each) =>
    BLOCK.test(each.name) ? [each, ...(isParagraph(each) ? blocksIn(each) : [])] : [],
  )
const isOneLine = (cell: Element): boolean => {
  const [first, second] = blocksIn(cell)
  return !first || (!second && isParagraph(first) && !isMixed(cell))
}
const cellsOf = (row: Element): Element[] => children(row, 'entry', 'td', 'th')

function startsWithTerms(rows: Element[][]): boolean {
  return rows.every((cells) => cells.slice(0, -1).every(isOneLine) && textOf(cells[0]))
}

function readsAsList(rows: Element[][], width: number): boolean {
  const lasts = rows.map((cells) => cells.at(-1) as Element)
  if (width === 1) {
    const startsWithTerm = (cell: Element): boolean =>
      !isMixed(cell) && isParagraph(children(cell).find(({ name }) => name !== 'indexterm'))
    return !lasts.every(isOneLine) && lasts.every((cell) => isOneLine(cell) || startsWithTerm(cell))
  }
  if (width > 3 || !startsWithTerms(rows)) return false
  const needsRoom = (cell: Element): boolean => {
    const blocks = blocksIn(cell)
    return (
      blocks.length > MOST_PARAGRAPHS ||
      (blocks.length > 1 && textOf(cell).length > LONGEST_CELL) ||
      !blocks.every(isParagraph)
    )
  }
  return (
    lasts.some(needsRoom) ||
    (width === 2 && sum(lasts.map((cell) => textOf(cell).length)) > LONG * rows.length)
  )
}

function renamed(element: Element, name: string): Element {
  element.name = name
  return element
}

function asEntry(row: Element): Element {
  const cells = cellsOf(row)
  const last = cells.at(-1) as Element
  if (cells.length > 1 || isOneLine(last)) {
    for (const cell of cells) renamed(cell, cell === last && cells.length > 1 ? 'listitem' : 'term')
    adopt(row, cells)
  } else {
    const [first] = children(last).filter(isParagraph) as [Element]
    adopt(
      renamed(last, 'listitem'),
      last.children.filter((node) => node !== first),
    )
    adopt(row, [holding('term', first, [first]), last])
  }
  return renamed(row, 'varlistentry')
}

/** The column titles on one line, which says how to read the entries. */
function legendOf(row: Element): Element {
  const titles = cellsOf(row).flatMap((cell) => {
    const paragraphs = isMixed(cell) ? [] : children(cell).filter(isParagraph)
    for (const each of paragraphs.slice(1)) adopt(each, [' / ', ...each.children])
    for (const each of paragraphs) renamed(each, 'phrase')
    return renamed(cell, 'phrase')
  })
  const line = titles.flatMap((title, index) => (index ? [' / ', title] : title))
  adopt(row, [holding('emphasis', row, line)])
  return renamed(row, 'para')
}

/** Whether a table only sets some titled lists or listings side by side. */
function isSideBySide([titles, contents, more]: Element[][]): boolean {
  const hasBlocks = (cell: Element): boolean => !blocksIn(cell).every(isParagraph)
  return (
    !more &&
    contents !== undefined &&
    contents.length > 1 &&
    contents.every(hasBlocks) &&
    titles?.every(isOneLine) === true
  )
}

/** A row for each column. The rows that go must have no attributes to lose. */
function transposed(rows: Element[]): Element[] {
  const cells = rows.map(cellsOf)
  return (cells[0] ?? []).map((cell, column) =>
    holding(
      'row',
      cell,
      cells.map((all) => all[column] as Element),
    ),
  )
}

/** A grid with no spans, no foot and at most one row of titles. */
interface PlainGrid {
  grid: Element
  groups: Element[]
  heads: Element[]
  rows: Element[]
  width: number
}

function plainGridOf(grid: Element): PlainGrid | undefined {
  const bodies = /^(tgroup|(informal)?table)$/.test(grid.name) ? children(grid, 'tbody') : []
  if (!bodies.length || child(grid, 'tfoot')) return undefined
  const groups = children(grid, 'thead', 'tbody')
  const [heads = [], rows = []] = [children(grid, 'thead'), bodies].map((all) =>
    all.flatMap((group) => children(group, 'row', 'tr')),
  )
  const width = rows[0] ? cellsOf(rows[0]).length : 0
  const isRegular = (row: Element): boolean =>
    nonBlank(row.children).length === width &&
    cellsOf(row).length === width &&
    cellsOf(row).every(({ attributes }) => SPANS.every((name) => !attributes[name]))
  const holdsOnlyRows = (group: Element): boolean =>
    !group.attributes.id && nonBlank(group.children).every((node) => isNamed(node, 'row', 'tr'))
  const isPlain =
    width > 0 &&
    heads.length < 2 &&
    groups.every(holdsOnlyRows) &&
    [...heads, ...rows].every(isRegular)
  return isPlain ? { grid, groups, heads, rows, width } : undefined
}

function turnIntoList({ grid, groups, heads, rows }: PlainGrid, isTurned: boolean): void {
  const list = holding(
    'variablelist',
    grid,
    (isTurned ? transposed([...heads, ...rows]) : rows).map(asEntry),
  )
  const others = grid.children.filter((node) => !isElement(node) || !groups.includes(node))
  adopt(grid, [...others, ...(isTurned ? [] : heads.map(legendOf)), list])
}

/** The tables of one file that have the same column titles take the same form, which most of them need. */
export function tablesAsLists(root: Element): void {
  const all = descendants(root, 'tgroup', 'table', 'informaltable').flatMap(
    (each) => plainGridOf(each) ?? [],
  )
  const needsList = new Set(all.filter(({ rows, width }) => readsAsList(rows.map(cellsOf), width)))
  const kinds = groupBy(all, (each) =>
    each.heads[0] ? `${each.grid.file.path} ${textOf(each.heads[0])}` : each,
  )
  for (const kind of kinds.values()) {
    const areMostLists = 2 * kind.filter((each) => needsList.has(each)).length > kind.length
    for (const each of kind) {
      const rows = [...each.heads, ...each.rows]
      const isTurned =
        rows.every(({ attributes }) => !attributes.id) && isSideBySide(rows.map(cellsOf))
      const isList = (): boolean =>
        needsList.has(each) ||
        (areMostLists && each.width > 1 && startsWithTerms(each.rows.map(cellsOf)))
      if (isTurned || decideOnce('list', each.grid, isList)) turnIntoList(each, isTurned)
    }
  }
}
