// Labels conditional content, such as `os="linux"`, when no profile has decided on that condition.
import type { PhrasingContent, RootContent } from 'mdast'
import { memo } from '../../base/common/collections.js'
import { openConditions } from '../../base/docbook/vocabulary.js'
import { type Element, isElement, type Node } from '../../base/model/tree.js'
import { emphasis, isPhrasing, paragraph, text } from './mdast/builders.js'
import { hasContent, withLead } from './mdast/reshape.js'
import type { State } from './state.js'

function leading(label: PhrasingContent, [first, ...rest]: RootContent[]): RootContent[] {
  if (!first) return []
  if (first.type === 'heading') return [first, paragraph([label]), ...rest]
  if (first.type !== 'listItem' && first.type !== 'definedTerm')
    return withLead([label], [first, ...rest])
  return [{ ...first, children: leading(label, first.children) } as RootContent, ...rest]
}

const touchers = new WeakMap<Element, Set<Node>>()

/** The children that another element follows with no text between. */
function touching(parent: Element): Set<Node> {
  const { children } = parent
  return memo(
    touchers,
    parent,
    () => new Set(children.filter((_, index) => isElement(children[index + 1]))),
  )
}

/** Words are followed by their label, and blocks are led by it. */
export function withConditionLabel(
  state: State,
  element: Element,
  content: RootContent[],
): RootContent[] {
  const names = openConditions(element, state.settings.profile)
  if (!names.length || state.spacing === 'listing' || !hasContent(content)) return content
  const values = state.ledger.take(element, ...names)
  const conditions = names.map((name) => {
    const listed = values[name]
      ?.split(/\s*;\s*/)
      .join(', ')
      .replace(/\s+/g, ' ')
    return name === 'condition' ? listed : `${name} = ${listed}`
  })
  const said = conditions.join('; ')
  if (!content.every(isPhrasing))
    return leading(emphasis([text(`${state.label(element, 'only')} ${said}:`)]), content)
  const label = emphasis([text(`(${said})`)])
  const touchesNext = element.parent && touching(element.parent).has(element)
  return [...content, text(' '), label, text(touchesNext ? ' ' : '')]
}
