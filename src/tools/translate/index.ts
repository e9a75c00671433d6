// Carries a manual's translations over. Each language's DocBook is converted as the original was,
// and the pages of the two are paired, block by block, into a catalog for the new toolchain.

import type { VFileMessage } from 'vfile-message'
import { groupBy, memo } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { languageOf } from '../../base/docbook/labels.js'
import { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import { type Conversion, withFiles } from '../../base/model/conversion.js'
import type { Files } from '../../base/model/files.js'
import type { Manual } from '../../base/model/manual.js'
import type { Translated } from '../../base/model/run.js'
import { closest, descendants } from '../../base/model/tree.js'
import type { RunOptions } from '../../base/settings/options.js'
import { bookOf, printPages, printSummary, type Setup, setUpBook } from '../../pipeline.js'
import { createContext } from '../../stages/convert/index.js'
import type { BookContext } from '../../stages/convert/state.js'
import { layOutTranslation } from '../../stages/layout/index.js'
import type { Layout, Page } from '../../stages/layout/layout.js'
import { type Input, type Rereader, readForTranslating } from '../../stages/read/index.js'
import { withoutPieces } from '../../stages/reuse/index.js'
import type { Gettext, Original, OriginalBook } from '../../targets/gettext.js'
import type { Translating } from '../../targets/target.js'
import { Carrier, type TranslatedPage } from './carry.js'
import type { PoEntry } from './catalog.js'
import { type Catalog, formatCatalog } from './catalog.js'
import { confirmed } from './confirm.js'
import { asObsolete, headerFor, isText, unreadableLines } from './keep.js'
import { findLanguages, type Language } from './load.js'
import { OwnFiles } from './own-files.js'
import { Originals, Phrasebook } from './phrasebook.js'
import { tally } from './tally.js'
import { Translator, type Use } from './translator.js'

/** The book in its own language, and the means to read it in another. */
interface Source extends Setup {
  rereader: Rereader
  layout: Layout
  book: OriginalBook
}

/** Whether a page quotes other pages' titles or index terms, and so changes when those are translated. */
function listsOthers({ children, element }: Page): boolean {
  return children.length > 0 || descendants(element, 'index', 'setindex').length > 0
}

/** A manual in one language, laid out and ready to convert. */
interface Edition {
  assets: Manual['assets']
  context: BookContext
  setup: Setup
  /** By the path of their page. */
  uses: Map<string | undefined, Use[]>
}

function readEdition(source: Source, { tag }: Language, translator: Translator): Edition {
  const options: RunOptions = {
    ...source.options,
    wrap: 'none',
    includes: 'copy',
    labels: undefined,
    onProgress: undefined,
  }
  const { target } = source
  const messages = new Messages()
  const manual = source.rereader.read({ language: tag, contentOf: translator.contentOf }, messages)
  const layout = layOutTranslation(manual, source.layout, options, target.places)
  const pageOf = ({ element }: Use): Page | undefined =>
    layout.pageOf.get(closest(element, (each) => layout.pageOf.has(each)) ?? layout.home.element)
  return {
    assets: manual.assets,
    context: createContext(manual, layout, options, target.lowering, messages),
    setup: { options, target, messages },
    uses: groupBy(translator.uses, (use) => pageOf(use)?.path),
  }
}

/** Converts some pages, and returns them by their paths among the book's files. */
async function printEdition(
  { context, setup, uses }: Edition,
  isWanted: (uses: Use[], page: Page) => boolean,
): Promise<Map<string, TranslatedPage>> {
  const { sourceFolder } = setup.target
  const wanted = context.layout.pages.filter((page) => isWanted(uses.get(page.path) ?? [], page))
  const pages = await printPages(context, setup, wanted)
  return new Map(
    pages.map(({ path, markdown }) => [
      sourceFolder + path,
      { markdown: withoutPieces(markdown), uses: uses.get(path) ?? [] },
    ]),
  )
}

/** The pages with all translations but the fuzzy ones, and the page that lists them. */
async function surePages(edition: Edition): Promise<Map<string, TranslatedPage>> {
  const { context, setup } = edition
  const pages = await printEdition(
    edition,
    (uses, page) => uses.some(({ translation }) => translation) || listsOthers(page),
  )
  for (const { path, markdown } of printSummary(context, setup))
    pages.set(setup.target.sourceFolder + path, { markdown, uses: [] })
  return pages
}

/** The files that only this language's text links to. */
function linkedFiles({ assets, context, setup }: Edition, book: OriginalBook): Files {
  const all = [...assets].map(
    ([file, bytes]) =>
      [setup.target.sourceFolder + context.layout.assets.get(file), bytes] as const,
  )
  return new Map(all.filter(([path]) => !book.files.has(path)))
}

/** Converting a language repeats the original's messages, so only those about its PO files are kept. */
function ownWarnings({ setup }: Edition, catalogs: Catalog[]): VFileMessage[] {
  const paths = new Set(catalogs.map(({ file }) => displayPath(file.path)))
  return setup.messages.all.filter(({ fatal, file = '' }) => fatal === false && paths.has(file))
}

/** For an entry, the msgids of each page that uses it. An index term or an entity may show on any page. */
function msgidsOf(
  units: Map<string, Original[]>,
  editions: (Map<string, TranslatedPage> | undefined)[],
): (entry: PoEntry) => Iterable<string[]> {
  const byPage = new Map(
    [...units].map(([path, all]) => [path, all.flatMap(({ msgid }) => msgid ?? [])]),
  )
  const everywhere = [...byPage.values()].flat()
  const pages = new Map<PoEntry, Set<string[]>>()
  for (const [path, { uses }] of editions.flatMap((edition) => [...(edition ?? [])])) {
    for (const { entry, element } of uses) {
      const isElsewhere = closest(element, ({ name }) => /^(indexterm|titleabbrev)$/.test(name))
      memo(pages, entry, () => new Set<string[]>()).add(
        isElsewhere ? everywhere : (byPage.get(path) ?? []),
      )
    }
  }
  return (entry) => pages.get(entry) ?? [everywhere]
}

async function carry(
  source: Source,
  language: Language,
  common: { gettext: Gettext; originals: Originals; units: Map<string, Original[]> },
): Promise<{ files: Files; gaps: number; result: Translated }> {
  const { gettext, originals, units } = common
  const catalogs = language.read()
  const entries = catalogs.flatMap((catalog) => catalog.entries)
  const texts = entries.filter(isText)
  const phrasebook = new Phrasebook(texts, originals, source.messages)
  const translator = new Translator(phrasebook, false)
  const edition = readEdition(source, language, translator)
  const sure = await surePages(edition)
  source.messages.include(ownWarnings(edition, catalogs))
  const hasFuzzy = (uses: Use[]): boolean =>
    uses.some(({ entry }) => entry.isFuzzy && entry.translation)
  const fuzzy = hasFuzzy(translator.uses)
    ? await printEdition(readEdition(source, language, new Translator(phrasebook, true)), hasFuzzy)
    : undefined

  const carrier = new Carrier(gettext, source.book)
  for (const [path, all] of units)
    carrier.addPage(path, all, sure.get(path) ?? { markdown: '', uses: [] }, fuzzy?.get(path))
  const messages = carrier.finish()
  const own = new OwnFiles({ ...source.rereader, ...source }, language, catalogs)
  own.addImages(messages, gettext, source.target.sourceFolder)
  own.tellOfIncluded()

  const header = headerFor(catalogs, language.locale)
  const carried = confirmed(
    new Set([...carrier.carried, ...phrasebook.ofEntities]),
    formatCatalog(header, messages),
    msgidsOf(units, [sure, fuzzy]),
  )
  const left = entries.filter(
    (entry) => (entry.translation || entry.comments.translator) && !carried.has(entry),
  )
  const catalog =
    formatCatalog(header, [...messages, ...asObsolete(left, messages)]) + unreadableLines(catalogs)
  const path = gettext.pathOf(language.locale)
  return {
    files: new Map([...linkedFiles(edition, source.book), ...own.images, [path, catalog]]),
    gaps: own.gaps,
    result: {
      language: language.locale,
      path,
      ...tally(texts, translator.uses, carried, phrasebook.broken),
    },
  }
}

/** A catalog for each language, and the files that its translations need. */
async function carryAll(
  source: Source,
  path: string,
  languages: Language[],
  gettext: Gettext,
): Promise<{ files: Files; gaps: number; results: Translated[] }> {
  const { rereader, layout, book, options, messages } = source
  const common = {
    gettext,
    originals: new Originals(rereader.library),
    units: new Map([...book.pages.keys()].map((page) => [page, gettext.originalsOf(page, book)])),
  }
  const results: Translated[] = []
  const files: Files = new Map()
  let gaps = 0
  for (const language of languages) {
    options.onProgress?.('translating', results.length, languages.length)
    // The builder would take such a catalog for every build.
    if (language.locale === gettext.localeOf(languageOf(layout.home.element))) {
      const reason = say`the manual itself is in ${language.locale}, so the PO files for that language are left out`
      messages.warn('translations', reason, path)
      continue
    }
    const carried = await carry(source, language, common)
    for (const [name, content] of carried.files) if (!files.has(name)) files.set(name, content)
    results.push(carried.result)
    gaps += carried.gaps
  }
  return { files, gaps, results }
}

/** Converts a book as `convertBook` does, and carries the translations at `path` over to it. */
export async function convertTranslatedBook(
  input: Input,
  given: RunOptions,
  path: string,
  translating: Translating,
): Promise<Conversion> {
  const setup = setUpBook(given)
  const { options, target, messages } = setup
  const rereader = readForTranslating(input, options, messages, target.hasPrintImages)
  const gettext = await translating.gettext()
  const { outputs, encoding, confinesTranslations: isConfined = false } = options
  const wanted = { path, outputs, encoding, localeOf: gettext.localeOf, isConfined }
  const languages = findLanguages(wanted, rereader.library, messages)
  const tags = languages.map(({ tag }) => tag)
  const { conversion, layout, printed, variables } = await bookOf(rereader.manual, setup, tags)
  const pages = new Map(
    printed.map(({ path, markdown }) => [target.sourceFolder + path, withoutPieces(markdown)]),
  )
  const book = { files: conversion.files, pages, variables }
  const source = { ...setup, rereader, layout, book }
  const { files, gaps, results } = await carryAll(source, path, languages, gettext)
  return {
    ...withFiles(conversion, files),
    gaps: { ...conversion.gaps, count: conversion.gaps.count + gaps },
    translated: {
      languages: results,
      commandFor: translating.commandFor,
      install: translating.install,
    },
  }
}
