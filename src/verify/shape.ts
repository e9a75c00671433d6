// How a folder holds the pages of a book, and how a reader gets from one to the next.
import type { Link, Page } from './outline.js'

export interface Navigation {
  /** The page that a reader starts from. */
  start: string
  /** Whether that page only lists the others. */
  isContents: boolean
  /** The links of a page that make other pages a part of the book. */
  linksOf(page: Page): Link[]
}

export interface BookShape {
  /** The folder of the pages, and the one above it that their includes may come from. */
  folder: string
  top: string
  /** The folders among the pages that hold none. */
  skipped: string[]
  navigation?: Navigation
  /** What it is and how that shows, if that is not the default target's book. */
  sign?: string | undefined
}
