// Carries a manual's translations over. Each language's DocBook is converted as the original was,
// and the pages of the two are paired, block by block, into a catalog for the new toolchain.
import { groupBy } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { languageOf } from '../../base/docbook/labels.js'
import { Messages } from '../../base/messages/messages.js'
import type { Conversion } from '../../base/model/conversion.js'
import type { Manual } from '../../base/model/manual.js'
import { unmarked } from '../../base/model/marks.js'
import type { Translated } from '../../base/model/run.js'
import { closest, descendants } from '../../base/model/tree.js'
import { createContext, printPages, printSummary, type RunOptions } from '../../pages.js'
import type { Context } from '../../stages/convert/state.js'
import { layOutTranslation } from '../../stages/layout/index.js'
import type { Layout, Page } from '../../stages/layout/layout.js'
import type { Rereader } from '../../stages/read/index.js'
import { targetOf } from '../../targets/index.js'
import { Carrier, type TranslatedPage } from './carry.js'
import { type Catalog, formatCatalog } from './catalog.js'
import { asObsolete, headerFor, isText, unreadableLines } from './keep.js'
import { findLanguages, type Language } from './load.js'
import { Originals, Phrasebook } from './phrasebook.js'
import { tally } from './tally.js'
import { Translator, type Use } from './translator.js'
import type { Gettext, Original, OriginalBook } from './units.js'

export interface Source {
  rereader: Rereader
  layout: Layout
  book: OriginalBook
  options: RunOptions
  messages: Messages
}

/** Such a page shows the translated titles or index terms of other pages. */
function listsOthers({ children, element }: Page): boolean {
  return children.length > 0 || descendants(element, 'index', 'setindex').length > 0
}

/** A manual in one language, laid out and ready to convert. */
interface Edition {
  assets: Manual['assets']
  context: Context
  options: RunOptions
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
  const { places } = targetOf(options)
  const messages = new Messages()
  const manual = source.rereader.read({ language: tag, contentOf: translator.contentOf }, messages)
  const layout = layOutTranslation(manual, source.layout, { ...options, places })
  const pageOf = ({ element }: Use): Page | undefined =>
    layout.pageOf.get(closest(element, (each) => layout.pageOf.has(each)) ?? layout.home.element)
  return {
    assets: manual.assets,
    context: createContext(layout, manual.size, options, messages),
    options,
    uses: groupBy(translator.uses, (use) => pageOf(use)?.path),
  }
}

/** Converts some pages, and returns them by their paths among the book's files. */
async function printEdition(
  { context, options, uses }: Edition,
  isWanted: (uses: Use[], page: Page) => boolean,
): Promise<Map<string, TranslatedPage>> {
  const { sourceFolder } = targetOf(options)
  const wanted = context.layout.pages.filter((page) => isWanted(uses.get(page.path) ?? [], page))
  const pages = await printPages(context, options, wanted)
  return new Map(
    pages.map(({ path, markdown }) => [
      sourceFolder + path,
      { markdown: unmarked(markdown), uses: uses.get(path) ?? [] },
    ]),
  )
}

/** The pages with all translations but the fuzzy ones. Their files and warnings join the book's. */
async function surePages(
  edition: Edition,
  source: Source,
  catalogs: Catalog[],
): Promise<Map<string, TranslatedPage>> {
  const { assets, context, options } = edition
  const { sourceFolder, contents } = targetOf(options)
  const pages = await printEdition(
    edition,
    (uses, page) => uses.some(({ translation }) => translation) || listsOthers(page),
  )
  if (contents)
    pages.set(sourceFolder + contents.path, { markdown: printSummary(context, contents), uses: [] })
  for (const [file, bytes] of assets) {
    const path = sourceFolder + context.layout.assets.get(file)
    if (!source.book.files.has(path)) source.book.files.set(path, bytes)
  }
  // Of all that converting has to say, only what a translation has brought is new.
  const paths = new Set(catalogs.map(({ file }) => displayPath(file.path)))
  for (const message of context.messages.all)
    if (message.fatal === false && paths.has(message.file ?? '')) source.messages.all.push(message)
  return pages
}

async function carry(
  source: Source,
  language: Language,
  common: { gettext: Gettext; originals: Originals; units: Map<string, Original[]> },
): Promise<{ catalog: string; result: Translated }> {
  const { gettext, originals, units } = common
  const catalogs = language.read()
  const entries = catalogs.flatMap((catalog) => catalog.entries)
  const texts = entries.filter(isText)
  const phrasebook = new Phrasebook(texts, originals, source.messages)
  const translator = new Translator(phrasebook, false)
  const sure = await surePages(readEdition(source, language, translator), source, catalogs)
  const hasFuzzy = (uses: Use[]): boolean =>
    uses.some(({ entry }) => entry.isFuzzy && entry.translation)
  const fuzzy = hasFuzzy(translator.uses)
    ? await printEdition(readEdition(source, language, new Translator(phrasebook, true)), hasFuzzy)
    : undefined

  const carrier = new Carrier(gettext, source.book)
  for (const [path, all] of units)
    carrier.addPage(path, all, sure.get(path) ?? { markdown: '', uses: [] }, fuzzy?.get(path))
  const messages = carrier.finish()
  const left = entries.filter(
    (entry) => (entry.translation || entry.comments.translator) && !carrier.carried.has(entry),
  )
  const header = headerFor(catalogs, language.locale)
  return {
    catalog:
      formatCatalog(header, [...messages, ...asObsolete(left, messages)]) +
      unreadableLines(catalogs),
    result: {
      language: language.locale,
      path: gettext.pathOf(language.locale),
      ...tally(texts, translator.uses, carrier.carried, phrasebook.broken),
    },
  }
}

/** Adds a catalog for each language to the files of the book. */
export async function carryTranslations(source: Source): Promise<Conversion['translated']> {
  const { rereader, layout, book, options, messages } = source
  const { translations: path, outputs, encoding } = options
  const { translating } = targetOf(options)
  if (!path || !translating) return undefined
  const gettext = await translating.gettext()
  const { localeOf } = gettext
  const isConfined = options.confinesTranslations === true
  const languages = findLanguages(
    { path, outputs, encoding, localeOf, isConfined },
    rereader.library,
    messages,
  )
  const common = {
    gettext,
    originals: new Originals(rereader.library),
    units: new Map([...book.pages.keys()].map((page) => [page, gettext.originalsOf(page, book)])),
  }
  const results: Translated[] = []
  for (const language of languages) {
    options.onProgress?.('translating', results.length, languages.length)
    // The builder would take such a catalog for every build.
    if (language.locale === localeOf(languageOf(layout.home.element))) {
      const reason = `the manual itself is in ${language.locale}, so the PO files for that language are left out`
      messages.warn('translations', reason, path)
      continue
    }
    const { catalog, result } = await carry(source, language, common)
    book.files.set(result.path, catalog)
    results.push(result)
  }
  return { languages: results, command: translating.command }
}
