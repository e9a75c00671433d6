// Reads CALS and HTML tables into rows of cells.

import type { RootContent } from 'mdast'
import { NODE_COST } from '../../../base/messages/budget.js'
import { say } from '../../../base/messages/wording.js'
import type { Ledger } from '../../../base/model/ledger.js'
import {
  child,
  children,
  closest,
  type Element,
  isElement,
  without,
} from '../../../base/model/tree.js'
import { withConditionLabel } from '../conditions.js'
import { besides, container, contentOf, withOwnLink } from '../handler-parts.js'
import { boldLine, toBlocks } from '../mdast/reshape.js'
import { wholeNumber } from '../references/numbers.js'
import { type Rule, rule, type State } from '../state.js'
import { type Cell, gridTable } from './grid.js'

const SPECS = ['colspec', 'spanspec', 'col', 'colgroup']
const ROWS = ['row', 'tr']
const CELLS = ['entry', 'entrytbl', 'td', 'th']
const ROW_GROUPS = ['thead', 'tbody', 'tfoot']
/** A column number past this is a mistake, and would only make empty cells. */
const MAX_COLUMNS = 1000

/** The named columns and spans of a CALS table. */
class Columns {
  private readonly numbers = new Map<string | undefined, number>()
  private readonly spans = new Map<string | undefined, Element>()
  private readonly aligns: (string | undefined)[] = []

  constructor(
    private readonly ledger: Ledger,
    private readonly table: Element,
    rowGroup: Element,
  ) {
    for (const holder of new Set([table, rowGroup])) {
      let column = -1
      for (const spec of children(holder, 'colspec')) {
        const attributes = this.ledger.take(spec, 'colnum', 'colname', 'align')
        column = Math.min(wholeNumber(attributes.colnum) || column + 2, MAX_COLUMNS) - 1
        if (attributes.colname) this.numbers.set(attributes.colname, column)
        this.aligns[column] = attributes.align
      }
    }
    for (const span of children(table, 'spanspec'))
      this.spans.set(
        this.ledger.take(span, 'spanname', 'namest', 'nameend', 'align').spanname,
        span,
      )
    this.ledger.take(table, 'cols', 'align')
  }

  /** Where a cell goes, given the first column that is free. */
  place(cell: Element, free: number): { start: number; width: number; align?: string } {
    const attributes = this.ledger.take(
      cell,
      'spanname',
      'colname',
      'namest',
      'nameend',
      'colspan',
      'align',
    )
    const span = attributes.spanname ? this.spans.get(attributes.spanname)?.attributes : undefined
    const { namest = attributes.colname, nameend } = span ?? attributes
    const start = Math.max(this.numbers.get(namest) ?? free, free)
    const width =
      wholeNumber(attributes.colspan) ?? (this.numbers.get(nameend) ?? start) - start + 1
    const align =
      attributes.align ?? span?.align ?? this.aligns[start] ?? this.table.attributes.align
    return { start, width: Math.min(Math.max(width, 1), MAX_COLUMNS), align }
  }
}

function cellContent(state: State, cell: Element): RootContent[] {
  return cell.name === 'entrytbl'
    ? state.blocks([cell])
    : toBlocks(state.anchored(cell, withOwnLink(state, cell, state.blocks(cell))))
}

function convertRows(state: State, table: Element, rowGroup: Element): Cell[][] {
  state.spend(table.children.length, table)
  const columns = new Columns(state.ledger, table, rowGroup)
  const rows = children(rowGroup, ...ROWS)
  /** For each column, the first row that no cell above reaches into. */
  const coveredUntil: number[] = []
  return rows.map((row, rowIndex) => {
    const cells: Cell[] = []
    const isCovered = (column: number): boolean => (coveredUntil[column] ?? 0) > rowIndex
    let free = 0
    for (const cell of children(row, ...CELLS)) {
      const next = free
      while (isCovered(free)) free++
      const { start, width, align } = columns.place(cell, free)
      state.spend((start - free) * NODE_COST + (start + width - next) / 8, cell)
      for (; free < start; free++) if (!isCovered(free)) cells.push({ content: [] })
      const { morerows, rowspan } = state.ledger.take(cell, 'morerows', 'rowspan')
      // In HTML, a span of 0 reaches to the end of the row group.
      const height = (wholeNumber(rowspan) ?? (wholeNumber(morerows) ?? 0) + 1) || rows.length
      const rowSpan = Math.min(height, rows.length - rowIndex)
      for (; free < start + width; free++) coveredUntil[free] = rowIndex + rowSpan
      const headsRow =
        start === 0 && state.ledger.take(table.parent, 'rowheader').rowheader === 'firstcol'
      const isHeader = cell.name === 'th' || headsRow
      cells.push({ content: cellContent(state, cell), columnSpan: width, rowSpan, align, isHeader })
    }
    const first = cells[0] ?? { content: [] }
    const extra = state.blocks(besides(state, row, ...CELLS))
    first.content = toBlocks(state.anchored(row, [...first.content, ...extra]))
    if (state.settings.conditions === 'label')
      first.content = withConditionLabel(state, row, first.content)
    return cells.length ? cells : [first]
  })
}

/** Whether a line is on for some cells of a row and off for others, as in a diagram of bit fields. */
function drawsWithBorders(table: Element): boolean {
  const rows = children(table, ...ROW_GROUPS)
    .flatMap((group) => children(group, ...ROWS))
    .map((row) => children(row, ...CELLS))
  return ['colsep', 'rowsep'].some((name) => {
    if (rows.flat().filter(({ attributes }) => attributes[name]).length < 2) return false
    const isDrawn = (cell: Element): boolean =>
      closest(cell, ({ attributes }) => attributes[name])?.attributes[name] !== '0'
    return rows.some((cells) => new Set(cells.map(isDrawn)).size > 1)
  })
}

/** A `tgroup`, `entrytbl` or HTML table. Content other than rows goes before or after the table. */
function grid(state: State, table: Element, skipped: Element[] = []): RootContent[] {
  const rowsOf = (name: string): Cell[][] =>
    children(table, name).flatMap((rowGroup) => convertRows(state, table, rowGroup))
  const before = without(table, ...SPECS, ...ROW_GROUPS, ...ROWS).filter(
    (node) => !isElement(node) || !skipped.includes(node),
  )
  if (drawsWithBorders(table)) {
    const reason = say`single cells of this table turn their borders on or off, and the book draws them all; if the borders mean something, make it an image or a listing`
    state.warn('table-borders', reason, table)
  }
  const around = state.blocks(before)
  const head = rowsOf('thead')
  const body = [...rowsOf('tbody'), ...convertRows(state, table, table)]
  if (!head.length && body[0]?.every((cell) => cell.isHeader)) head.push(body.shift() ?? [])
  const foot = rowsOf('tfoot')
  const after = children(table, ...ROW_GROUPS).flatMap((rowGroup) =>
    besides(state, rowGroup, ...ROWS, ...SPECS),
  )
  const hasRows = head.length + body.length + foot.length > 0
  const result = hasRows ? [gridTable({ head, body, foot })] : []
  // A file of rows that is missing leaves a marker where the rows would be.
  const isTable = table.name.endsWith('table')
  return [...(isTable ? around : []), ...result, ...(isTable ? [] : around), ...state.blocks(after)]
}

function table(state: State, element: Element): RootContent[] {
  const caption = child(element, 'title', 'tgroup') ? undefined : child(element, 'caption')
  return caption
    ? [...boldLine(contentOf(state, caption)), ...grid(state, element, [caption])]
    : grid(state, element)
}

export const tables: Rule[] = [
  rule(
    'table informaltable',
    'Its title in bold, then a pipe table; an HTML table for spans, footers or blocks in cells',
    table,
  ),
  rule('tgroup entrytbl', 'A table', (state, element) => grid(state, element)),
  rule([...ROW_GROUPS, ...ROWS, 'entry td th'].join(' '), 'Rows and cells of the table', container),
  rule(SPECS.join(' '), 'The spans and alignment of cells', container),
]
