// What DocBook says and Markdown has no one way to say. A handler describes it in a neutral node,
// and `state.lower` gives the mdast for it.
import type { Code, Image, Link, PhrasingContent, RootContent } from 'mdast'
import type { Label } from '../../base/docbook/labels.js'
import type { Ledger } from '../../base/model/ledger.js'
import type { Preformatted } from '../../base/model/markdown.js'
import type { Element } from '../../base/model/tree.js'
import type { Layout, Page } from '../layout/layout.js'
import type { Output } from '../layout/outputs.js'

export interface Admonition {
  type: 'admonition'
  /** `note`, `warning` and so on. */
  kind: string
  /** The word for its kind, such as "Note". `isRenamed` is true if the user chose the word. */
  label: string
  isRenamed: boolean
  title: PhrasingContent[]
  /** The label and the title as one line. */
  lead: PhrasingContent[]
  /** Whether it stands directly in a section, and not in a list or the like. */
  isTopLevel: boolean
  body: RootContent[]
}

/** An entry of a list of terms. */
export interface Definition {
  type: 'definition'
  term: PhrasingContent[]
  body: RootContent[]
  isInGlossary: boolean
  /** Whether the term must be set apart, where the target does not do that itself. */
  needsBold?: boolean
}

/** A figure with a title, which is the first of its blocks. */
export interface Figure {
  type: 'figure'
  blocks: RootContent[]
}

/** A node whose attributes only some targets can carry over. Those say so in the ledger. */
interface WithSource {
  source: Element
  ledger: Ledger
}

/** Its source is the element that may state its size. */
export interface Picture extends WithSource {
  type: 'picture'
  image: Image
}

export interface Formula {
  type: 'formula'
  tex: string
  /** The same on one line, for a formula that stands in a sentence. */
  inline: string | undefined
}

export interface Listing {
  type: 'listing'
  block: Code | Preformatted
  /** The number of its piece, if it is to stay in the file that it comes from. */
  piece?: number | undefined
}

/** A heading outside the order of sections, which asks for a level of its own. */
export interface Bridgehead extends WithSource {
  type: 'bridgehead'
  /** The heading, one level below its section's, and what goes with it. */
  blocks: RootContent[]
  depth: number
}

export interface IndexTerm extends WithSource {
  type: 'indexTerm'
}

/** A list that the builder may make by itself, so `generate` is called only if it does not. */
export interface GeneratedList<Type> {
  type: Type
  generate(): RootContent[]
}

/** The number of a figure or the like, and the word for its kind. */
export interface Caption {
  kind: 'figure' | 'table' | 'example' | 'equation'
  word: string
  number: string
  source: Element
  /** Whether its page stands by itself, with no file of settings beside it. */
  isLone: boolean
}

export interface Numbered {
  type: 'numbered'
  caption: Caption
  /** Its title is the first of them. */
  blocks: RootContent[]
}

export interface NumberReference {
  type: 'numberReference'
  caption: Caption
  /** The words of `link`, with %n for the number and %t for the title. */
  pattern: string
  link: Link
  byTitle: Link
}

/** Blocks that only the site or only the man page shows, or words that only the site does. */
export interface OneOutput {
  type: 'oneOutput'
  output: Output
  content: RootContent[]
  isInline: boolean
}

export type Neutral =
  | OneOutput
  | Numbered
  | NumberReference
  | Admonition
  | Definition
  | Figure
  | Picture
  | Formula
  | Listing
  | Bridgehead
  | IndexTerm
  | (GeneratedList<'index'> & { title: string })
  | GeneratedList<'subpages'>

/** The page being converted, as far as a lowering may ask about it. */
export interface PageInProgress {
  readonly layout: Layout
  readonly page: Page
  label(element: Element, name: Label): string
}

/** A target's functions from each neutral node to mdast. `page` then adjusts the whole body. */
export type Lowering = {
  [Node in Neutral as Node['type']]: (node: Node) => RootContent[]
} & {
  page(body: RootContent[], page: PageInProgress): RootContent[]
  /** Whether the builder looks for the delimiters of TeX in prose. */
  findsMathInProse?: boolean
  /** What style 2 needs to know of the program that shows the pages. */
  renderer?: {
    /** Whether it has a table of its own whose cells hold blocks. */
    hasBlockCells?: boolean
    /** Whether a link from another page needs a label at its heading. */
    needsLabels?: boolean
    lacksSidebar?: boolean
  }
}
