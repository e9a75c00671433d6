// Bibliographies and their entries.

import type { ListItem, RootContent } from 'mdast'
import { children, type Element, isMixed, textOf } from '../../../base/model/tree.js'
import { container, contentOf, joinFields } from '../handler-parts.js'
import { listItem, text } from '../mdast/builders.js'
import { toBlocks } from '../mdast/reshape.js'
import { type Rule, rule, type State } from '../state.js'
import { division } from './divisions.js'

/** The fields of an entry: as the author punctuated them, else a sentence each. */
function record(state: State, element: Element): RootContent[] {
  return isMixed(element) ? state.all(element) : joinFields(state, element.children, '. ')
}

function bibliographyEntry(state: State, element: Element): ListItem {
  const abbrev = children(element)[0]?.name === 'abbrev' ? children(element)[0] : undefined
  // Links to the entry show its label, so the entry must too.
  const { xreflabel } = element.attributes
  const words = abbrev ? contentOf(state, abbrev) : xreflabel ? [text(xreflabel)] : []
  const label = words.length ? [text('['), ...words, text('] ')] : []
  const rest = { ...element, children: element.children.filter((node) => node !== abbrev) }
  return listItem(toBlocks([...label, ...record(state, rest)]))
}

function identifier(state: State, element: Element): RootContent[] {
  const kind = element.attributes.class ?? element.name
  if (/^(isbn|issn|doi|uri)$/.test(kind)) state.ledger.take(element, 'class')
  const isLabelled =
    /^(isbn|issn|doi)$/.test(kind) && !textOf(element).toLowerCase().startsWith(kind)
  const needsLabel = isLabelled && !(element.parent && isMixed(element.parent))
  return [text(needsLabel ? `${kind.toUpperCase()} ` : ''), ...state.all(element)]
}

export const bibliographies: Rule[] = [
  rule('bibliography bibliodiv', 'A heading and its entries', division),
  rule('bibliolist', 'A list of entries', container),
  rule(
    'biblioentry bibliomixed',
    'An item: its abbreviation in brackets, then its fields',
    bibliographyEntry,
  ),
  rule('biblioset bibliomset', 'Its fields', record),
  rule('biblioid isbn issn', 'Its content, led by ISBN, ISSN or DOI', identifier),
]
