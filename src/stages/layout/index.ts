// Decides which pages there are, and their paths.

import { basename, posix } from 'node:path'
import { groupBy } from '../../base/common/collections.js'
import { relativePath } from '../../base/common/paths.js'
import { label } from '../../base/docbook/labels.js'
import { isBook, isDivision, titleOf } from '../../base/docbook/vocabulary.js'
import { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { Manual } from '../../base/model/manual.js'
import {
  child,
  children,
  closest,
  createElement,
  type Element,
  isElement,
  textOf,
  walk,
} from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { hasStyle2 } from '../../base/settings/style.js'
import { isMedia } from '../../base/web/media.js'
import { ChapterSplitter } from './chapters.js'
import { createPage, createScope, groupsUnder, type Layout, type Page } from './layout.js'
import type { Places } from './names.js'
import { HOME_PATH, Namer, slug } from './names.js'
import { isSameSource, registerPage } from './register.js'
import { Splitter } from './split.js'

/** The settings that the layout reads. */
export type LayoutSettings = Pick<
  Settings,
  'labels' | 'polish' | 'rename' | 'splitDepth' | 'style' | 'title'
>

function emptyLayout(home: Page): Layout {
  return {
    home,
    isCollection: false,
    isLone: false,
    pages: [],
    pageOf: new Map([[home.element, home]]),
    scope: createScope(),
    oldLinks: new Map(),
    volumes: new Map(),
    indexTerms: [],
    assets: new Map(),
  }
}

function firstRoot({ roots: [first] }: Manual): Element {
  if (!first) throw new Error('A manual has at least one root')
  return first
}

function mirroredPath(manual: Manual, element: Element): string {
  return `${relativePath(manual.folder, element.file.path)
    .replace(/(\.in|\.cmake)+$/, '')
    .replace(/\.\w+$/, '')}.md`
}

/** The product that most of the documents name. */
function productOf(manual: Manual): string | undefined {
  const products = manual.roots.map((root) => {
    const sources = children(child(root, 'refmeta') ?? root, 'refmiscinfo')
    const source = sources.find((each) => each.attributes.class === 'source')
    return textOf(child(child(root, 'info'), 'productname') ?? source)
  })
  const [commonest] = [...groupBy(products.filter(Boolean), (name) => name)].sort(
    ([, left], [, right]) => right.length - left.length,
  )
  return commonest?.[0]
}

/** A made-up book, as the title page for documents that no book holds. */
function collectionRoot(manual: Manual, settings: LayoutSettings): Element {
  const first = firstRoot(manual)
  const name = settings.title ?? productOf(manual) ?? label(settings, first, 'contents')
  const place = { file: { path: manual.folder, text: '', licences: [] }, offset: 0 }
  const title = createElement('title', place, {}, [name])
  return createElement('book', place, { lang: first.attributes.lang }, [title])
}

/** Whether the next division is in the same file, so that the file's name suits neither alone. */
function sharesFile(element: Element): boolean {
  const siblings = element.parent?.children ?? []
  const start = siblings.indexOf(element) + 1
  return siblings
    .slice(start, start + 4)
    .some((node) => isElement(node) && isDivision(node) && node.file === element.file)
}

function placeOldLinks(layout: Layout, { oldLinks }: Manual): void {
  for (const [link, element] of oldLinks) {
    const page = layout.pageOf.get(closest(element, (each) => layout.pageOf.has(each)) ?? element)
    if (page) layout.oldLinks.set(link, { page, element })
  }
}

/** An id such as `idm4532`, `d0e17` or `export.718___RefHeading`, which would make a poor name for a page. */
const MACHINE_MADE = /\d{5}|___|^(id[mp]?|d\d+e|x|N|_Toc|_Ref)\d+$|^[\da-f]{8}-|^id-[\d.]+$/

/** An address with an id that the page lacks lands at the top, so the top needs no anchor. */
function dropTopAnchor({ anchors, element }: Page): void {
  anchors.delete(element.attributes.id ?? '')
}

/** Splits a manual into the pages of a book. */
export function layOutBook(
  manual: Manual,
  settings: LayoutSettings,
  places: Places,
  messages: Messages,
): Layout {
  const first = firstRoot(manual)
  const leads = manual.hasLead
  const home = createPage(leads ? first : collectionRoot(manual, settings), HOME_PATH)
  const layout = {
    ...emptyLayout(home),
    isCollection: !leads,
    isUntitled: !leads && !settings.title && !productOf(manual),
  }
  const isStyled = hasStyle2(settings)
  const splitter = new (isStyled ? ChapterSplitter : Splitter)(
    manual.roots,
    settings.splitDepth ?? 0,
    settings.polish === true,
  )
  const namer = new Namer(settings.rename, places)
  const wanted = new Map<Page, string>()
  const books = [...manual.roots, ...children(first)].filter(isBook)

  function addPages(parent: Page, elements: Element[], folder: string): void {
    for (const element of elements) {
      const page = createPage(
        element,
        '',
        element.parent && element.name !== 'book' ? parent.scope : createScope(),
      )
      const { id } = element.attributes
      const isFit = id && !(isStyled && MACHINE_MADE.test(id) && titleOf(element))
      const name = isFit ? id : slug(textOf(titleOf(element)) || element.name)
      const mirrored = mirrors(element) ? mirroredPath(manual, element) : undefined
      // A source outside the manual's folder, as in `../build/a.xml`, keeps only its file name.
      const isAway = settings.polish && mirrored?.startsWith('../')
      const path = mirrored
        ? isAway
          ? posix.join(folder, posix.basename(mirrored))
          : mirrored
        : posix.join(folder, `${name.replace(/[/\\]/g, '-')}.md`)
      wanted.set(page, path)
      parent.children.push(page)
      layout.pageOf.set(element, page)
      // Books that share a folder would share the names of their pages too.
      const hasFolder = settings.polish && isBook(element) && books.length > 1
      addPages(
        page,
        splitter.subpages(element),
        hasFolder ? path.replace(/\.md$/, '') : posix.dirname(path),
      )
    }
  }
  const mirrors = (element: Element): boolean =>
    element.parent
      ? splitter.ownsFile(element) && !(settings.polish && sharesFile(element))
      : !children(element).some(
          (each) => each.file === element.file && each.opensFile && isDivision(each),
        )

  addPages(home, [...splitter.subpages(home.element), ...manual.roots.slice(leads ? 1 : 0)], '')
  // Pages with a file of their own have first pick of the names.
  for (const turn of [true, false]) {
    for (const [page, path] of wanted)
      if (mirrors(page.element) === turn) page.path = namer.claim(path)
  }
  for (const path of manual.assets.keys()) {
    const way = relativePath(manual.folder, path).replace(/\.svgz$/i, '.svg')
    const isAway = isStyled && way.startsWith('../') && isMedia(way)
    const name = isAway ? `images/${posix.basename(way)}` : way
    layout.assets.set(path, namer.claim(manual.plainTexts.has(path) ? `${name}.txt` : name))
  }
  for (const from of namer.unusedRenames) {
    messages.warn(
      'unused-rename',
      say`"rename" names ${from}, which is no page or folder; correct it`,
    )
  }

  const list = (page: Page): void => {
    layout.pages.push(page)
    registerPage(layout, page, messages)
    if (isStyled) dropTopAnchor(page)
    for (const [, pages] of groupsUnder(layout, page)) pages.forEach(list)
  }
  list(home)
  placeOldLinks(layout, manual)
  if (layout.isUntitled && manual.roots.length > 1)
    messages.add(
      'note',
      'title',
      'no book holds these documents, so they have no title; set "title" in migrate.json, or pass --init',
    )
  return layout
}

/** Gives a translated manual the paths of its original, some of which come from titles. */
export function layOutTranslation(
  manual: Manual,
  original: Layout,
  settings: LayoutSettings,
  places: Places,
): Layout {
  const layout = layOutBook(manual, settings, places, new Messages())
  const placeOf = ({ element }: Page): string => `${element.file.path}:${element.offset}`
  const originals = groupBy(original.pages, placeOf)
  for (const page of layout.pages)
    page.path = originals.get(placeOf(page))?.shift()?.path ?? page.path
  // A file that only a translation links to needs a path that the original has left free.
  const namer = new Namer()
  for (const path of original.assets.values()) namer.claim(path)
  for (const [source, path] of layout.assets)
    layout.assets.set(source, original.assets.get(source) ?? namer.claim(path))
  return layout
}

/** Puts a whole document on one page. Its images stay where they are. */
export function layOutPage(manual: Manual, messages: Messages): Layout {
  const root = firstRoot(manual)
  const page = createPage(root, basename(mirroredPath(manual, root)))
  const layout = { ...emptyLayout(page), isLone: true, pages: [page] }
  for (const path of manual.assets.keys())
    layout.assets.set(path, relativePath(manual.folder, path))
  registerPage(layout, page, messages)
  placeOldLinks(layout, manual)
  return layout
}

/** One file as a page of its book: whatever is not in that file stays where the book has it. */
export function layOutPageOfBook(
  manual: Manual,
  book: Manual,
  settings: LayoutSettings,
  places: Places,
  messages: Messages,
): Layout {
  const whole = layOutBook(book, settings, places, new Messages())
  const root = firstRoot(manual)
  const holders = whole.pages.filter(({ files }) =>
    [...files].some(({ path }) => path === root.file.path),
  )
  const holder = holders.find(({ element }) => isSameSource(element, root)) ?? holders[0]
  const page = createPage(
    root,
    holder?.path ?? new Namer(settings.rename).claim(mirroredPath(book, root)),
  )
  const own = emptyLayout(page)
  const elsewhere = groupBy(whole.pages, ({ element }) => element.file.path)
  walk(root, (element) => {
    if (element.file.path === root.file.path) return true
    const other = elsewhere
      .get(element.file.path)
      ?.find((each) => isSameSource(each.element, element))
    if (!other) return true
    own.pageOf.set(element, other)
    page.children.push(other)
    return false
  })
  registerPage(own, page, messages)
  if (hasStyle2(settings) && holder && isSameSource(holder.element, root)) dropTopAnchor(page)
  for (const path of manual.assets.keys()) {
    if (!whole.assets.has(path)) whole.assets.set(path, relativePath(book.folder, path))
  }
  placeOldLinks(whole, manual)
  page.scope = holder?.scope ?? page.scope
  const isExcerpt = !holder || !isSameSource(holder.element, root)
  return { ...whole, pages: [page], pageOf: own.pageOf, isExcerpt }
}
