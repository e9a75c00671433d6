import { posix } from 'node:path'
import { firstIndex, memo } from '../model/collections.js'
import { decodeUrl, isAbsoluteUrl } from '../model/urls.js'
import type { BookText, Range } from './book-text.js'
import type { Passage, Reference } from './expected.js'
import type { RenderedLink, RenderedPage } from './rendered.js'

/** Says whether a file that is not a page exists, or that this cannot be known. */
export type Exists = (path: string) => boolean

interface LiveLink {
  position: number
  /** The kinds of reference that it already stands for. */
  used: Set<Reference['kind']>
}

const keyOf = (kind: Reference['kind'], target: string): string =>
  `${kind} ${kind === 'image' ? '' : kind === 'url' ? decodeUrl(target) : target}`

/** The links and images of a book: which are dead, and which references the live ones stand for. */
export class LinkChecker {
  readonly dead = new Map<RenderedPage, RenderedLink[]>()
  private readonly live = new Map<string, LiveLink[]>()
  private readonly pages: Map<string, RenderedPage>

  /** `contents` are pages whose links must work, but that are not a part of the text. */
  constructor(
    private readonly book: BookText,
    contents: RenderedPage[],
    private readonly exists: Exists,
  ) {
    this.pages = new Map([...book.pages, ...contents].map((page) => [page.path, page]))
    for (const [index, page] of [...book.pages, ...contents].entries()) {
      const offset = book.starts[index]
      for (const link of page.links) {
        const keys = this.follow(page, link)
        if (!keys) memo(this.dead, page, (): RenderedLink[] => []).push(link)
        if (!keys || offset === undefined) continue
        const live: LiveLink = { position: offset + link.start, used: new Set() }
        for (const key of keys) memo(this.live, key, (): LiveLink[] => []).push(live)
      }
    }
  }

  /** What a link can stand for; nothing if it is dead. */
  private follow(page: RenderedPage, link: RenderedLink): string[] | undefined {
    const { href, isImage } = link
    if (isAbsoluteUrl(href)) return [keyOf(isImage ? 'image' : 'url', href)]
    const [, way = '', fragment] = /^([^#?]*)[^#]*(?:#(.*))?$/s.exec(href) ?? []
    const path = way ? posix.join(posix.dirname(page.path), decodeUrl(way)) : page.path
    if (isImage) return way && this.exists(path) ? [keyOf('image', '')] : undefined
    const target = this.pages.get(path) ?? this.pages.get(path.replace(/\.html$/, '.md'))
    const label = keyOf('man page', page.text.slice(link.start, link.end).trim())
    if (!target) return this.exists(path) ? [label] : undefined
    if (!fragment) return [label, ...target.topIds.map((id) => keyOf('id', id))]
    const id = decodeUrl(fragment)
    return target.ids.has(id) ? [label, keyOf('id', id)] : undefined
  }

  /** The references with no link of their own near the text around them. */
  unmatched(references: Reference[], passages: Passage[], positions: Int32Array): Reference[] {
    const { book } = this
    const found = [...positions.keys()].filter((index) => (positions[index] ?? -1) >= 0)
    const surroundings = ({ after }: Reference, reach: number): Range => {
      const next = firstIndex(found, (index) => index >= after)
      const [before, behind] = [found[next - reach], found[next + reach - 1]]
      const start = before === undefined ? 0 : (positions[before] ?? 0)
      if (behind === undefined) return [start, book.text.length]
      return [start, (positions[behind] ?? 0) + (passages[behind]?.text.length ?? 0)]
    }
    return references
      .filter((reference) => !this.take(reference, surroundings(reference, 1)))
      .filter((reference) => {
        const edges = [1, 2, 3].flatMap((reach) => surroundings(reference, reach))
        return !edges.some((edge) =>
          this.take(reference, book.pageAt(Math.min(edge, book.text.length - 1))),
        )
      })
  }

  private take({ kind, target }: Reference, [start, end]: Range): boolean {
    const links = this.live.get(keyOf(kind, target)) ?? []
    for (let index = firstIndex(links, ({ position }) => position >= start); ; index++) {
      const link = links[index]
      if (!link || link.position > end) return false
      if (link.used.has(kind)) continue
      link.used.add(kind)
      return true
    }
  }
}
