// Gives invalid DocBook the one valid form that it can mean. Stylesheets forgive much, so real
// manuals are full of it.

import { extend, words } from '../../../base/common/collections.js'
import { SECTIONS } from '../../../base/docbook/elements.js'
import { isDivision } from '../../../base/docbook/vocabulary.js'
import type { Ledger } from '../../../base/model/ledger.js'
import { MARKER_START } from '../../../base/model/manual.js'
import type { Element, Node } from '../../../base/model/tree.js'
import {
  append,
  child,
  children,
  createElement,
  isBlank,
  isElement,
  isMixed,
  isNamed,
  nonBlank,
  noteFound,
  textOf,
} from '../../../base/model/tree.js'
import { isAbsoluteUrl } from '../../../base/web/urls.js'
import { adopt, holding } from './reshape.js'

const MEDIA_DATA = words('imagedata videodata audiodata')
const MEDIA_OBJECTS = words('imageobject videoobject audioobject')
/** Elements that are not running text, so they stay in place when they follow a section. */
const NOT_IN_FLOW = words(
  'info title subtitle titleabbrev toc lot indexterm remark beginpage anchor',
)
const TAKES_MORE = new Set([...SECTIONS, ...words('chapter appendix preface article topic')])

/** None of these can hold another directly. If one does, its end tag came late. */
const ENTRIES = ['row', 'tr', 'varlistentry', 'glossentry', 'qandaentry']

const NONE: Element[] = []
const NEEDS_A_LOOK = new Map([
  ...[...MEDIA_DATA, ...MEDIA_OBJECTS].map((name) => [name, 'media'] as const),
  ...ENTRIES.map((name) => [name, 'entry'] as const),
  ...[...TAKES_MORE, 'part'].map((name) => [name, 'division'] as const),
])

/** Moves misplaced addresses, as in `<a href>` or `<img src>`, to DocBook 5's attributes. */
export function repairAttributes(ledger: Ledger, element: Element): void {
  const { name, attributes } = element
  // A validating parser evens out the spaces in an id.
  for (const key of ['id', 'linkend'])
    if (attributes[key]?.includes(' '))
      attributes[key] = attributes[key].split(' ').filter(Boolean).join(' ')
  if (/^https?:\/\//.test(attributes.linkend ?? '') && !attributes['xlink:href']) {
    attributes['xlink:href'] = attributes.linkend
    attributes.linkend = undefined
    if (name === 'xref') element.name = 'link'
  }
  const local = name.replace(/^html:/, '')
  if (local === 'img' && attributes.src) {
    element.name = 'imagedata'
    attributes.fileref = ledger.take(element, 'src').src
  } else if (MEDIA_DATA.has(name) && !attributes.fileref && !attributes.entityref) {
    const key = ['src', 'href', 'url'].find((each) => attributes[each])
    if (key) attributes.fileref = ledger.take(element, key)[key]
  } else if (local === 'a' && attributes.href) element.name = 'link'
  const key = ['href', 'url'].find((each) => attributes[each])
  if (name === 'xref' && key && !attributes.linkend) element.name = 'link'
  const isLink = element.name === 'link' || element.name === 'ulink'
  if (isLink && key && (attributes['xlink:href'] ?? attributes.linkend) === undefined)
    attributes['xlink:href'] = ledger.take(element, key)[key]
}

/** An empty listing that names a file shows that file. Returns the element that is to hold its text. */
export function repairListing(listing: Element): Element | undefined {
  const { attributes } = listing
  const key = ['xlink:href', 'fileref', 'href', 'src'].find((each) => attributes[each])
  const fileref = attributes[key ?? ''] ?? ''
  if (!key || isAbsoluteUrl(fileref) || fileref[0] === '#' || nonBlank(listing.children).length)
    return undefined
  attributes[key] = undefined
  const data = createElement('textdata', listing, { fileref, 'xml:base': attributes['xml:base'] })
  adopt(listing, [data])
  return data
}

/** An image that has its lines to itself is a block. */
function standsAlone(nodes: Node[], index: number): boolean {
  const [before = '\n', after = '\n'] = [nodes[index - 1], nodes[index + 1]]
  const breaks = (node: Node, edge: RegExp): boolean => isElement(node) || edge.test(node)
  return breaks(before, /\n[ \t]*$/) && breaks(after, /^[ \t]*\n/)
}

/** Puts a media object around media that has none, and returns the new objects. */
function wrapMedia(ledger: Ledger, parent: Element): Element[] {
  const isBare = (node: Node): node is Element =>
    isElement(node) &&
    (MEDIA_DATA.has(node.name)
      ? !MEDIA_OBJECTS.has(parent.name)
      : MEDIA_OBJECTS.has(node.name) && !/mediaobject$|objectco$/.test(parent.name))
  const made: Element[] = []
  parent.children = parent.children.map((node, index, nodes) => {
    if (!isBare(node)) return node
    const object = MEDIA_DATA.has(node.name)
      ? holding(node.name.replace('data', 'object'), node, [node])
      : node
    if (/mediaobject$|objectco$/.test(parent.name)) return object
    const { alt } = ledger.take(node, 'alt')
    const text = alt ? [holding('alt', node, [alt])] : []
    made.push(
      holding(standsAlone(nodes, index) ? 'mediaobject' : 'inlinemediaobject', object, [
        ...text,
        object,
      ]),
    )
    return made.at(-1) as Element
  })
  return made
}

/** Makes an entry that is nested in another its sibling, and keeps the order of the text. */
function unnested(entry: Node): Node[] {
  if (!isNamed(entry, ...ENTRIES) || !child(entry, ...ENTRIES)) return [entry]
  const entries: Element[] = []
  let open: Element | undefined
  for (const node of nonBlank(entry.children)) {
    if (isNamed(node, ...ENTRIES)) {
      extend(entries, unnested(node) as Element[])
      open = undefined
    } else {
      if (!open)
        entries.push(createElement(entry.name, entry, entries.length ? {} : entry.attributes))
      open = entries.at(-1) as Element
      open.children.push(node)
      if (isElement(node)) node.parent = open
    }
  }
  const { id } = entry.attributes
  const isIdLeft = id && entries[0]?.attributes !== entry.attributes
  return isIdLeft ? [createElement('anchor', entry, { id }), ...entries] : entries
}

function isReadInFlow(node: Node): boolean {
  if (isElement(node))
    return node.name[0] !== '#' && !NOT_IN_FLOW.has(node.name) && !isDivision(node)
  // The marker of a missing file mostly stands for a division of its own.
  return !isBlank(node) && !node.trim().startsWith(MARKER_START)
}

/**
 * Moves content that follows a section into that section. Readers saw it as the section's end, so
 * it must go along if the section gets its own page.
 */
function moveIntoSections(parent: Element): void {
  const kept: Node[] = []
  let holder: Element | undefined
  let depth = 0
  let isMoving = false
  for (const node of parent.children) {
    if (isElement(node) && isDivision(node)) {
      ;[holder, depth, isMoving] = [node, 1, false]
      for (let last = lastDivision(holder); last; last = lastDivision(last), depth++) holder = last
    } else if (
      holder &&
      TAKES_MORE.has(holder.name) &&
      (isReadInFlow(node) || (isMoving && !isElement(node)))
    ) {
      // An empty `para` keeps the moved text from running into the section's own loose text.
      if (!isMoving && isMixed(holder)) holder.children.push(holding('para', holder, []))
      isMoving = true
      append(holder.children, node)
      if (isElement(node)) node.parent = holder
      if (isNamed(node, 'bridgehead')) noteFound(node, { movedDown: depth })
      continue
    }
    kept.push(node)
  }
  if (kept.length < parent.children.length) parent.children = kept
}

function lastDivision({ children }: Element): Element | undefined {
  return children.findLast((node): node is Element => isElement(node) && isDivision(node))
}

/** Bare text in the metadata of a block is there for a script, and no stylesheet shows it. */
function keepAsData(info: Element): void {
  if (!info.parent || isDivision(info.parent) || !info.parent.name || !isMixed(info)) return
  info.children = info.children.map((node) => {
    if (isElement(node) || isBlank(node) || node.includes(MARKER_START)) return node
    return Object.assign(createElement('meta', info, { name: 'info' }, [node]), { parent: info })
  })
}

/** A `refdescriptor` that is one of the names would be said twice, so that name takes its place. */
function dropRepeatedDescriptor(division: Element): void {
  const descriptor = child(division, 'refdescriptor')
  const twin = children(division, 'refname').find((name) => textOf(name) === textOf(descriptor))
  if (!descriptor || !twin || descriptor.attributes.id) return
  division.children = division.children.flatMap((node) =>
    node === twin ? [] : node === descriptor ? twin : node,
  )
}

/** Repairs what an element holds. Returns the media objects that this made. */
export function repairContent(ledger: Ledger, element: Element): Element[] {
  if (element.name === 'info') keepAsData(element)
  if (element.name === 'refnamediv') dropRepeatedDescriptor(element)
  const foot = element.name === 'tgroup' && !child(element, 'tbody') && child(element, 'tfoot')
  if (foot) foot.name = 'tbody'
  let hasMedia = false
  let hasEntries = false
  let hasDivisions = false
  for (const node of element.children) {
    const kind = typeof node === 'string' ? undefined : NEEDS_A_LOOK.get(node.name)
    hasMedia ||= kind === 'media'
    hasEntries ||= kind === 'entry'
    hasDivisions ||= kind === 'division'
  }
  if (hasEntries && !isNamed(element as Node, ...ENTRIES))
    adopt(element, element.children.flatMap(unnested))
  if (hasDivisions && isDivision(element)) moveIntoSections(element)
  return hasMedia ? wrapMedia(ledger, element) : NONE
}
