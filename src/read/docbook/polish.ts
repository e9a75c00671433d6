// Applies the `polish` setting: undoes what generators and old habits left in the markup, and what
// a person would not write in Markdown. No word is changed.
import { words } from '../../common/collections.js'
import { take } from '../../docbook/ledger.js'
import type { Element, Node } from '../../model/tree.js'
import {
  child,
  children,
  closest,
  FRAGMENT,
  isBlank,
  isElement,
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
      Object.keys(node.attributes).every(
        (key) => key !== 'id' && node.attributes[key] === open?.attributes[key],
      ) &&
      nonBlank(node.children).every((each) => isNamed(each, 'varlistentry', 'listitem'))
    if (continues && open) {
      for (const each of node.children) {
        open.children.push(each)
        if (isElement(each)) each.parent = open
      }
    } else open = isPlain ? node : undefined
    return !continues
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

export function polish(root: Element): void {
  walk(root, (element) => {
    const { name, attributes, parent } = element
    if (VERBATIM.has(name)) return false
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
