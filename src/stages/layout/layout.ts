import { compareText, groupBy, memo } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { BACK_OF_BOOK, FRONT_OF_BOOK } from '../../base/docbook/elements.js'
import { volumeOf } from '../../base/docbook/vocabulary.js'
import type { Conversion } from '../../base/model/conversion.js'
import type { Manual } from '../../base/model/manual.js'
import { closest, type Element, type SourceFile } from '../../base/model/tree.js'
import { isManOnly } from './outputs.js'

export interface Page {
  /** Relative to the book's source folder. */
  path: string
  element: Element
  /** The link targets of the page's own book, since a manual may hold several books. */
  scope: Scope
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

export interface Scope {
  ids: Map<string, Location>
  /** Reference pages by `name(volume)`, and by `name` for any volume. */
  manPages: Map<string, Location>
  /** Bibliography entries by id, abbreviation and identifier. */
  citations: Map<string, Location>
}

export function createScope(): Scope {
  return { ids: new Map(), manPages: new Map(), citations: new Map() }
}

/** Looks up an id, man page or citation: in the page's own book first, then in all books. */
export function lookUpFrom(
  layout: Layout,
  from: Page,
  table: keyof Scope,
  key: string,
): Location | undefined {
  return from.scope[table].get(key) ?? layout.scope[table].get(key)
}

/** The pages of a book, and where everything that can be linked to lives. */
export interface Layout {
  /** The title page. Its children are the top level of the summary. */
  home: Page
  /** Whether the title page was made up, because no book holds the documents. */
  isCollection: boolean
  /** Whether nothing gave that page a title. */
  isUntitled?: boolean
  /** Whether any equation is written in TeX. */
  hasTex?: boolean
  /** Whether the one page stands by itself, outside any book folder. */
  isLone: boolean
  /** Whether the one page is only some lines of its book, which need no heading. */
  isExcerpt?: boolean
  /** The pages to write, in reading order. */
  pages: Page[]
  /** The page of each element that starts one. */
  pageOf: Map<Element, Page>
  /** What can be linked to in all books together. */
  scope: Scope
  /** Where the links to pages of the old site lead. */
  oldLinks: Map<Element, Location>
  /** By title, the man volumes that have such a page: 1 and 3 for `printf`. */
  volumes: Map<string, Set<string>>
  indexTerms: Location[]
  /** The path in the book of each media file, by its path on disk. */
  assets: Map<string, string>
}

export function createPage(element: Element, path: string, scope = createScope()): Page {
  return {
    path,
    element,
    scope,
    children: [],
    anchors: new Map(),
    explainedMarks: new Set(),
    files: new Set(),
  }
}

/** A page, then all the pages under it. */
export function withSubpages(page: Page): Page[] {
  return [page, ...page.children.flatMap(withSubpages)]
}

/** Where a link from a page to an id goes: to the copy on that page, else in its book, else the first. */
export function locate(layout: Layout, from: Page, id: string): Location | undefined {
  const element =
    from.anchors.get(id) ?? (from.element.attributes.id === id ? from.element : undefined)
  return element && !isManOnly(element)
    ? { page: from, element }
    : lookUpFrom(layout, from, 'ids', id)
}

/** The pages under a page. A collection groups its reference pages by volume; others have ''. */
export function groupsUnder(layout: Layout, page: Page): [volume: string, pages: Page[]][] {
  const byVolume = layout.isCollection && page === layout.home
  const groups = groupBy(page.children, ({ element }) => (byVolume ? volumeOf(element) : ''))
  return [...groups].sort(([left], [right]) => compareText(left, right))
}

const documentNames = new WeakMap<Layout, Map<string, Page>>()

/** Documents and books by what an olink may call them: their id, or the name of their file. */
function documentsOf(layout: Layout): Map<string, Page> {
  return memo(documentNames, layout, () => {
    const documents = new Map<string, Page>()
    for (const page of layout.pageOf.values()) {
      const { attributes, parent, name, file } = page.element
      const isDocument = !parent || name === 'book' || name === 'article'
      const names = isDocument ? [attributes.id, file.path.replace(/.*[/\\]|\.\w+$/g, '')] : []
      for (const each of names) if (each) memo(documents, each.toLowerCase(), () => page)
    }
    return documents
  })
}

/** Where an olink goes. An id that only the link's own book has belongs to no other document. */
export function locateInDocument(
  layout: Layout,
  from: Page,
  document: string | undefined,
  id: string | undefined,
): Location | undefined {
  if (!document || document === 'self') return locate(layout, from, id ?? '')
  const named = documentsOf(layout).get(document.toLowerCase())
  if (!id) return named ? { page: named, element: named.element } : locate(layout, from, document)
  const anywhere = layout.scope.ids.get(id)
  if (named) return named.scope.ids.get(id) ?? (named.element.name === 'set' ? anywhere : undefined)
  const isHeld = closest(anywhere?.element, ({ attributes }) => attributes.id === document)
  return isHeld || anywhere?.page.scope !== from.scope ? anywhere : undefined
}

/**
 * The range of numbered pages under a title page. Unnumbered entries cannot nest, so back matter
 * with subpages keeps its number, which shifts no chapter's.
 */
export function unnumberedEnds({ children }: Page): [front: number, back: number] {
  const front = children.findIndex(({ element }) => !FRONT_OF_BOOK.has(element.name))
  const back = children.findLastIndex(
    ({ element, children }) =>
      children.length || (element.parent && !BACK_OF_BOOK.has(element.name)),
  )
  return front < 0 || back < front ? [0, children.length] : [front, back + 1]
}

/** The path of the page that each division was put on. */
export function placementOf({ pages }: Layout): Map<Element, string> {
  return new Map(pages.map(({ element, path }) => [element, path]))
}

/** The files that a page's content comes from, as messages name them. */
export function sourcesOf({ files }: Page): string[] {
  return [...new Set([...files].filter(({ text }) => text).map(({ path }) => displayPath(path)))]
}

/** What stands around a single page: the other pages of its book, and the files that it may refer to. */
export function surroundingsOf(
  manual: Manual,
  layout: Layout,
): Required<Pick<Conversion, 'otherPages' | 'neighbours'>> {
  const otherPages = new Set(
    [...layout.pageOf.keys()].filter((each) => !manual.roots.includes(each)),
  )
  const neighbours = new Map<string, Uint8Array | true>()
  for (const { path } of withSubpages(layout.home)) neighbours.set(path, true)
  for (const [source, path] of layout.assets)
    neighbours.set(path, manual.assets.get(source) ?? true)
  return { otherPages, neighbours }
}
