import type { PhrasingContent, RootContent } from 'mdast'
import type { Element, Node } from '../model/tree.js'
import '../model/markdown.js'

/** What a handler gives: inline nodes, blocks or both. Loose inline nodes get a paragraph. */
export type HandlerResult = RootContent | RootContent[]

/** The verbs that every handler has. Each takes an element, for its children, or a list of nodes. */
export interface HandlerState {
  /** Converts content as it comes, inline or block. */
  all(content: Element | Node[]): RootContent[]
  /** Converts content to blocks, with loose inline content in paragraphs. */
  blocks(content: Element | Node[]): RootContent[]
  /** Converts content to inline nodes, with no space at the ends. */
  inline(content: Element | Node[]): PhrasingContent[]
  /** Reports a warning at an element. */
  warn(ruleId: string, reason: string, element: Element): void
}

/** Converts one element. Its id gets an anchor, whatever the handler returns. */
export type Handler = (state: HandlerState, element: Element) => HandlerResult
