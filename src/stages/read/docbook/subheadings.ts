// Applies the `subheadings` setting: headings for FAQ divisions and the entries of long lists.

import { REFERENCE_SECTIONS } from '../../../base/docbook/elements.js'
import { isDivision } from '../../../base/docbook/vocabulary.js'
import type { Element, Node } from '../../../base/model/tree.js'
import {
  child,
  children,
  descendants,
  FRAGMENT,
  isElement,
  isNamed,
  nonBlank,
  rawText,
  without,
} from '../../../base/model/tree.js'
import { adopt, holding } from './reshape.js'

/** In characters. A list this long is a chapter in all but name. */
const LONG = 40_000
const ENTRIES = ['varlistentry', 'glossentry', 'qandaentry']
const LISTS = ['variablelist', 'glosslist', 'glossary', 'glossdiv', 'qandaset', 'qandadiv']

function become(element: Element, name: string, nodes: Node[]): void {
  Object.assign(element, { name, opensFile: false })
  adopt(element, nodes)
}

/** Whether no text follows in the section. Such text would fall under the last new heading. */
function endsSection(element: Element): boolean {
  const { parent } = element
  if (!parent || isDivision(element) || REFERENCE_SECTIONS.has(element.name)) return true
  const later = nonBlank(parent.children.slice(parent.children.indexOf(element) + 1))
  const isHeaded = (node: Node): boolean =>
    isElement(node) &&
    (isDivision(node) || /^(refsect|#|indexterm|qandadiv|glossdiv)/.test(node.name))
  const isPlain = LISTS.includes(parent.name) || /^(para|#fragment)$/.test(parent.name)
  const isInSection = isDivision(parent) || REFERENCE_SECTIONS.has(parent.name)
  return later.every(isHeaded) && (isInSection || (isPlain && endsSection(parent)))
}

/** An entry's terms or question, for its heading. Empty unless a question is one paragraph. */
function termsOf(entry: Element): Element[] {
  const question = child(entry, 'question')
  const terms = question ? children(question) : children(entry, 'term', 'glossterm')
  return question && !(terms.length === 1 && /para$/.test(terms[0]?.name ?? '')) ? [] : terms
}

function isLong(list: Element): boolean {
  const entries = children(list, ...ENTRIES)
  return (
    entries.length > 1 &&
    rawText(list).replace(/\s+/g, ' ').length > LONG &&
    entries.every((entry) => termsOf(entry).length)
  )
}

/** The lists in a tree that the setting would change. */
function listsForSubheadings(root: Element): Element[] {
  return descendants(root, ...LISTS).filter(
    (list) =>
      ((list.name === 'qandadiv' && child(list, 'title')) || isLong(list)) && endsSection(list),
  )
}

function toSection(entry: Element): void {
  const terms = termsOf(entry)
  const question = child(entry, 'question')
  const rest = without(entry, 'term', 'glossterm', 'question')
  for (const part of [...terms, question ?? []].flat()) part.name = 'phrase'
  for (const part of children(entry, 'listitem', 'answer')) part.name = FRAGMENT
  const words = question
    ? [question]
    : terms.flatMap((term, index) => (index ? [', ', term] : term))
  become(entry, 'simplesect', [holding('title', entry, words), ...rest])
}

export function addSubheadings(root: Element): void {
  for (const list of listsForSubheadings(root)) {
    const hasHeadedEntries = isLong(list)
    if (hasHeadedEntries) children(list, ...ENTRIES).forEach(toSection)
    const title = child(list, 'title')
    if (list.name !== 'qandadiv' || !title) continue
    const body = list.children.filter((node) => node !== title && !isNamed(node, 'info'))
    become(list, 'simplesect', [title, ...children(list, 'info'), holding('qandadiv', list, body)])
  }
}
