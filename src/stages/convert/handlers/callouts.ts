// Marks in listings, and the lists that explain them.

import type { ListItem, RootContent } from 'mdast'
import { groupBy } from '../../../base/common/collections.js'
import { say } from '../../../base/messages/wording.js'
import { child, children, descendants, type Element } from '../../../base/model/tree.js'
import { container } from '../handler-parts.js'
import { anchor, list, listItem, text } from '../mdast/builders.js'
import { toBlocks, withAnchors, withLead } from '../mdast/reshape.js'
import { calloutMark, calloutNumber, circled, wholeNumber } from '../references/numbers.js'
import { type Rule, rule, type State } from '../state.js'

function marksOf(state: State, callout: Element): Element[] {
  const ids = state.ledger.take(callout, 'arearefs').arearefs?.split(/\s+/).filter(Boolean) ?? []
  return ids.flatMap((id) => {
    const mark = state.locate(id)?.element
    const reason = say`no callout mark has the id "${id}"; correct arearefs`
    if (!mark) state.warn('missing-target', reason, callout)
    return mark ?? []
  })
}

/** A fence cannot hold an anchor, so a mark's id is reserved for the callout that explains it. */
function reserveMark(state: State, element: Element): void {
  const { id } = state.ledger.take(element, 'id', 'linkends', 'label')
  if (id && state.page.explainedMarks.has(id)) state.anchors.reserve(element)
}

/** Puts the marks of an `areaspec` at the ends of the lines that it names. */
export function withAreaMarks(
  state: State,
  listing: Element,
  content: RootContent[],
): RootContent[] {
  const spec = child(listing.parent, 'areaspec')
  if (!spec || child(listing.parent, listing.name) !== listing) return content
  const byLine = groupBy(descendants(spec, 'area'), (area) => {
    for (const each of [spec, area.parent]) state.ledger.take(each, 'units', 'coords')
    return (
      wholeNumber(state.ledger.take(area, 'coords', 'units').coords?.trim().split(/\s+/)[0]) || 1
    )
  })
  let line = 0
  const marks = (areas: Element[] = []): string =>
    areas.map((area) => ` ${calloutMark(area)}`).join('')
  const marked = content.map((node) =>
    node.type === 'text'
      ? text(node.value.replaceAll('\n', () => `${marks(byLine.get(++line))}\n`))
      : node,
  )
  const remaining = [...byLine].flatMap(([number, areas]) => (number > line ? areas : []))
  return [...marked, text(marks(remaining))]
}

function calloutlist(state: State, element: Element): RootContent[] {
  const numbers = children(element, 'callout').map((callout) => [
    ...new Set(marksOf(state, callout).map(calloutNumber)),
  ])
  const start = numbers[0]?.[0] ?? 1
  const inOrder = numbers.every(
    (own, index) => own.length < 2 && (own[0] ?? start + index) === start + index,
  )
  return toBlocks(state.all(element), (items, before) => {
    if (inOrder) return list(items, start + before)
    return list(
      items.map((item, index) => {
        const marks = (numbers[before + index] ?? []).map(circled).join(' ')
        return listItem(withLead(marks ? [text(marks)] : [], item.children))
      }),
    )
  })
}

function callout(state: State, element: Element): ListItem {
  const ids = marksOf(state, element).flatMap((mark) => state.anchors.claim(mark) ?? [])
  return listItem(toBlocks(withAnchors(ids.map(anchor), state.blocks(element))))
}

function mark(state: State, element: Element): RootContent {
  const target =
    element.name === 'co'
      ? element
      : state.locate(state.ledger.take(element, 'linkend').linkend ?? '')?.element
  if (!target)
    state.warn('missing-target', 'this coref names no callout mark; correct linkend', element)
  reserveMark(state, element)
  return text(target ? calloutMark(target) : '')
}

function areaspec(state: State, element: Element): RootContent[] {
  for (const area of descendants(element, 'area', 'areaset')) reserveMark(state, area)
  return state.all(element)
}

export const callouts: Rule[] = [
  rule('co coref', 'A mark such as ①', mark),
  rule(
    'areaspec areaset area',
    'Marks at the ends of the lines that it names; none on an image',
    areaspec,
  ),
  rule('calloutlist', 'A list numbered to match the marks', calloutlist),
  rule('callout', "An item, which also holds its marks' anchors", callout),
  rule('programlistingco screenco', 'The listing with its marks, then the list', container),
]
