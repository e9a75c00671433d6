import type { PhrasingContent, RootContent } from 'mdast'
import './markdown.js'

/** A DocBook 5 element, as a handler sees it. */
export interface Element {
  readonly name: string
  /** `xml:id` and `xml:lang` are spelled `id` and `lang`, and XLink's prefix is `xlink`. */
  readonly attributes: Readonly<Record<string, string | undefined>>
  /** Text is a plain string. */
  readonly children: (Element | string)[]
  readonly parent: Element | undefined
}

/** What a handler gives: inline nodes, blocks or both. Loose inline nodes get a paragraph. */
export type HandlerResult = RootContent | RootContent[]

/** The verbs that every handler has. Each takes an element, for its children, or a list of nodes. */
export interface HandlerState {
  /** Converts content as it comes, inline or block. */
  all(content: Element | Element['children']): RootContent[]
  /** Converts content to blocks, with loose inline content in paragraphs. */
  blocks(content: Element | Element['children']): RootContent[]
  /** Converts content to inline nodes, with no space at the ends. */
  inline(content: Element | Element['children']): PhrasingContent[]
  /** Reports a warning at an element. */
  warn(ruleId: string, reason: string, element: Element): void
}

/** Converts one element. Its id gets an anchor, whatever the handler returns. */
export type Handler = (state: HandlerState, element: Element) => HandlerResult

/**
 * The key under which a state offers the built-in handlers. It is the same in every copy of this
 * package, since a module given to `--use` imports another than the command runs.
 */
export const BUILT_IN: unique symbol = Symbol.for('docbook-migrate.builtIn')

export interface WithBuiltIn {
  [BUILT_IN](name: string, element: Element): HandlerResult
}
