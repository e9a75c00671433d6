// Paragraphs, admonitions, quotations and other plain blocks.
import type { PhrasingContent, RootContent } from 'mdast'
import { ENGLISH, isLabel } from '../../docbook/labels.js'
import { isDivision, REFERENCE_SECTIONS } from '../../docbook/vocabulary.js'
import { child, children, closest, type Element, RULE, textOf, without } from '../../model/tree.js'
import { boldLine, container, contentOf } from '../handler-parts.js'
import { blockquote, join, paragraph, strong, text } from '../mdast/builders.js'
import { toBlocks, withAnchors, withLead } from '../mdast/reshape.js'
import { tidy } from '../mdast/spacing.js'
import { hasContent } from '../references/make-link.js'
import { defaultTitle } from '../references/names.js'
import { type BuiltInHandler, type Rule, rule, type State } from '../state.js'

const ALERTS = ['note', 'tip', 'important', 'warning', 'caution']

/** Native alerts name their kind in English, and GitHub shows none inside another block. */
function canBeAlert(state: State, element: Element, label: string): boolean {
  const { name } = element
  const { alerts } = state.target
  if (!ALERTS.includes(name) || !isLabel(name) || label !== ENGLISH[name]) return false
  const holder = closest(element.parent, (each) => !/^(para|partintro)$/.test(each.name))
  const isTopLevel = !holder || isDivision(holder) || REFERENCE_SECTIONS.has(holder.name)
  return alerts === 'anywhere' || (alerts === 'top-level' && isTopLevel)
}

/** `<note>` and its kin: a block quote led by its kind and title. */
function admonition(state: State, element: Element): RootContent {
  const label = defaultTitle(state, element) ?? element.name
  const title = child(element, 'title')
  const words = contentOf(state, title)
  const body = state.blocks(element.children.filter((node) => node !== title))
  const lead = textOf(title) === label ? words : join([[text(label)], words], ': ')
  if (state.target.hasDirectives && hasContent(body)) {
    const { name } = element
    if (!words.length && !state.settings.labels?.[name])
      return { type: 'directive', name, children: body }
    const children = [paragraph(tidy(lead)), ...body]
    return {
      type: 'directive',
      name: 'admonition',
      leadsWithArgument: true,
      options: { class: name },
      children,
    }
  }
  if (canBeAlert(state, element, label)) {
    return {
      ...blockquote(toBlocks([...boldLine(words), ...body])),
      data: { alert: element.name.toUpperCase() },
    }
  }
  return blockquote([...boldLine(lead), ...body])
}

/** Where the target has figures, a title and the image after it make one. */
function figure(state: State, element: Element): RootContent[] {
  const content = state.blocks(element)
  const [title, picture, ...rest] = content
  if (!state.target.hasDirectives || !child(element, 'title')) return content
  if (title?.type !== 'paragraph' || picture?.type !== 'paragraph') return content
  const isAnchor = ({ type }: RootContent): boolean => type === 'anchor'
  const [[caption, more], [image, other]] = [title, picture].map(({ children }) =>
    children.filter((node) => !isAnchor(node)),
  ) as [PhrasingContent[], PhrasingContent[]]
  if (caption?.type !== 'strong' || image?.type !== 'image' || more || other) return content
  const children = [paragraph([image]), paragraph(caption.children)]
  const anchors = [...title.children, ...picture.children].filter(isAnchor)
  return withAnchors(anchors, [
    { type: 'directive', name: 'figure', leadsWithArgument: true, children },
    ...rest,
  ])
}

function quotation(state: State, element: Element): RootContent {
  const body = state.blocks(without(element, 'attribution'))
  return blockquote([...body, ...state.blocks(children(element, 'attribution'))])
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
  return [...label, ...state.blocks(element)]
}

function field(name: 'level' | 'origin' | 'audience'): BuiltInHandler {
  return (state, element) =>
    withLead([strong([text(`${state.label(element, name)}:`)])], state.blocks(element))
}

export const blocks: Rule[] = [
  rule('para simpara', 'A paragraph, split around any blocks in it', container),
  rule('formalpara', 'A paragraph led by its title in bold', formalpara),
  rule(
    'note tip important warning caution danger',
    'A block quote led by its kind and title, or a native alert',
    admonition,
  ),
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
