// Emphasis, keys, menus and other inline markup that is not code.
import type { PhrasingContent, RootContent } from 'mdast'
import { child, closest, type Element, textOf, without } from '../../model/tree.js'
import { between, enclose, joined, joinFields, transparent } from '../handler-parts.js'
import { emphasis, inlineTag, strong, text } from '../mdast/builders.js'
import { wrap } from '../mdast/reshape.js'
import { linkToUrl } from '../references/make-link.js'
import { type BuiltInHandler, type Rule, rule, type State } from '../state.js'

function styled(markUp: (run: PhrasingContent[]) => PhrasingContent): BuiltInHandler {
  return (state, element) => wrap(state.all(element), markUp)
}

const tagged = (tag: string): BuiltInHandler => styled((run) => inlineTag(tag, run))
const italic = styled(emphasis)
const bold = styled(strong)

const BY_ROLE = new Map<string | undefined, BuiltInHandler>([
  ['bold', bold],
  ['strong', bold],
  ['underline', tagged('u')],
  ['strikethrough', styled((children) => ({ type: 'delete', children }))],
])

function quotation(state: State, element: Element): RootContent[] {
  let level = 0
  for (let outer = element.parent; outer; outer = outer.parent) if (outer.name === 'quote') level++
  const [open = '', close = ''] = [...state.label(element, 'quotes')].slice((level % 2) * 2)
  return enclose(state, open, state.all(element), close)
}

const TRADEMARKS = new Map([
  ['copyright', '©'],
  ['registered', '®'],
  ['service', '℠'],
])

function trademark(state: State, element: Element): RootContent[] {
  return enclose(
    state,
    '',
    state.all(element),
    TRADEMARKS.get(element.attributes.class ?? '') ?? '™',
  )
}

/** A key may be given by its function alone. */
function keycap(state: State, element: Element): RootContent[] {
  const { function: key = '', otherfunction } = element.attributes
  const name = key === 'other' ? (otherfunction ?? '') : key
  const content = textOf(element)
    ? state.all(element)
    : [text(name.charAt(0).toUpperCase() + name.slice(1))]
  return wrap(content, (run) => inlineTag('kbd', run))
}

function keycombo(state: State, element: Element): RootContent[] {
  return joinFields(state, element.children, element.attributes.action === 'seq' ? ' ' : '+')
}

function menuchoice(state: State, element: Element): RootContent[] {
  const shortcut = child(element, 'shortcut')
  const path = joinFields(state, without(element, 'shortcut'), ' → ')
  return shortcut ? [...path, text(' ('), ...state.inline([shortcut]), text(')')] : path
}

function email(state: State, element: Element): RootContent[] {
  const address = textOf(element)
  const isLinked = closest(
    element,
    ({ attributes }) => attributes['xlink:href'] ?? attributes.linkend,
  )
  if (!address || isLinked || state.spacing === 'listing') return state.all(element)
  return linkToUrl(state, element, `mailto:${address}`, state.all(element))
}

export const inlines: Rule[] = [
  rule('emphasis', 'Italic; bold, underlined or struck out by its `role`', (state, element) =>
    (BY_ROLE.get(element.attributes.role) ?? italic)(state, element),
  ),
  rule('replaceable', 'Italic, also inside code; plain inside a fence', italic),
  rule('citetitle firstterm foreignphrase lineannotation mathphrase wordasword', 'Italic', italic),
  rule('guibutton guiicon guilabel guimenu guimenuitem guisubmenu interface', 'Bold', bold),
  rule('subscript', '`<sub>`', tagged('sub')),
  rule('superscript', '`<sup>`', tagged('sup')),
  rule('accel', '`<u>`', tagged('u')),
  rule('keycap', '`<kbd>`', keycap),
  rule('keycombo shortcut', 'The keys, joined by `+`, or by spaces for a sequence', keycombo),
  rule('menuchoice', 'The entries, joined by `→`, then the shortcut', menuchoice),
  rule('quote', "In the quotation marks of the document's language", quotation),
  rule('optional', 'In square brackets', between('[', ']')),
  rule('trademark', 'Followed by the sign of its class', trademark),
  rule('email', 'A `mailto:` link', email),
  rule('ooclass ooexception oointerface', 'Its parts, joined by spaces', joined(' ')),
  rule('sbr', 'A line break', (state) =>
    state.spacing === 'prose' ? { type: 'break' } : text('\n'),
  ),
  rule('anchor beginpage', 'Only its anchor', transparent),
  rule(
    `abbrev acronym action application errortext errortype hardware medialabel mousebutton phrase
    productname productnumber termdef`,
    'Its content',
    transparent,
  ),
]
