// Builds the outline of a page from the tags and the text that a browser would get.
import { words } from '../../base/common/collections.js'
import type { Block, Container, ContainerKind, Containers, Link, PageOutline } from './outline.js'
import {
  CODE,
  IMAGE,
  LINE_END,
  LINE_START,
  LINK,
  listingForm,
  RAISED,
  STRUCK,
  TextBuilder,
  withoutMarkComments,
} from './text.js'

type Attributes = Record<string, string | undefined>

const STYLES = new Map(
  Object.entries({
    code: CODE,
    tt: CODE,
    samp: CODE,
    pre: CODE,
    sub: RAISED,
    sup: RAISED,
    del: STRUCK,
    s: STRUCK,
  }),
)
const INLINE = words(
  'a abbr b cite code del dfn em i img ins kbd mark q s samp small span strong sub sup tt u var',
)
const HIDDEN = words('script style template')
const KINDS = new Map<string, ContainerKind>(
  Object.entries({ li: 'item', dt: 'item', blockquote: 'quote', td: 'cell', th: 'cell' } as const),
)
const ADMONITION_CLASS = /\b(note|tip|important|warning|caution|danger)\b/

/** What an open element passes on to its content. */
interface Frame {
  tag: string
  style: number
  containers: Containers
  isHidden: boolean
  /** The text in MathML and SVG is compared on neither side. */
  isDrawn?: boolean
  footnote: string | undefined
  link?: Link
  /** For a row, its cells so far. For a definition list, its last entry. */
  cells?: number
  entry?: Container | undefined
}

export class PageBuilder {
  /** The line of the Markdown that is being read. */
  line = 1
  private readonly page: PageOutline
  private readonly text = new TextBuilder()
  private readonly frames: Frame[] = [
    { tag: '', style: 0, containers: {}, isHidden: false, isDrawn: false, footnote: undefined },
  ]
  private readonly styled: number[] = []
  private readonly slugs = new Map<string, number>()
  private readonly slugStarts = new Map<string, number>()
  private block: Block | undefined
  private isLineStart = true
  private listing: string | undefined
  private heading:
    | { level: number; text: string; id: string | undefined; start: number }
    | undefined

  constructor(
    path: string,
    markdown: string,
    private readonly hasMarkComments: boolean,
  ) {
    const styles = new Uint8Array()
    this.page = {
      path,
      markdown,
      text: '',
      styles,
      blocks: [],
      lines: [],
      links: [],
      anchors: new Map(),
      globalAnchors: new Set(),
      subpages: [],
      title: '',
      top: -1,
    }
  }

  private get frame(): Frame {
    return this.frames.at(-1) as Frame
  }

  open(tag: string, attributes: Attributes = {}): void {
    if (tag === 'br') this.endLine()
    else if (!INLINE.has(tag)) this.endBlock()
    const { id, name, href, src = '', alt = '' } = attributes
    const outer = this.frame
    const frame: Frame = {
      tag,
      style: outer.style | (STYLES.get(tag) ?? 0),
      containers: this.containersIn(tag, attributes),
      isHidden: outer.isHidden || HIDDEN.has(tag) || 'hidden' in attributes,
      isDrawn: outer.isDrawn || tag === 'math' || tag === 'svg',
      footnote: tag === 'footnote' ? name : outer.footnote,
    }
    this.frames.push(frame)
    if (frame.isHidden) return
    if (id) this.addAnchor(id)
    if (tag === 'pre') this.listing = ''
    else if (tag.length === 2 && /^h[1-6]$/.test(tag))
      this.heading = { level: Number(tag[1]), text: '', id, start: this.text.length }
    else if (tag === 'img') {
      this.addLink('image', src)
      frame.style |= IMAGE
      this.write(` ${alt} `)
    } else if (tag === 'a') {
      if (name) this.addAnchor(name)
      if (href === undefined) return
      frame.link = this.addLink('link', href)
      frame.style |= LINK
    }
  }

  /** As in a browser, an end tag also ends what was left open inside. */
  close(tag: string): void {
    let index = this.frames.length - 1
    while (index > 0 && this.frames[index]?.tag !== tag) index--
    while (index > 0 && this.frames.length > index) {
      const { tag: name, link } = this.frame
      if (link) link.end = this.text.length
      if (!INLINE.has(name) && name !== 'br') this.endBlock()
      if (name === 'pre') this.listing = undefined
      else if (this.heading && name === `h${this.heading.level}`) this.endHeading(this.heading)
      this.frames.pop()
    }
  }

  write(written: string): void {
    const value =
      this.hasMarkComments && this.listing !== undefined ? withoutMarkComments(written) : written
    const { style, isHidden, isDrawn, containers, footnote } = this.frame
    if (isHidden || isDrawn) return
    if (this.listing !== undefined) this.listing += value
    if (this.heading) this.heading.text += value
    const start = this.text.add(value)
    if (start < 0) return
    const { line, page } = this
    if (!this.block) {
      this.block = {
        start,
        end: start,
        line,
        level: this.heading?.level ?? 0,
        listing: undefined,
        containers,
        footnote,
      }
      page.blocks.push(this.block)
    }
    if (page.lines.at(-1)?.[1] !== line) page.lines.push([start, line])
    if (this.isLineStart) this.styled.push(start, start + 1, LINE_START)
    this.isLineStart = false
    if (style) this.styled.push(start, this.text.length, style)
  }

  addLink(kind: Link['kind'], href: string): Link {
    const { length } = this.text
    const link = { kind, href, start: length, end: length, line: this.line }
    if (!this.frame.isHidden) this.page.links.push(link)
    return link
  }

  addGlobalAnchor(name: string): void {
    this.page.globalAnchors.add(name)
    this.addAnchor(name)
  }

  addSubpage(href: string): void {
    this.page.subpages.push(this.addLink('link', href))
  }

  finish(): PageOutline {
    this.endBlock()
    const { page, styled } = this
    page.text = String(this.text)
    for (const [slug, start] of this.slugStarts) this.addAnchor(slug, start)
    page.styles = new Uint8Array(page.text.length)
    for (let index = 0; index < styled.length; index += 3) {
      const [end = 0, style = 0] = [styled[index + 1], styled[index + 2]]
      for (let at = styled[index] ?? 0; at < end; at++)
        page.styles[at] = (page.styles[at] ?? 0) | style
    }
    const first = page.blocks.find(({ level }) => level > 0)
    page.title = first ? page.text.slice(first.start, first.end) : ''
    page.top = first?.end ?? 0
    return page
  }

  private containersIn(tag: string, attributes: Attributes): Containers {
    const outer = this.frame
    const { containers } = outer
    if (tag === 'dd') return outer.entry ? { ...containers, item: outer.entry } : containers
    const names =
      tag === 'div' || tag === 'blockquote'
        ? ADMONITION_CLASS.exec(attributes.class ?? '')?.slice(1)
        : undefined
    const kind = names ? 'quote' : KINDS.get(tag)
    if (!kind) return containers
    const container: Container = {
      depth: (containers[kind]?.depth ?? 0) + 1,
      start: this.text.length,
      names,
    }
    if (tag === 'li') container.isNumbered = outer.tag === 'ol'
    else if (tag === 'dt') outer.entry = container
    else if (kind === 'cell') {
      container.column = outer.cells ?? 0
      outer.cells = container.column + 1
    }
    return { ...containers, [kind]: container }
  }

  private addAnchor(id: string, position = this.text.length): void {
    if (!this.page.anchors.has(id)) this.page.anchors.set(id, position)
  }

  private endLine(): void {
    if (!this.isLineStart) this.styled.push(this.text.length - 1, this.text.length, LINE_END)
    this.isLineStart = true
    this.text.space()
  }

  private endBlock(): void {
    this.endLine()
    if (!this.block) return
    this.block.end = this.text.length
    if (this.listing !== undefined) this.block.listing = listingForm(this.listing)
    this.block = undefined
  }

  /** A heading with no id gets one from its text. */
  private endHeading({
    text,
    id,
    start,
  }: {
    text: string
    id: string | undefined
    start: number
  }): void {
    this.heading = undefined
    if (id) return
    const slug = text
      .trim()
      .toLowerCase()
      .replace(/\s/g, '-')
      .replace(/[^\p{L}\p{N}_-]/gu, '')
    const count = this.slugs.get(slug) ?? 0
    this.slugs.set(slug, count + 1)
    this.slugStarts.set(count ? `${slug}-${count}` : slug, start)
  }
}
