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
  /** The values that pages name, where the target keeps those in its settings. */
  variables: Map<string, string>
  pages: { path: string; element: Element }[]
}

/** A piece as it stands in a page, after `lead` on its line. */
export interface PlacedPiece {
  piece: Piece
  text: string
  lead: string
}

/** How a target's pages pull in what is kept in one place. */
export interface Reuse {
  /** Whether a directive takes the place of a listing's whole fence, and not of its text. */
  replacesFences: boolean
  /** The name of a variable in the target's settings. Without this, each gets a file. */
  variableName?(name: string): string
  /** Whether a directive there would give the same page. */
  canInclude(placed: PlacedPiece): boolean
  /** Both paths start from the top of the book. */
  directive(
    placed: PlacedPiece,
    place: { from: string; path: string; section?: string | undefined },
  ): string
  /** One of several texts in a file. */
  section(name: string, text: string): string
  /** A page whose own text is safe from being taken for a directive, if it can be made so. */
  guardLiterals(markdown: string): string | undefined
}

/** The page that lists the others. With no `title`, it is called as its language calls contents. */
export interface Contents {
  path: string
  title?: string
  groupDepth: 1 | 2
}

export interface Target {
  /** Whether a heading can end in `{#id}`. */
  hasHeadingIds: boolean
  hasDefinitionLists: boolean
  /** Whether it has MyST's directives, roles and labels, and so an index and contents of its own. */
  hasDirectives: boolean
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
  /** The paths there that the builder takes for itself. */
  reservedPaths?: string[]
  contents?: Contents
  /** The files of a book beside its pages, media and contents. */
  projectFiles(facts: BookFacts): Files
  /** The command that a user types next, with @ for the folder. */
  nextCommand: string
}
