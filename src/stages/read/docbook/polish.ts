// Applies the `polish` setting: undoes what generators and old habits left in the markup, and what
// a person would not write in Markdown. No word is changed.

import { compareText } from '../../../base/common/collections.js'
import { ADMONITIONS, COMMON_CODE, VERBATIM } from '../../../base/docbook/elements.js'
import { isBook, titleOf } from '../../../base/docbook/vocabulary.js'
import type { Ledger } from '../../../base/model/ledger.js'
import type { Element, Node } from '../../../base/model/tree.js'
import {
  child,
  children,
  closest,
  createElement,
  descendants,
  FRAGMENT,
  isBlank,
  isElement,
  isNamed,
  nonBlank,
  noteFound,
  rawText,
  textOf,
  walk,
  without,
} from '../../../base/model/tree.js'
import type { Settings } from '../../../base/settings/declaration.js'
import { polishInfo } from './polish-info.js'
import { adopt } from './reshape.js'

const BULLET = /^\s*[•·◦▪]\s*/

/** Takes a bullet off the start of an element's text. */
function dropBullet(element: Element): boolean {
  const index = element.children.findIndex((node) => !isBlank(node))
  const first = element.children[index]
  if (isElement(first)) return /^(para|simpara|term)$/.test(first.name) && dropBullet(first)
  if (!first || !BULLET.test(first)) return false
  element.children[index] = first.replace(BULLET, '')
  return true
}

/** Removes typed bullets. A `variablelist` with empty or bullet terms becomes a plain list. */
function withoutTypedBullets(list: Element): void {
  const entries = children(list, 'varlistentry')
  const isBulleted = (entry: Element): boolean =>
    children(entry, 'term').every(
      (term) => /^[•·◦▪*o-]?$/.test(textOf(term)) && !children(term).length,
    ) &&
    children(entry, 'listitem').length === 1 &&
    BULLET.test(textOf(entry).replace(/^[*-](?=\s)/, '•'))
  if (entries.length && entries.every(isBulleted)) {
    list.name = 'itemizedlist'
    for (const entry of entries) {
      entry.name = 'listitem'
      adopt(entry, child(entry, 'listitem')?.children ?? [])
    }
  }
  if (list.name === 'itemizedlist') children(list, 'listitem').forEach(dropBullet)
}

/** Lists of one kind with nothing between them are one list. */
function joinLists(parent: Element): void {
  let open: Element | undefined
  parent.children = parent.children.filter((node) => {
    if (isBlank(node)) return true
    const isPlain = isNamed(node, 'variablelist', 'itemizedlist')
    const continues =
      isPlain &&
      node.name === open?.name &&
      node.file === open.file &&
      Object.entries(node.attributes).every(
        ([key, value]) => key === 'id' || value === open?.attributes[key],
      ) &&
      nonBlank(node.children).every((each) =>
        isNamed(each, 'varlistentry', 'listitem', 'anchor', 'indexterm'),
      )
    const entry = continues ? child(node, 'varlistentry', 'listitem') : undefined
    if (entry && open && isElement(node)) {
      // The joined list's id, anchors and index terms move into its first entry.
      const { id } = node.attributes
      const marks = [
        ...(id ? [createElement('anchor', node, { id })] : []),
        ...children(node, 'anchor', 'indexterm'),
      ]
      const holder = child(entry, 'term', 'para', 'simpara') ?? entry
      adopt(holder, [...marks, ...holder.children])
      for (const each of children(node, 'varlistentry', 'listitem')) {
        open.children.push(each)
        each.parent = open
      }
    } else open = isPlain ? node : undefined
    return !entry
  })
}

/** Trims inline code, as in `<literal> a </literal>`: those spaces only lay out the source. */
function unpad(parent: Element): void {
  parent.children = parent.children.flatMap((node, index, nodes): Node[] => {
    const [text, more] = isElement(node) && COMMON_CODE.has(node.name) ? node.children : []
    if (typeof text !== 'string' || more || !text.trim() || text === text.trim()) return [node]
    ;(node as Element).children = [text.trim()]
    const [before = ' ', after = ' '] = [nodes[index - 1], nodes[index + 1]]
    const needsBefore = /^\s/.test(text) && (isElement(before) || /[\p{L}\p{N},.:]$/u.test(before))
    const needsAfter = /\s$/.test(text) && (isElement(after) || /^[\p{L}\p{N}(]/u.test(after))
    return [...(needsBefore ? [' '] : []), node, ...(needsAfter ? [' '] : [])]
  })
}

/** Unwraps a `para` that holds only a list, so that the list can join its neighbours. */
function withoutEmptyParagraphs(parent: Element): void {
  const unwrapped = (node: Node): Node => {
    const isPlain = isNamed(node, 'para') && !Object.keys(node.attributes).length
    const [only, more] = isPlain ? nonBlank(node.children) : []
    return !more && isNamed(only, 'variablelist', 'itemizedlist') ? only : node
  }
  if (child(parent, 'para')) adopt(parent, parent.children.map(unwrapped))
}

/** Removes the space before a footnote, so that its mark touches the word. */
function attachFootnotes(parent: Element): void {
  parent.children = parent.children.map((node, index, nodes) =>
    typeof node === 'string' && isNamed(nodes[index + 1], 'footnote') ? node.trimEnd() : node,
  )
}

/** Man pages that no book orders go by their titles, and not by the names of their files. */
export function inOrderOfTitles(roots: Element[]): Element[] {
  const pages = roots.filter(({ name }) => name === 'refentry')
  const titleFor = (page: Element): string => textOf(titleOf(page)).toLowerCase()
  pages.sort((left, right) => compareText(titleFor(left), titleFor(right)))
  return roots.map((root) => (root.name === 'refentry' ? (pages.shift() as Element) : root))
}

/**
 * Removes an empty `index` if there are no index terms, or if the book has one of its type already.
 * An appendix that holds only an index becomes the index, to avoid a double title.
 */
function tidyIndexes(root: Element): void {
  const indexes = descendants(root, 'index').filter(
    (index) => !nonBlank(without(index, 'title')).length,
  )
  const hasTerms = indexes.length > 0 && descendants(root, 'indexterm').length > 0
  const listed = new Set<string>()
  for (const index of indexes) {
    const { parent, attributes } = index
    const key = `${closest(index, isBook)?.offset} ${attributes.type}`
    const isNeeded = hasTerms && !listed.has(key)
    listed.add(key)
    const isAll = parent?.name === 'appendix' && nonBlank(without(parent, 'title')).length === 1
    if (!parent || (isNeeded && !isAll)) continue
    const anchors = attributes.id ? [createElement('anchor', index, { id: attributes.id })] : []
    for (const anchor of isNeeded ? [] : anchors) noteFound(anchor, { isOfEmptyIndex: true })
    adopt(
      parent,
      parent.children.flatMap((node) => (node === index ? anchors : node)),
    )
    if (isNeeded) parent.name = 'index'
  }
}

/**
 * Whether a `literallayout` is a listing: it starts with a prompt, or is in a man page and outside
 * a table, with no links.
 */
function isDisplay(layout: Element): boolean {
  const isInPage =
    closest(layout, ({ name }) => /^(refentry|entry)$/.test(name))?.name === 'refentry'
  const hasLinks = descendants(layout, 'link', 'xref', 'email', 'citerefentry').length > 0
  return /^\s*[$#] \S/.test(rawText(layout)) || (isInPage && !hasLinks)
}

export function polish(ledger: Ledger, root: Element, settings: Settings): void {
  tidyIndexes(root)
  walk(root, (element) => {
    const { name, attributes, parent } = element
    if (name === 'literallayout' && isDisplay(element)) attributes.class = 'monospaced'
    if (VERBATIM.has(name)) return false
    if (name === 'info') polishInfo(element, settings)
    if (name === 'emphasis' && attributes.remap === 'B')
      attributes.role ??= ledger.take(element, 'remap') && 'bold'
    const isOnlyChild = parent && nonBlank(parent.children).length === 1
    if (
      /^(sidebar|blockquote)$/.test(name) &&
      isOnlyChild &&
      ADMONITIONS.has(parent.name) &&
      !child(element, 'attribution')
    )
      element.name = FRAGMENT
    // Only the abstract of a book, set or article keeps its "Abstract" label.
    const owner = name === 'abstract' && closest(parent, (each) => each.name !== 'info')
    if (owner && !/^(book|set|article)$/.test(owner.name)) element.name = 'highlights'
    if (!element.children.some(isElement)) return false
    withoutEmptyParagraphs(element)
    if (child(element, 'footnote')) attachFootnotes(element)
    for (const list of children(element, 'variablelist', 'itemizedlist')) withoutTypedBullets(list)
    joinLists(element)
    if (/^(para|simpara|entry|td|term|title)$/.test(name)) unpad(element)
    return true
  })
}
