import { words } from '../../model/collections.js'
import {
  child,
  children,
  createElement,
  type Element,
  isElement,
  textOf,
} from '../../model/tree.js'
import { refnames, titleOf } from '../../model/vocabulary.js'

const INFO_WRAPPERS = words(`appendixinfo articleinfo artheader bibliographyinfo blockinfo bookinfo
  chapterinfo docinfo glossaryinfo indexinfo objectinfo partinfo prefaceinfo refentryinfo
  referenceinfo refsect1info refsect2info refsect3info refsectioninfo refsynopsisdivinfo sect1info
  sect2info sect3info sect4info sect5info sectioninfo setindexinfo setinfo sidebarinfo`)

/** DocBook 4 elements that handlers see under their DocBook 5 names. */
export const RENAMED: ReadonlyMap<string, string> = new Map([
  ...[...INFO_WRAPPERS].map((name): [string, string] => [name, 'info']),
  ['ackno', 'acknowledgements'],
  ['authorblurb', 'personblurb'],
  ['bookbiblio', 'biblioset'],
  ['comment', 'remark'],
  ['graphic', 'mediaobject'],
  ['graphicco', 'imageobjectco'],
  ['inlinegraphic', 'inlinemediaobject'],
  ['interfacedefinition', 'interfacename'],
  ['mediaobjectco', 'mediaobject'],
  ['seriesinfo', 'biblioset'],
  ['sgmltag', 'tag'],
  ['ulink', 'link'],
])

function moveAttribute({ attributes }: Element, from: string, to: string): void {
  if (attributes[from] !== undefined) attributes[to] = attributes[from]
}

function adopt(parent: Element, element: Element): Element {
  element.parent = parent
  parent.children.push(element)
  return element
}

/** Spells an element's name and attributes as DocBook 5 does. */
export function upgradeTag(element: Element): void {
  const { name } = element
  moveAttribute(element, 'xml:id', 'id')
  moveAttribute(element, 'xml:lang', 'lang')
  // A DTD would have the parser trim these.
  const { attributes } = element
  if (attributes.id) attributes.id = attributes.id.trim()
  if (attributes.linkend) attributes.linkend = attributes.linkend.trim()
  if (name === 'ulink') moveAttribute(element, 'url', 'xlink:href')
  // In an `info`, its fields take its place.
  if (name === 'bookbiblio' && element.parent?.name === 'info') return
  element.name = RENAMED.get(name) ?? name
  if (name === 'graphic' || name === 'inlinegraphic') {
    const object = adopt(element, createElement('imageobject', element))
    adopt(object, createElement('imagedata', element, { ...element.attributes, id: undefined }))
  }
}

/** DocBook 3 wraps the fields of a book once more. */
export function upgradeContent(element: Element): void {
  if (element.name !== 'info' || !child(element, 'bookbiblio')) return
  element.children = element.children.flatMap((node) =>
    isElement(node) && node.name === 'bookbiblio' ? node.children : node,
  )
  for (const node of element.children) if (isElement(node)) node.parent = element
}

/** Moves titles out of `info`, so that each has one place, and drops one that only repeats. */
export function hoistTitles(element: Element): void {
  const info = child(element, 'info')
  if (!info) return
  for (const title of children(info, 'title', 'subtitle', 'titleabbrev').reverse()) {
    const namesEntry = element.name === 'refentry' && title.name === 'title'
    const others = namesEntry
      ? [titleOf(element), ...refnames(element)]
      : children(element, title.name)
    const repeats = others.some((other) => other && textOf(other) === textOf(title))
    if (repeats ? title.attributes.id : others.length > 0) continue
    info.children.splice(info.children.indexOf(title), 1)
    if (repeats) continue
    title.parent = element
    element.children.unshift(title)
  }
}
