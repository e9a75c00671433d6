import { compareText, groupBy } from '../model/collections.js'
import type { Element, SourceFile } from '../model/tree.js'
import { volumeOf } from '../model/vocabulary.js'

export interface Page {
  /** Relative to the book's source folder. */
  path: string
  element: Element
  children: Page[]
  /** The first element on the page for each id. */
  anchors: Map<string, Element>
  /** The ids that its callouts refer to. */
  explainedMarks: Set<string>
  /** The files that its content comes from. */
  files: Set<SourceFile>
}

/** An element, and the page that shows it. */
export interface Location {
  page: Page
  element: Element
}

/** The pages of a book, and where everything that can be linked to lives. */
export interface Layout {
  /** The title page. Its children are the top level of the summary. */
  home: Page
  /** Whether the title page was made up, because no book holds the documents. */
  isCollection: boolean
  /** Whether the one page stands by itself, outside any book folder. */
  isLone: boolean
  /** The pages to write, in reading order. */
  pages: Page[]
  /** The page of each element that starts one. */
  pageOf: Map<Element, Page>
  ids: Map<string, Location>
  /** Reference pages under each of their names. */
  manPages: Map<string, Location[]>
  /** Bibliography entries by id, abbreviation and identifier. */
  citations: Map<string, Location>
  indexTerms: Location[]
  /** The path in the book of each media file, by its path on disk. */
  assets: Map<string, string>
}

export function createPage(element: Element, path: string): Page {
  return {
    path,
    element,
    children: [],
    anchors: new Map(),
    explainedMarks: new Set(),
    files: new Set(),
  }
}

/** Where a link from a page to an id goes: to the copy on that page, else to the first. */
export function locate(layout: Layout, from: Page, id: string): Location | undefined {
  const element = from.anchors.get(id)
  return element ? { page: from, element } : layout.ids.get(id)
}

/** The pages under a page. A collection groups its reference pages by volume; others have ''. */
export function groupsUnder(layout: Layout, page: Page): [volume: string, pages: Page[]][] {
  const byVolume = layout.isCollection && page === layout.home
  const groups = groupBy(page.children, ({ element }) => (byVolume ? volumeOf(element) : ''))
  return [...groups].sort(([left], [right]) => compareText(left, right))
}
