// Title pages, people, and data that is kept in comments.

import type { RootContent } from 'mdast'
import { CATALOGUE_DATA } from '../../../base/docbook/elements.js'
import type { Label } from '../../../base/docbook/labels.js'
import { inSpokenOrder } from '../../../base/docbook/people.js'
import { isInRunningText } from '../../../base/docbook/vocabulary.js'
import {
  COMMENT,
  children,
  collapse,
  descendants,
  type Element,
  isElement,
  isMixed,
  isNamed,
  type Node,
  nonBlank,
  rawText,
  textOf,
  without,
} from '../../../base/model/tree.js'
import { hasStyle2 } from '../../../base/settings/style.js'
import { htmlComment } from '../../../base/web/html.js'
import { container, joined, joinFields, transparent } from '../handler-parts.js'
import { commentBlock, isPhrasing, list, listItem, text, tight } from '../mdast/builders.js'
import { toBlocks } from '../mdast/reshape.js'
import { type Rule, rule, type State } from '../state.js'
import { labelled } from './blocks.js'

const NAME_PARTS = [
  'personname',
  'honorific',
  'firstname',
  'givenname',
  'othername',
  'surname',
  'lineage',
]

/** A field on one line, with the addresses of its links. */
function fieldText(state: State, element: Element): string {
  state.ledger.takeContent(element)
  const { 'xlink:href': href, linkend } = state.ledger.take(element, 'xlink:href', 'linkend')
  const partOf = (node: Node): string =>
    isElement(node)
      ? isNamed(node as Node, 'indexterm', 'remark', 'footnote')
        ? ''
        : fieldText(state, node)
      : node
  const hasLinks = descendants(element, 'link', 'xref').length > 0
  const words = isMixed(element)
    ? collapse(hasLinks ? element.children.map(partOf).join('') : rawText(element))
    : children(element)
        .map((each) => fieldText(state, each))
        .filter(Boolean)
        .join(', ')
  const address = href ?? (linkend && `#${linkend}`)
  return address && address !== words ? `${words} (${address})`.trim() : words
}

/** Style 2 keeps data that is not for readers only if comments are wanted. Otherwise it is counted. */
export function leavesOut(state: State, field: Element): boolean {
  // Loose text in an `info` is a note that an author wrote, which an editor may need.
  const isNote = field.name === 'meta' && field.attributes.name === 'info'
  if (!hasStyle2(state.settings) || state.settings.keepComments || isNote) return false
  state.ledger.takeContent(field)
  state.ledger.omitted.set(field, 'data such as keywords and volumes, which --keep-comments keeps')
  return true
}

/** Keeps data that is not for readers where its maintainers can still find it. */
export function metadataComment(state: State, fields: Element[]): RootContent[] {
  const lines = fields
    .filter((field) => !leavesOut(state, field))
    .flatMap((field) => {
      const { content, class: kind, name } = state.ledger.take(field, 'content', 'class', 'name')
      const value = fieldText(state, field) || content
      return value ? `${kind ?? name ?? field.name}: ${value}` : []
    })
  return lines.length ? [commentBlock(lines.join('; '))] : []
}

/** A comment as a block between blocks, and on one line inside text. */
function comment(element: Element, value: string): RootContent[] {
  if (!value.trim()) return []
  const inText = element.parent && (isMixed(element.parent) || /para$/.test(element.parent.name))
  return [inText ? { type: 'html', value: htmlComment(textOf(value)) } : commentBlock(value)]
}

function catalogueData(state: State, element: Element): RootContent[] {
  const isInSummary =
    element.name === 'titleabbrev' && element.parent === state.page.element && !state.layout.isLone
  if (isInRunningText(element)) return state.all(element)
  if (isInSummary) state.ledger.takeContent(element)
  if (isInSummary || state.quoting || leavesOut(state, element)) return []
  const { content, name = element.name } = state.ledger.take(element, 'content', 'name')
  const value = fieldText(state, element) || content
  return value ? comment(element, `${name}: ${value}`) : []
}

const FIELD_LABELS = new Map<string, Label>([
  ['edition', 'edition'],
  ['productnumber', 'version'],
  ['releaseinfo', 'version'],
  ['volumenum', 'volumenum'],
  ['issuenum', 'number'],
  ['pubsnumber', 'number'],
  ['invpartnumber', 'number'],
  ['contractnum', 'number'],
])

/** A label for a field whose value is only a number, since "2.1" alone does not say what it is. */
function labelFor(state: State, field: Node): string[] {
  const label = isElement(field) ? FIELD_LABELS.get(field.name) : undefined
  const isBare = label && /^\P{L}*\d[\w.+-]*$/u.test(textOf(field))
  return isBare ? [`${state.label(field as Element, label)} `] : []
}

/** A line for each field, but a product's name and number share one. */
function info(state: State, element: Element): RootContent[] {
  const lines: Node[][] = []
  let previous: Node | undefined
  for (const field of nonBlank(element.children)) {
    if (isNamed(field, 'productnumber') && isNamed(previous, 'productname'))
      lines.at(-1)?.push(' ', field)
    else lines.push([...labelFor(state, field), field])
    previous = field
  }
  return lines.flatMap((line) => state.blocks(line))
}

/** The name, then the rest in parentheses. */
function person(state: State, element: Element): RootContent[] {
  if (isMixed(element)) return state.all(element)
  const filled = children(element).filter(textOf)
  const names = filled.filter(({ name }) => NAME_PARTS.includes(name))
  const [first] = filled
  const own = names.length ? inSpokenOrder(names, state.ledger) : first ? [first] : []
  const details = joinFields(
    state,
    element.children.filter((node) => !own.includes(node as Element)),
    ', ',
  )
  const line = details.filter(isPhrasing)
  const { class: kind, otherclass } = state.ledger.take(element, 'class', 'otherclass')
  const credit =
    element.name === 'editor'
      ? state.label(element, 'editor')
      : kind === 'other'
        ? otherclass
        : kind?.replace(/(?<=.)(?=editor|designer)/, ' ')
  if (credit) line.push(text((line.length ? ', ' : '') + credit))
  return [
    ...joinFields(state, own, ' '),
    ...(line.some((node) => node.type !== 'anchor') ? [text(' ('), ...line, text(')')] : line),
    ...details.filter((node) => !isPhrasing(node)),
  ]
}

function authorgroup(state: State, element: Element): RootContent[] {
  const people = nonBlank(element.children)
  const isCrowded =
    people.length > 2 && descendants(element, 'affiliation', 'email', 'contrib').length > 0
  const isOnTitlePage = element.parent?.name === 'info' && !state.quoting
  if (!state.settings.polish || !isCrowded || !isOnTitlePage || isMixed(element))
    return joinFields(state, people, ', ')
  const items = people.map((each) => state.blocks([each])).filter((blocks) => blocks.length)
  return [tight(list(items.map((blocks) => listItem(blocks))))]
}

function copyright(state: State, element: Element): RootContent[] {
  const years = joinFields(state, children(element, 'year'), ', ')
  return [
    text('Copyright © '),
    ...years,
    text(' '),
    ...joinFields(state, without(element, 'year'), ', '),
  ]
}

export const metadata: Rule[] = [
  rule(
    'info',
    'A line for each field, labelled if it is a bare number, under the title; at the end of a reference page',
    info,
  ),
  rule(
    'author editor othercredit person org collab',
    'The name, then any details in parentheses',
    person,
  ),
  rule('personname', 'Its parts, the given name first', (state, element) =>
    joined(' ')(
      state,
      isMixed(element)
        ? element
        : { ...element, children: inSpokenOrder(element.children, state.ledger) },
    ),
  ),
  rule(
    'authorgroup',
    'Its people, joined by commas; with `--polish`, a list if they have details',
    authorgroup,
  ),
  rule('affiliation publisher confgroup', 'Its parts, joined by commas', joined(', ')),
  rule('copyright', '“Copyright ©”, the years and the holders', copyright),
  rule('revhistory', 'A list of revisions', labelled),
  rule('revision', 'An item: the number, date, author and remark', (state, element) =>
    listItem(toBlocks(joinFields(state, element.children, ', '))),
  ),
  rule('personblurb printhistory revdescription', 'Its content, as blocks', container),
  rule(
    `artpagenums authorinitials bibliocoverage bibliomisc bibliorelation bibliosource city collabname
    confdates confnum confsponsor conftitle contractnum contractsponsor contrib corpauthor corpcredit
    corpname country date edition fax firstname givenname holder honorific invpartnumber issuenum
    jobtitle keyword lineage orgdiv orgname otheraddr othername pagenums phone pob postcode pubdate
    publishername pubsnumber releaseinfo revnumber revremark seriesvolnums shortaffil state street
    subject subjectterm surname volumenum year`,
    'Its content',
    transparent,
  ),
  rule(
    [...CATALOGUE_DATA].join(' '),
    "An HTML comment. A page's `titleabbrev` names it in the summary, and an image's `alt` is its text",
    catalogueData,
  ),
  rule('remark', 'Left out, or an HTML comment with `--keep-comments`', (state, element) =>
    state.settings.keepComments && !state.quoting
      ? comment(element, element.children.map(rawText).join(''))
      : [],
  ),
  rule(COMMENT, '', (state, element) =>
    state.quoting ? [] : comment(element, element.attributes.text ?? ''),
  ),
]
