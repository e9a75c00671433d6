// Makes mdast nodes, and tells their kinds apart. Knows no DocBook.
import type {
  BlockContent,
  Blockquote,
  Emphasis,
  Html,
  InlineCode,
  Link,
  List,
  ListItem,
  Paragraph,
  PhrasingContent,
  RootContent,
  Strong,
  Text,
} from 'mdast'
import { extend, words } from '../../../base/common/collections.js'
import type { Anchor, BlockTag, InlineTag } from '../../../base/model/markdown.js'
import { htmlComment } from '../../../base/web/html.js'

const PHRASING = words(`text inlineCode emphasis strong delete link linkReference image
  imageReference break footnoteReference anchor inlineTag`)

export function isPhrasing(node: RootContent): node is PhrasingContent {
  const { type } = node
  return type === 'text' || PHRASING.has(type) || (type === 'html' && !node.data?.block)
}

export function isComment(
  node: RootContent | undefined,
): node is Html & { value: `<!--${string}` } {
  return node?.type === 'html' && node.value.startsWith('<!--')
}

export const text = (value: string): Text => ({ type: 'text', value })
export const inlineCode = (value: string): InlineCode => ({ type: 'inlineCode', value })
export const anchor = (id: string): Anchor => ({ type: 'anchor', id })
export const emphasis = (children: PhrasingContent[]): Emphasis => ({ type: 'emphasis', children })
export const strong = (children: PhrasingContent[]): Strong => ({ type: 'strong', children })

export function paragraph(children: PhrasingContent[]): Paragraph {
  return { type: 'paragraph', children }
}

export function link(url: string, children: PhrasingContent[]): Link {
  return { type: 'link', url, children }
}

export function inlineTag(tag: string, children: PhrasingContent[]): InlineTag {
  return { type: 'inlineTag', tag, children }
}

export function blockTag(
  tag: string,
  children: RootContent[],
  attributes: BlockTag['attributes'] = {},
): BlockTag {
  return { type: 'blockTag', tag, attributes, children }
}

export function blockquote(children: RootContent[]): Blockquote {
  return { type: 'blockquote', children: children as BlockContent[] }
}

export function listItem(children: RootContent[]): ListItem {
  return { type: 'listItem', spread: children.length > 1, children: children as BlockContent[] }
}

/** A list, numbered if it has a start. It is tight when each item is one line. */
export function list(items: ListItem[], start?: number): List {
  const spread = !items.every(({ children }) => children.length < 2 && children.every(isOneLine))
  return { type: 'list', ordered: start !== undefined, start, spread, children: items }
}

/** With no blank lines between its children. */
export function tight<Node extends List | ListItem>(node: Node): Node {
  node.spread = false
  return node
}

function isOneLine(node: RootContent): boolean {
  if (node.type === 'text') return !node.value.includes('\n')
  if (node.type === 'break' || !(isPhrasing(node) || node.type === 'paragraph')) return false
  return !('children' in node) || node.children.every(isOneLine)
}

export function commentBlock(value: string): Html {
  return { type: 'html', value: htmlComment(value), data: { block: true } }
}

/** The parts that are not empty, with a separator between them. */
export function join(parts: PhrasingContent[][], separator: string): PhrasingContent[] {
  const joined: PhrasingContent[] = []
  for (const part of parts) {
    if (joined.length && part.length) joined.push(text(separator))
    extend(joined, part)
  }
  return joined
}
