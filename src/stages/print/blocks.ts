// Prints blocks, where the library would print them otherwise or not at all.

import { markdownTable } from 'markdown-table'
import type {
  Blockquote,
  Heading,
  Paragraph,
  PhrasingContent,
  Root,
  RootContent,
  Table,
  TableCell,
} from 'mdast'
import { defaultHandlers, type Handle, type Info, type State } from 'mdast-util-to-markdown'
import { lookUp } from '../../base/common/collections.js'
import {
  type BlockTag,
  type DefinedTerm,
  HEADING_ID,
  type Preformatted,
  plainText,
  STYLE_TAGS,
} from '../../base/model/markdown.js'
import { unmarked } from '../../base/model/marks.js'
import type { Settings } from '../../base/settings/declaration.js'
import { hasStyle2 } from '../../base/settings/style.js'
import { escapeHtml, startTag } from '../../base/web/html.js'
import type { Dialect, Handlers } from './dialect.js'
import { guardAddresses, plainBreaks } from './escape.js'
import { anchorTag } from './inline.js'
import { phrasing } from './phrasing.js'
import { joinLines, refilled } from './refill.js'

/** Past this width, padding the cells makes a table harder to read and to edit. */
const MAX_PADDED_WIDTH = 100

export function flow(children: RootContent[], state: State, info: Info): string {
  return state.containerFlow({ type: 'root', children }, info)
}

export function inline(
  parent: Paragraph | Heading | TableCell,
  state: State,
  edge: string,
): string {
  const exit = state.enter('phrasing')
  const value = phrasing(parent, state, edge, edge)
  exit()
  return guardAddresses(value)
}

function paragraph(node: Paragraph, _: unknown, state: State): string {
  const { refill, indent = 0 } = state
  if (!refill || node.data?.keepsLines) return paragraphAsWritten(node, state)
  return refilled(
    paragraphAsWritten({ ...node, children: joinLines(node.children) }, state),
    refill,
    indent,
  )
}

function paragraphAsWritten(node: Paragraph, state: State): string {
  const exit = state.enter('paragraph')
  let value = inline(node, state, '\n')
  exit()
  // A colon after a footnote mark that starts a line would make a definition of it.
  if (value.includes('[^')) value = value.replace(/(?<=^|\n)(\[\^\w+\]):/g, '$1\\:')
  // A paragraph that starts like `[a]: b` would be read as a link definition, and not be shown.
  const definesLink = value[0] === '[' && /^\[(?:[^\]\\]|\\.)*\]:/s.test(value)
  if (definesLink && node.children[0]?.type === 'text') return `\\${value}`
  return definesLink ? `<span></span>${value}` : value
}

function heading({ hasHeadingIds }: Dialect): Handle {
  return (node: Heading, _, state) => {
    const id = node.data?.id
    // A closing run of # would be dropped, and closing braces read as attributes.
    const exit = state.enter('headingAtx')
    const isUnderlined = state.options.setext && node.depth < 3 && plainText(node.children).trim()
    const printed = inline(node, state, isUnderlined ? '\n' : ' ')
    exit()
    const end = printed.search(/(?<![\s\x85])[\s\x85]*$/)
    const closer = printed.includes('{') ? /(?<=^|[\s\x85])#+$|\}$/ : /(?<=^|[\s\x85])#+$/
    const words = printed.slice(0, end).replace(closer, '\\$&') + printed.slice(end)
    const isSpelled = id && hasHeadingIds && HEADING_ID.test(id)
    const title = id && !isSpelled ? anchorTag(id) + words : words
    const attribute = isSpelled ? ` {#${id}}` : ''
    if (isUnderlined)
      return `${title}${attribute}\n${(node.depth === 1 ? '=' : '-').repeat(title.length)}`
    const marks = '#'.repeat(node.depth)
    const line = `${marks} ${title}${state.options.closeAtx ? ` ${marks}` : ''}${attribute}`
    return id ? line : line.trimEnd()
  }
}

function blockquote(node: Blockquote, parent: Root, state: State, info: Info): string {
  const value = defaultHandlers.blockquote(node, parent, state, info)
  if (!node.data?.alert) return value
  // The parser reads `[!NOTE]` as a paragraph, so some blocks need a blank line after it.
  const [first] = node.children
  const interrupts =
    !first || first.type === 'paragraph' || first.type === 'code' || /^> (-|1\.) \S/.test(value)
  const underlines = /^> (=+|-+)(\n|$)/.test(unmarked(value))
  return `> [!${node.data.alert}]\n${interrupts && !underlines ? '' : '>\n'}${value}`
}

function table(node: Table, state: State, hasFullRules: boolean): string {
  const exits = [state.enter('pipeTable'), state.enter('tableCell')]
  const widths: number[] = []
  const rows = node.children.map((row) =>
    row.children.map((cell, column) => {
      const value = inline(cell, state, ' ').replaceAll('|', '\\|').replaceAll('\n', ' ')
      widths[column] = Math.max(widths[column] ?? 0, value.length + 3)
      return value
    }),
  )
  for (const exit of exits) exit()
  const alignDelimiters = widths.reduce((sum, width) => sum + width, 0) <= MAX_PADDED_WIDTH
  const printed = markdownTable(rows, { align: node.align, alignDelimiters })
  // Without padding, the library's rule is `| - |`, which reads as a row of dashes.
  return hasFullRules && !alignDelimiters
    ? printed.replace(/\n.*/, (rule) => rule.replaceAll('-', '---'))
    : printed
}

function isBare(nodes: PhrasingContent[]): boolean {
  return nodes.length === 1 && nodes.every(({ type }) => type === 'text' || type === 'inlineCode')
}

/** A cell of bare text or code fits between its tags. Markdown needs blank lines around it. */
export function blockTag(
  node: BlockTag,
  _: unknown,
  state: State,
  info: Info,
  keepsBare = true,
): string {
  const [first, second] = node.children
  const open = startTag(node.tag, node.attributes)
  const close = `</${node.tag}>`
  if (!first) return open + close
  if (keepsBare && !second && first.type === 'paragraph' && isBare(first.children)) {
    const { refill, indent = 0 } = state
    if (!refill) return open + plainBreaks(toHtml(first.children), '\n') + close
    return open + refilled(toHtml(joinLines(first.children)), refill, indent + open.length) + close
  }
  const isTag = (child: RootContent | undefined): boolean => child?.type === 'blockTag'
  const before = isTag(first) ? '\n' : '\n\n'
  const after = isTag(node.children.at(-1)) ? '\n' : '\n\n'
  const inner = node.children.every(isTag)
    ? node.children.map((child) => state.handle(child, node, state, info)).join('\n')
    : flow(node.children, state, info)
  return open + before + inner + after + close
}

function toHtml(nodes: PhrasingContent[]): string {
  return nodes
    .map((node) => {
      if (node.type === 'link')
        return `${startTag('a', { href: node.url })}${toHtml(node.children)}</a>`
      if (node.type === 'inlineCode') return `<code>${escapeHtml(node.value)}</code>`
      const tag = node.type === 'inlineTag' ? node.tag : lookUp(STYLE_TAGS, node.type)
      return tag && 'children' in node
        ? `<${tag}>${toHtml(node.children)}</${tag}>`
        : escapeHtml(plainText([node]))
    })
    .join('')
}

function preformatted(node: Preformatted): string {
  const open = startTag('code', { class: node.lang && `language-${node.lang}` })
  return `<pre>${open}${toHtml(node.children)}</code></pre>`
}

function definedTerm(node: DefinedTerm, state: State, info: Info, isTight = false): string {
  const [first] = node.children
  const term =
    first?.type === 'paragraph'
      ? paragraphAsWritten(first, state)
      : flow(node.children.slice(0, 1), state, info)
  const body = flow(node.children.slice(1), state, info) || '&nbsp;'
  const indent = (line: string, index: number, blank: boolean): string =>
    (index ? (blank ? '' : '  ') : ': ') + line
  return `${term}\n${isTight ? '' : '\n'}${state.indentLines(body, indent)}`
}

export function blockHandlers(settings: Pick<Settings, 'style'>, dialect: Dialect): Handlers {
  return {
    root: (node: Root, _, state, info) => flow(node.children, state, info),
    paragraph,
    heading: heading(dialect),
    blockquote,
    code: defaultHandlers.code,
    table: (node: Table, _, state) => table(node, state, hasStyle2(settings)),
    blockTag,
    preformatted,
    definedTerm: (node: DefinedTerm, _, state, info) =>
      definedTerm(node, state, info, dialect.hasTightTerms),
  } as Handlers
}
