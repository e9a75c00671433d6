// Makes headings, and keeps their ids apart.
import type { Heading, PhrasingContent, RootContent } from 'mdast'
import {
  type BlockTag,
  contains,
  type DefinedTerm,
  HEADING_ID,
  plainText,
  visit,
} from '../model/markdown.js'
import type { Element } from '../model/tree.js'
import { anchor, blockTag, join, paragraph, text } from './mdast/builders.js'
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

/** An entry of a definition list as HTML, whose term mdBook gives no id. */
function asHtml({ children: [term, ...definition] }: DefinedTerm): BlockTag {
  return blockTag('dl', [blockTag('dt', term ? [term] : []), blockTag('dd', definition)])
}

/** mdBook makes an id from the text of a heading or a term without looking at the ids that the page has. */
export function avoidIdCollisions(
  content: RootContent[],
  ids: ReadonlyMap<string, unknown>,
  namesTerms: boolean,
): void {
  if (!ids.size) return
  const counts = new Map<string, number>()
  const made = new Map<string, number>()
  visit(content, (node) => {
    const words =
      node.type === 'definedTerm' && namesTerms
        ? node.children.slice(0, 1)
        : node.type === 'heading' && !node.data?.id
          ? node.children
          : undefined
    if (!words) return node.type !== 'paragraph'
    const slug = plainText(words)
      .toLowerCase()
      .replace(/\s/g, '-')
      .replace(/[^\p{L}\p{N}_-]/gu, '')
    const count = counts.get(slug) ?? 0
    const generated = count ? `${slug}-${count}` : slug
    const isOwn = contains(words, (each) => each.type === 'anchor' && each.id === generated)
    if (!ids.has(generated) || isOwn) counts.set(slug, count + 1)
    else if (node.type === 'definedTerm') Object.assign(node, asHtml(node))
    else {
      const idFor = (number: number): string => `${slug}-heading${number > 1 ? `-${number}` : ''}`
      let number = (made.get(slug) ?? 0) + 1
      while (ids.has(idFor(number))) number++
      made.set(slug, number)
      node.data = { ...node.data, id: idFor(number), isMadeUp: true }
    }
    return true
  })
}
