// Grammar productions.

import type { RootContent } from 'mdast'
import { children, type Element, without } from '../../../base/model/tree.js'
import { container, transparent } from '../handler-parts.js'
import { emphasis, inlineCode, join, paragraph, text } from '../mdast/builders.js'
import { toBlocks } from '../mdast/reshape.js'
import { tidy } from '../mdast/spacing.js'
import { applyLink, linkToId } from '../references/make-link.js'
import { type Rule, rule, type State } from '../state.js'

function production(state: State, element: Element): RootContent {
  const name = state.inline(children(element, 'lhs'))
  const rules = join(
    children(element, 'rhs').map((each) => state.inline([each])),
    ' | ',
  )
  const rest = state.inline(without(element, 'lhs', 'rhs'))
  return paragraph(tidy(join([name, [inlineCode('::=')], rules, rest], ' ')))
}

function nonterminal(state: State, element: Element): RootContent[] {
  const { def = '' } = element.attributes
  const content = state.all(element)
  if (!def.startsWith('#')) return content
  state.ledger.take(element, 'def')
  return linkToId(state, element, def.slice(1), content)
}

export const grammar: Rule[] = [
  rule('productionset', 'Its title in bold, then its productions', container),
  rule('production', 'A line: the name, `::=` and the alternatives', production),
  rule('lhs', 'Italic', (state, element) => emphasis(state.inline(element))),
  rule('rhs', 'Its content', transparent),
  rule('nonterminal', 'A link to its production', nonterminal),
  rule('constraint', 'A link to its definition, in square brackets', (state, element) => [
    text('['),
    ...applyLink(state, element, []),
    text(']'),
  ]),
  rule('productionrecap', 'A link to the production', (state, element) =>
    toBlocks(applyLink(state, element, [])),
  ),
]
