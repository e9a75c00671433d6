// Resolves relative links, either to a page of the old HTML site or to a file beside the source.

import { basename, dirname, resolve } from 'node:path'
import { extend, memo } from '../../../base/common/collections.js'
import { isBook, isDivision } from '../../../base/docbook/vocabulary.js'
import { type Messages, MigrateError } from '../../../base/messages/messages.js'
import {
  closest,
  collapse,
  descendants,
  type Element,
  noteFound,
  textOf,
  walk,
  without,
} from '../../../base/model/tree.js'
import { decodeUrl, isAbsoluteUrl } from '../../../base/web/urls.js'
import { Unreadable } from '../files/problem.js'
import { madeFrom } from '../files/templates.js'
import { baseFolder } from '../include/request.js'
import { sniff } from '../roots/sniff.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import type { Assets } from './assets.js'
import { linkWholeCitations } from './citations.js'

const HTML = /\.x?html?$/i
/** The names that stylesheets make up for a page with no id: `x42.htm`, `ch02s03.html`. */
const NUMBERED_PAGE = /^([a-z]{1,3}\d+)+\.x?html?$/

/** Sites publish `pump.conf.5.xml` as `pump.conf.5.html`, or as `pump-conf-5.html`. */
const documentKey = (stem: string): string => basename(stem).replaceAll('.', '-')

/** Finds the element that an old HTML page showed, by source file, `dbhtml` filename or id. */
class OldPages {
  private readonly byFile = new Map<string, Element>()
  private readonly byName = new Map<string, Element>()
  private readonly byDocument = new Map<string, Element>()
  private readonly byId = new Map<string, Element[]>()

  constructor(roots: Element[]) {
    for (const root of roots) {
      memo(this.byDocument, documentKey(stemOf(root.file.path)), () => root)
      walk(root, (element) => {
        const { id, 'dbhtml:filename': filename } = element.attributes
        if (id) memo(this.byId, id.toLowerCase(), (): Element[] => []).push(element)
        if (!isDivision(element)) return
        const file = element.opensFile || element === root ? stemOf(element.file.path) : undefined
        if (file) memo(this.byFile, file, () => element)
        for (const name of [filename?.replace(HTML, ''), id]) {
          if (name) memo(this.byName, name.toLowerCase(), () => element)
        }
      })
    }
  }

  /** Follows a link into another book, whose folder has the book's name: `../guide/care.html`. */
  private inFolder(path: string): Element | undefined {
    const [, folder = '', name = ''] = /([^/]+)\/(?:html\/)?(?:([^/]+)\.x?html?)?$/.exec(path) ?? []
    const book = this.byDocument.get(documentKey(folder)) ?? this.byName.get(folder.toLowerCase())
    if (!book || book.parent) return undefined
    if (!name || name === 'index') return book
    return this.byId
      .get(name.toLowerCase())
      ?.find((each) => closest(each, (holder) => holder === book))
  }

  find(path: string, fragment: string, from: Element): Element | undefined {
    const stem = HTML.test(path) ? path.replace(HTML, '') : stemOf(path)
    const isBare = HTML.test(path) && !path.replace(/^\.\//, '').includes('/')
    // A document by itself was published as NAME.html, or in chunks as NAME/index.html.
    const isName = HTML.test(path) || /^[^/.]+(\.xml)?$/.test(path)
    const document = isName
      ? this.byDocument.get(documentKey(stem.replace(/\/index$/, '')))
      : undefined
    const named = isBare ? this.byName.get(basename(stem).toLowerCase()) : undefined
    const home =
      isBare && basename(stem) === 'index' ? closest(from, ({ parent }) => !parent) : undefined
    const page =
      this.byFile.get(resolve(baseFolder(from), stem)) ??
      named ??
      this.inFolder(path) ??
      document ??
      home
    const scope =
      page ??
      (NUMBERED_PAGE.test(path) || (isBare && this.byId.get(fragment.toLowerCase())?.length === 1)
        ? closest(from, ({ parent }) => !parent)
        : undefined)
    const all = this.byId.get(fragment.toLowerCase()) ?? []
    const inside = all.find((each) => closest(each, (holder) => holder === scope))
    return inside ?? page
  }
}

function stemOf(path: string): string {
  return madeFrom(path).replace(/\.(xml|sgml?|docbook|dbk)$/, '')
}

function addressOf(element: Element): { path: string; fragment: string } | undefined {
  const url = collapse(element.attributes['xlink:href'] ?? '')
  const [, path = '', fragment = ''] = /^([^#?]*)[^#]*#?(.*)$/s.exec(url) ?? []
  const isRelative =
    path && !isAbsoluteUrl(url) && !element.attributes.linkend && !element.name.includes(':')
  return isRelative ? { path: decodeUrl(path), fragment: decodeUrl(fragment) } : undefined
}

/** Empties generated indexes that link to old HTML pages, to be rebuilt from the index terms. */
function renewIndexes(links: Element[], messages: Messages): Set<Element | undefined> {
  const written = links.filter(
    (link) => HTML.test(addressOf(link)?.path ?? '') && /ie$/.test(link.parent?.name ?? ''),
  )
  const renewed = new Set<Element | undefined>()
  for (const index of new Set(
    written.map((link) => closest(link, ({ name }) => /^(set)?index$/.test(name))),
  )) {
    const root = closest(index, ({ parent }) => !parent)
    if (!index || !root || !descendants(root, 'indexterm').length) continue
    index.children = without(index, 'indexdiv', 'indexentry')
    renewed.add(index)
    messages.add(
      'note',
      'stale-index',
      'this index links to the pages of the old site, so it is made anew from the index terms',
      index,
    )
  }
  return renewed
}

/** Whether a link's words name an XML file, so that the reader is after the source itself. */
const asksForSource = (link: Element): boolean =>
  /^$|\.(xml|sgml?|docbook|dbk)\b/.test(textOf(link))

/** Reads the DocBook pages that `links` lead to and `roots` lack. Reading one adds to `links`. */
export function linkedDocuments(
  links: Element[],
  roots: Element[],
  library: Library,
  isExcluded: (path: string) => boolean,
  read: (document: Document) => Element[],
): Element[] {
  const trees: Element[] = []
  let pages: OldPages | undefined
  const tried = new Set<string>()
  for (const link of links) {
    const { path = '', fragment = '' } = addressOf(link) ?? {}
    const isSource = stemOf(path) !== path && !asksForSource(link)
    const names = HTML.test(path)
      ? ['.xml', '.docbook'].map((ending) => path.replace(HTML, ending))
      : isSource
        ? [path]
        : []
    const file = library.disk.findAllowed(names, [baseFolder(link)])
    if (!file || tried.has(file) || isExcluded(file) || /(^|\/)\.[^./]/.test(path)) continue
    tried.add(file)
    pages ??= new OldPages(roots)
    if (pages.find(path, fragment, link) || !sniff(file)) continue
    const document = library.document(file, link)
    const { root, problems } = document
    // A whole book is another manual, or this one in another language.
    if (root && !problems.length && isDivision(root) && !isBook(root)) extend(trees, read(document))
  }
  return trees
}

/** Maps links to their targets in `roots`. A link to a file gets that file as its asset. */
export function resolveRelativeLinks(
  links: Element[],
  roots: Element[],
  { library, assets, messages }: { library: Library; assets: Assets; messages: Messages },
): Map<Element, Element> {
  const relative = links.filter(addressOf)
  const resolved = new Map<Element, Element>()
  if (!relative.length) return resolved
  const renewed = renewIndexes(relative, messages)
  const names = relative.flatMap(({ parent }) => (parent?.name === 'refentrytitle' ? parent : []))
  for (const holder of new Set(names.map(({ parent }) => parent?.parent)))
    linkWholeCitations(holder)
  const pages = new OldPages(roots)
  const { disk } = library

  function attach(link: Element, path: string): void {
    const root = closest(link, ({ parent }) => !parent) ?? link
    const file = disk.findAllowed(
      [path],
      [baseFolder(link), dirname(root.file.path), ...disk.searchPath],
    )
    try {
      if (!file) return
      const objection = assets.addLinked(file, link)
      noteFound(link, objection ? { notCopied: objection } : { asset: file })
    } catch (error) {
      // The link stays text, and the conversion says so.
      if (!(error instanceof Unreadable || error instanceof MigrateError)) throw error
      noteFound(link, { notCopied: 'it cannot be read' })
    }
  }

  for (const link of relative) {
    const { path = '', fragment = '' } = addressOf(link) ?? {}
    if (renewed.size && closest(link, (each) => renewed.has(each))) continue
    const target = pages.find(path, fragment, link)
    if (target) resolved.set(link, target)
    else attach(link, path)
  }
  return resolved
}

/** Whether a link has a relative address for which the book has no file. */
export function isLoose(link: Element): boolean {
  const path = addressOf(link)?.path
  // One that starts with a placeholder or a marker is not relative, but unfinished.
  return path !== undefined && !/^[{$@[]/.test(path) && !link.found?.asset
}

/** Makes a relative address absolute, as a browser did on the old site. */
export function leadToSite(link: Element, siteUrl: string): void {
  const address = collapse(link.attributes['xlink:href'] ?? '')
  const base = /\/$|\.x?html?$/.test(siteUrl) ? siteUrl : `${siteUrl}/`
  if (!URL.canParse(address, base)) return
  link.attributes['xlink:href'] = new URL(address, base).href
  noteFound(link, { notCopied: undefined })
}
