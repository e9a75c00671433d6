// lowdown leaves out a block of HTML with all its text, so each becomes the nearest thing in Markdown.

import type { PhrasingContent, RootContent, Table, TableRow } from 'mdast'
import { say } from '../../base/messages/wording.js'
import { type BlockTag, contains, plainText, visit } from '../../base/model/markdown.js'
import { isAbsoluteUrl } from '../../base/web/urls.js'
import {
  blockquote,
  join,
  link,
  list,
  listItem,
  paragraph,
  text,
} from '../../stages/convert/mdast/builders.js'
import { boldLine } from '../../stages/convert/mdast/reshape.js'
import type { FinishedPage } from '../target.js'
import { forLowdown } from './inline.js'
import { withNumbersKept } from './lists.js'

type Warn = (what: string) => void

const isTag = (node: RootContent): node is BlockTag => node.type === 'blockTag'

/** Undefined if a cell has more than one line, or spans rows or many columns. */
function asPipeTable(rows: BlockTag[], hasHead: boolean): Table | undefined {
  const isLine = ({ children: [first, more], attributes }: BlockTag): boolean =>
    !more &&
    !attributes.rowspan &&
    Number(attributes.colspan ?? 1) < 20 &&
    (!first || (first.type === 'paragraph' && !contains([first], ({ type }) => type === 'break')))
  if (!rows.every((row) => row.children.every((cell) => isTag(cell) && isLine(cell))))
    return undefined
  const lines = rows.map((row) =>
    (row.children as BlockTag[]).flatMap(
      ({ children: [first], attributes }): PhrasingContent[][] => [
        first?.type === 'paragraph' ? first.children : [],
        ...Array.from({ length: Number(attributes.colspan ?? 1) - 1 }, () => []),
      ],
    ),
  )
  const width = lines.reduce((most, { length }) => Math.max(most, length), 1)
  const toRow = (cells: PhrasingContent[][]): TableRow => ({
    type: 'tableRow',
    children: Array.from({ length: width }, (_, at) => ({
      type: 'tableCell',
      children: cells[at] ?? [],
    })),
  })
  return { type: 'table', children: [...(hasHead ? [] : [[]]), ...lines].map(toRow) }
}

/** In a terminal, lowdown gives each column an equal share of the width. */
const MOST_IN_ROW = 3000

function hasEssay({ children }: TableRow): boolean {
  return children.some(
    (cell) => plainText(cell.children).length * (children.length + 1) > MOST_IN_ROW,
  )
}

function withoutTags(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) =>
    isTag(node) && /^(t[rdh]|li)$/.test(node.tag) ? withoutTags(node.children) : node,
  )
}

function fromTag(node: BlockTag, warn: Warn): RootContent[] {
  const items = (holders: RootContent[]): ReturnType<typeof listItem>[] =>
    holders.map((each) => listItem(withoutTags([each])))
  if (node.tag === 'ol') {
    warn('the letters or numerals of a list, so it has numbers')
    return [list(items(node.children), Number(node.attributes.start ?? 1))]
  }
  if (node.tag !== 'table') return node.children
  const rows = node.children.flatMap((group) => (isTag(group) ? group.children : group))
  const hasHead = node.children.some((group) => isTag(group) && group.tag === 'thead')
  const table = rows.every(isTag) ? asPipeTable(rows, hasHead) : undefined
  warn(
    table
      ? 'cells that span columns, so the others are empty'
      : 'a table with blocks or spans in it, so each row is an item of a list',
  )
  return [table ?? list(items(rows))]
}

function asMarkdown(node: RootContent, warn: Warn): RootContent[] {
  if (isTag(node)) return fromTag(node, warn).flatMap((each) => asMarkdown(each, warn))
  if (node.type === 'table' && node.children.some(hasEssay)) {
    warn('a cell that is longer than a screen in its column, so each row is an item of a list')
    const linesOf = ({ children }: TableRow): RootContent[] =>
      children.filter((cell) => cell.children.length).map((cell) => paragraph(cell.children))
    return [
      list(
        node.children
          .map(linesOf)
          .filter(({ length }) => length)
          .map((lines) => listItem(lines)),
      ),
    ]
  }
  if (node.type === 'preformatted') {
    warn('links or other markup in a listing, so it is plain, and its links follow it')
    const links: PhrasingContent[][] = []
    visit(node.children, (each) => {
      if (each.type === 'link')
        links.push([isAbsoluteUrl(each.url) ? link(each.url, [text(each.url)]) : each])
    })
    const value = plainText(withCarets(node.children))
    return [
      { type: 'code', lang: node.lang, value },
      ...(links.length ? [paragraph(join(links, ', '))] : []),
    ]
  }
  if (node.type === 'blockquote' && node.data?.alert) {
    const { alert, ...data } = node.data
    const label = boldLine([text(alert.charAt(0) + alert.slice(1).toLowerCase())])
    return [{ ...node, data, children: [...label, ...node.children] as typeof node.children }]
  }
  if (node.type === 'delete') warn('that text is struck out')
  if (node.type === 'html' && /^<(math|svg)\b/.test(node.value)) warn('MathML or a drawing')
  return [node]
}

/** Marks superscripts with `^` and subscripts with `_`, so that 10³ does not become 103. */
function withCarets(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    if (!('children' in node)) return [node]
    const sign = node.type === 'inlineTag' ? { sup: '^', sub: '_' }[node.tag] : undefined
    return [{ type: 'text', value: sign ?? '' }, ...withCarets(node.children)]
  })
}

function rewritten(nodes: RootContent[], warn: Warn, holders: RootContent[]): RootContent[] {
  return withNumbersKept(nodes.flatMap((node) => asMarkdown(node, warn))).flatMap(
    (node, at, all) => {
      const children = 'children' in node && rewritten(node.children, warn, [node, ...holders])
      const done = (children ? { ...node, children } : node) as RootContent
      // In a list item, lowdown puts a listing or a table, and all after it, at the left margin.
      // Wrapping the block in a quotation keeps the indent.
      const isSetOff =
        /^(listItem|definedTerm)$/.test(holders[0]?.type ?? '') && /^(code|table)$/.test(node.type)
      return isSetOff ? [blockquote([done])] : forLowdown(done, all[at + 1], holders)
    },
  )
}

export function readableByLowdown(nodes: RootContent[], page: FinishedPage): RootContent[] {
  const warn: Warn = (what) =>
    page.warn(
      'man-page',
      say`lowdown cannot show ${what}; check this man page, or build it with Sphinx`,
    )
  return rewritten(nodes, warn, [])
}
