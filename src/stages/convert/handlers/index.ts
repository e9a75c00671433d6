// The handler table, and the dispatch through it.
import type { RootContent } from 'mdast'
import { listed, words } from '../../../base/common/collections.js'
import { takeAll, takeContent } from '../../../base/docbook/ledger.js'
import { isForeignMetadata } from '../../../base/docbook/vocabulary.js'
import type { Handler } from '../../../base/model/handler.js'
import { type Element, FRAGMENT } from '../../../base/model/tree.js'
import { isActive } from '../../../base/web/foreign.js'
import { withConditionLabel } from '../conditions.js'
import { transparent } from '../handler-parts.js'
import { withAutolink } from '../references/autolink.js'
import { withNumber } from '../references/captions.js'
import { applyLink } from '../references/make-link.js'
import { withRevisionMark } from '../revisions.js'
import type { BuiltInHandler, Context, Rule, State } from '../state.js'
import { runAs } from '../user-handlers.js'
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

function unhandled(state: State, element: Element): RootContent[] {
  const { name } = element
  if (name.includes(':') && (isActive(element) || name.endsWith(':style'))) {
    state.warn('unsafe-content', `<${name}> could run a script, so it is left out`, element)
    takeContent(element)
    takeAll(element)
    return []
  }
  if (isForeignMetadata(element)) return metadataComment([element])
  const reason = `<${name}> is not a DocBook element, so only its content is kept; name one to treat it as under "elements" in migrate.json`
  state.warn('unhandled-element', reason, element)
  return state.all(element)
}

let builtIn: Set<string> | undefined

export function hasBuiltInHandler(name: string): boolean {
  builtIn ??= words(
    Object.values(RULES)
      .flat()
      .map(({ elements }) => elements)
      .join(' '),
  )
  return builtIn.has(name)
}

/** Converts elements by the table, with the user's handlers ahead of it. */
export function createDispatcher(custom: Record<string, Handler> = {}): Context['handle'] {
  const table = new Map<string, BuiltInHandler>([[FRAGMENT, transparent]])
  for (const { elements, handler } of Object.values(RULES).flat()) {
    for (const name of words(elements)) table.set(name, handler)
  }
  for (const [name, handler] of Object.entries(custom)) table.set(name, handler)
  const hasCustom = Object.keys(custom).length > 0
  const convert: Context['handle'] = (state, element) => {
    const handler = table.get(element.name) ?? unhandled
    const isUsers = hasCustom && Object.hasOwn(custom, element.name)
    const result = hasCustom
      ? runAs(isUsers, () => handler(state, element))
      : handler(state, element)
    // Content that a user's handler leaves out is dropped on purpose, so it is not reported lost.
    if (isUsers) takeContent(element)
    let content = listed(result)
    // `EMPTY` and `LINKS_ITSELF` describe built-in handlers, so they do not apply to a user's.
    const builtInName = isUsers ? '' : element.name
    if (state.settings.captions && !isUsers) content = withNumber(state, element, content)
    if (EMPTY.has(builtInName)) content = [...content, ...state.all(element)]
    const { linkend, 'xlink:href': href, targetdoc, revisionflag } = element.attributes
    const links = (linkend ?? href ?? targetdoc) !== undefined && !LINKS_ITSELF.has(builtInName)
    if (links) content = applyLink(state, element, content)
    else if (state.settings.autolink && !isUsers) content = withAutolink(state, element, content)
    if (state.settings.conditions === 'label') content = withConditionLabel(state, element, content)
    return revisionflag ? withRevisionMark(state, element, content) : content
  }
  return hasCustom ? (state, element) => runAs(false, () => convert(state, element)) : convert
}
