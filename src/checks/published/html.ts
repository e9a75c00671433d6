// Reduces a page of the old site to what its readers saw, and where they could link to.
import { Parser } from 'htmlparser2'
import { words } from '../../base/common/collections.js'
import type { SourceFile } from '../../base/model/tree.js'
import { checkDepth } from '../../stages/read/files/limits.js'

/** A heading, a paragraph, a cell's text or a listing. */
export interface OldBlock {
  text: string
  /** Where it starts in the file. */
  offset: number
  kind: 'heading' | 'listing' | 'text'
  /** The stretches that link to the site itself. Stylesheets write most of those. */
  links: [start: number, end: number][]
}

export interface OldImage {
  src: string
  alt: string
  offset: number
  /** The block that it stands in or before. */
  block: number
}

export interface OldPage {
  /** Its address, from the site's root. */
  path: string
  file: SourceFile
  blocks: OldBlock[]
  images: OldImage[]
  /** For each anchor, the block that it stands in or before. */
  anchors: Map<string, number>
  /** What it links to in the site, as written. */
  addresses: string[]
  next: string | undefined
}

type Attributes = Record<string, string | undefined>

const INLINE = words(`a abbr acronym b bdi bdo big cite code del dfn em font i ins kbd mark nobr q s
  samp small span strike strong sub sup time tt u var wbr`)
/** The text of a formula or a drawing is compared on neither side. */
const UNSEEN = words('title script style template noscript select button textarea math svg')
const IS_OUTSIDE = /^\s*([a-z][a-z\d+.-]*:|\/\/)/i

function isUnseen(tag: string, { hidden, style = '', class: classes = '' }: Attributes): boolean {
  // An index only lists places, and some builders make their own.
  const isIndex = /\bindexdiv\b/i.test(classes)
  return UNSEEN.has(tag) || hidden !== undefined || isIndex || /display:\s*none/i.test(style)
}

export function readOldPage(path: string, file: SourceFile): OldPage {
  const page: OldPage = {
    path,
    file,
    blocks: [],
    images: [],
    anchors: new Map(),
    addresses: [],
    next: undefined,
  }
  const frames = [{ isUnseen: false, isLink: false, kind: 'text' as OldBlock['kind'] }]
  const frame = (): (typeof frames)[number] => frames.at(-1) as (typeof frames)[number]
  let block: OldBlock | undefined

  function addText(text: string): void {
    const { isUnseen, isLink, kind } = frame()
    if (isUnseen || (!block && !text.trim())) return
    if (!block) {
      block = { text: '', offset: parser.startIndex + text.search(/\S/), kind, links: [] }
      page.blocks.push(block)
    }
    const start = block.text.length
    // The mark of a footnote or a callout is no part of the word before it.
    block.text += isLink && /^\d+$/.test(text) ? ` ${text} ` : text
    const last = block.links.at(-1)
    if (isLink && last?.[1] === start) last[1] = block.text.length
    else if (isLink) block.links.push([start, block.text.length])
  }

  function open(tag: string, attributes: Attributes): void {
    const { id, name, href, rel, src = attributes.data, alt = '' } = attributes
    const offset = parser.startIndex
    checkDepth(frames.length, { file, offset })
    if (tag === 'br' || tag === 'img') addText(' ')
    else if (!INLINE.has(tag)) block = undefined
    const outer = frame()
    const isLink = tag === 'a' && href !== undefined && !IS_OUTSIDE.test(href)
    frames.push({
      isUnseen: outer.isUnseen || isUnseen(tag, attributes),
      isLink: outer.isLink || isLink,
      kind: tag === 'pre' ? 'listing' : /^h[1-6]$/.test(tag) ? 'heading' : outer.kind,
    })
    const at = page.blocks.length - (block ? 1 : 0)
    for (const anchor of [id, tag === 'a' && name])
      if (anchor && !page.anchors.has(anchor)) page.anchors.set(anchor, at)
    if (isLink) page.addresses.push(href)
    if (tag === 'link' && rel?.toLowerCase() === 'next') page.next = href
    if (src && /^(img|object|embed)$/.test(tag) && !frame().isUnseen)
      page.images.push({ src, alt, offset, block: at })
  }

  const parser: Parser = new Parser(
    {
      onopentag: open,
      ontext: addText,
      onclosetag(tag) {
        // A style sheet may give the label in a link a line of its own, as with “Next”.
        if (tag === 'strong' && frame().isLink) addText(' ')
        if (frames.length > 1) frames.pop()
        if (tag !== 'br' && tag !== 'img' && !INLINE.has(tag)) block = undefined
      },
    },
    // XHTML writes an empty anchor as one tag.
    { recognizeSelfClosing: true },
  )
  parser.end(file.text)
  return page
}
