// Markdown has no markup inside a code span. This takes such code apart, so that it needs no HTML.

import { CODE, COMMON_CODE } from '../../../../base/docbook/elements.js'
import { decideOnce } from '../../../../base/model/decisions.js'
import {
  append,
  collapse,
  type Element,
  isElement,
  isMixed,
  isNamed,
  type Node,
  nonBlank,
  rawText,
  textOf,
} from '../../../../base/model/tree.js'
import { adopt, holding } from '../reshape.js'

const isBare = ({ attributes }: Element): boolean =>
  ['id', 'linkend', 'xlink:href', 'revisionflag'].every((name) => !attributes[name])
const isOnlyText = ({ children }: Element): boolean =>
  children.length > 0 && !children.some(isElement)
const isPlaceholder = (node: Node | undefined): node is Element =>
  isNamed(node, 'replaceable') && isBare(node) && isOnlyText(node)

/** The content, with code in code and the brackets of `optional` as plain text. */
function partsOf(element: Element, parts: Node[] = []): Node[] {
  for (const node of element.children) {
    const isOptional = isElement(node) && node.name === 'optional'
    const isSaidByText =
      isElement(node) &&
      (isOptional || COMMON_CODE.has(node.name)) &&
      Object.keys(node.attributes).length === 0
    if (isSaidByText) {
      if (isOptional) append(parts, '[')
      partsOf(node, parts)
      if (isOptional) append(parts, ']')
    } else append(parts, node)
  }
  return parts
}

/** Whether a placeholder is a word of its own, or the value after `=`. */
function standsApart(parts: Node[], index: number): boolean {
  const [before = ' ', after = ' '] = [parts[index - 1], parts[index + 1]]
  return (
    !isElement(before) &&
    !isElement(after) &&
    /[\s=]$/.test(rawText(before)) &&
    /^(\s|…|\.\.\.)/.test(rawText(after))
  )
}

/** `/store/<hash>-foo`. */
function withAngleBrackets(parts: Node[]): Node[] {
  const nodes: Node[] = []
  for (const part of parts) {
    const text = isPlaceholder(part) ? part.children.join('') : undefined
    append(nodes, text === undefined ? part : /\p{L}/u.test(text) ? `<${text}>` : text)
  }
  return nodes
}

/** Code for each run of text, less the spaces at its edges. Markup goes around code of its own. */
function asSpans(parts: Node[], code: Element): Node[] {
  const span = (nodes: Node[]): Element => holding(code.name, code, nodes)
  return parts.flatMap((part): Node[] => {
    if (isNamed(part, 'emphasis', 'link') && isMixed(part)) adopt(part, [span(part.children)])
    if (isElement(part)) return [part]
    const [, before = '', words = '', after = ''] = /^(\s*)(.*?)(\s*)$/s.exec(part) ?? []
    return [before, /^(…|\.\.\.|)$/.test(words) ? words : span([words]), after].filter(Boolean)
  })
}

export function unmixCode(element: Element): void {
  // In a sentence, an argument is a name, and not something that may be left out.
  if (
    element.name === 'arg' &&
    !element.attributes.choice &&
    /para$/.test(element.parent?.name ?? '') &&
    isMixed(element.parent as Element)
  )
    element.name = 'literal'
  if (
    !CODE.has(element.name) ||
    element.name === 'tag' ||
    !element.children.some(isElement) ||
    element.attributes.class === 'union'
  )
    return
  let parts = partsOf(element)
  const isMarkup = (node: Node): boolean =>
    isNamed(node, 'replaceable', 'emphasis', 'link', 'xref', 'arg', 'group')
  if (nonBlank(parts).length < 2 || !parts.some(isMarkup)) return
  const isInWord = parts.some((part, index) => isPlaceholder(part) && !standsApart(parts, index))
  // A span of nothing but punctuation is hard to read, as in *name* `=` *value*.
  const hasScraps = parts.some(
    (part) => !isElement(part) && /[^\s.…]/.test(part) && !/[\p{L}\p{N}]/u.test(part),
  )
  if ((isInWord || hasScraps) && !/[<>]/.test(rawText(element))) parts = withAngleBrackets(parts)
  if (parts.some(isMarkup)) {
    // Under another name, it would lose its arrow.
    if (element.name === 'returnvalue') return
    parts = asSpans(parts, element)
    element.name = 'phrase'
  }
  adopt(element, parts)
}

/** A paragraph that is all one command, with its prompt, is a listing. */
export function commandAsListing(paragraph: Element): void {
  const [code, more] = isNamed(paragraph, 'para', 'simpara') ? nonBlank(paragraph.children) : []
  if (more || !isElement(code) || !COMMON_CODE.has(code.name) || !isOnlyText(code)) return
  if (/^(entry|td|term)$/.test(paragraph.parent?.name ?? '')) return
  if (!decideOnce('command', paragraph, () => /^\$ \S/.test(textOf(code)))) return
  paragraph.name = 'screen'
  code.children = [collapse(code.children.join(''))]
  paragraph.children = [code]
}

/** The spaces that indent an include in the XML are no part of the file's first line. */
export function unindentIncluded(listing: Element): void {
  const {
    file,
    offset,
    end,
    found,
    children: [text],
  } = listing
  if (!found?.includedFile || typeof text !== 'string') return
  const [, space] =
    /^<[^>]*>(\s+)<[\w:]*include\b[^>]*>\s*<\/[^>]*>$/.exec(file.text.slice(offset, end)) ?? []
  if (space && text.startsWith(space)) listing.children[0] = text.slice(space.length)
}

/** Moves the spaces at the edges of code out of it. There they only laid out the source. */
export function unpadCode(parent: Element): void {
  const isPadded = (node: Node): node is Element =>
    isElement(node) &&
    CODE.has(node.name) &&
    node.name !== 'prompt' &&
    /^\s+\S|\S\s+$/.test(rawText(node))
  if (!parent.children.some(isPadded)) return
  const nodes: Node[] = []
  for (const [place, node] of parent.children.entries()) {
    const next = parent.children[place + 1]
    const endsClause = typeof next === 'string' && /^[.,;:)]/.test(next)
    const [first, last] = isPadded(node) ? [node.children[0], node.children.at(-1)] : []
    if (typeof first === 'string' && /^\s/.test(first)) append(nodes, ' ')
    append(nodes, node)
    if (typeof last === 'string' && /\s$/.test(last) && !endsClause) append(nodes, ' ')
    if (!isPadded(node)) continue
    const end = node.children.length - 1
    node.children = node.children
      .map((each, index) => (isElement(each) || index ? each : each.trimStart()))
      .map((each, index) => (isElement(each) || index < end ? each : each.trimEnd()))
      .filter((each) => each !== '')
  }
  parent.children = nodes
}
