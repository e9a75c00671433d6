// The handler table, and the dispatch through it.

import type { RootContent } from 'mdast'
import { listed, words } from '../../../base/common/collections.js'
import { isForeignMetadata } from '../../../base/docbook/vocabulary.js'
import { say } from '../../../base/messages/wording.js'
import { type Element, FRAGMENT } from '../../../base/model/tree.js'
import { isActive } from '../../../base/web/foreign.js'
import { startTag } from '../../../base/web/html.js'
import { ONLY } from '../../layout/outputs.js'
import { checkLinkIsShown, forOneOutput, withConditionLabel } from '../conditions.js'
import { transparent } from '../handler-parts.js'
import { text } from '../mdast/builders.js'
import { withAutolink } from '../references/autolink.js'
import { withNumber } from '../references/captions.js'
import { applyLink } from '../references/make-link.js'
import { withRevisionMark } from '../revisions.js'
import type { Rule, State } from '../state.js'
import { bibliographies } from './bibliography.js'
import { blocks } from './blocks.js'
import { bookIndex } from './book-index.js'
import { callouts } from './callouts.js'
import { codeElements } from './code.js'
import { commands } from './commands.js'
import { links } from './cross-references.js'
import { divisions } from './divisions.js'
import { equations } from './equations.js'
import { grammar } from './grammar.js'
import { inlines } from './inlines.js'
import { lists } from './lists.js'
import { media } from './media.js'
import { metadata, metadataComment } from './metadata.js'
import { referencePages } from './refentry.js'
import { signatures } from './signatures.js'
import { tables } from './tables.js'
import { terms } from './terms.js'
import { verbatimElements } from './verbatim.js'

/** The handler table, by topic. */
export const RULES: Record<string, Rule[]> = {
  Divisions: divisions,
  'Reference pages': referencePages,
  Blocks: blocks,
  Lists: lists,
  'Terms and glossaries': terms,
  Listings: [...verbatimElements, ...callouts],
  Synopses: [...commands, ...signatures, ...grammar],
  Tables: tables,
  Media: [...media, ...equations],
  'Links and footnotes': links,
  'Inline markup': [...inlines, ...codeElements],
  Metadata: metadata,
  Bibliographies: bibliographies,
  Indexes: bookIndex,
}

/** Elements whose handlers read `linkend` themselves. */
const LINKS_ITSELF = words(`biblioref constraint coref footnoteref lotentry olink productionrecap
  synopfragmentref tocback tocentry tocfront`)

/** Elements that should be empty. If one has content anyway, that follows the element's output. */
const EMPTY = words('co constraint coref footnoteref productionrecap sbr varargs void')

/** An unknown tag in a listing is sample markup that the author did not escape. Stylesheets show it. */
function asWritten(state: State, element: Element): RootContent[] {
  const { file, offset, attributes, children } = element
  const name = /^<([^\s/>]+)/.exec(file.text.slice(offset, offset + 200))?.[1] ?? element.name
  const reason = say`<${name}> is not a DocBook element, so this listing shows it as a tag; if it is markup of yours, name one to treat it as under "elements" in migrate.json`
  state.warn('unhandled-element', reason, element)
  state.ledger.takeAll(element)
  const open = startTag(name, attributes)
  return children.length
    ? [text(open), ...state.all(element), text(`</${name}>`)]
    : [text(open.replace(/>$/, '/>'))]
}

function unhandled(state: State, element: Element): RootContent[] {
  const { name } = element
  if (name.includes(':') && (isActive(element) || name.endsWith(':style'))) {
    state.warn('unsafe-content', say`<${name}> could run a script, so it is left out`, element)
    state.ledger.takeContent(element)
    state.ledger.takeAll(element)
    return []
  }
  if (isForeignMetadata(element)) return metadataComment(state, [element])
  if (state.spacing === 'listing') return asWritten(state, element)
  const reason = say`<${name}> is not a DocBook element, so only its content is kept; name one to treat it as under "elements" in migrate.json`
  state.warn('unhandled-element', reason, element)
  return state.all(element)
}

const BUILT_IN_HANDLERS = new Map(
  Object.values(RULES)
    .flat()
    .flatMap(({ elements, handler }) =>
      [...words(elements)].map((name) => [name, handler] as const),
    ),
)

export function hasBuiltInHandler(name: string): boolean {
  return BUILT_IN_HANDLERS.has(name)
}

export function builtInNames(): string[] {
  return [...BUILT_IN_HANDLERS.keys()].filter((name) => name[0] !== '#')
}

export function convertBuiltIn(name: string, state: State, element: Element): RootContent[] {
  const handler = BUILT_IN_HANDLERS.get(name) ?? (name === FRAGMENT ? transparent : unhandled)
  const own = listed(handler(state, element))
  const content = state.settings.captions ? withNumber(state, element, own) : own
  return EMPTY.has(name) ? [...content, ...state.all(element)] : content
}

/** Converts an element by the user's handler or the table, and applies the attributes that any element may have. */
export function handle(state: State, element: Element): RootContent[] {
  const { name, attributes } = element
  const { custom, userHandlers } = state.context
  const own = Object.hasOwn(custom, name) ? custom[name] : undefined
  const made = own ? userHandlers.run(own, state, element) : undefined
  let content = made?.content ?? convertBuiltIn(name, state, element)
  const isBuiltIn = !made || made.wrapsBuiltIn
  const { linkend, 'xlink:href': href, targetdoc, revisionflag } = attributes
  const links =
    (linkend ?? href ?? targetdoc) !== undefined && !(isBuiltIn && LINKS_ITSELF.has(name))
  if (links) content = applyLink(state, element, content)
  else if (state.settings.autolink && isBuiltIn) content = withAutolink(state, element, content)
  if (state.settings.conditions === 'label') content = withConditionLabel(state, element, content)
  if (linkend && state.settings.manProfile) checkLinkIsShown(state, element, linkend)
  if (attributes[ONLY]) content = forOneOutput(state, element, content)
  return revisionflag ? withRevisionMark(state, element, content) : content
}
