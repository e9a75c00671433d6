// Ready-made handlers, and the pieces that several handlers share.

import type { PhrasingContent, RootContent } from 'mdast'
import { extend } from '../../base/common/collections.js'
import { plainText } from '../../base/model/markdown.js'
import {
  type Element,
  hasText,
  isMixed,
  type Node,
  nonBlank,
  without,
} from '../../base/model/tree.js'
import { isPhrasing, text } from './mdast/builders.js'
import { flatten, toBlocks } from './mdast/reshape.js'
import { oneLine, tidy } from './mdast/spacing.js'
import { applyLink } from './references/make-link.js'
import type { BuiltInHandler, State } from './state.js'

/** Keeps the content and adds nothing. */
export const transparent: BuiltInHandler = (state, element) => state.all(element)

/** Keeps the content apart from what stands around it. */
export const container: BuiltInHandler = (state, element) => state.blocks(element)

/** What an element whose own handler is passed over holds besides its parts. The caller must show it. */
export function besides(state: State, element: Element, ...parts: string[]): Node[] {
  const nodes = without(element, ...parts)
  if (!state.quoting && hasText(nodes)) state.ledger.setFate(element, 'read')
  return nodes
}

/** Applies the link of an element whose own handler is passed over, such as a title or a cell. */
export function withOwnLink(state: State, element: Element, content: RootContent[]): RootContent[] {
  const { linkend, 'xlink:href': href } = element.attributes
  return (linkend ?? href) === undefined ? content : applyLink(state, element, content)
}

/** The content of an element whose own handler is passed over, with its anchors. */
export function contentOf(state: State, element: Element | undefined): PhrasingContent[] {
  if (!element) return []
  const content = withOwnLink(state, element, state.inline(element))
  return tidy(oneLine(flatten(state.anchored(element, content))))
}

/** Joins fields with a separator. Those that are blocks follow the line. */
export function joinFields(state: State, fields: Node[], separator: string): RootContent[] {
  const line: PhrasingContent[] = []
  const blocks: RootContent[] = []
  let previous: PhrasingContent[] | undefined
  for (const field of nonBlank(fields)) {
    const content = state.spaced('prose', () => state.all([field]))
    const firstBlock = content.findIndex((node) => !isPhrasing(node))
    const inline = tidy(flatten(firstBlock < 0 ? content : content.slice(0, firstBlock)))
    if (firstBlock >= 0) extend(blocks, toBlocks(content.slice(firstBlock)))
    if (plainText(inline)) {
      const endsSentence = separator[0] === '.' && /[.!?]$/.test(plainText(previous ?? []))
      if (previous) line.push(text(endsSentence ? separator.slice(1) : separator))
      previous = inline
    }
    extend(line, inline)
  }
  return [...line, ...blocks]
}

/** A handler that joins fields with a separator, unless the author wrote text between them. */
export function joined(separator: string): BuiltInHandler {
  return (state, element) =>
    isMixed(element) || state.spacing !== 'prose'
      ? state.all(element)
      : joinFields(state, element.children, separator)
}

/** A handler that puts fixed text around the content. */
export function between(open: string, close: string): BuiltInHandler {
  return (state, element) => [text(open), ...state.all(element), text(close)]
}

/** Puts text around content, with no space just inside it unless spacing is kept. */
export function enclose(
  state: State,
  open: string,
  content: RootContent[],
  close: string,
): RootContent[] {
  const isProse = state.spacing === 'prose' && content.every(isPhrasing)
  return [text(open), ...(isProse ? tidy(content) : content), text(close)]
}
