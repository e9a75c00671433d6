// Turns a page of DocBook, or a book's contents, into mdast.
import type { PhrasingContent, Root, RootContent } from 'mdast'
import type { Plugin } from 'unified'
import { isDivision, REFERENCE_SECTIONS } from '../../base/docbook/vocabulary.js'
import { plainText } from '../../base/model/markdown.js'
import { unmarked } from '../../base/model/marks.js'
import { child, without } from '../../base/model/tree.js'
import type { Page } from '../layout/layout.js'
import { isUnsafe, RUNS_SCRIPT, withoutScripts } from './addresses.js'
import { printedSize } from './growth.js'
import { contentOf } from './handler-parts.js'
import { heading, underHeading } from './headings.js'
import { commentBlock, paragraph, text } from './mdast/builders.js'
import { toBlocks } from './mdast/reshape.js'
import { partSharedLists } from './pieces.js'
import { linkToPage, tableOfContents } from './references/contents.js'
import { pageTitle } from './references/names.js'
import { type Context, State } from './state.js'

/** The tree that the pipeline starts from. */
export interface PageTree {
  type: 'docbookPage'
  page: Page
}

/** The page that lists the others. With no `title`, it is called as its language calls contents. */
export interface Contents {
  path: string
  title?: string
  groupDepth: 1 | 2
  /** Changes the printed page. */
  finish?(markdown: string): string
}

/** A fragment, such as a list, has no heading of its own, but a page of a book needs one. */
function bodyOf(state: State): RootContent[] {
  const { element } = state.page
  const hasHeading = isDivision(element) || REFERENCE_SECTIONS.has(element.name)
  if (hasHeading || state.layout.isLone) return state.one(element)
  const title = child(element, 'title')
  const top = heading(
    state,
    element,
    title ? contentOf(state, title) : pageTitle(state, state.page),
  )
  element.fate = 'read'
  const untitled = { ...element, children: without(element, 'title') }
  return [...top, ...underHeading(state, () => state.anchored(element, state.one(untitled)))]
}

function convertPage(context: Context, page: Page): Root {
  const state = new State(context, page)
  const { element } = page
  // The header of a file that became several pages needs to stand only on the first.
  const isLater = context.settings.polish && element.parent?.file === element.file
  const files = [...page.files].filter((file) => !isLater || file !== element.file)
  const licences = new Set(files.flatMap((file) => file.licences.map((each) => each.trim())))
  const blocks = toBlocks([...bodyOf(state), ...state.anchors.rest()])
  const body = context.lowering.page(context.pieces ? partSharedLists(blocks) : blocks, state)
  const children = [...[...licences].map(commentBlock), ...body, ...state.footnotes.values()]
  const addressed: RootContent[] = []
  state.spend(printedSize(children, addressed), page.element)
  const warn = (): void => state.warn('unsafe-link', RUNS_SCRIPT, page.element)
  return {
    type: 'root',
    children: addressed.some(isUnsafe) ? withoutScripts(children, warn) : children,
  }
}

/** Turns a DocBook page into mdast whose links still name ids. */
export const docbookToMdast: Plugin<[Context], PageTree, Root> = (context) => (tree) =>
  convertPage(context, tree.page)

function titleOfBook(context: Context): PhrasingContent[] {
  return pageTitle(new State(context, context.layout.home), context.layout.home)
}

export function bookTitle(context: Context): string {
  return unmarked(plainText(titleOfBook(context)))
}

/** The page that lists the others, such as `SUMMARY.md`. */
export function summaryTree(context: Context, contents: Contents): Root {
  const { home } = context.layout
  const state = new State(context, home)
  const title = text(contents.title ?? state.label(home.element, 'contents'))
  return {
    type: 'root',
    children: [
      { type: 'heading', depth: 1, children: [title] },
      paragraph([linkToPage(home, titleOfBook(context))]),
      ...tableOfContents(state, contents.groupDepth),
    ],
  }
}
