// Paragraphs, admonitions, quotations and other plain blocks.

import type { PhrasingContent, RootContent } from 'mdast'
import { ADMONITIONS, REFERENCE_SECTIONS } from '../../../base/docbook/elements.js'
import { isDivision } from '../../../base/docbook/vocabulary.js'
import {
  child,
  children,
  closest,
  type Element,
  RULE,
  textOf,
  without,
} from '../../../base/model/tree.js'
import { container, contentOf } from '../handler-parts.js'
import { blockquote, join, paragraph, strong, text } from '../mdast/builders.js'
import { boldLine, withLead } from '../mdast/reshape.js'
import { tidy } from '../mdast/spacing.js'
import { defaultTitle } from '../references/names.js'
import { type BuiltInHandler, type Rule, rule, type State } from '../state.js'

/** `<note>` and its kin. */
function admonition(state: State, element: Element): RootContent[] {
  const label = defaultTitle(state, element) ?? element.name
  const title = child(element, 'title')
  const words = contentOf(state, title)
  const holder = closest(element.parent, (each) => !/^(para|partintro)$/.test(each.name))
  return state.lower({
    type: 'admonition',
    kind: element.name,
    label,
    isRenamed: Boolean(state.settings.labels?.[element.name]),
    title: words,
    lead: textOf(title) === label ? words : join([[text(label)], words], ': '),
    isTopLevel: !holder || isDivision(holder) || REFERENCE_SECTIONS.has(holder.name),
    body: state.blocks(element.children.filter((node) => node !== title)),
  })
}

function figure(state: State, element: Element): RootContent[] {
  const blocks = state.blocks(element)
  return child(element, 'title') ? state.lower({ type: 'figure', blocks }) : blocks
}

function quotation(state: State, element: Element): RootContent[] {
  const body = state.blocks(without(element, 'attribution'))
  const all = [...body, ...state.blocks(children(element, 'attribution'))]
  return all.length ? [blockquote(all)] : []
}

/** The title runs in to the paragraph. */
function formalpara(state: State, element: Element): RootContent[] {
  const title = child(element, 'title')
  const words: PhrasingContent[] = contentOf(state, title)
  const stop = /[\p{L}\p{N})]$/u.test(textOf(title)) ? '.' : ''
  const body = state.blocks(element.children.filter((node) => node !== title))
  return withLead(tidy([strong([...words, text(stop)])]), body)
}

/** A block that shows its kind when it has no title. */
export function labelled(state: State, element: Element): RootContent[] {
  const kind = defaultTitle(state, element) ?? ''
  const titled = closest(element, (each) => child(each, 'title'))
  const isNamed =
    titled === element || textOf(child(titled, 'title')).toLowerCase() === kind.toLowerCase()
  const label = isNamed ? [] : boldLine([text(kind)])
  const body = state.blocks(element)
  return body.length ? [...label, ...body] : []
}

function field(name: 'level' | 'origin' | 'audience'): BuiltInHandler {
  return (state, element) =>
    withLead([strong([text(`${state.label(element, name)}:`)])], state.blocks(element))
}

export const blocks: Rule[] = [
  rule('para simpara', 'A paragraph, split around any blocks in it', container),
  rule('formalpara', 'A paragraph led by its title in bold', formalpara),
  rule(ADMONITIONS, 'A block quote led by its kind and title, or a native alert', admonition),
  rule('blockquote epigraph sidebar annotation', 'A block quote', quotation),
  rule('attribution', 'The last line of the quotation, after a dash', (state, element) =>
    paragraph(tidy([text('— '), ...state.inline(element)])),
  ),
  rule(
    `example formalgroup informalexample informalfigure screenshot
    task tasksummary taskprerequisites taskrelated constraintdef`,
    'Its title in bold, then its content',
    container,
  ),
  rule('figure', 'Its title in bold, then its content; or a native figure', figure),
  rule('abstract legalnotice', 'Its title or its kind in bold, then its content', labelled),
  rule(RULE, '', () => ({ type: 'thematicBreak' })),
  rule('highlights caption result', 'Its content, as blocks', container),
  rule(
    'msgset msgentry simplemsgentry msg msgmain msgsub msgrel msgtext msginfo msgexplan',
    'Its content, as blocks',
    container,
  ),
  rule('msglevel', 'A line led by “Level”', field('level')),
  rule('msgorig', 'A line led by “Origin”', field('origin')),
  rule('msgaud', 'A line led by “Audience”', field('audience')),
]
