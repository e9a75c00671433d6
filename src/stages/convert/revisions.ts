// Shows what a revision mark says: deleted content is struck out, and added content underlined.
import type { PhrasingContent, RootContent } from 'mdast'
import { isDivision } from '../../base/docbook/vocabulary.js'
import { contains } from '../../base/model/markdown.js'
import type { Element } from '../../base/model/tree.js'
import { emphasis, inlineTag, paragraph, text } from './mdast/builders.js'
import { wrap } from './mdast/reshape.js'
import { tidy } from './mdast/spacing.js'
import type { State } from './state.js'

type MarkUp = (run: PhrasingContent[]) => PhrasingContent

const struck: MarkUp = (children) => ({ type: 'delete', children })
const inserted: MarkUp = (children) => inlineTag('ins', children)

function markAll(nodes: RootContent[], markUp: MarkUp, listingLead: RootContent[]): RootContent[] {
  return wrap(nodes, markUp).flatMap((node): RootContent[] => {
    if (node.type === 'code' || node.type === 'preformatted') return [...listingLead, node]
    if (node.type === 'heading' || node.type === 'tableCell')
      return [{ ...node, children: tidy([markUp(node.children)]) }]
    const holdsBlocks =
      /^(list|listItem|blockquote|blockTag|directive|definedTerm|table|tableRow)$/.test(node.type)
    return holdsBlocks && 'children' in node
      ? [{ ...node, children: markAll(node.children, markUp, listingLead) } as RootContent]
      : [node]
  })
}

/** `changed`, and additions that cannot be underlined, are reported as not carried over. */
export function withRevisionMark(
  state: State,
  element: Element,
  content: RootContent[],
): RootContent[] {
  const { revisionflag } = element.attributes
  const isPlain =
    !isDivision(element) &&
    !contains(content, ({ type }) => type === 'code' || type === 'preformatted')
  if (revisionflag !== 'deleted' && !(revisionflag === 'added' && isPlain)) return content
  state.ledger.take(element, 'revisionflag')
  const lead = paragraph([emphasis([text(`(${state.label(element, 'deleted')})`)])])
  return markAll(content, revisionflag === 'deleted' ? struck : inserted, [lead])
}
