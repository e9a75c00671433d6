// Makes a link to an id or an address. The `link` stage later turns ids into paths.

import type { Link, PhrasingContent, RootContent } from 'mdast'
import { type Reason, say, wordingOf } from '../../../base/messages/wording.js'
import { MARKER_START } from '../../../base/model/manual.js'
import { contains, plainText } from '../../../base/model/markdown.js'
import { collapse, type Element, textOf } from '../../../base/model/tree.js'
import {
  decodeUrl,
  isAbsoluteUrl,
  isUnsafeUrl,
  runsScript,
  shortAddress,
} from '../../../base/web/urls.js'
import { type Location, locateInDocument } from '../../layout/layout.js'
import { RUNS_SCRIPT } from '../addresses.js'
import { inlineCode, link, text } from '../mdast/builders.js'
import { hasContent, isLinkLike, withoutLinks, wrap } from '../mdast/reshape.js'
import type { State } from '../state.js'
import { byNumber } from './captions.js'
import { linkText, quote, styledLinkText } from './names.js'

/** The id that an element links to, in either of DocBook's spellings. */
export function linkendOf({ attributes }: Element): string | undefined {
  const href = attributes['xlink:href']
  return attributes.linkend ?? (href?.startsWith('#') ? decodeUrl(href.slice(1)) : undefined)
}

/** Makes content a link. Links cannot nest, so it goes around those that the content has. */
function linkAround(template: Link, content: RootContent[]): RootContent[] {
  let placed = false
  const around = (nodes: PhrasingContent[]): PhrasingContent[] => {
    if (!hasContent(nodes)) return nodes
    placed = true
    return [{ ...template, children: nodes }]
  }
  const linked = wrap(content, (run) => {
    const parts: PhrasingContent[][] = []
    let start = 0
    run.forEach((node, index) => {
      if (!contains([node], isLinkLike)) return
      parts.push(around(run.slice(start, index)), [node])
      start = index + 1
    })
    return [...parts.flat(), ...around(run.slice(start))]
  })
  // Generated DocBook may nest two links to one target. The inner link is then enough.
  if (placed || contains(content, (node) => node.type === 'link' && node.url === template.url))
    return linked
  return [...linked, text(' ('), { ...template, children: [text(template.url)] }, text(')')]
}

function titled(state: State, element: Element, url: string): Link {
  const { 'xlink:title': title } = state.ledger.take(element, 'xlink:title')
  return title ? { ...link(url, []), title } : link(url, [])
}

/** A link to an id. With no content, it takes its text from the target. */
export function linkToId(
  state: State,
  element: Element,
  id: string,
  content: RootContent[],
): RootContent[] {
  const target = state.locate(id)
  if (!target) {
    const remedy = state.layout.isLone
      ? 'pass --book if another file has it'
      : 'correct the link, or provide the file that has it'
    state.warn(
      'missing-target',
      say`no element has the id "${id}", so this is plain text; ${remedy}`,
      element,
    )
    return hasContent(content) ? content : [...content, inlineCode(id)]
  }
  // An element's own text takes the place of any that would be generated.
  const { endterm: endtermId = '' } = state.ledger.take(element, 'endterm')
  if (hasContent(content)) state.ledger.take(element, 'xrefstyle')
  if (hasContent(content)) return linkAround(titled(state, element, `#${id}`), content)
  const endterm = state.locate(endtermId)
  const quoted = endterm ? quote(state, endterm.element) : []
  if (quoted.length) return [...content, link(`#${id}`, quoted)]
  const byTitle = link(`#${id}`, styledLinkText(state, element, target.element))
  return [...content, ...byNumber(state, element, target.element, byTitle)]
}

/** A page that stands by itself has no file name to link to, so only an id gives an address. */
export function hasAddress(state: State, { element }: Location): boolean {
  return !state.layout.isLone || Boolean(element.attributes.id)
}

/** A link to an element, or to the top of its page if it has no id. */
export function linkToLocation({ page, element }: Location, children: PhrasingContent[]): Link {
  const { id } = element.attributes
  const url = id && element !== page.element ? `#${id}` : ''
  return { ...link(url, withoutLinks(children)), data: { bookPath: page.path } }
}

/** What a relative address was found to mean: a file that is copied, or a page of the old site. */
function linkInBook(state: State, element: Element, url: string): Link | undefined {
  const bookPath = state.layout.assets.get(element.found?.asset ?? '')
  if (bookPath)
    return { ...link(decodeUrl(/#.*/.exec(url)?.[0] ?? ''), [text(url)]), data: { bookPath } }
  const target = state.layout.oldLinks.get(element)
  return target && hasAddress(state, target)
    ? linkToLocation(target, linkText(state, target.element))
    : undefined
}

function whyText({ found }: Element, url: string): Reason {
  if (isAbsoluteUrl(url))
    return say`the scheme of ${shortAddress(url)} is not known to be safe, so the address is shown as text; make it a link by hand if you trust it`
  if (found?.notCopied)
    return say`the file ${url} is not copied, since ${found.notCopied}, so its address is shown as text; set "siteUrl", or copy it by hand if you trust it`
  const property = /^(?:\$\{[\w.-]+\}|@+\w+@+)/.exec(url)?.[0]
  const remedy = property
    ? say`pass --entity '${property}=VALUE'`
    : wordingOf('set "siteUrl" to where the manual was published')
  return say`the relative address ${url} leads nowhere in the book, so it is shown as text; ${remedy}`
}

/** A link out of the book. With no content, it shows its address. */
export function linkToUrl(
  state: State,
  element: Element,
  address: string,
  content: RootContent[],
): RootContent[] {
  const url = textOf(address)
  const shown = hasContent(content)
  if (runsScript(url)) {
    state.warn('unsafe-link', RUNS_SCRIPT, element)
    return content
  }
  if (isAbsoluteUrl(url) && !isUnsafeUrl(url)) {
    const where = /^(g?help|man|info):/i.test(url)
      ? "in a desktop's help browser"
      : /^\/(?!\/)/.test(url) && 'on the server of the old site'
    if (where && !state.quoting) {
      const reason = say`${shortAddress(url)} opens only ${where}; give the link a full web address`
      state.context.messages.add('note', 'local-link', reason, element)
    }
    // Unlike `url`, this keeps the marks around any variable in the address.
    const written = collapse(address)
    return shown
      ? linkAround(titled(state, element, written), content)
      : [...content, link(written, [text(written)])]
  }
  if (!url) return content
  const inBook = linkInBook(state, element, url)
  if (inBook) return shown ? linkAround({ ...inBook, children: [] }, content) : [...content, inBook]
  // An address that is missing has a warning already, with the remedy.
  if (!url.startsWith(MARKER_START))
    state.warn(isAbsoluteUrl(url) ? 'unsafe-link' : 'relative-link', whyText(element, url), element)
  if (!shown) return [...content, inlineCode(url)]
  const needsAddress = state.spacing !== 'listing' && plainText(content).trim() !== url
  const space = /\s$/.test(plainText(content)) ? ' ' : ''
  return needsAddress ? [...content, text(' ('), inlineCode(url), text(`)${space}`)] : content
}

/** A link to another document, which can be followed only if that is a part of this book. */
export function linkToDocument(
  state: State,
  element: Element,
  content: RootContent[],
): RootContent[] {
  const { targetdoc, targetdocent, targetptr, localinfo } = state.ledger.take(
    element,
    'targetdoc',
    'targetdocent',
    'targetptr',
    'localinfo',
  )
  const [document, id] = [targetdoc ?? targetdocent, targetptr ?? localinfo]
  const target = locateInDocument(state.layout, state.page, document, id)
  if (target && hasAddress(state, target)) {
    const template = linkToLocation(target, [])
    if (hasContent(content)) return linkAround(template, content)
    return [...content, { ...template, children: styledLinkText(state, element, target.element) }]
  }
  const name = [document, id].filter(Boolean).join('#')
  const reason = say`the olink to ${name || 'another document'} leaves this book, so it is plain text; make it a link with an address`
  state.warn('missing-target', reason, element)
  return hasContent(content) ? content : [...content, inlineCode(name)]
}

/** Applies `linkend` or `xlink:href`, which DocBook 5 allows on any element. */
export function applyLink(state: State, element: Element, content: RootContent[]): RootContent[] {
  const id = linkendOf(element)
  state.ledger.take(element, element.attributes.linkend === undefined ? 'xlink:href' : 'linkend')
  if (id !== undefined) return linkToId(state, element, id, content)
  const { 'xlink:href': url, targetdoc } = element.attributes
  if (url !== undefined) return linkToUrl(state, element, url, content)
  return targetdoc === undefined ? content : linkToDocument(state, element, content)
}
