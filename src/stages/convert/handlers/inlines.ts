// Emphasis, keys, menus and other inline markup that is not code.

import type { PhrasingContent, RootContent } from 'mdast'
import { lookUp } from '../../../base/common/collections.js'
import { languageOf } from '../../../base/docbook/labels.js'
import { child, closest, type Element, textOf, without } from '../../../base/model/tree.js'
import { between, enclose, joined, joinFields, transparent } from '../handler-parts.js'
import { emphasis, inlineTag, strong, text } from '../mdast/builders.js'
import { hasContent, wrap } from '../mdast/reshape.js'
import { linkToUrl } from '../references/make-link.js'
import { type BuiltInHandler, type Rule, rule, type State } from '../state.js'

function styled(markUp: (run: PhrasingContent[]) => PhrasingContent): BuiltInHandler {
  return (state, element) => wrap(state.all(element), markUp)
}

const tagged = (tag: string): BuiltInHandler => styled((run) => inlineTag(tag, run))
const italic = styled(emphasis)
const bold = styled(strong)

const BY_ROLE: Record<string, BuiltInHandler> = {
  bold,
  strong: bold,
  italic,
  italics: italic,
  emphasis: italic,
  underline: tagged('u'),
  strikethrough: styled((children) => ({ type: 'delete', children })),
}

function quotation(state: State, element: Element): RootContent[] {
  let level = 0
  for (let outer = element.parent; outer; outer = outer.parent) if (outer.name === 'quote') level++
  const [open = '', close = ''] = [...state.label(element, 'quotes')].slice((level % 2) * 2)
  return enclose(state, open, state.all(element), close)
}

const TRADEMARKS = { copyright: '©', registered: '®', service: '℠', trade: '™' }

/** A product's name has a sign only if its class says so. */
function trademark(state: State, element: Element): RootContent[] {
  const sign =
    state.ledger.takeKnown(element, 'class', TRADEMARKS) ??
    (element.name === 'trademark' ? '™' : '')
  return sign ? enclose(state, '', state.all(element), sign) : state.all(element)
}

/** Key labels by language, where they differ from the `function` value: `control` is "Strg". */
const KEY_NAMES: Record<string, Record<string, string>> = {
  en: { pagedown: 'Page Down', pageup: 'Page Up' },
  de: {
    control: 'Strg',
    shift: 'Umschalt',
    delete: 'Entf',
    insert: 'Einfg',
    home: 'Pos1',
    end: 'Ende',
    enter: 'Eingabe',
    space: 'Leertaste',
    backspace: 'Rücktaste',
    pagedown: 'Bild ab',
    pageup: 'Bild auf',
  },
  es: {
    shift: 'Mayús',
    delete: 'Supr',
    home: 'Inicio',
    end: 'Fin',
    enter: 'Intro',
    space: 'Espacio',
    backspace: 'Retroceso',
    pagedown: 'Av Pág',
    pageup: 'Re Pág',
  },
  fr: {
    control: 'Ctrl',
    shift: 'Maj',
    delete: 'Suppr',
    insert: 'Inser',
    home: 'Début',
    end: 'Fin',
    enter: 'Entrée',
    escape: 'Échap',
    space: 'Espace',
    backspace: 'Retour arrière',
    pagedown: 'Page suiv.',
    pageup: 'Page préc.',
  },
  it: {
    control: 'Ctrl',
    shift: 'Maiusc',
    delete: 'Canc',
    insert: 'Ins',
    end: 'Fine',
    enter: 'Invio',
    space: 'Spazio',
    pagedown: 'Pag giù',
    pageup: 'Pag su',
  },
}

/** A key may be given by its function alone. */
function keycap(state: State, element: Element): RootContent[] {
  const { function: key = '', otherfunction } = state.ledger.take(
    element,
    'function',
    'otherfunction',
  )
  const name = key === 'other' ? (otherfunction ?? '') : key
  const known =
    lookUp(KEY_NAMES[languageOf(element).slice(0, 2)], name) ?? lookUp(KEY_NAMES.en, name)
  const own = state.all(element)
  const label = text(known ?? name.charAt(0).toUpperCase() + name.slice(1))
  const content =
    textOf(element) || hasContent(own) ? own : [...own.filter(({ type }) => type !== 'text'), label]
  return wrap(content, (run) => inlineTag('kbd', run))
}

function keycombo(state: State, element: Element): RootContent[] {
  const joint = state.ledger.takeKnown(element, 'action', {
    seq: ' ',
    simul: '+',
    press: '+',
    click: '+',
  })
  return joinFields(state, element.children, joint ?? '+')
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
  // An address spelled out against spam, such as "jo at example dot org", gets no link.
  if (
    !address ||
    (!address.includes('@') && address.includes(' ')) ||
    isLinked ||
    state.spacing === 'listing'
  )
    return state.all(element)
  return linkToUrl(state, element, `mailto:${address}`, state.all(element))
}

export const inlines: Rule[] = [
  rule('emphasis', 'Italic; bold, underlined or struck out by its `role`', (state, element) =>
    (state.ledger.takeKnown(element, 'role', BY_ROLE) ?? italic)(state, element),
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
  rule('trademark productname', 'Followed by the sign of its class', trademark),
  rule('email', 'A `mailto:` link', email),
  rule('ooclass ooexception oointerface', 'Its parts, joined by spaces', joined(' ')),
  rule('sbr', 'A line break', (state) =>
    state.spacing === 'prose' ? { type: 'break' } : text('\n'),
  ),
  rule('anchor beginpage', 'Only its anchor', transparent),
  rule(
    `abbrev acronym action application errortext errortype hardware medialabel mousebutton phrase
    productnumber termdef`,
    'Its content',
    transparent,
  ),
]
