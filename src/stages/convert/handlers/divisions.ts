// Chapters, sections and their titles.

import type { PhrasingContent, RootContent } from 'mdast'
import { REFERENCE_SECTIONS, SECTIONS } from '../../../base/docbook/elements.js'
import { child, children, type Element, without } from '../../../base/model/tree.js'
import { hasStyle2 } from '../../../base/settings/style.js'
import { container, contentOf } from '../handler-parts.js'
import { heading, underHeading } from '../headings.js'
import { emphasis, text } from '../mdast/builders.js'
import { boldLine, flatten, hasContent, toBlocks } from '../mdast/reshape.js'
import { oneLine, tidy } from '../mdast/spacing.js'
import { subpageList } from '../references/contents.js'
import { defaultTitle, pageTitle } from '../references/names.js'
import { type Rule, rule, type State } from '../state.js'

const TITLE_MATTER = ['subtitle', 'info', 'titleabbrev']

/** Puts the author's `label` before a title: "2. Setup". Automatic numbers are not shown. */
function withLabel(
  state: State,
  element: Element | undefined,
  title: PhrasingContent[],
): PhrasingContent[] {
  const label = state.ledger.take(element, 'label').label?.trim()
  return label ? tidy([text(`${label}${/[.:)]$/.test(label) ? '' : '.'} `), ...title]) : title
}

/** `renderas` counts levels from the chapter, wherever the heading stands. */
function bridgehead(state: State, element: Element): RootContent[] {
  const level = Number(/^sect([1-5])$/.exec(element.attributes.renderas ?? '')?.[1])
  const levels = Math.min(element.found?.movedDown ?? 0, Math.max(state.depth - 1, 0))
  const blocks = heading(state, element, state.inline(element), state.depth + 1 - levels)
  if (!level) return blocks
  let sections = 0
  for (let outer = element.parent; outer; outer = outer.parent) {
    if (SECTIONS.has(outer.name) || REFERENCE_SECTIONS.has(outer.name)) sections++
  }
  const depth = Math.max(state.depth - sections + level, Math.min(state.depth + 1, 2))
  return state.lower({ type: 'bridgehead', blocks, depth, source: element, ledger: state.ledger })
}

function headingOf(state: State, element: Element): RootContent[] {
  const title = contentOf(state, child(element, 'title'))
  if (hasContent(title)) return heading(state, element, withLabel(state, element, title))
  const isPage = element === state.page.element && !state.layout.isLone
  const generated = defaultTitle(state, element)
  const fallback = isPage ? pageTitle(state, state.page) : generated ? [text(generated)] : []
  return fallback.length ? heading(state, element, [...title, ...fallback]) : title
}

/** A heading, what the `info` says, then the content and anything `generate` adds to it. */
export function division(
  state: State,
  element: Element,
  generate: () => RootContent[] = () => [],
): RootContent[] {
  const title = child(element, 'title')
  const top = headingOf(state, element)
  const convert = (): RootContent[] => {
    const matter = state.blocks(TITLE_MATTER.flatMap((name) => children(element, name)))
    const content = without(element, ...TITLE_MATTER).filter((node) => node !== title)
    const body = [...state.all(content), ...generate()]
    const isPage = element === state.page.element
    const isPolishedHome = state.settings.polish && state.page === state.layout.home
    const listsPages = isPage && (isPolishedHome || hasStyle2(state.settings) || !hasContent(body))
    const pages = listsPages ? subpageList(state) : []
    // After other text, the list of subpages needs a "Contents" label to set it apart.
    const needsLabel =
      state.settings.polish &&
      state.page.children.length &&
      listsPages &&
      hasContent([...matter, ...body])
    const label = needsLabel ? boldLine([text(state.label(element, 'contents'))]) : []
    return [...matter, ...body, ...label, ...pages]
  }
  if (top[0]?.type !== 'heading') return toBlocks([...top, ...convert()])
  const content = underHeading(state, convert)
  // Ids that nothing placed, as in metadata, must come after the heading.
  return toBlocks([...top, ...state.anchors.sweep(element), ...content])
}

/** In a bibliography, a title is that of the work cited. */
function isCited({ parent }: Element): boolean {
  return /^biblio(entry|mixed|m?set)$/.test(parent?.name ?? '')
}

function title(state: State, element: Element): RootContent[] {
  const content = tidy(oneLine(flatten(state.anchored(element, state.inline(element)))))
  return isCited(element)
    ? [emphasis(content)]
    : boldLine(withLabel(state, element.parent, content))
}

function subtitle(state: State, element: Element): RootContent[] {
  const content = [emphasis(state.inline(element))]
  return isCited(element) ? content : toBlocks(content)
}

export const divisions: Rule[] = [
  rule(
    'set book part reference preface chapter appendix article topic colophon dedication acknowledgements',
    'A page. One that only holds other pages lists them',
    division,
  ),
  rule(
    'section sect1 sect2 sect3 sect4 sect5 simplesect',
    'A heading and its content, or a page',
    division,
  ),
  rule('bridgehead', 'A heading, at the level of its `renderas`', bridgehead),
  rule('title', 'A heading in a division, italic in a bibliography, else a bold line', title),
  rule('subtitle', 'An italic line', subtitle),
  rule('partintro', 'Its content', container),
]
