import type { Node, Parent, PhrasingContent, RootContent } from 'mdast'

/** A place that links can point to. */
export interface Anchor extends Node {
  type: 'anchor'
  /** Empty for the place of an index entry that has no id. */
  id: string
}

/** An inline HTML element with Markdown inside: `<kbd>`, `<sub>`. */
export interface InlineTag extends Parent {
  type: 'inlineTag'
  tag: string
  children: PhrasingContent[]
}

/** A block-level HTML element with Markdown inside: `<table>`, `<td>`, `<ol type="a">`. */
export interface BlockTag extends Parent {
  type: 'blockTag'
  tag: string
  attributes: Record<string, string | undefined>
  children: RootContent[]
}

/** A listing that holds links, which a fence cannot. */
export interface Preformatted extends Parent {
  type: 'preformatted'
  lang: string | undefined
  children: PhrasingContent[]
}

/** An entry of a native definition list: a paragraph for the term, then the definition. */
export interface DefinedTerm extends Parent {
  type: 'definedTerm'
  isInGlossary?: boolean
  children: RootContent[]
}

/** A directive whose content is Markdown, for a target that has them. */
export interface Directive extends Parent {
  type: 'directive'
  name: string
  argument?: string
  /** Whether its first paragraph is its argument: a title, or a figure's image. */
  leadsWithArgument?: boolean
  options?: Record<string, string | undefined>
  children: RootContent[]
}

declare module 'mdast' {
  interface PhrasingContentMap {
    anchor: Anchor
    inlineTag: InlineTag
  }
  interface BlockContentMap {
    blockTag: BlockTag
    preformatted: Preformatted
    definedTerm: DefinedTerm
    directive: Directive
  }
  interface RootContentMap {
    anchor: Anchor
    inlineTag: InlineTag
    blockTag: BlockTag
    preformatted: Preformatted
    definedTerm: DefinedTerm
    directive: Directive
  }
  interface Data {
    /** The pieces, by number, that start and end with this block. */
    opens?: number[]
    closes?: number[]
  }
  interface HeadingData {
    /** The heading's anchor. */
    id?: string
    /** Whether the id was made up, to keep the heading from taking another's. */
    isMadeUp?: boolean
  }
  interface LinkData {
    /** The page or file in the book that it leads to, before links are made relative. */
    bookPath?: string
    /** Whether the address keeps its page name even on that page, as other pages reuse the link. */
    namesPage?: boolean
    /** Its words, for a builder that fills in `{number}` and `{name}` itself. */
    numberFormat?: string
    /** Whether the source has only a name here, which `autolink` has linked. */
    isAutomatic?: boolean
    /** Whether its address is one that the renderer makes, and no id of the source. */
    isFinal?: boolean
  }
  interface ParagraphData {
    /** Whether its line breaks were chosen, so that refilling leaves them. */
    keepsLines?: boolean
  }
  interface ImageData {
    size?: { width?: string; height?: string }
    bookPath?: string
  }
  interface BlockquoteData {
    /** The kind of a native alert, such as `NOTE`. */
    alert?: string
  }
  interface HtmlData {
    /** Whether it stands by itself, not in a paragraph. */
    block?: boolean
  }
}

export const STYLE_TAGS = { emphasis: 'em', strong: 'strong', delete: 'del' }

/** The ids that `{#id}` can spell. */
export const HEADING_ID = /^[^\s{}<>\\&"'`]+$/

/** The text that a reader sees in some nodes. */
export function plainText(nodes: RootContent[]): string {
  let text = ''
  for (const node of nodes) {
    if (node.type === 'text' || node.type === 'inlineCode') text += node.value
    else if (node.type === 'break') text += '\n'
    else if (node.type === 'image') text += node.alt ?? ''
    else if ('children' in node) text += plainText(node.children)
  }
  return text
}

/** Whether any of the nodes, or anything in them, passes the test. */
export function contains(nodes: RootContent[], test: (node: RootContent) => boolean): boolean {
  return nodes.some((node) => test(node) || ('children' in node && contains(node.children, test)))
}

/** Visits all but text, in order. Return `false` to skip what a node holds. */
export function visit(nodes: RootContent[], visitor: (node: RootContent) => unknown): void {
  for (const node of nodes) {
    if (node.type !== 'text' && visitor(node) !== false && 'children' in node)
      visit(node.children, visitor)
  }
}
