// How a folder holds the pages of a book, and how a reader gets from one to the next.
import type { Link, PageOutline } from './outline.js'

export interface Navigation {
  /** The page that a reader starts from. */
  start: string
  /** Whether that page only lists the others. */
  isContents: boolean
  /** The links of a page that make other pages a part of the book. */
  linksOf(page: PageOutline): Link[]
}

export interface BookShape {
  /** The folder of the pages, and the one above it that their includes may come from. */
  folder: string
  top: string
  /** Subfolders that hold no pages, such as `_build`. */
  skipped: string[]
  navigation?: Navigation
  /** Unless it is the default target's, its kind and the evidence: "a Sphinx project, since …". */
  sign?: string | undefined
}
