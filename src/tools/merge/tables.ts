// Pads the cells of a merged table, as a formatter has done for the book's.
import { markdownTable } from 'markdown-table'
import type { Block } from './page.js'
import type { Settled } from './settle.js'

const cellsOf = (row: string): string[] =>
  row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim())

const isLinedUp = (rows: string[]): boolean =>
  rows.every(({ length }) => length === rows[0]?.length)

/** A table whose columns people have lined up stays lined up. */
export function lineUpTables(blocks: Settled[]): void {
  const tables: Settled[][] = [[]]
  for (const block of blocks) {
    const own = (block.entry.ours ?? block.entry.theirs) as Block
    if (own.kind !== 'row' || own.gap.length) tables.push([])
    if (own.kind === 'row') tables.at(-1)?.push(block)
  }
  for (const table of tables) {
    const before = table.flatMap(({ entry }) => entry.ours?.written ?? [])
    const rows = table.flatMap(({ kept }) => kept ?? [])
    const isOwn = table.some(({ entry: { base, ours } }) => base && ours && base.text !== ours.text)
    const texts = rows.map(({ text }) => text)
    if (
      !isOwn ||
      before.length < 3 ||
      !isLinedUp(before) ||
      isLinedUp(texts) ||
      table.some(({ cause }) => cause)
    )
      continue
    const [head = [], rule = [], ...body] = texts.map(cellsOf)
    if (
      !rule.every((cell) => /^:?-+:?$/.test(cell)) ||
      [rule, ...body].some(({ length }) => length !== head.length)
    )
      continue
    const align = rule.map((cell) =>
      cell.endsWith(':') ? (cell[0] === ':' ? 'c' : 'r') : cell[0] === ':' ? 'l' : '',
    )
    const lines = markdownTable([head, ...body], { align }).split('\n')
    for (const [index, row] of rows.entries()) row.text = lines[index] ?? row.text
  }
}
