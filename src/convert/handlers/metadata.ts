// Title pages, people, and data that is kept in comments.
import type { RootContent } from 'mdast'
import { htmlComment } from '../../model/html.js'
import {
  COMMENT,
  children,
  type Element,
  isElement,
  isMixed,
  type Node,
  rawText,
  textOf,
  without,
} from '../../model/tree.js'
import { CATALOGUE_DATA } from '../../model/vocabulary.js'
import { container, joined, joinFields, transparent } from '../handler-parts.js'
import { commentBlock, isPhrasing, listItem, text } from '../mdast/builders.js'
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

function fieldText(element: Element): string {
  return isMixed(element)
    ? textOf(element)
    : children(element).map(fieldText).filter(Boolean).join(', ')
}

/** Keeps data that is not for readers where its maintainers can still find it. */
export function metadataComment(fields: Element[]): RootContent[] {
  const lines = fields.flatMap((field) => {
    const value = fieldText(field) || field.attributes.content
    return value ? `${field.attributes.class ?? field.attributes.name ?? field.name}: ${value}` : []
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
  if (isInSummary || state.quoting) return []
  const value = fieldText(element) || element.attributes.content
  return value ? comment(element, `${element.attributes.name ?? element.name}: ${value}`) : []
}

/** A line for each field, but a product's name and number share one. */
function info(state: State, element: Element): RootContent[] {
  if (isMixed(element)) return state.blocks(element)
  const lines: Node[][] = []
  let previous: Element | undefined
  for (const field of element.children.filter(isElement)) {
    if (field.name === 'productnumber' && previous?.name === 'productname')
      lines.at(-1)?.push(' ', field)
    else lines.push([field])
    previous = field
  }
  return lines.flatMap((line) => state.blocks(line))
}

/** The name, then the rest in parentheses. */
function person(state: State, element: Element): RootContent[] {
  if (isMixed(element)) return state.all(element)
  const names = children(element, ...NAME_PARTS)
  const [first] = children(element)
  const own = names.length ? names : first ? [first] : []
  const details = joinFields(
    state,
    element.children.filter((node) => !own.includes(node as Element)),
    ', ',
  )
  const line = details.filter(isPhrasing)
  if (element.name === 'editor')
    line.push(text((line.length ? ', ' : '') + state.label(element, 'editor')))
  return [
    ...joinFields(state, own, ' '),
    ...(line.some((node) => node.type !== 'anchor') ? [text(' ('), ...line, text(')')] : line),
    ...details.filter((node) => !isPhrasing(node)),
  ]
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
  rule('info', 'A line for each field, under the title; at the end of a reference page', info),
  rule(
    'author editor othercredit person org collab',
    'The name, then any details in parentheses',
    person,
  ),
  rule('personname', 'Its parts, joined by spaces', joined(' ')),
  rule('authorgroup affiliation publisher confgroup', 'Its parts, joined by commas', joined(', ')),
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
