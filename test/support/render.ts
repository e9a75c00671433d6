// Markdown as HTML, and what a reader gets from HTML. The tests do not rest on the loss check's outline.
import { Parser } from 'htmlparser2'
import { TARGET_NAMES } from '../../src/base/settings/target-names.js'
import { targetOf } from '../../src/targets/index.js'
import { createParser } from '../../src/targets/reading/parser.js'
import { listingForm } from '../../src/targets/reading/text.js'

const INLINE = new Set(
  'a abbr b cite code del dfn em i img ins kbd q s samp small span strong sub sup u var'.split(' '),
)
const spaced = (text) => text.replace(/[①-⑳]/g, '').replace(/[\s\x85]+/g, ' ')

const READINGS = {}
for (const target of TARGET_NAMES) READINGS[target] = await targetOf({ target }).reading()

export function createRenderer(target = 'mdbook') {
  const parser = createParser(READINGS[target])
  Object.assign(parser.renderer.rules, {
    footnote_ref: () => '',
    footnote_reference_open: () => '<aside>',
    footnote_reference_close: () => '</aside>',
  })
  return (markdown) => parser.render(markdown)
}

/** GitHub makes alerts after cmark-gfm, which leaves their marks as text. */
export const withoutAlertMarks = (html) =>
  html.replace(/(?<=<blockquote>\n<p>)\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]/g, '')

export function readRendered(path, markdown, html) {
  const page = {
    path,
    markdown,
    text: '',
    listings: [],
    links: [],
    ids: new Set(),
  }
  const parts = []
  const slugs = new Map()
  let length = 0
  let endsInSpace = true
  let [listing, heading, link] = []

  function show(text) {
    const shown = endsInSpace ? spaced(text).replace(/^ /, '') : spaced(text)
    if (!shown) return
    parts.push(shown)
    length += shown.length
    endsInSpace = shown.endsWith(' ')
  }

  function addId(id) {
    page.ids.add(id)
  }

  function addSlug(title) {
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
