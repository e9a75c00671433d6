import { type Label, label } from './base/docbook/labels.js'
import { Messages, refuse } from './base/messages/messages.js'
import type { Conversion, PrintedPage } from './base/model/conversion.js'
import type { Manual } from './base/model/manual.js'
import { unmarked } from './base/model/marks.js'
import type { NotCarried } from './base/model/run.js'
import type { Element } from './base/model/tree.js'
import type { Options } from './base/settings/options.js'
import type { Verification } from './checks/verify/index.js'
import { createContext, printPages, printSummary, type RunOptions } from './pages.js'
import { hasBuiltInHandler } from './stages/convert/handlers/index.js'
import { bookTitle } from './stages/convert/index.js'
import { trimListing } from './stages/convert/listing.js'
import { lostContent } from './stages/convert/lost-content.js'
import { Omissions, summarise } from './stages/convert/not-carried.js'
import { Pieces } from './stages/convert/pieces.js'
import type { Context } from './stages/convert/state.js'
import { watchReads } from './stages/convert/user-handlers.js'
import type { LayoutSettings } from './stages/layout/index.js'
import { layOutBook, layOutPage, layOutPageOfBook } from './stages/layout/index.js'
import { type Layout, withSubpages } from './stages/layout/layout.js'
import { redirectsFor } from './stages/layout/redirects.js'
import { type Input, readForTranslating, readManual, readPageOfBook } from './stages/read/index.js'
import type { Kept } from './stages/reuse/index.js'
import { targetOf } from './targets/index.js'

export type { RunOptions } from './pages.js'

function account(
  manual: Manual,
  options: RunOptions,
  messages: Messages,
  skipped?: Set<Element>,
): NotCarried[] {
  const isKnown = (name: string): boolean =>
    hasBuiltInHandler(name) || Object.hasOwn(options.handlers ?? {}, name)
  const omissions = new Omissions(manual, options, skipped)
  for (const { reason, element } of lostContent(
    manual.roots,
    isKnown,
    omissions.inspect,
    skipped,
  )) {
    messages.warn('lost-content', reason, element)
    manual.gaps.count++
  }
  const rows = omissions.rows()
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
  const { keepOnce } = await import('./stages/reuse/index.js')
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
  if (!target.redirectsIn && options.redirects?.length) {
    refuse('usage', 'redirects need mdBook or Sphinx; remove them, or choose another --target')
  }
  const messages = new Messages()
  if (!target.reuse && (given.includes === 'keep' || given.variables?.length))
    messages.add(
      'note',
      'includes',
      'this target has no includes, so they and the variables are written out',
    )
  if (options.translations && !target.translating)
    messages.warn(
      'translations',
      'this target reads no PO files, so the translations are left out; choose mdBook or Sphinx',
    )
  const forReading = { ...readOptions(options), keepsPrintImages: target.hasPrintImages }
  const rereader =
    options.translations && target.translating
      ? readForTranslating(input, forReading, messages)
      : undefined
  const manual = rereader?.manual ?? readManual(input, forReading, messages)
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
  const { sourceFolder, contents } = target
  const summary = contents
    ? [{ path: contents.path, markdown: printSummary(context, contents) }]
    : []
  const textFiles = (): [string, string][] =>
    [...summary, ...pages].map(({ path, markdown }) => [sourceFolder + path, markdown])
  // Translations are paired with whole pages, so those are kept before `reuseIn` cuts them.
  const wholePages = rereader ? textFiles() : []
  const { files: included, variables } = await reuseIn(pages, manual, context)

  const word = (name: Label): string => label(options, layout.home.element, name)
  const facts = {
    title: bookTitle(context),
    home: layout.home.element,
    redirects: redirectsFor(layout, options, messages),
    media: [...layout.assets.values()],
    printImages: new Map(
      [...manual.printImages].map(
        (pair) => pair.map((path) => layout.assets.get(path)) as [string, string],
      ),
    ),
    captionWords:
      options.captions === 'numbered'
        ? { figure: word('figure'), table: word('table'), example: word('example') }
        : undefined,
    hasMath: context.uses.has('math'),
    hasIncludes: included.size > 0,
    hasTranslations: rereader !== undefined,
    folds: options.fold === true,
    variables,
    pages: layout.pages,
    texts: [...pages.map(({ markdown }) => markdown), ...[...included.values()].map(String)],
  }
  const files = new Map([...target.projectFiles(facts), ...included, ...textFiles()])
  for (const [source, bytes] of manual.assets)
    files.set(sourceFolder + layout.assets.get(source), bytes)
  let translated: Conversion['translated']
  if (rereader) {
    const { carryTranslations } = await import('./tools/translate/index.js')
    const whole = new Map(wholePages.map(([path, markdown]) => [path, unmarked(markdown)]))
    const book = { files, pages: whole, variables }
    translated = await carryTranslations({ rereader, layout, book, options, messages })
  }
  function addRedirects(more: Map<string, string>): void {
    const redirects = new Map([...facts.redirects, ...more])
    for (const [path, content] of target.projectFiles({ ...facts, redirects }))
      files.set(path, content)
  }
  return {
    manual,
    ...(target.redirectsIn && { addRedirects }),
    nextCommand: target.nextCommand,
    sourceFolder,
    pages,
    pageOf: pathsOf(layout),
    files,
    translated,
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
  options: Options,
  folder?: string,
): Promise<Verification> {
  const { verify } = await import('./checks/verify/index.js')
  const { navigation, reading } = targetOf(options)
  // A plugin may restructure on purpose, and a handler is free in the form of its own element.
  const isEdited = Boolean(options.remarkPlugins?.length || options.remarkPluginsAfterLinks?.length)
  const handled = Object.keys(options.handlers ?? {})
  return verify(
    conversion,
    { ...options, isEdited, handled, navigation, reading: await reading() },
    folder,
  )
}
