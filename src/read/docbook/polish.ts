// Applies the `polish` setting: undoes what generators and old habits left in the markup, and what
// a person would not write in Markdown. No word is changed.
import { words } from '../../common/collections.js'
import { take } from '../../docbook/ledger.js'
import type { Element, Node } from '../../model/tree.js'
import {
  child,
  children,
  closest,
  createElement,
  descendants,
  FRAGMENT,
  isBlank,
  isElement,
  isMixed,
  isNamed,
  nonBlank,
  textOf,
  walk,
} from '../../model/tree.js'

const BULLET = /^\s*[•·◦▪]\s*/
const ADMONITIONS = words('note tip important warning caution danger')
const VERBATIM = words('programlisting screen synopsis literallayout address')
const CODE =
  words(`classname code command computeroutput constant envar filename function interfacename
  literal methodname option parameter property structfield structname symbol systemitem type userinput varname`)

function adopt(parent: Element, nodes: Node[]): void {
  parent.children = nodes
  for (const node of nodes) if (isElement(node)) node.parent = parent
}

/** Takes a bullet off the start of an element's text. */
function dropBullet(element: Element): boolean {
  const index = element.children.findIndex((node) => !isBlank(node))
  const first = element.children[index]
  if (isElement(first)) return /^(para|simpara|term)$/.test(first.name) && dropBullet(first)
  if (!first || !BULLET.test(first)) return false
  element.children[index] = first.replace(BULLET, '')
  return true
}

/** A list of terms that are nothing, or bullets, is a plain list. */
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
      // What marks the place of the list now marks that of its first entry.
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

/** Spaces at the edges of a name are layout of the source. */
function unpad(parent: Element): void {
  parent.children = parent.children.flatMap((node, index, nodes): Node[] => {
    const [text, more] = isElement(node) && CODE.has(node.name) ? node.children : []
    if (typeof text !== 'string' || more || !text.trim() || text === text.trim()) return [node]
    ;(node as Element).children = [text.trim()]
    const [before = ' ', after = ' '] = [nodes[index - 1], nodes[index + 1]]
    const needsBefore = /^\s/.test(text) && (isElement(before) || /[\p{L}\p{N},.:]$/u.test(before))
    const needsAfter = /\s$/.test(text) && (isElement(after) || /^[\p{L}\p{N}(]/u.test(after))
    return [...(needsBefore ? [' '] : []), node, ...(needsAfter ? [' '] : [])]
  })
}

/** A title page names the work and its makers before its small print. Other fields stay in the middle. */
const FIELD_ORDER = [
  /^(subtitle|productname|productnumber|releaseinfo|edition)$/,
  /^(author|authorgroup|corpauthor|editor|othercredit)$/,
  /^(?!(abstract|copyright|legalnotice|revhistory)$)/,
  /^abstract$/,
  /^copyright$/,
  /^legalnotice$/,
  /^revhistory$/,
]

function tidyInfo(info: Element): void {
  const owner = info.parent
  // A history of dates alone is there for the build.
  for (const history of children(info, 'revhistory')) {
    const parts = children(history, 'revision').flatMap((revision) =>
      children(revision).filter(textOf),
    )
    if (parts.every(({ name }) => name === 'date')) asData(history)
  }
  if (owner?.name === 'refentry') {
    const sections = children(owner, 'refsect1', 'refsection').map(textOf).join(' ')
    for (const credit of children(info, 'author', 'authorgroup', 'editor', 'othercredit')) {
      const names = descendants(credit, 'surname').map(textOf)
      if (names.length && names.every((name) => sections.includes(name))) asData(credit)
    }
  } else if (!isMixed(info)) {
    const rank = ({ name }: Element): number => FIELD_ORDER.findIndex((names) => names.test(name))
    info.children = children(info).sort((left, right) => rank(left) - rank(right))
  }
}

/** It is kept in a comment. */
function asData(element: Element): void {
  element.attributes = { ...element.attributes, name: element.name }
  element.name = 'meta'
}

export function polish(root: Element): void {
  walk(root, (element) => {
    const { name, attributes, parent } = element
    if (VERBATIM.has(name)) return false
    if (name === 'info') tidyInfo(element)
    if (name === 'emphasis' && attributes.remap === 'B')
      attributes.role ??= take(element, 'remap') && 'bold'
    const isOnlyChild = parent && nonBlank(parent.children).length === 1
    if (
      /^(sidebar|blockquote)$/.test(name) &&
      isOnlyChild &&
      ADMONITIONS.has(parent.name) &&
      !child(element, 'attribution')
    )
      element.name = FRAGMENT
    // Only a whole document's abstract needs to say what it is.
    const owner = name === 'abstract' && closest(parent, (each) => each.name !== 'info')
    if (owner && !/^(book|set|article)$/.test(owner.name)) element.name = 'highlights'
    if (!element.children.some(isElement)) return false
    for (const list of children(element, 'variablelist', 'itemizedlist')) withoutTypedBullets(list)
    joinLists(element)
    if (/^(para|simpara|entry|td|term|title)$/.test(name)) unpad(element)
    return true
  })
}
