// Moves mdast between inline and block form. Knows no DocBook.
import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import { extend, listed } from '../../../base/common/collections.js'
import { contains } from '../../../base/model/markdown.js'
import {
  anchor,
  inlineCode,
  isComment,
  isPhrasing,
  join,
  list,
  paragraph,
  strong,
  text,
} from './builders.js'
import { tidy } from './spacing.js'

/** Puts anchors at the start of some content: inside its first paragraph, where there is one. */
export function withAnchors(anchors: PhrasingContent[], content: RootContent[]): RootContent[] {
  if (!anchors.length) return content
  const [first] = content
  // An item that other pages share must not get the anchor of its list.
  if (first?.type === 'list' && first.children[0]?.data?.opens)
    return [paragraph(anchors), ...content]
  if (first?.type === 'paragraph') first.children = [...anchors, ...first.children]
  else if (first?.type === 'list' || first?.type === 'blockquote') {
    Object.assign(first, { children: withAnchors(anchors, first.children) })
  } else if (first?.type === 'listItem' || first?.type === 'definedTerm') {
    Object.assign(first, { children: withAnchors(anchors, first.children), spread: true })
  } else if (first && !isPhrasing(first)) return [paragraph(anchors), ...content]
  else return [...anchors, ...content]
  return content
}

function isSpace(node: RootContent): boolean {
  return node.type === 'text' && (node.value === '\n' || node.value === ' ')
}

/** Leading comments become blocks: Markdown is not parsed on a line that starts with one. */
function paragraphsOf(content: PhrasingContent[]): RootContent[] {
  if (!isComment(content[0])) return [paragraph(content)]
  const start = content.findIndex((node) => !isComment(node) && !isSpace(node))
  const comments = content.slice(0, start < 0 ? undefined : start).filter(isComment)
  const blocks = comments.map((comment): RootContent => ({ ...comment, data: { block: true } }))
  return start < 0 ? blocks : [...blocks, paragraph(content.slice(start))]
}

/** Makes a list of neighbouring items. `before` counts the items in the lists made so far. */
type MakeList = (items: ListItem[], before: number) => RootContent

function gatherItems(
  nodes: RootContent[],
  makeList: MakeList = (items) => list(items),
): RootContent[] {
  const blocks: RootContent[] = []
  let items: ListItem[] = []
  let before = 0
  nodes.forEach((node, index) => {
    if (node.type !== 'listItem') {
      blocks.push(node)
      return
    }
    items.push(node)
    if (nodes[index + 1]?.type === 'listItem') return
    blocks.push(makeList(items, before))
    before += items.length
    items = []
  })
  return blocks
}

/** Adds a run of inline content, and the block after it. A run of anchors alone joins that block. */
function addRun(blocks: RootContent[], run: PhrasingContent[], next?: RootContent): void {
  const content = tidy(run)
  if (content.some((node) => node.type !== 'anchor')) {
    extend(blocks, paragraphsOf(content))
    if (next) blocks.push(next)
  } else if (next) extend(blocks, withAnchors(content, [next]))
  else if (content.length) blocks.push(paragraph(content))
}

/** Wraps loose inline content in paragraphs, and loose items in lists. */
export function toBlocks(nodes: RootContent[], makeList?: MakeList): RootContent[] {
  const blocks: RootContent[] = []
  let runStart: number | undefined
  let hasItems = false
  for (const [index, node] of nodes.entries()) {
    if (isPhrasing(node)) {
      if (runStart === undefined && !isSpace(node)) runStart = index
      continue
    }
    hasItems ||= node.type === 'listItem'
    if (runStart === undefined) blocks.push(node)
    else addRun(blocks, nodes.slice(runStart, index) as PhrasingContent[], node)
    runStart = undefined
  }
  if (runStart !== undefined) addRun(blocks, nodes.slice(runStart) as PhrasingContent[])
  return hasItems ? gatherItems(blocks, makeList) : blocks
}

/** The anchor that a heading needs where it cannot stay a heading. */
export function anchorOf(node: RootContent): PhrasingContent[] {
  return node.type === 'heading' && node.data?.id ? [anchor(node.data.id)] : []
}

/** Flattens blocks, for a place where Markdown allows none. Spacing is left as it is. */
export function flatten(nodes: RootContent[]): PhrasingContent[] {
  if (nodes.every(isPhrasing)) return nodes
  return nodes.flatMap((node): PhrasingContent[] => {
    if (node.type === 'html') return [{ type: 'html', value: node.value.replace(/\s+/g, ' ') }]
    if (isPhrasing(node)) return [node]
    let inner: PhrasingContent[] = []
    if (node.type === 'code') inner = [inlineCode(node.value.replace(/(?<!\s)\s*\n\s*/g, ' '))]
    else if (node.type === 'preformatted')
      inner = mapText(node.children, (value) => value.replace(/[ \t\n]+/g, ' '))
    else if ('children' in node) inner = flatten(node.children)
    return [text(' '), ...anchorOf(node), ...inner, text(' ')]
  })
}

export function mapText(
  nodes: PhrasingContent[],
  change: (value: string) => string,
): PhrasingContent[] {
  return nodes.map((node) => {
    if (node.type === 'text') return text(change(node.value))
    return 'children' in node ? { ...node, children: mapText(node.children, change) } : node
  })
}

/** Applies inline markup to some content, reaching into the paragraphs of any blocks in it. */
export function wrap(
  nodes: RootContent[],
  markUp: (run: PhrasingContent[]) => PhrasingContent | PhrasingContent[],
): RootContent[] {
  const result: RootContent[] = []
  let run: PhrasingContent[] = []
  const endRun = (): void => {
    if (run.length) extend(result, listed(markUp(run)))
    run = []
  }
  for (const node of nodes) {
    if (isPhrasing(node)) run.push(node)
    else {
      endRun()
      const isParagraph = node.type === 'paragraph'
      result.push(isParagraph ? paragraph(tidy(listed(markUp(node.children)))) : node)
    }
  }
  endRun()
  return result
}

/** Whether a node becomes an `<a>`, which cannot stand inside another. */
export function isLinkLike({ type }: RootContent): boolean {
  return type === 'link' || type === 'anchor' || type === 'footnoteReference'
}

/** Takes the links, anchors and footnote marks out of some content, leaving the text of links. */
export function withoutLinks(
  nodes: PhrasingContent[],
  removed: PhrasingContent[] = [],
): PhrasingContent[] {
  if (!contains(nodes, isLinkLike)) return nodes
  return nodes.flatMap((node): PhrasingContent[] => {
    if (isLinkLike(node)) removed.push(node)
    if (!('children' in node)) return isLinkLike(node) ? [] : [node]
    const children = withoutLinks(node.children, removed)
    return node.type === 'link' ? children : [{ ...node, children }]
  })
}

/** Starts the first paragraph with a lead-in, such as a question's label. */
export function withLead(lead: PhrasingContent[], blocks: RootContent[]): RootContent[] {
  const [first, ...rest] = blocks
  if (!lead.length) return blocks
  if (first?.type !== 'paragraph') return [paragraph(lead), ...blocks]
  return [paragraph(tidy(join([lead, first.children], ' '))), ...rest]
}

export function hasContent(nodes: RootContent[]): boolean {
  return contains(nodes, (node) =>
    node.type === 'text'
      ? /[^\s\x85]/.test(node.value)
      : node.type !== 'anchor' && !('children' in node),
  )
}

/** A bold line. Anchors stay outside the emphasis. */
export function boldLine(content: PhrasingContent[]): RootContent[] {
  if (!hasContent(content)) return content
  const anchors = content.filter((node) => node.type === 'anchor')
  const words = content.filter((node) => node.type !== 'anchor')
  return [paragraph([...anchors, ...tidy([strong(words)])])]
}
