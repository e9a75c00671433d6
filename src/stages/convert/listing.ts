// Turns converted content into a fence or a `<pre>`.

import type { PhrasingContent, RootContent } from 'mdast'
import { say } from '../../base/messages/wording.js'
import { contains, plainText } from '../../base/model/markdown.js'
import {
  child,
  descendants,
  type Element,
  isElement,
  rawText,
  textOf,
} from '../../base/model/tree.js'
import { withCommentedMarks, wouldPileUp } from './callout-comments.js'
import { languageFor } from './listing-language.js'
import { isPhrasing, paragraph, text } from './mdast/builders.js'
import { anchorOf, mapText } from './mdast/reshape.js'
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

function withoutBlankEnds(value: string): string[] {
  const lines = value.split('\n')
  const hasText = (line: string): boolean => /[^ \t]/.test(line)
  return lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1)
}

/** Removes blank first and last lines, and common indentation. */
export function trimListing(value: string): string {
  const kept = withoutBlankEnds(value)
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
function simplify(
  nodes: RootContent[],
  outside: PhrasingContent[],
  keepsAll: boolean,
): PhrasingContent[] {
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
    const children = simplify(node.children, outside, keepsAll)
    const staysMarked =
      needsHtml(node) ||
      (keepsAll && node.type === 'inlineTag' && /^(u|ins)$/.test(node.tag)) ||
      ((node.type === 'emphasis' || node.type === 'strong') &&
        (keepsAll || !/^\s|\n/.test(plainText(children))))
    if (staysMarked) return [{ ...node, children } as PhrasingContent]
    return node.type === 'listItem' || node.type === 'tableCell'
      ? [...children, text(' ')]
      : children
  })
}

/** The elements whose only purpose is to make a part of a listing stand out. */
function highlightsIn(listing: Element): Element[] {
  return listing.children.some(isElement)
    ? descendants(listing, 'emphasis', 'firstterm', 'lineannotation').filter(textOf)
    : []
}

function withMarks(
  state: State,
  element: Element,
  value: string,
  lang: string | undefined,
): string {
  if (state.settings.callouts !== 'comment') return value
  const hasMarks = child(element.parent, 'areaspec') ?? descendants(element, 'co', 'coref')[0]
  if (!hasMarks) return value
  const pilesUp = wouldPileUp(value)
  const commented = pilesUp ? undefined : withCommentedMarks(value, lang)
  if (commented === undefined && !state.quoting) {
    const cause = pilesUp
      ? 'in one comment they would not show what they point at'
      : lang
        ? `no comment is known for ${lang}`
        : 'the listing has no language; set "languages"'
    state.context.messages.add(
      'note',
      'bare-callouts',
      say`callout marks stay bare, since ${cause}`,
      element,
    )
  }
  return commented ?? value
}

/** A fence for some content, or a `<pre>` if it holds links or the like. */
export function listing(
  state: State,
  element: Element,
  content: RootContent[],
  languageGuess?: string,
): RootContent[] {
  const outside: PhrasingContent[] = []
  const highlights = highlightsIn(element)
  const showsHighlights = state.settings.highlights === 'keep' && highlights.length > 0
  const nodes = simplify(content, outside, showsHighlights)
  const anchors = outside.filter((node) => node.type === 'anchor')
  const notes = outside.filter((node) => node.type !== 'anchor')
  const value = trimListing(plainText(nodes))
  const lang = languageFor(state, element, rawText(value), languageGuess)
  const result: RootContent[] = anchors.length ? [paragraph(anchors)] : []
  const showsPlaceholders =
    state.settings.placeholders === 'italic' &&
    descendants(element, 'replaceable').length > 0 &&
    contains(nodes, ({ type }) => type === 'emphasis')
  if (showsPlaceholders || showsHighlights || contains(nodes, needsHtml)) {
    const children = trimMarkedUp(nodes, (outline) => withMarks(state, element, outline, lang))
    result.push(
      ...state.lower({ type: 'listing', block: { type: 'preformatted', lang, children } }),
    )
  } else if (value) {
    for (const each of highlights)
      state.ledger.omitted.set(
        each,
        'bold and other emphasis in listings, which --highlights keep shows',
      )
    const block = { type: 'code', lang, value: withMarks(state, element, value, lang) } as const
    const piece = state.context.pieces?.addListing(element, block.value)
    result.push(...state.lower({ type: 'listing', block, piece }))
  }
  return notes.length ? [...result, paragraph(notes)] : result
}

function outlineOf(nodes: PhrasingContent[]): string {
  return nodes.map((node) => (node.type === 'text' ? node.value : PLACEHOLDER)).join('')
}

/** Removes common indentation, also from the lines that start inside markup. */
function dedented(nodes: PhrasingContent[]): PhrasingContent[] {
  const views = [outlineOf(nodes), plainText(nodes)]
  const indent = Math.min(...views.map((view) => commonIndent(view.split('\n'))))
  let toRemove = indent
  return mapText(nodes, (value) =>
    value.replace(/[^\n]+|\n/g, (part) => {
      const kept = part === '\n' ? part : part.slice(toRemove)
      toRemove = part === '\n' ? indent : Math.max(toRemove - part.length, 0)
      return kept
    }),
  )
}

function trimMarkedUp(
  content: PhrasingContent[],
  change: (outline: string) => string,
): PhrasingContent[] {
  const nodes = dedented(content)
  const marked = nodes.filter((node) => node.type !== 'text')
  return change(withoutBlankEnds(outlineOf(nodes)).join('\n'))
    .split(PLACEHOLDER)
    .flatMap((value, index) => [text(value), ...marked.slice(index, index + 1)])
}
