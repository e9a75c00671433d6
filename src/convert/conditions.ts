// Shows for whom or for what some content is, where no profile has chosen.
import type { PhrasingContent, RootContent } from 'mdast'
import { take } from '../model/ledger.js'
import type { Element } from '../model/tree.js'
import { openConditions } from '../model/vocabulary.js'
import { emphasis, isPhrasing, paragraph, text } from './mdast/builders.js'
import { withLead } from './mdast/reshape.js'
import { hasContent } from './references/make-link.js'
import type { State } from './state.js'

function leading(label: PhrasingContent, [first, ...rest]: RootContent[]): RootContent[] {
  if (!first) return []
  if (first.type === 'heading') return [first, paragraph([label]), ...rest]
  if (first.type !== 'listItem' && first.type !== 'definedTerm')
    return withLead([label], [first, ...rest])
  return [{ ...first, children: leading(label, first.children) } as RootContent, ...rest]
}

/** Words are followed by their label, and blocks are led by it. */
export function withConditionLabel(
  state: State,
  element: Element,
  content: RootContent[],
): RootContent[] {
  const names = openConditions(element, state.settings.profile)
  if (!names.length || state.spacing === 'listing' || !hasContent(content)) return content
  const values = take(element, ...names)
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
  const siblings = element.parent?.children ?? []
  const touchesNext = typeof siblings[siblings.indexOf(element) + 1] === 'object'
  return [...content, text(' '), label, text(touchesNext ? ' ' : '')]
}
