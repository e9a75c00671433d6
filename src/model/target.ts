// What the stages may ask of a target. They ask for a capability, never for a name.
import type { Files } from './files.js'
import type { Piece } from './marks.js'
import type { Element } from './tree.js'

/** What a target needs to know to write the files around the pages. */
export interface BookFacts {
  title: string
  /** The element of the title page. */
  home: Element
  redirects: Map<string, string>
  hasMath: boolean
  /** Whether pages pull in other files. */
  hasIncludes: boolean
  folds: boolean
}

/** A piece as it stands in a page, after `lead` on its line. */
export interface PlacedPiece {
  piece: Piece
  text: string
  lead: string
}

/** How a target's pages pull in what is kept in one place. */
export interface Reuse {
  /** Whether a directive there would give the same page. */
  canInclude(placed: PlacedPiece): boolean
  directive(placed: PlacedPiece, path: string, section: string | undefined): string
  /** One of several texts in a file. */
  section(name: string, text: string): string
  /** A page whose own text is safe from being taken for a directive, if it can be made so. */
  guardLiterals(markdown: string): string | undefined
}

export interface Target {
  /** Whether a heading can end in `{#id}`. */
  hasHeadingIds: boolean
  hasDefinitionLists: boolean
  /** Where a block quote can be an alert such as `[!NOTE]`. */
  alerts: 'nowhere' | 'top-level' | 'anywhere'
  /** Whether mathematics stands between dollar signs. If not, it is in MathJax's brackets. */
  hasDollarMath: boolean
  /** Whether an address in plain text becomes a link. */
  linksBareUrls: boolean
  /** Languages that must go by another name for their listings to be shown as they are. */
  languageAliases: Record<string, string>
  hasRedirects: boolean
  reuse?: Reuse
  /** What the paths of pages start with. */
  sourceFolder: string
  /** The page that lists the others. With no `title`, it is called as its language calls contents. */
  contents: { path: string; title?: string; groupDepth: 1 | 2 }
  /** The files of a book beside its pages, media and contents. */
  projectFiles(facts: BookFacts): Files
  /** The command that a user types next, before the name of the folder. */
  nextCommand: string
}
