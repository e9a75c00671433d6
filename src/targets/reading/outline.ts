// The small outline that the source and the Markdown are both reduced to.
import type { Element, Place } from '../../base/model/tree.js'

export const CONTAINER_KINDS = ['item', 'quote', 'cell'] as const
export type ContainerKind = (typeof CONTAINER_KINDS)[number]

/** A list item or a term with its description; an admonition or a quotation; a table cell. */
export interface Container {
  /** How deep it is nested in containers of its kind. The outermost has depth 1. */
  depth: number
  /** For an item: whether it is numbered. In the source, absent where either will do. */
  isNumbered?: boolean | undefined
  /** For a cell: how many come before it in its row. In the source, absent if spans decide that. */
  column?: number | undefined
  /** For an admonition in the source: its names. For a quote in the Markdown: the one that HTML gives it. */
  names?: string[] | undefined
  /** In the Markdown: where its text starts. */
  start?: number
}

/** The innermost container of each kind. `any` is where the source prescribes none. */
export type Containers<Open = never> = Partial<Record<ContainerKind, Container | Open>>

/** A run of the source's text that any faithful conversion shows unbroken. */
export interface Passage {
  index: number
  text: string
  /** The last tag before it. */
  place: Place
  /** The element whose block it is a part of, and the nearest that could be a page. */
  block: Element
  division: Element
  role: 'heading' | 'listing' | 'text'
  containers: Containers<'any'>
  /** The stretches that are code, raised, struck out or a link. */
  spans: { start: number; end: number; style: number }[]
  startsBlock: boolean
  endsBlock: boolean
  /** Whether its order is a matter of convention, as with the fields of a title page. */
  isLoose: boolean
  /** Whether it is in an element that is flattened to one line or to text, such as a title. */
  isOneLine: boolean
  /** Whether its loss counts only as a change, since other converters often replace this text. */
  isCustomary: boolean
}

/** Something that must be a link, an image or a footnote mark. */
export interface Reference {
  kind: 'id' | 'url' | 'man page' | 'document' | 'file' | 'image' | 'footnote'
  /** For a footnote, its first passage. */
  target: string
  element: Element
  division: Element
  /** The passage that it comes before or, with an offset, that its text starts in. */
  index: number
  offset?: number
  /** Whether it may stand anywhere on its page. */
  isLoose: boolean
}

export interface Anchor {
  id: string
  element: Element
  division: Element
  /** The passages that it must stand at; absent if it may be anywhere on its page. */
  passages?: [first: number, end: number]
}

export interface SourceOutline {
  passages: Passage[]
  /** Each parent before its children. */
  divisions: Element[]
  /** The listings that are compared character for character. */
  listings: Map<Element, string>
  /** Those of them whose callout marks stand in comments. */
  commentedListings: Set<Element>
  /** The elements that start with a heading which the source does not spell, by their first passage. */
  generatedHeadings: Map<number, Element>
  references: Reference[]
  anchors: Anchor[]
  /** Reference pages by `name(volume)`. */
  manPages: Map<string, Element[]>
  shortTitles: Set<string>
}

/** A heading, a paragraph, a cell's text or a listing of the Markdown. */
export interface Block {
  start: number
  end: number
  line: number
  /** 0 unless it is a heading. */
  level: number
  /** A listing's exact text. */
  listing: string | undefined
  containers: Containers
  /** The label of the footnote that it is in. */
  footnote: string | undefined
}

export interface Link {
  kind: 'link' | 'image' | 'footnote'
  /** For a footnote mark, its label. */
  href: string
  start: number
  end: number
  line: number
}

/** What a reader gets from a page of Markdown. */
export interface PageOutline {
  path: string
  markdown: string
  text: string
  /** For each character, its style bits from `text.ts`, such as `CODE` and `LINK`. */
  styles: Uint8Array
  blocks: Block[]
  /** Where each line of the Markdown that has text starts in `text`, and its number. */
  lines: [start: number, line: number][]
  links: Link[]
  /** Where each id first stands. */
  anchors: Map<string, number>
  /** The anchors that any page can name without this page's address. */
  globalAnchors: Set<string>
  /** The pages that it lists as standing under it. */
  subpages: Link[]
  /** The text of its first heading, and where that ends. */
  title: string
  top: number
}
