// Lists, procedures, and questions with answers.

import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import {
  child,
  children,
  type Element,
  isElement,
  nonBlank,
  without,
} from '../../../base/model/tree.js'
import { besides, container, contentOf, joinFields, transparent } from '../handler-parts.js'
import { blockTag, emphasis, list, listItem, strong, text, tight } from '../mdast/builders.js'
import { toBlocks, withLead } from '../mdast/reshape.js'
import { applyLink } from '../references/make-link.js'
import { takeItemNumbers, wholeNumber } from '../references/numbers.js'
import { type Rule, rule, type State } from '../state.js'
import { type Cell, gridTable } from './grid.js'

const LIST_TYPES = Object.fromEntries([
  ['loweralpha', 'a'],
  ['upperalpha', 'A'],
  ['lowerroman', 'i'],
  ['upperroman', 'I'],
])

function item(state: State, element: Element): ListItem {
  return listItem(state.blocks(element))
}

function step(state: State, element: Element): ListItem {
  const isOptional = state.ledger.takeKnown(element, 'performance', { optional: true })
  const lead = isOptional ? [emphasis([text(`(${state.label(element, 'optional')})`)])] : []
  return listItem(withLead(lead, state.blocks(element)))
}

/** Markdown counts in decimals without gaps. Any other numbering needs HTML. */
function numberedList(items: ListItem[], numbers: number[], type?: string): RootContent {
  const [start = 1] = numbers
  if (!type && numbers.every((number, index) => number === start + index)) return list(items, start)
  const entries = items.map(({ children }, index) => {
    const follows = numbers[index] === (numbers[index - 1] ?? start - 1) + 1
    return blockTag('li', children, { value: follows ? undefined : String(numbers[index]) })
  })
  return blockTag('ol', entries, { type, start: start === 1 ? undefined : String(start) })
}

function ordered(state: State, element: Element): RootContent[] {
  const numbers = [...takeItemNumbers(state.ledger, element).values()]
  const type = state.ledger.takeKnown(element, 'numeration', LIST_TYPES)
  return toBlocks(state.all(element), (items, before) =>
    numberedList(items, numbers.slice(before, before + items.length), type),
  )
}

/** An inline list, `a, b or c`. A `dbchoice` instruction gives the word before the last item. */
function series(state: State, element: Element): RootContent[] {
  const { 'dbchoice:choice': choice } = state.ledger.take(element, 'dbchoice:choice')
  const last = children(element, 'member').at(-1)
  const others = element.children.filter((node) => node !== last)
  if (!choice || !last || !nonBlank(others).length) return joinFields(state, element.children, ', ')
  const word = choice === 'and' || choice === 'or' ? state.label(element, choice) : choice
  return [...joinFields(state, others, ', '), text(` ${word} `), ...joinFields(state, [last], '')]
}

function simplelist(state: State, element: Element): RootContent[] {
  const { type, columns } = state.ledger.take(element, 'type', 'columns')
  if (type === 'inline') return series(state, element)
  const members = children(element, 'member')
  const width = Math.min(wholeNumber(columns) || 1, members.length)
  if (width < 2) {
    const items = element.children.flatMap((node) =>
      isElement(node) && node.name === 'member'
        ? [listItem(state.blocks([node]))]
        : state.all([node]),
    )
    return toBlocks(items)
  }
  const height = Math.ceil(members.length / width)
  const rows = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column): Cell => {
      const member = members[type === 'horiz' ? row * width + column : column * height + row]
      return { content: member ? state.blocks([member]) : [] }
    }),
  )
  return [
    ...state.blocks(without(element, 'member')),
    gridTable({ head: [], body: rows, foot: [] }),
  ]
}

function segmentedlist(state: State, element: Element): RootContent[] {
  const cell = (each: Element): Cell => ({ content: state.blocks([each]) })
  const before = state.blocks(without(element, 'segtitle', 'seglistitem'))
  const titles = children(element, 'segtitle').map(cell)
  const body = children(element, 'seglistitem').map((row) => {
    const [first = { content: [] }, ...rest] = children(row, 'seg').map(cell)
    const content = [...state.blocks(besides(state, row, 'seg')), ...first.content]
    return [{ content: toBlocks(state.anchored(row, content)) }, ...rest]
  })
  return [...before, gridTable({ head: titles.length ? [titles] : [], body, foot: [] })]
}

function defaultLabelOf(state: State, element: Element | undefined): string | undefined {
  return (
    element &&
    (state.ledger.take(element, 'defaultlabel').defaultlabel ??
      defaultLabelOf(state, element.parent))
  )
}

function questionOrAnswer(state: State, element: Element): RootContent[] {
  const own = child(element, 'label')
  const kind = element.name === 'question' ? 'question' : 'answer'
  const generated =
    defaultLabelOf(state, element) === 'none' ? [] : [text(state.label(element, kind))]
  const label: PhrasingContent[] = own ? contentOf(state, own) : generated
  const body = state.blocks(element.children.filter((node) => node !== own))
  return withLead(label.length ? [strong(label)] : [], body)
}

function questions(state: State, element: Element): RootContent[] {
  const isNumbered = (defaultLabelOf(state, element) ?? 'number') === 'number'
  return toBlocks(state.all(element), (items) => list(items, isNumbered ? 1 : undefined))
}

function tocEntry(state: State, element: Element): ListItem {
  return listItem(toBlocks(applyLink(state, element, state.all(element))))
}

function tocLevel(state: State, element: Element): ListItem {
  const [first, ...rest] = state.all(nonBlank(element.children))
  const lead = first?.type === 'listItem' ? first.children : first ? [first] : []
  return tight(listItem(toBlocks([...lead, ...rest])))
}

export const lists: Rule[] = [
  rule('itemizedlist stepalternatives', 'A bulleted list', container),
  rule(
    'orderedlist procedure substeps',
    'A numbered list that starts or continues as asked; `<ol>` for letters, numerals or gaps',
    ordered,
  ),
  rule('listitem qandaentry', 'An item', item),
  rule('step', 'An item, marked if it is optional', step),
  rule(
    'simplelist',
    'A bulleted list; a table if it has columns; a series if it is inline',
    simplelist,
  ),
  rule('segmentedlist', 'A table', segmentedlist),
  rule('member seg segtitle seglistitem label', 'Its content', transparent),
  rule('qandaset qandadiv', 'A list of questions with their answers', questions),
  rule('question answer', 'Its content, led by its label', questionOrAnswer),
  rule(
    'toc lot',
    'A list if it has entries; else nothing, since the summary takes its place',
    container,
  ),
  rule(
    'tocdiv tocpart tocchap toclevel1 toclevel2 toclevel3 toclevel4 toclevel5',
    'An item, with the entries after its first under it',
    tocLevel,
  ),
  rule('tocentry tocfront tocback lotentry', 'An item, linked to its target', tocEntry),
]
