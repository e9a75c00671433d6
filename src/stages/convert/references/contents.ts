// Lists of links to pages.

import type { ListItem, PhrasingContent, RootContent } from 'mdast'
import { child } from '../../../base/model/tree.js'
import { groupsUnder, type Page, unnumberedEnds, withSubpages } from '../../layout/layout.js'
import { join, list, listItem, paragraph, text, tight } from '../mdast/builders.js'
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

/** Links to every page but the title page, nested as the book is. */
export function tableOfContents(state: State, depth: 1 | 2): RootContent[] {
  const toLine = (page: Page): RootContent => {
    const short = child(page.element, 'titleabbrev')
    const title = short ? quote(state, short) : []
    return paragraph([linkToPage(page, title.length ? title : pageTitle(state, page))])
  }
  const toItem = (page: Page): ListItem =>
    tight(listItem([toLine(page), ...lists(state, page, depth, toItem)]))
  const { home, isCollection } = state.layout
  if (!state.settings.unnumbered || isCollection) return lists(state, home, depth, toItem)
  const [front, back] = unnumberedEnds(home)
  return [
    ...home.children.slice(0, front).flatMap(withSubpages).map(toLine),
    ...lists(state, { ...home, children: home.children.slice(front, back) }, depth, toItem),
    ...home.children.slice(back).map(toLine),
  ]
}
