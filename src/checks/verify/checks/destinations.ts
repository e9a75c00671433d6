// Where the links and images of the Markdown lead, and whether that is where a reference should.
import { basename, posix } from 'node:path'
import { groupBy, memo } from '../../../base/common/collections.js'
import { comparable } from '../../../base/model/files.js'
import { closest, type Element } from '../../../base/model/tree.js'
import { decodeUrl, isAbsoluteUrl } from '../../../base/web/urls.js'
import type { Anchor, Link, PageOutline, Reference } from '../../../targets/reading/outline.js'
import type { Comparison } from './finding.js'

/** A link with what it leads to. With neither a page, a file nor an address, it is dead. */
export interface Followed extends Link {
  from: PageOutline
  page?: PageOutline
  fragment?: string | undefined
  file?: string
  address?: string
}

export function isDead({ kind, page, file, address }: Followed): boolean {
  return kind !== 'footnote' && !page && file === undefined && address === undefined
}

function bookOf(element: Element): Element | undefined {
  return closest(element, ({ name, parent }) => name === 'book' || !parent)
}

export class Destinations {
  private readonly anchors: Map<string, Anchor[]>
  private readonly notes = new Map<PageOutline, Map<string | undefined, PageOutline['blocks']>>()
  private readonly sameFiles = new Map<string, boolean>()

  constructor(private readonly comparison: Comparison) {
    this.anchors = groupBy(comparison.source.anchors, ({ id }) => id)
  }

  follow(from: PageOutline, link: Link): Followed {
    const { pages, book } = this.comparison
    const { href, kind } = link
    if (kind === 'footnote') return { ...link, from }
    if (isAbsoluteUrl(href)) return { ...link, from, address: decodeUrl(href) }
    const [, way = '', written] = /^([^#?]*)[^#]*(?:#(.*))?$/s.exec(href) ?? []
    const path = way ? posix.join(posix.dirname(from.path), decodeUrl(way)) : from.path
    const page =
      kind === 'link' ? (pages.get(path) ?? pages.get(path.replace(/\.html$/, '.md'))) : undefined
    if (!page) return way && book.read(path) ? { ...link, from, file: path } : { ...link, from }
    const fragment = written ? decodeUrl(written) : undefined
    return fragment === undefined || page.anchors.has(fragment)
      ? { ...link, from, page, fragment }
      : { ...link, from }
  }

  /** Whether a link is what a reference should have become. */
  serves(link: Followed, reference: Reference): boolean {
    const { source, manual, alignment } = this.comparison
    const { kind, target, element } = reference
    if (kind === 'footnote') return link.kind === kind && this.noteOf(link).includes(target)
    if ((kind === 'image') !== (link.kind === 'image') || link.kind === 'footnote') return false
    if (kind === 'url' || ((kind === 'image' || kind === 'file') && link.address !== undefined)) {
      return (
        link.address === decodeUrl(target) ||
        (kind === 'image' && link.address?.startsWith('data:') === true)
      )
    }
    if (kind === 'image' || kind === 'file')
      return link.file !== undefined && this.isCopy(link.file, target)
    if (kind === 'id') return this.leadsToId(link, reference)
    const targets =
      kind === 'man page'
        ? (source.manPages.get(target) ?? [])
        : [manual.oldLinks.get(element) ?? element]
    // A page of the book that is not being checked cannot be looked into.
    return (
      link.file !== undefined ||
      (link.page !== undefined && targets.some((each) => alignment.pageOf(each) === link.page))
    )
  }

  private leadsToId({ page, fragment }: Followed, { target, element }: Reference): boolean {
    const position = page?.anchors.get(target)
    if (!page || position === undefined) return false
    const isThere =
      fragment === undefined
        ? position <= page.top
        : Math.abs((page.anchors.get(fragment) ?? 0) - position) < 2
    const copies = this.anchors.get(target) ?? []
    if (!isThere || copies.length < 2 || copies.length > 100) return isThere
    // Where books share an id, the link's own book comes first.
    const own = copies.filter((copy) => bookOf(copy.element) === bookOf(element))
    return (
      !own.length || own.some((copy) => this.comparison.alignment.pageOf(copy.division) === page)
    )
  }

  private noteOf({ from, href }: Followed): string {
    const blocks =
      memo(this.notes, from, () => groupBy(from.blocks, ({ footnote }) => footnote)).get(href) ?? []
    return from.text.slice(blocks[0]?.start ?? 0, blocks.at(-1)?.end ?? 0)
  }

  /**
   * Whether a file is a copy of an asset: it has the same bytes, or the same name and not the bytes
   * of another asset with that name.
   */
  private isCopy(path: string, asset: string): boolean {
    const { book, manual } = this.comparison
    return memo(this.sameFiles, `${path}\0${asset}`, () => {
      const content = book.read(path)
      const equals = (bytes: Uint8Array | undefined): boolean =>
        typeof content === 'object' &&
        bytes !== undefined &&
        comparable(path, content).equals(comparable(path, bytes))
      if (equals(manual.assets.get(asset))) return true
      const name = basename(asset).toLowerCase()
      return (
        basename(path).toLowerCase() === name &&
        ![...manual.assets].some(
          ([other, bytes]) => basename(other).toLowerCase() === name && equals(bytes),
        )
      )
    })
  }
}
