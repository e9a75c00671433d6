// Marks conditional content: with a label where no profile has decided, or for one output.
import type { PhrasingContent, RootContent } from 'mdast'
import { memo } from '../../base/common/collections.js'
import { openConditions } from '../../base/docbook/vocabulary.js'
import { say } from '../../base/messages/wording.js'
import { type Element, isElement, type Node } from '../../base/model/tree.js'
import { isManOnly, ONLY, type Output } from '../layout/outputs.js'
import { emphasis, isPhrasing, paragraph, text } from './mdast/builders.js'
import { hasContent, toBlocks, withLead } from './mdast/reshape.js'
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
  const { profile, manProfile } = state.settings
  const isForMan = manProfile && isManOnly(element)
  const names = openConditions(element, isForMan ? { ...profile, ...manProfile } : profile)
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

/** Marks the content of an element that reading has set apart for the site or for the man page. */
export function forOneOutput(state: State, element: Element, made: RootContent[]): RootContent[] {
  const output = state.ledger.take(element, ONLY)[ONLY] as Output
  if (!hasContent(made) || state.quoting) return made
  const isInline = element.name === 'phrase' && made.every(isPhrasing)
  const content = isInline ? made : toBlocks(made)
  return state.lower({ type: 'oneOutput', output, content, isInline })
}

/** Warns of a link that the site shows, to a place that it hides. */
export function checkLinkIsShown(state: State, element: Element, id: string): void {
  const target = state.locate(id)?.element
  if (target && isManOnly(target) && !isManOnly(element)) {
    const reason = say`"${id}" is only in the man page, so on the site this link leads nowhere; give the link the same condition`
    state.warn('man-page', reason, element)
  }
}
