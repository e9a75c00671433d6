// Spells older DocBook as DocBook 5, so that the conversion sees one dialect.

import { RENAMED } from '../../../base/docbook/elements.js'
import { refnames, titleOf } from '../../../base/docbook/vocabulary.js'
import type { Ledger } from '../../../base/model/ledger.js'
import {
  child,
  children,
  createElement,
  type Element,
  isElement,
  type Node,
  textOf,
} from '../../../base/model/tree.js'

const TITLES = ['title', 'subtitle', 'titleabbrev']

function moveAttribute(ledger: Ledger, element: Element, from: string, to: string): void {
  if (element.attributes[from] !== undefined)
    element.attributes[to] = ledger.take(element, from)[from]
}

/** XLink has spellings of its own for an olink, and for a link to an id. */
function upgradeLink(ledger: Ledger, element: Element): void {
  const { attributes } = element
  const href = attributes['xlink:href'] ?? ''
  const id = /^#xpointer\(id\(["'](.*)["']\)\)$/.exec(href)?.[1]
  if (id) attributes['xlink:href'] = `#${id}`
  if (!ledger.takeKnown(element, 'xlink:role', { 'http://docbook.org/xlink/role/olink': true }))
    return
  const [targetdoc, targetptr] = href.split('#')
  Object.assign(attributes, { targetdoc, targetptr, 'xlink:href': undefined })
}

function adoptFirst(parent: Element, element: Element): Element {
  element.parent = parent
  parent.children.unshift(element)
  return element
}

export function upgradeAttributes(ledger: Ledger, element: Element): void {
  const { name } = element
  moveAttribute(ledger, element, 'xml:id', 'id')
  moveAttribute(ledger, element, 'xml:lang', 'lang')
  // A DTD would have the parser trim these.
  const { attributes } = element
  if (attributes.id) attributes.id = attributes.id.trim()
  if (attributes.linkend) attributes.linkend = attributes.linkend.trim()
  if (name === 'ulink') moveAttribute(ledger, element, 'url', 'xlink:href')
  if (attributes['xlink:href']) upgradeLink(ledger, element)
}

export function upgradeName(element: Element): void {
  const { name } = element
  const renamed = RENAMED.get(name)
  // A `bookbiblio` in an `info` keeps its name, so that `upgradeContent` can unwrap it.
  if (renamed && (name !== 'bookbiblio' || element.parent?.name !== 'info')) element.name = renamed
}

export function upgradeContent(ledger: Ledger, element: Element, oldName: string): void {
  if (oldName === 'graphic' || oldName === 'inlinegraphic') {
    const object = adoptFirst(element, createElement('imageobject', element))
    const data = createElement('imagedata', element, { ...element.attributes, id: undefined })
    ledger.copy(element, adoptFirst(object, data))
    ledger.takeAll(element)
  }
  // DocBook 3 wraps the fields of a book once more.
  if (element.name !== 'info' || !child(element, 'bookbiblio')) return
  element.children = element.children.flatMap((node) =>
    isElement(node) && node.name === 'bookbiblio' ? node.children : node,
  )
  for (const node of element.children) if (isElement(node)) node.parent = element
}

const isInfo = (node: Node): node is Element => typeof node === 'object' && node.name === 'info'

/** Moves titles out of `info`, so that each has one place, and drops one that only repeats. */
export function hoistTitles(element: Element): void {
  const info = element.children.find(isInfo)
  if (info) hoistFrom(info, element)
}

function hoistFrom(info: Element, element: Element): void {
  const own = children(element, ...TITLES)
  const hoisted: Element[] = []
  const gone = new Set<Node>()
  for (const title of children(info, ...TITLES)) {
    const namesEntry = element.name === 'refentry' && title.name === 'title'
    const others = namesEntry
      ? [titleOf(element), ...refnames(element)]
      : own.filter(({ name }) => name === title.name)
    const repeats = others.some((other) => other && textOf(other) === textOf(title))
    if (repeats ? title.attributes.id : others.length > 0) continue
    gone.add(title)
    if (repeats) continue
    title.parent = element
    hoisted.push(title)
    if (title.name !== 'subtitle') own.push(title)
  }
  if (!gone.size) return
  info.children = info.children.filter((node) => !gone.has(node))
  element.children = [...hoisted, ...element.children]
}

/** Gives an id to each bibliography entry cited only by its abbreviation, since links need one. */
export function nameCitedEntries(citationsAndEntries: Element[]): void {
  const cited = new Set(
    citationsAndEntries.filter(({ name }) => name.startsWith('cit')).map(textOf),
  )
  for (const entry of citationsAndEntries.filter(
    ({ name, attributes }) => name.startsWith('biblio') && !attributes.id,
  )) {
    const key = children(entry, 'abbrev', 'biblioid', 'isbn')
      .map(textOf)
      .find((each) => cited.delete(each))
    if (key) entry.attributes.id = `bib-${key.replace(/[^\p{L}\p{N}]+/gu, '-')}`
  }
}
