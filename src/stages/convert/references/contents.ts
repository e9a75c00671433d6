// Lists of links to pages.

import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import { child } from '../../../base/model/tree.js'
import type { Settings } from '../../../base/settings/declaration.js'
import { hasStyle2 } from '../../../base/settings/style.js'
import type { Layout } from '../../layout/layout.js'
import { groupsUnder, type Page, unnumberedEnds, withSubpages } from '../../layout/layout.js'
import { writtenNumbers } from '../../layout/numbers.js'
import { join, list, listItem, paragraph, text, tight } from '../mdast/builders.js'
import { tidy } from '../mdast/spacing.js'
import type { State } from '../state.js'
import { linkToLocation } from './make-link.js'
import { pageTitle, quote } from './names.js'

/** A list for each volume, under a heading, or one list where there are no volumes. */
function lists(
  state: State,
  page: Page,
  depth: 1 | 2,
  toItem: (page: Page) => ListItem,
): RootContent[] {
  return groupsUnder(state.layout, page).flatMap(([volume, pages]): RootContent[] => {
    const items = tight(list(pages.map(toItem)))
    const title = text(`${state.label(page.element, 'volume')} ${volume}`)
    return volume ? [{ type: 'heading', depth, children: [title] }, items] : [items]
  })
}

export function linkToPage(page: Page, title: PhrasingContent[]): PhrasingContent {
  return linkToLocation({ page, element: page.element }, title)
}

/** Links to the pages directly under the current one, with what each reference page is for. */
export function subpageList(state: State): RootContent[] {
  const toItem = (page: Page): ListItem => {
    const purpose = child(child(page.element, 'refnamediv'), 'refpurpose')
    const title = linkToPage(page, pageTitle(state, page))
    return listItem([paragraph(join([[title], purpose ? quote(state, purpose) : []], ' - '))])
  }
  return state.lower({ type: 'subpages', generate: () => lists(state, state.page, 2, toItem) })
}

/** The numbers that the list of pages spells out, if it needs any. */
export function numbersFor(
  layout: Layout,
  settings: Pick<Settings, 'style' | 'unnumbered'>,
  kind: string | undefined,
): Map<Page, string> | undefined {
  return kind === 'written' && hasStyle2(settings) && settings.unnumbered
    ? writtenNumbers(layout)
    : undefined
}

/** Links to every page but the title page, nested as the book is. */
export function tableOfContents(
  state: State,
  depth: 1 | 2,
  kind?: 'automatic' | 'written',
): RootContent[] {
  const numbers = numbersFor(state.layout, state.settings, kind)
  const toLine = (page: Page): RootContent => {
    const short = child(page.element, 'titleabbrev')
    const title = short ? quote(state, short) : []
    const number = numbers?.has(page) ? [text(`${numbers.get(page)}. `)] : []
    return paragraph([
      linkToPage(page, tidy([...number, ...(title.length ? title : pageTitle(state, page))])),
    ])
  }
  const toItem = (page: Page): ListItem =>
    tight(listItem([toLine(page), ...lists(state, page, depth, toItem)]))
  const { home, isCollection } = state.layout
  const needsNoGaps = numbers || (hasStyle2(state.settings) && !kind)
  if (!state.settings.unnumbered || isCollection || needsNoGaps)
    return lists(state, home, depth, toItem)
  const [front, back] = unnumberedEnds(home)
  return [
    ...home.children.slice(0, front).flatMap(withSubpages).map(toLine),
    ...lists(state, { ...home, children: home.children.slice(front, back) }, depth, toItem),
    ...home.children.slice(back).map(toLine),
  ]
}
