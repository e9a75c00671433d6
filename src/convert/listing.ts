// Turns converted content into a fence or a `<pre>`.
import type { PhrasingContent, RootContent } from 'mdast'
import { contains, plainText } from '../model/markdown.js'
import type { Element } from '../model/tree.js'
import { languageFor } from './listing-language.js'
import { isPhrasing, paragraph, text } from './mdast/builders.js'
import { anchorOf } from './mdast/reshape.js'
import type { State } from './state.js'

/** Stands for a piece of markup while a listing is trimmed as text. XML cannot hold it. */
const PLACEHOLDER = '\0'

/** How much white space starts every line that has any text. */
export function commonIndent(lines: string[]): number {
  let common: string | undefined
  for (const line of lines) {
    const indent = /^[ \t]*(?=[^ \t])/.exec(line)?.[0]
    if (indent === undefined) continue
    common ??= indent
    while (!indent.startsWith(common)) common = common.slice(0, -1)
  }
  return common?.length ?? 0
}

/** Removes blank first and last lines, and common indentation. */
export function trimListing(value: string): string {
  const lines = value.split('\n')
  const hasText = (line: string): boolean => /[^ \t]/.test(line)
  const kept = lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1)
  const indent = commonIndent(kept)
  return kept.map((line) => line.slice(indent)).join('\n')
}

/** Markup without which a listing would say something else: 10³ is not 103. */
function needsHtml(node: RootContent): boolean {
  return (
    node.type === 'link' ||
    node.type === 'delete' ||
    (node.type === 'inlineTag' && /^su[bp]$/.test(node.tag))
  )
}

/** Reduces content to text, links and emphasis. What a listing cannot show goes to `outside`. */
function simplify(nodes: RootContent[], outside: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    if (node.type === 'text') return [node]
    if (node.type === 'inlineCode' || node.type === 'code') return [text(node.value)]
    if (node.type === 'break') return [text('\n')]
    if (!('children' in node)) {
      if (node.type === 'html')
        outside.push({ type: 'html', value: node.value.replace(/\s+/g, ' ') })
      else if (isPhrasing(node)) outside.push(node)
      return []
    }
    outside.push(...anchorOf(node))
    const children = simplify(node.children, outside)
    const staysMarked =
      needsHtml(node) ||
      ((node.type === 'emphasis' || node.type === 'strong') && !/^\s|\n/.test(plainText(children)))
    if (staysMarked) return [{ ...node, children } as PhrasingContent]
    return node.type === 'listItem' || node.type === 'tableCell'
      ? [...children, text(' ')]
      : children
  })
}

/** A fence for some content, or a `<pre>` if it holds links or the like. */
export function listing(
  state: State,
  element: Element,
  content: RootContent[],
  languageGuess?: string,
): RootContent[] {
  const outside: PhrasingContent[] = []
  const nodes = simplify(content, outside)
  const anchors = outside.filter((node) => node.type === 'anchor')
  const notes = outside.filter((node) => node.type !== 'anchor')
  const value = trimListing(plainText(nodes))
  const lang = languageFor(state, element, value, languageGuess)
  const result: RootContent[] = anchors.length ? [paragraph(anchors)] : []
  if (contains(nodes, needsHtml)) {
    result.push({ type: 'preformatted', lang, children: trimMarkedUp(nodes) })
  } else if (value) result.push({ type: 'code', lang, value })
  return notes.length ? [...result, paragraph(notes)] : result
}

function trimMarkedUp(nodes: PhrasingContent[]): PhrasingContent[] {
  const marked = nodes.filter((node) => node.type !== 'text')
  const outline = nodes.map((node) => (node.type === 'text' ? node.value : PLACEHOLDER)).join('')
  return trimListing(outline)
    .split(PLACEHOLDER)
    .flatMap((value, index) => [text(value), ...marked.slice(index, index + 1)])
}
