// Makes headings, and keeps their ids apart.

import type { Heading, PhrasingContent, RootContent } from 'mdast'
import { titleOf } from '../../base/docbook/vocabulary.js'
import { HEADING_ID } from '../../base/model/markdown.js'
import type { Element } from '../../base/model/tree.js'
import { anchor, join, paragraph, text } from './mdast/builders.js'
import { withoutLinks } from './mdast/reshape.js'
import { oneLine, tidy } from './mdast/spacing.js'
import type { State } from './state.js'

/**
 * A heading one level down, with the element's id. mdBook wraps it in a link, so the links,
 * anchors and footnote marks in its content go below it.
 */
export function heading(
  state: State,
  element: Element,
  content: PhrasingContent[],
  depth = state.depth + 1,
): RootContent[] {
  const id = state.anchors.claim(element)
  const moved: PhrasingContent[] = []
  const node: Heading = {
    type: 'heading',
    depth: Math.min(depth, 6) as Heading['depth'],
    children: tidy(oneLine(withoutLinks(content, moved))),
  }
  const title = titleOf(element)
  if (title) state.placed([node], title)
  if (id && HEADING_ID.test(id)) node.data = { id }
  else if (id) moved.unshift(anchor(id))

  const links = moved.filter((each) => each.type === 'link').map((each) => [each])
  const marks = moved.filter((each) => each.type !== 'link')
  if (!links.length) {
    const onlyAnchors = marks.every((each) => each.type === 'anchor')
    return onlyAnchors ? [node, ...marks] : [node, paragraph(marks)]
  }
  const lead = text(`${state.label(element, 'seeAlso')} `)
  return [node, paragraph(tidy([...marks, lead, ...join(links, ', '), text('.')]))]
}

/** Converts the content under a heading. */
export function underHeading(state: State, convert: () => RootContent[]): RootContent[] {
  state.depth++
  const content = convert()
  state.depth--
  return content
}
