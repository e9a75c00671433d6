// Joins the stages: from the input to the files of a book, or to one page.
import type { Root } from 'mdast'
import { type Plugin, unified } from 'unified'
import { VFile } from 'vfile'
import { memo } from './common/collections.js'
import { displayPath } from './common/paths.js'
import { conversionBudget } from './convert/growth.js'
import { createDispatcher, hasBuiltInHandler } from './convert/handlers/index.js'
import type { Contents } from './convert/index.js'
import { bookTitle, docbookToMdast, type PageTree, summaryTree } from './convert/index.js'
import { trimListing } from './convert/listing.js'
import { lostContent } from './convert/lost-content.js'
import { notCarried, summarise } from './convert/not-carried.js'
import { Pieces } from './convert/pieces.js'
import type { Context } from './convert/state.js'
import { watchReads } from './convert/user-handlers.js'
import type { LayoutSettings } from './layout/index.js'
import { layOutBook, layOutPage, layOutPageOfBook } from './layout/index.js'
import { createPage, type Layout, type Page, withSubpages } from './layout/layout.js'
import { redirectsFor } from './layout/redirects.js'
import { rewriteLinks } from './link/index.js'
import { Messages, refuse } from './messages/messages.js'
import type { Conversion, NotCarried, PrintedPage } from './model/conversion.js'
import type { Manual } from './model/manual.js'
import { unmarked } from './model/marks.js'
import type { Element } from './model/tree.js'
import { printMarkdown } from './print/markdown.js'
import { type Input, readManual, readPageOfBook } from './read/index.js'
import type { Kept } from './reuse/index.js'
import { dataToMarks, marksToData } from './reuse/marks-as-data.js'
import type { Options } from './settings/options.js'
import { targetOf } from './targets/index.js'
import type { CheckOptions, Verification } from './verify/index.js'

/** Told what the run is doing, often. */
export type Progress = (activity: string, done?: number, total?: number) => void

export interface RunOptions extends Options {
  onProgress?: Progress
  outputs?: string[]
  givenEntities?: string[]
}

function createContext(
  layout: Layout,
  size: number,
  options: RunOptions,
  messages: Messages,
): Context {
  const budget = conversionBudget(size)
  return {
    layout,
    settings: options,
    lowering: targetOf(options).lowering,
    messages,
    budget,
    uses: new Set(),
    handle: createDispatcher(options.handlers),
  }
}

function fileFor(page: Page): VFile {
  return new VFile({ path: page.path, data: { docbookPage: page } })
}

/** What the target does to a page's tree once nothing else will change it. */
const lastPass: Plugin<[Context], Root> =
  ({ settings, layout, messages }) =>
  (tree: Root, file: VFile) =>
    targetOf(settings).lastPass?.(tree, {
      isLone: layout.isLone,
      warn: (ruleId, reason) => messages.warn(ruleId, reason, file.data.docbookPage?.element),
    })

/** Converts, links and prints the pages one at a time, so that only one tree is in memory. */
async function printPages(context: Context, options: RunOptions): Promise<Conversion['pages']> {
  const { layout, messages } = context
  const target = targetOf(options)
  const hasPieces = options.includes === 'keep' || Boolean(options.variables?.length)
  const processor = unified()
    .use(docbookToMdast, context)
    .use(hasPieces ? [marksToData] : [])
    .use(options.remarkPlugins ?? [])
    .use(target.links, layout)
    .use(options.remarkPluginsAfterLinks ?? [])
    .use(lastPass, context)
    .use(hasPieces ? [dataToMarks] : [])
    .use(printMarkdown, options, target.dialect)
  const pages: Conversion['pages'] = []
  const shown = new Map<string, string>()
  for (const page of layout.pages) {
    options.onProgress?.('converting', pages.length, layout.pages.length)
    const file = fileFor(page)
    const tree: PageTree = { type: 'docbookPage', page }
    const markdown = String(processor.stringify(await processor.run(tree, file), file))
    for (const message of file.messages) messages.all.push(message)
    const sources = [...page.files]
      .filter(({ text }) => text)
      .map(({ path }) => memo(shown, path, () => displayPath(path)))
    pages.push({
      path: page.path,
      markdown,
      sources: [...new Set(sources)],
      links: file.data.linkCount ?? 0,
    })
  }
  return pages
}

function printSummary(context: Context, contents: Contents): string {
  const processor = unified()
    .use(rewriteLinks, context.layout)
    .use(printMarkdown, { ...context.settings, wrap: 'none' }, targetOf(context.settings).dialect)
  const file = fileFor(createPage(context.layout.home.element, contents.path))
  return String(
    processor.stringify(processor.runSync(summaryTree(context, contents), file) as Root, file),
  )
}

function account(
  manual: Manual,
  options: RunOptions,
  messages: Messages,
  skipped?: Set<Element>,
): NotCarried[] {
  const isKnown = (name: string): boolean =>
    hasBuiltInHandler(name) || Object.hasOwn(options.handlers ?? {}, name)
  for (const { reason, element } of lostContent(manual.roots, isKnown, skipped)) {
    messages.warn('lost-content', reason, element)
    manual.gaps.count++
  }
  const rows = notCarried(manual, options, skipped)
  if (rows.length) messages.add('note', 'not-carried', summarise(rows))
  return rows
}

function pathsOf({ pages }: Layout): Map<Element, string> {
  return new Map(pages.map(({ element, path }) => [element, path]))
}

function withoutReuse(options: RunOptions): RunOptions {
  return { ...options, includes: 'copy', variables: [] }
}

/** Takes kept includes and variables out of the pages, and returns their files. */
async function reuseIn(pages: PrintedPage[], manual: Manual, context: Context): Promise<Kept> {
  const { settings, messages } = context
  for (const name of settings.variables ?? []) {
    const reason = `"variables" names ${name}, which is no entity in use whose value is one line of text; correct it`
    if (!manual.variables.some((each) => each.name === name)) messages.warn('variable', reason)
  }
  const pieces = context.pieces?.all ?? manual.variables
  const { reuse, sourceFolder } = targetOf(settings)
  if (!reuse || !pieces.length) return { files: new Map(), variables: new Map() }
  const { keepOnce } = await import('./reuse/index.js')
  return keepOnce(pages, { reuse, pieces, folder: manual.folder, sourceFolder, messages })
}

function layoutOptions(options: RunOptions): LayoutSettings {
  return { ...options, places: targetOf(options).places }
}

function readOptions(options: RunOptions): RunOptions & { onRead(): void } {
  let done = 0
  return { ...options, onRead: () => options.onProgress?.('reading', ++done) }
}

/** Converts a folder or a root file to a book in memory. */
export async function convertBook(input: Input, given: RunOptions): Promise<Conversion> {
  const target = targetOf(given)
  const options = target.reuse ? given : withoutReuse(given)
  if (!target.hasRedirects && options.redirects?.length) {
    refuse('usage', 'redirects need mdBook; remove them, or choose another --target')
  }
  const messages = new Messages()
  if (!target.reuse && (given.includes === 'keep' || given.variables?.length))
    messages.add(
      'note',
      'includes',
      'this target has no includes, so they and the variables are written out',
    )
  const manual = readManual(input, readOptions(options), messages)
  if (options.handlers) watchReads(manual.roots)
  const layout = layOutBook(manual, layoutOptions(options), messages)
  if (layout.isUntitled && manual.roots.length > 1)
    messages.add(
      'note',
      'title',
      'no book holds these documents, so they have no title; set "title" in migrate.json, or pass --init',
    )
  const context = createContext(layout, manual.size, options, messages)
  if (options.includes === 'keep' && target.reuse) context.pieces = new Pieces(manual, trimListing)
  const pages = await printPages(context, options)
  const { files: included, variables } = await reuseIn(pages, manual, context)

  const { sourceFolder, contents } = target
  const facts = {
    title: bookTitle(context),
    home: layout.home.element,
    redirects: redirectsFor(layout, options, messages),
    hasMath: context.uses.has('math'),
    hasIncludes: included.size > 0,
    folds: options.fold === true,
    variables,
    pages: layout.pages,
    texts: [...pages.map(({ markdown }) => markdown), ...[...included.values()].map(String)],
  }
  const files = new Map([...target.projectFiles(facts), ...included])
  if (contents) files.set(sourceFolder + contents.path, unmarked(printSummary(context, contents)))
  for (const { path, markdown } of pages) files.set(sourceFolder + path, markdown)
  for (const [source, bytes] of manual.assets)
    files.set(sourceFolder + layout.assets.get(source), bytes)
  function addRedirects(more: Map<string, string>): void {
    const redirects = new Map([...facts.redirects, ...more])
    for (const [path, content] of target.projectFiles({ ...facts, redirects }))
      files.set(path, content)
  }
  return {
    manual,
    ...(target.hasRedirects && { addRedirects }),
    nextCommand: target.nextCommand,
    sourceFolder,
    pages,
    pageOf: pathsOf(layout),
    files,
    notCarried: account(manual, options, messages),
    messages: messages.all,
  }
}

/** One document as one page, by itself or as a part of `book`, before it is converted. */
export function readSinglePage(
  input: Input,
  options: RunOptions,
  messages: Messages,
  book?: string,
): { manual: Manual; layout: Layout; size: number; path: string } & Required<
  Pick<Conversion, 'otherPages' | 'neighbours'>
> {
  const read = book
    ? readPageOfBook(input, book, readOptions(options), messages)
    : { page: readManual(input, readOptions(options), messages), book: undefined }
  const manual = read.page
  const layout = read.book
    ? layOutPageOfBook(manual, read.book, layoutOptions(options), messages)
    : layOutPage(manual, messages)
  const otherPages = new Set(
    [...layout.pageOf.keys()].filter((each) => !manual.roots.includes(each)),
  )
  const neighbours = new Map<string, Uint8Array | true>()
  for (const { path } of withSubpages(layout.home)) neighbours.set(path, true)
  for (const [source, path] of layout.assets)
    neighbours.set(path, manual.assets.get(source) ?? true)
  const path = layout.pages[0]?.path ?? ''
  return {
    manual,
    layout,
    size: manual.size + (read.book?.size ?? 0),
    path,
    otherPages,
    neighbours,
  }
}

export async function convertSinglePage(
  input: Input,
  given: RunOptions,
  book?: string,
): Promise<Conversion> {
  const options = withoutReuse(given)
  const messages = new Messages()
  const { manual, layout, size, otherPages, neighbours } = readSinglePage(
    input,
    options,
    messages,
    book,
  )
  if (options.handlers) watchReads(manual.roots)
  const pages = await printPages(createContext(layout, size, options, messages), options)
  return {
    manual,
    nextCommand: '',
    sourceFolder: '',
    pages,
    pageOf: pathsOf(layout),
    files: new Map(pages.map(({ path, markdown }) => [path, markdown])),
    messages: messages.all,
    otherPages,
    neighbours,
    notCarried: account(manual, options, messages, otherPages),
  }
}

/** Reads a conversion back as its target's builder would. `folder` is where its files go. */
export async function verifyConversion(
  conversion: Conversion,
  options: Options & Pick<CheckOptions, 'isEdited' | 'handled'>,
  folder?: string,
): Promise<Verification> {
  const { verify } = await import('./verify/index.js')
  const { navigation, reading } = targetOf(options)
  return verify(conversion, { ...options, navigation, reading: await reading() }, folder)
}
