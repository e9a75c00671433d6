// The index, generated from index terms or written out in the source.

import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import { compareText, groupBy, memo } from '../../../base/common/collections.js'
import { REFERENCE_SECTIONS } from '../../../base/docbook/elements.js'
import { titleOf } from '../../../base/docbook/vocabulary.js'
import { NODE_COST } from '../../../base/messages/budget.js'
import {
  child,
  children,
  closest,
  descendants,
  type Element,
  textOf,
  without,
} from '../../../base/model/tree.js'
import { type Location, lookUpFrom } from '../../layout/layout.js'
import { container, joinFields, transparent } from '../handler-parts.js'
import { heading } from '../headings.js'
import { emphasis, join, list, listItem, paragraph, text, tight } from '../mdast/builders.js'
import { toBlocks } from '../mdast/reshape.js'
import { tidy } from '../mdast/spacing.js'
import { hasAddress, linkendOf, linkToId, linkToLocation } from '../references/make-link.js'
import { linkText, quote } from '../references/names.js'
import { type Rule, rule, type State } from '../state.js'
import { division } from './divisions.js'

interface IndexEntry {
  term: Element | undefined
  sortKey: string
  places: Map<Element, Location>
  /** `see` and `seealso` elements, by their text. */
  pointers: Map<string, Element>
  subentries: Map<string, IndexEntry>
}

function createEntry(term?: Element): IndexEntry {
  // Accents and case are folded by hand, since collation differs between machines.
  const name = term?.attributes.sortas ?? textOf(term)
  const sortKey = name
    .normalize('NFD')
    .replace(/[\u0300-\u036F]/g, '')
    .normalize('NFC')
    .toLowerCase()
  return { term, sortKey, places: new Map(), pointers: new Map(), subentries: new Map() }
}

/** An index term leaves nothing in the text, so its link goes to the nearest named anchor. */
function placesOf(state: State, { page, element }: Location): Location[] {
  const zones = element.attributes.zone
    ?.split(/\s+/)
    .flatMap((id) => lookUpFrom(state.layout, page, 'ids', id) ?? [])
  if (zones?.length) return zones
  const isNamed = (each: Element): unknown => titleOf(each) ?? child(each, 'term', 'glossterm')
  const holder = closest(
    element,
    (each) => each === page.element || (each.attributes.id && isNamed(each)),
  )
  return [{ page, element: holder ?? page.element }]
}

function collectEntries(state: State, index: Element): IndexEntry {
  const root = createEntry()
  state.ledger.take(index, 'type')
  const scope =
    index.name === 'index' ? closest(index.parent, ({ name }) => name === 'book') : undefined
  for (const location of state.layout.indexTerms) {
    const { element } = location
    state.spend(1, index)
    if (index.attributes.type && index.attributes.type !== element.attributes.type) continue
    if (scope && !closest(element, (each) => each === scope)) continue
    state.spend(4 * NODE_COST, index)
    let entry = root
    for (const term of children(element, 'primary', 'secondary', 'tertiary').filter(textOf)) {
      entry = memo(entry.subentries, textOf(term), () => createEntry(term))
    }
    for (const pointer of children(element, 'see', 'seealso'))
      entry.pointers.set(textOf(pointer), pointer)
    if (child(element, 'see')) continue
    for (const place of placesOf(state, location)) entry.places.set(place.element, place)
  }
  return root
}

function sorted({ subentries }: IndexEntry): IndexEntry[] {
  return [...subentries.values()].sort(
    (left, right) =>
      compareText(left.sortKey, right.sortKey) ||
      compareText(textOf(left.term), textOf(right.term)),
  )
}

function pointerText(state: State, element: Element, words: PhrasingContent[]): PhrasingContent[] {
  const label = state.label(element, element.name.startsWith('seealso') ? 'seeAlso' : 'see')
  return [emphasis([text(label)]), text(' '), ...words]
}

function entryList(state: State, entries: IndexEntry[]): RootContent[] {
  const items = entries.map((entry): ListItem => {
    const links = [...entry.places.values()].map((place) => {
      // Every reference page has a "Description", so its sections go by the name of the page.
      const words = linkText(
        state,
        closest(place.element, ({ name }) => !REFERENCE_SECTIONS.has(name)) ?? place.element,
      )
      return hasAddress(state, place) ? [linkToLocation(place, words)] : words
    })
    const pointers = [...entry.pointers.values()].map((each) =>
      pointerText(state, each, quote(state, each)),
    )
    const term = entry.term ? quote(state, entry.term) : []
    const line = join([term, join([join(links, ', '), ...pointers], '. ')], ' — ')
    return tight(listItem([paragraph(tidy(line)), ...entryList(state, sorted(entry))]))
  })
  return items.length ? [tight(list(items))] : []
}

function entriesByLetter(state: State, index: Element): RootContent[] {
  const byLetter = groupBy(sorted(collectEntries(state, index)), ({ sortKey }) =>
    (/^\p{L}/u.exec(sortKey)?.[0] ?? '').toUpperCase(),
  )
  const groups = [...byLetter].sort(([left], [right]) => compareText(left, right))
  return groups.flatMap(([letter, entries]) => [
    ...heading(state, index, [text(letter || state.label(index, 'symbols'))]),
    ...entryList(state, entries),
  ])
}

function index(state: State, element: Element): RootContent[] {
  return division(state, element, () => {
    if (child(element, 'indexentry', 'indexdiv') || state.quoting) return []
    const generate = (): RootContent[] => entriesByLetter(state, element)
    return state.lower({ type: 'index', title: state.label(element, 'index'), generate })
  })
}

function indexterm(state: State, source: Element): RootContent[] {
  return state.quoting ? [] : state.lower({ type: 'indexTerm', source, ledger: state.ledger })
}

/** An entry of an index that was written out by hand. */
function writtenEntry(state: State, element: Element): ListItem {
  const primary = toBlocks(joinFields(state, children(element, 'primaryie'), ', '))
  const others = without(element, 'primaryie').map((node) => state.blocks([node]))
  const items = others.filter((blocks) => blocks.length).map(listItem)
  return tight(listItem(items.length ? [...primary, list(items)] : primary))
}

function writtenTerm(state: State, element: Element): RootContent[] {
  const own = new Set(descendants(element, 'link', 'xref').map(linkendOf))
  const ids =
    state.ledger
      .take(element, 'linkends')
      .linkends?.split(/\s+/)
      .filter((id) => id && !own.has(id)) ?? []
  const links = ids.flatMap((id, index) => [
    text(index ? ', ' : ' — '),
    ...linkToId(state, element, id, []),
  ])
  const words = state.inline(element)
  return [
    ...(element.name.startsWith('see') ? pointerText(state, element, words) : words),
    ...links,
  ]
}

export const bookIndex: Rule[] = [
  rule('index setindex', 'A generated page of links, by letter', index),
  rule('indexterm', 'Nothing in the text; an entry of the index', indexterm),
  rule('primary secondary tertiary see seealso', 'A part of an entry of the index', transparent),
  rule('itermset', 'Its index terms', container),
  rule('indexdiv', 'A heading and its entries', division),
  rule('indexentry', 'An item, with its subentries under it', writtenEntry),
  rule('primaryie secondaryie tertiaryie seeie seealsoie', 'The term and its links', writtenTerm),
]
