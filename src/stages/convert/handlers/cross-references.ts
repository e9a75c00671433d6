// Elements that refer to another place: links, citations and footnotes.

import type { BlockContent, FootnoteDefinition, RootContent } from 'mdast'
import { type Element, textOf } from '../../../base/model/tree.js'
import { transparent } from '../handler-parts.js'
import { emphasis, text } from '../mdast/builders.js'
import { wrap } from '../mdast/reshape.js'
import {
  applyLink,
  hasAddress,
  linkToDocument,
  linkToId,
  linkToLocation,
} from '../references/make-link.js'
import { type Rule, rule, type State } from '../state.js'

/** A citation links to the bibliography entry that has its text as id or abbreviation. */
function citation(state: State, element: Element): RootContent[] {
  const key = textOf(element)
  state.ledger.take(element, 'class')
  const content = state.inline(element)
  const entry = state.lookUp('citations', key)
  const isPlain = content.every((node) => node.type === 'text')
  const canLink = entry && isPlain && hasAddress(state, entry)
  return [text('['), ...(canLink ? [linkToLocation(entry, content)] : content), text(']')]
}

function biblioref(state: State, element: Element): RootContent[] {
  const { units, begin, end } = state.ledger.take(element, 'units', 'begin', 'end')
  const range = [units, [begin, end].filter(Boolean).join('–')].filter(Boolean).join(' ')
  return [...applyLink(state, element, state.all(element)), text(begin ? `, ${range}` : '')]
}

/** Each page that cites a footnote gets its text. */
function citeFootnote(state: State, note: Element): RootContent[] {
  if (state.quoting) return []
  let definition = state.footnotes.get(note)
  if (!definition) {
    const identifier = String(state.footnotes.size + 1)
    definition = { type: 'footnoteDefinition', identifier, children: [] } as FootnoteDefinition
    state.footnotes.set(note, definition)
    definition.children = state.anchored(note, state.blocks(note)) as BlockContent[]
  }
  return [{ type: 'footnoteReference', identifier: definition.identifier }]
}

function footnoteref(state: State, element: Element): RootContent[] {
  const { linkend: id = '' } = state.ledger.take(element, 'linkend')
  const note = state.locate(id)?.element
  return note?.name === 'footnote' ? citeFootnote(state, note) : linkToId(state, element, id, [])
}

function glossterm(state: State, element: Element): RootContent[] {
  const isPlain = element.parent?.name === 'glossentry' || element.attributes.linkend
  return isPlain ? state.all(element) : wrap(state.all(element), emphasis)
}

export const links: Rule[] = [
  rule(
    'xref link',
    "A link. With no text, it takes `endterm`, `xrefstyle`, `xreflabel`, or the target's title, term, mark or number",
    transparent,
  ),
  rule(
    'olink',
    'A link if its target is in the book; else its text and a warning',
    (state, element) => linkToDocument(state, element, state.all(element)),
  ),
  rule('citation citebiblioid', 'In square brackets, linked to the entry that it names', citation),
  rule('biblioref', 'A link to the entry, then the range that it cites', biblioref),
  rule('glossterm', 'A link if it names its entry; else italic', glossterm),
  rule('footnote', 'A Markdown footnote', citeFootnote),
  rule(
    'footnoteref',
    'Another mark for a footnote, whose text is repeated on other pages',
    footnoteref,
  ),
  rule('extendedlink arc locator', 'Its content; a `locator` is a link', transparent),
]
