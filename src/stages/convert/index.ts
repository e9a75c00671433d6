// Turns a page of DocBook, or a book's contents, into mdast.

import type { PhrasingContent, Root, RootContent } from 'mdast'
import type { Plugin } from 'unified'
import { REFERENCE_SECTIONS } from '../../base/docbook/elements.js'
import { isDivision, referencedIds } from '../../base/docbook/vocabulary.js'
import type { Messages } from '../../base/messages/messages.js'
import type { Manual } from '../../base/model/manual.js'
import { plainText } from '../../base/model/markdown.js'
import { child, rawText, without } from '../../base/model/tree.js'
import type { Options } from '../../base/settings/options.js'
import { hasStyle2 } from '../../base/settings/style.js'
import type { Layout, Page } from '../layout/layout.js'
import { RUNS_SCRIPT, withoutScripts } from './addresses.js'
import { conversionBudget, printedSize } from './growth.js'
import { contentOf } from './handler-parts.js'
import { convertBuiltIn, handle } from './handlers/index.js'
import { heading, underHeading } from './headings.js'
import { trimListing } from './listing.js'
import { commentBlock, paragraph, text } from './mdast/builders.js'
import { toBlocks } from './mdast/reshape.js'
import type { Lowering } from './neutral.js'
import { Pieces, partSharedLists } from './pieces.js'
import { completePositions } from './positions.js'
import { linkToPage, tableOfContents } from './references/contents.js'
import { pageTitle } from './references/names.js'
import { type BookContext, type ConvertSettings, State } from './state.js'
import { restyled } from './style/index.js'
import { tidiedLicences } from './style/licences.js'
import { UserHandlers } from './user-handlers.js'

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
  /** Whether the builder numbers the entries. With `written`, it can be told not to, and ours are shown. */
  numbers?: 'automatic' | 'written'
  /** Changes the printed page. */
  finish?(markdown: string): string
}

type ConvertOptions = ConvertSettings &
  Pick<Options, 'handlers' | 'includes' | 'remarkPlugins' | 'remarkPluginsAfterLinks'>

export function createContext(
  manual: Manual,
  layout: Layout,
  options: ConvertOptions,
  lowering: Lowering,
  messages: Messages,
): BookContext {
  const { ledger } = manual
  let referenced: Set<string> | undefined
  return {
    layout,
    settings: options,
    lowering,
    messages,
    ledger,
    budget: conversionBudget(manual.size),
    uses: new Set(),
    pieces: options.includes === 'keep' ? new Pieces(manual, trimListing) : undefined,
    tracksPositions: Boolean(
      options.remarkPlugins?.length || options.remarkPluginsAfterLinks?.length,
    ),
    referenced() {
      referenced ??= referencedIds(manual.roots)
      return referenced
    },
    custom: options.handlers ?? {},
    userHandlers: new UserHandlers(ledger, convertBuiltIn),
    handle,
  }
}

/** A fragment, such as a list, has no heading of its own, but a page of a book needs one. */
function bodyOf(state: State): RootContent[] {
  const { element } = state.page
  const hasHeading = isDivision(element) || REFERENCE_SECTIONS.has(element.name)
  if (hasHeading || state.layout.isLone || state.layout.isExcerpt) return state.one(element)
  const title = child(element, 'title')
  const top = heading(
    state,
    element,
    title ? contentOf(state, title) : pageTitle(state, state.page),
  )
  state.ledger.setFate(element, 'read')
  const untitled = { ...element, children: without(element, 'title') }
  return [...top, ...underHeading(state, () => state.anchored(element, state.one(untitled)))]
}

function convertPage(context: BookContext, page: Page): Root {
  const state = new State(context, page)
  const { element } = page
  // The header of a file that became several pages needs to stand only on the first.
  const isLater = context.settings.polish && element.parent?.file === element.file
  const files = [...page.files].filter((file) => !isLater || file !== element.file)
  const licences = new Set(
    files.flatMap((file) =>
      file.licences.map((comments) =>
        comments
          .map((each) => each.trim())
          .join('\n')
          .trim(),
      ),
    ),
  )
  const blocks = toBlocks([...bodyOf(state), ...state.anchors.rest()])
  const body = context.lowering.page(context.pieces ? partSharedLists(blocks) : blocks, state)
  const isStyled = hasStyle2(context.settings)
  const headers = isStyled ? tidiedLicences([...licences], state) : [...licences]
  const content = [...body, ...state.footnotes.values()]
  const children = [
    ...headers.map(commentBlock),
    ...(isStyled ? restyled(content, state) : content),
  ]
  state.spend(printedSize(children), page.element)
  const warn = (): void => state.warn('unsafe-link', RUNS_SCRIPT, page.element)
  const root: Root = { type: 'root', children: withoutScripts(children, warn) }
  if (context.tracksPositions) completePositions(root, element)
  return root
}

/** Turns a DocBook page into mdast whose links still name ids. */
export const docbookToMdast: Plugin<[BookContext], PageTree, Root> = (context) => (tree) =>
  convertPage(context, tree.page)

function titleOfBook(context: BookContext): PhrasingContent[] {
  return pageTitle(new State(context, context.layout.home), context.layout.home)
}

export function bookTitle(context: BookContext): string {
  return rawText(plainText(titleOfBook(context)))
}

/** The page that lists the others, such as `SUMMARY.md`. */
export function summaryTree(context: BookContext, contents: Contents): Root {
  const { home } = context.layout
  const state = new State(context, home)
  const title = text(contents.title ?? state.label(home.element, 'contents'))
  return {
    type: 'root',
    children: [
      { type: 'heading', depth: 1, children: [title] },
      paragraph([linkToPage(home, titleOfBook(context))]),
      ...tableOfContents(state, contents.groupDepth, contents.numbers),
    ],
  }
}
