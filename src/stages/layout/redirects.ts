import { isPlainRelative, pathBetween } from '../../base/common/paths.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { Ledger } from '../../base/model/ledger.js'
import { closest, type Element, walk } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { encodeUrlPart, htmlPath } from '../../base/web/urls.js'
import type { Layout } from './layout.js'
import { type Chunk, xslChunks } from './xsl-chunks.js'

/** mdBook puts the ids of redirects in a script as they are, so only plain ones are listed. */
export function isPlainId(id: string): boolean {
  return /^[\p{L}\p{N}_.:-]+$/u.test(id)
}

function oldPages(ledger: Ledger, layout: Layout, kind: 'single-page' | 'chunked'): Chunk[] {
  const { home } = layout
  // A lone document other than a man page was split into HTML files, just as a book was.
  const [only, other] = home.children
  const isChunked =
    kind === 'chunked' && layout.isCollection && only && !other && only.element.name !== 'refentry'
  if (isChunked) return [...xslChunks(ledger, only.element), ...ownPages(ledger, layout, kind)]
  if (!layout.isCollection) {
    const { element } = home
    return kind === 'chunked'
      ? xslChunks(ledger, element)
      : [{ path: 'index.html', element, isOptional: false }]
  }
  return ownPages(ledger, layout, kind)
}

/** Each document of a collection was published by itself, under its id or its file's name. */
function ownPages(ledger: Ledger, { home }: Layout, kind: 'single-page' | 'chunked'): Chunk[] {
  return home.children.map(({ element }) => {
    const { id, 'dbhtml:filename': filename } = ledger.take(element, 'id', 'dbhtml:filename')
    const stem = element.file.path.replace(/.*[/\\]|\.\w+$/g, '')
    return {
      path: filename ?? `${kind === 'chunked' ? (id ?? stem) : stem}.html`,
      element,
      isOptional: false,
    }
  })
}

/** mdBook's redirect table: from the addresses that DocBook XSL published to those in the book. */
export function redirectsFor(
  layout: Layout,
  settings: Pick<Settings, 'redirects'>,
  builderPages: string[],
  ledger: Ledger,
  messages: Messages,
): Map<string, string> {
  const redirects = new Map<string, string>()
  const written = [...layout.pages.map(({ path }) => htmlPath(path)), ...builderPages]
  const taken = new Map(written.map((path) => [path.toLowerCase(), path]))
  const exists = new Set(written)

  function add(from: string, element: Element, id: string | undefined): void {
    const page = layout.pageOf.get(closest(element, (each) => layout.pageOf.has(each)) ?? element)
    const key = id === undefined ? `/${from}` : `/${from}#${id}`
    if (!page || htmlPath(page.path) === from || redirects.has(key)) return
    const anchor = element === page.element ? undefined : element.attributes.id
    const address = encodeUrlPart(pathBetween(from, htmlPath(page.path)))
    redirects.set(key, anchor ? `${address}#${encodeUrlPart(anchor)}` : address)
  }

  for (const kind of settings.redirects ?? []) {
    const chunks = oldPages(ledger, layout, kind)
    const starts = new Set(
      chunks.filter((chunk) => !chunk.isOptional).map((chunk) => chunk.element),
    )
    for (const { path, element } of chunks) {
      const clashes =
        (taken.get(path.toLowerCase()) ?? path) !== path || builderPages.includes(path)
      if (clashes || !isPlainRelative(path) || !/^[^#?]*\.x?html?$/.test(path)) {
        const reason = say`the old address ${path} is not a free page name inside the book, so it gets no redirect`
        messages.warn('redirect', reason, element)
        continue
      }
      taken.set(path.toLowerCase(), path)
      if (!exists.has(path)) add(path, element, undefined)
      walk(element, (each) => {
        if (each !== element && starts.has(each)) return false
        const { id } = each.attributes
        if (id && isPlainId(id)) add(path, each, id)
        return true
      })
    }
  }
  return redirects
}
