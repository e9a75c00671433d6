// Sphinx leaves raw HTML out of LaTeX, text and man pages. Where that would change the meaning, this
// puts a native node in its place, or warns that there is none.

import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import { lookUp } from '../../base/common/collections.js'
import { say } from '../../base/messages/wording.js'
import type { BlockTag, InlineTag } from '../../base/model/markdown.js'
import { contains, visit } from '../../base/model/markdown.js'
import { inlineTag, list, listItem, text } from '../../stages/convert/mdast/builders.js'
import type { FinishedPage } from '../target.js'
import { fromHtmlTable, fromPipeTable } from './list-table.js'
import { leadLine, replaceBlocks } from './nodes.js'
import { printRole } from './print/inline.js'

const STYLES = { a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' }

function isScript(node: RootContent): node is InlineTag & { tag: 'sub' | 'sup' } {
  return node.type === 'inlineTag' && /^su[bp]$/.test(node.tag)
}

/** A role holds only text, so the markup inside a superscript goes around it instead. */
function asRoles(tag: string, nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.map((node) => {
    if (node.type === 'text') return node.value.trim() ? inlineTag(tag, [node]) : node
    if (node.type === 'inlineCode') return inlineTag('code', [inlineTag(tag, [text(node.value)])])
    if (!('children' in node)) return node
    const isRole = node.type === 'inlineTag' && /^(su[bp]|math)$/.test(node.tag)
    return isRole ? inlineTag(tag, [node]) : { ...node, children: asRoles(tag, node.children) }
  })
}

/** A list for each run of items that count on without a gap. */
function asLists({ attributes, children }: BlockTag): RootContent[] {
  const style = `{style=${lookUp(STYLES, attributes.type ?? '') ?? 'decimal'}}`
  const runs: { start: number; items: ListItem[] }[] = []
  for (const item of children as BlockTag[]) {
    const { value } = item.attributes
    if (value || !runs.length)
      runs.push({ start: Number(value ?? attributes.start ?? 1), items: [] })
    runs.at(-1)?.items.push(listItem(item.children))
  }
  return runs.flatMap(({ start, items }) => [leadLine(style), list(items, start)])
}

function nativeFor(node: RootContent, isLone: boolean): RootContent[] {
  if (isScript(node))
    return node.children.every(({ type }) => type === 'text')
      ? [node]
      : asRoles(node.tag, node.children)
  if (node.type === 'table') {
    // Pipes need a head, which Sphinx would print even if it is empty.
    const hasHead = node.children[0]?.children.some(({ children }) => children.length)
    const hasBreaks = contains(node.children, ({ type }) => type === 'break')
    return [hasBreaks || (!hasHead && node.children.length > 1) ? fromPipeTable(node) : node]
  }
  if (node.type !== 'blockTag') return [node]
  if (node.tag === 'table') return [fromHtmlTable(node, !isLone) ?? node]
  const isList = node.tag === 'ol' && node.children.every(({ type }) => type === 'blockTag')
  return isList ? asLists(node) : [node]
}

/** Words for a warning about what is lost without HTML. Undefined if the node loses nothing. */
function htmlOnly(node: RootContent): string | undefined {
  if (node.type === 'delete') return 'that text is struck out'
  if (node.type === 'inlineTag' && node.tag === 'ins') return 'that text was added'
  if (isScript(node) && !printRole(node)) return 'that text is raised or lowered'
  if (node.type === 'blockTag' && node.tag === 'table') return 'the rows and columns of a table'
  const markup = node.type === 'html' ? /^<(math|svg)\b/.exec(node.value)?.[1] : undefined
  return (
    markup &&
    (markup === 'math' ? 'the layout of MathML' : 'an SVG drawing that stands in the text')
  )
}

export function withNativeNodes(nodes: RootContent[], page: FinishedPage): RootContent[] {
  const replace = (all: RootContent[]): RootContent[] =>
    replaceBlocks(all, (node) =>
      nativeFor(
        'children' in node ? ({ ...node, children: replace(node.children) } as RootContent) : node,
        page.isLone,
      ),
    )
  const result = replace(nodes)
  visit(result, (node) => {
    const what = htmlOnly(node)
    if (what)
      page.warn(
        'html-only',
        say`only Sphinx's HTML and EPUB will show ${what}, since MyST has no node for it; reword it on this page if you build a PDF, text or man pages`,
      )
  })
  return result
}
