// Variable lists and glossaries.

import type { PhrasingContent, RootContent } from 'mdast'
import { extend } from '../../../base/common/collections.js'
import { contains } from '../../../base/model/markdown.js'
import {
  children,
  type Element,
  hasText,
  isElement,
  isNamed,
  type Node,
  without,
} from '../../../base/model/tree.js'
import { container, transparent } from '../handler-parts.js'
import { isPhrasing, join, list, text } from '../mdast/builders.js'
import { hasContent, toBlocks } from '../mdast/reshape.js'
import { oneLine, tidy } from '../mdast/spacing.js'
import { linkToId } from '../references/make-link.js'
import { type Rule, rule, type State } from '../state.js'
import { division } from './divisions.js'

/** The terms on one line. Any blocks in them are added to `blocks`. */
function termLine(state: State, terms: Element[], blocks: RootContent[]): PhrasingContent[] {
  const line: PhrasingContent[][] = []
  for (const term of terms) {
    const [first, ...rest] = state.blocks([term])
    if (first?.type === 'paragraph') line.push(tidy(oneLine(first.children, true)))
    else if (first) blocks.push(first)
    extend(blocks, rest)
  }
  return join(line, ' / ')
}

/** Whether a term has no markup to set it apart from its description. Leading italics do that. */
function needsBold(state: State, term: PhrasingContent[]): boolean {
  if (!state.settings.polish) return false
  if (term.find(({ type }) => type !== 'anchor')?.type === 'emphasis') return false
  const isPlain = !contains(term, (node) =>
    node.type === 'inlineTag'
      ? !/^su[bp]$/.test(node.tag)
      : !/^(text|anchor|emphasis)$/.test(node.type),
  )
  return isPlain && hasContent(term)
}

function varlistentry(state: State, element: Element): RootContent[] {
  const nodes = element.children
  const end = nodes.findLastIndex((node) => isNamed(node, 'term')) + 1
  const head = nodes.slice(0, end)
  // If the author wrote text between the terms, such as "or", it replaces our " / " separator.
  const isWritten = !head.some((node) => isNamed(node, 'listitem')) && hasText(head)
  const blocks: RootContent[] = []
  const term = isWritten
    ? tidy(oneLine(state.inline(head), true))
    : termLine(state, children(element, 'term'), blocks)
  const rest = isWritten ? nodes.slice(end) : without(element, 'term')
  const body = rest.flatMap((node) =>
    isElement(node) && node.name === 'listitem'
      ? state.anchored(node, state.blocks(node))
      : state.all([node]),
  )
  return state.lower({
    type: 'definition',
    term,
    body: [...blocks, ...toBlocks(body)],
    isInGlossary: false,
    needsBold: needsBold(state, term),
  })
}

function glossentry(state: State, element: Element): RootContent[] {
  const inline = (node: Node): PhrasingContent[] => tidy(oneLine(state.inline([node])))
  const terms = join(children(element, 'glossterm').map(inline), ' / ')
  const short = join(children(element, 'acronym', 'abbrev').map(inline), ', ')
  const term = short.length ? tidy([...terms, text(' ('), ...short, text(')')]) : terms
  const body = state.blocks(without(element, 'glossterm', 'acronym', 'abbrev'))
  return state.lower({
    type: 'definition',
    term,
    body,
    isInGlossary: true,
    needsBold: needsBold(state, term),
  })
}

function glossaryReference(state: State, element: Element): RootContent[] {
  const { otherterm } = state.ledger.take(element, 'otherterm')
  const own = state.inline(element)
  const content = otherterm ? linkToId(state, element, otherterm, own) : own
  const label = state.label(element, element.name === 'glosssee' ? 'see' : 'seeAlso')
  return toBlocks([text(`${label} `), ...content.filter(isPhrasing), text('.')])
}

function termList(state: State, element: Element): RootContent[] {
  return toBlocks(state.all(element), (items) => ({ ...list(items), spread: true }))
}

export const terms: Rule[] = [
  rule('variablelist glosslist', 'A bulleted list of terms, or a native definition list', termList),
  rule(
    'varlistentry',
    'Its terms joined by ` / `, a line break, then its description',
    varlistentry,
  ),
  rule(
    'glossentry',
    'Its term and any abbreviation, a line break, then its definition',
    glossentry,
  ),
  rule('term', 'Its content', transparent),
  rule('glossdef', 'Its content, as blocks', container),
  rule('glosssee glossseealso', '“See” or “See also”, and a link to the entry', glossaryReference),
  rule('glossary glossdiv', 'A heading and its entries', division),
]
