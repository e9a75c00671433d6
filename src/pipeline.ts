// The stages in a row, for a book and for a page: read, lay out, convert, link, print, reuse.
import type { Root } from 'mdast'
import { type PluggableList, unified } from 'unified'
import { Messages } from './base/messages/messages.js'
import type { Conversion, PrintedPage } from './base/model/conversion.js'
import type { Manual } from './base/model/manual.js'
import type { RunOptions } from './base/settings/options.js'
import { account } from './stages/convert/account.js'
import {
  createContext,
  docbookToMdast,
  type PageTree,
  summaryTree,
} from './stages/convert/index.js'
import { fileFor } from './stages/convert/page-file.js'
import type { BookContext } from './stages/convert/state.js'
import { layOutBook, layOutPage, layOutPageOfBook } from './stages/layout/index.js'
import {
  createPage,
  type Layout,
  type Page,
  placementOf,
  sourcesOf,
  surroundingsOf,
} from './stages/layout/layout.js'
import { rewriteLinks } from './stages/link/index.js'
import { printMarkdown } from './stages/print/markdown.js'
import { type Input, readManual, readPageOfBook } from './stages/read/index.js'
import { keepOnce, withoutPieces } from './stages/reuse/index.js'
import { dataToMarks, marksToData } from './stages/reuse/marks-as-data.js'
import { bookFiles } from './targets/book-files.js'
import { fitToBook, fitToManPages, lastPassOf, targetOf } from './targets/index.js'
import type { Target } from './targets/target.js'

/** What every stage of one conversion may be given a part of. */
export interface Setup {
  options: RunOptions
  target: Target
  messages: Messages
}

export function setUpBook(given: RunOptions): Setup {
  const [target, messages] = [targetOf(given), new Messages()]
  return { target, messages, options: fitToBook(given, target, messages) }
}

/** A page that stands by itself has nowhere to keep includes and variables. */
export function setUpPage(given: RunOptions): Setup {
  const target = targetOf(given)
  const options: RunOptions = { ...fitToManPages(given, target), includes: 'copy', variables: [] }
  return { target, messages: new Messages(), options }
}

/** Converts a folder or a root file to a book in memory. */
export async function convertBook(input: Input, given: RunOptions): Promise<Conversion> {
  const setup = setUpBook(given)
  const manual = readManual(input, setup.options, setup.messages, {
    keepsPrintImages: setup.target.hasPrintImages,
  })
  return (await bookOf(manual, setup)).conversion
}

/** The stages after reading. Translations need the layout too, and the pages before they were cut. */
export async function bookOf(
  manual: Manual,
  setup: Setup,
  languages: string[] = [],
): Promise<{
  conversion: Conversion
  layout: Layout
  printed: PrintedPage[]
  variables: Map<string, string>
}> {
  const { options, target, messages } = setup
  const layout = layOutBook(manual, options, target.places, messages)
  const context = createContext(manual, layout, options, target.lowering, messages)
  const printed = await printPages(context, setup)
  const summary = printSummary(context, setup)
  const kept = keepOnce(printed, manual, context.pieces?.all, options, target, messages)
  const { files, withRedirects } = bookFiles(
    manual,
    context,
    [...summary, ...kept.pages],
    kept,
    target,
    { ...options, otherLanguages: languages },
  )
  const conversion: Conversion = {
    manual,
    nextCommand: target.nextCommand,
    sourceFolder: target.sourceFolder,
    pages: kept.pages,
    pageOf: placementOf(layout),
    files,
    withRedirects,
    ...account(manual, context, messages),
    messages: messages.all,
  }
  return { conversion, layout, printed: [...summary, ...printed], variables: kept.variables }
}

/** Reads one document and lays it out as one page, by itself or as a part of `book`. */
export function readSinglePage(
  input: Input,
  { options, target, messages }: Setup,
  book?: string,
): { manual: Manual; layout: Layout } {
  if (!book) {
    const manual = readManual(input, options, messages, { isPage: true })
    return { manual, layout: layOutPage(manual, messages) }
  }
  const read = readPageOfBook(input, book, options, messages)
  const layout = layOutPageOfBook(read.page, read.book, options, target.places, messages)
  // The page may quote titles from all of its book.
  return { manual: { ...read.page, size: read.page.size + read.book.size }, layout }
}

export async function convertSinglePage(
  input: Input,
  given: RunOptions,
  book?: string,
): Promise<Conversion> {
  const setup = setUpPage(given)
  const { options, target, messages } = setup
  const { manual, layout } = readSinglePage(input, setup, book)
  const context = createContext(manual, layout, options, target.lowering, messages)
  const pages = await printPages(context, setup)
  const { otherPages, neighbours } = surroundingsOf(manual, layout)
  return {
    manual,
    nextCommand: '',
    sourceFolder: '',
    pages,
    pageOf: placementOf(layout),
    files: new Map(pages.map(({ path, markdown }) => [path, markdown])),
    otherPages,
    neighbours,
    ...account(manual, context, messages, otherPages),
    messages: messages.all,
  }
}

/** What unified runs on each page, from its DocBook to the tree that is printed. */
export function transformsOf(context: BookContext, { options, target }: Setup): PluggableList {
  const hasPieces = options.includes === 'keep' || Boolean(options.variables?.length)
  return [
    [docbookToMdast, context],
    ...(hasPieces ? [marksToData] : []),
    ...(options.remarkPlugins ?? []),
    [target.links, context.layout],
    ...(options.remarkPluginsAfterLinks ?? []),
    [lastPassOf, target, context],
    ...(hasPieces ? [dataToMarks] : []),
  ]
}

/** Converts, links and prints the pages one at a time, so that only one tree is in memory. */
export async function printPages(
  context: BookContext,
  setup: Setup,
  wanted: Page[] = context.layout.pages,
): Promise<PrintedPage[]> {
  const { options, target, messages } = setup
  const processor = unified()
    .use(transformsOf(context, setup))
    .use(printMarkdown, options, target.dialect)
  const pages: PrintedPage[] = []
  for (const page of wanted) {
    options.onProgress?.('converting', pages.length, wanted.length)
    const file = fileFor(page)
    const tree: PageTree = { type: 'docbookPage', page }
    const markdown = String(processor.stringify(await processor.run(tree, file), file))
    messages.include(file.messages)
    pages.push({
      path: page.path,
      markdown,
      sources: sourcesOf(page),
      links: file.data.linkCount ?? 0,
    })
  }
  return pages
}

/** The page that lists the others, if the target has one. */
export function printSummary(context: BookContext, { options, target }: Setup): PrintedPage[] {
  const { contents, dialect } = target
  if (!contents) return []
  const processor = unified()
    .use(rewriteLinks, context.layout)
    .use(printMarkdown, { ...options, wrap: 'none' }, dialect)
  const file = fileFor(createPage(context.layout.home.element, contents.path))
  const tree = processor.runSync(summaryTree(context, contents), file) as Root
  const markdown = withoutPieces(String(processor.stringify(tree, file)))
  return [
    {
      path: contents.path,
      markdown: contents.finish?.(markdown) ?? markdown,
      sources: [],
      links: 0,
    },
  ]
}
