import { Parser } from 'htmlparser2'
import MarkdownIt from 'markdown-it'
import definitionLists from 'markdown-it-deflist'
import footnotes from 'markdown-it-footnote'
import { words } from '../model/collections.js'
import type { Target } from '../model/target.js'
import { listingForm, spaced } from './normal-form.js'

export interface RenderedLink {
  href: string
  isImage: boolean
  /** Where its text starts and ends in the page's text. */
  start: number
  end: number
}

/** What a reader gets from a page of Markdown. */
export interface RenderedPage {
  path: string
  markdown: string
  text: string
  listings: string[]
  links: RenderedLink[]
  ids: Set<string>
  /** The ids that a link to the page itself lands on. */
  topIds: string[]
}

const INLINE = words(
  'a abbr b cite code del dfn em i img kbd q s samp small span strong sub sup u var',
)

/** A parser that shares no code with the printer, set up for the dialect of the target. */
export function createRenderer(target: Target): (markdown: string) => string {
  const parser = new MarkdownIt({ html: true, maxNesting: 1000 })
    .use(footnotes)
    // The rule that gathers footnotes at the end takes quadratic time, so they stay in place.
    .disable(['footnote_inline', 'footnote_tail'])
  if (target.hasDefinitionLists) parser.use(definitionLists)
  parser.normalizeLink = (url) => url
  parser.normalizeLinkText = (url) => url
  parser.renderer.rules.footnote_ref = () => ''
  parser.renderer.rules.footnote_reference_open = () => '<aside>'
  parser.renderer.rules.footnote_reference_close = () => '</aside>'
  parser.core.ruler.push('uncited_footnotes', (state) => {
    const { refs } = (state.env.footnotes ?? {}) as { refs?: Record<string, number> }
    let isDropped = false
    if (refs)
      state.tokens = state.tokens.filter(({ type, meta }) => {
        if (type === 'footnote_reference_open') isDropped = refs[`:${meta?.label}`] === -1
        const keeps = !isDropped
        if (type === 'footnote_reference_close') isDropped = false
        return keeps
      })
  })
  if (target.hasHeadingIds) {
    parser.core.ruler.before('inline', 'heading_attributes', ({ tokens }) => {
      tokens.forEach((token, index) => {
        const content = tokens[index + 1]
        const match =
          token.type === 'heading_open' && /\s*\{([^{}<>\\]*)\}$/.exec(content?.content ?? '')
        if (!content || !match) return
        content.content = content.content.slice(0, match.index)
        const id = /(?:^|\s)#(\S+)/.exec(match[1] ?? '')?.[1]
        if (id) token.attrSet('id', id)
      })
    })
  }
  return (markdown) => parser.render(markdown.replace(/^\uFEFF/, ''))
}

export function readRendered(path: string, markdown: string, html: string): RenderedPage {
  const page: RenderedPage = {
    path,
    markdown,
    text: '',
    listings: [],
    links: [],
    ids: new Set(),
    topIds: [],
  }
  const parts: string[] = []
  const slugs = new Map<string, number>()
  let length = 0
  let endsInSpace = true
  /** Where the first heading ends. */
  let top = Number.POSITIVE_INFINITY
  let listing: string | undefined
  let heading: string | undefined
  let link: RenderedLink | undefined

  function show(text: string): void {
    const shown = endsInSpace ? spaced(text).replace(/^ /, '') : spaced(text)
    if (!shown) return
    parts.push(shown)
    length += shown.length
    endsInSpace = shown.endsWith(' ')
  }

  function addId(id: string): void {
    page.ids.add(id)
    if (length <= top) page.topIds.push(id)
  }

  function addSlug(title: string): void {
    const slug = title
      .trim()
      .toLowerCase()
      .replace(/\s/g, '-')
      .replace(/[^\p{L}\p{N}_-]/gu, '')
    const count = slugs.get(slug) ?? 0
    slugs.set(slug, count + 1)
    addId(count ? `${slug}-${count}` : slug)
  }

  const parser = new Parser({
    onopentag(tag, { id, name, href, src, alt }) {
      if (!INLINE.has(tag)) show(' ')
      if (id) addId(id)
      if (tag === 'a' && name) addId(name)
      if (tag === 'pre') listing = ''
      else if (/^h[1-6]$/.test(tag)) heading = id ? undefined : ''
      else if (tag === 'img') {
        page.links.push({ href: src ?? '', isImage: true, start: length, end: length })
        show(` ${alt ?? ''} `)
      } else if (tag === 'a' && href !== undefined) {
        link = { href, isImage: false, start: length, end: length }
        page.links.push(link)
      }
    },
    ontext(text) {
      if (listing !== undefined) listing += text
      if (heading !== undefined) heading += text
      show(text)
    },
    onclosetag(tag) {
      if (!INLINE.has(tag)) show(' ')
      if (tag === 'pre') {
        page.listings.push(listingForm(listing ?? ''))
        listing = undefined
      } else if (/^h[1-6]$/.test(tag)) {
        if (heading !== undefined) addSlug(heading)
        heading = undefined
        top = Math.min(top, length)
      } else if (tag === 'a' && link) {
        link.end = length
        link = undefined
      }
    },
  })
  parser.end(html)
  page.text = `${parts.join('')}\n`
  return page
}
