// Gathers all files of a book: the target's own, the pages, what those include, and the images.

import { isRightToLeft, type Label, label, languageOf } from '../base/docbook/labels.js'
import type { Conversion, PrintedPage } from '../base/model/conversion.js'
import type { Files } from '../base/model/files.js'
import type { Manual } from '../base/model/manual.js'
import type { Settings } from '../base/settings/declaration.js'
import { bookTitle } from '../stages/convert/index.js'
import { numbersFor } from '../stages/convert/references/contents.js'
import type { BookContext } from '../stages/convert/state.js'
import { redirectsFor } from '../stages/layout/redirects.js'
import type { Kept } from '../stages/reuse/index.js'
import type { BookFacts, Target } from './target.js'

type BookSettings = Pick<
  Settings,
  'captions' | 'fold' | 'labels' | 'manOmit' | 'redirects' | 'style' | 'translations' | 'unnumbered'
> & {
  /** The tags of those that the book is translated into. */
  otherLanguages: string[]
}

function factsOf(
  manual: Manual,
  context: BookContext,
  kept: Kept,
  target: Target,
  settings: BookSettings,
): BookFacts {
  const { layout, messages } = context
  const word = (name: Label): string => label(settings, layout.home.element, name)
  const inBook = (source: string): string => layout.assets.get(source) ?? source
  return {
    title: bookTitle(context),
    home: layout.home.element,
    redirects: redirectsFor(layout, settings, target.places.ownPages, manual.ledger, messages),
    media: [...layout.assets.values()],
    printImages: new Map(
      [...manual.printImages].map(([web, print]) => [inBook(web), inBook(print)]),
    ),
    captionWords:
      settings.captions === 'numbered'
        ? { figure: word('figure'), table: word('table'), example: word('example') }
        : undefined,
    hasMath: context.uses.has('math'),
    hasIncludes: kept.files.size > 0,
    hasTranslations: Boolean(settings.translations),
    hasRightToLeft: [languageOf(layout.home.element), ...settings.otherLanguages].some(
      isRightToLeft,
    ),
    hasWrittenNumbers: numbersFor(layout, settings, target.contents?.numbers) !== undefined,
    folds: settings.fold === true,
    manOmit: settings.manOmit ?? [],
    variables: kept.variables,
    pages: layout.pages,
    texts: [...kept.pages.map(({ markdown }) => markdown), ...[...kept.files.values()].map(String)],
  }
}

export function bookFiles(
  manual: Manual,
  context: BookContext,
  pages: PrintedPage[],
  kept: Kept,
  target: Target,
  settings: BookSettings,
): Pick<Conversion, 'files' | 'withRedirects'> {
  const { sourceFolder } = target
  const facts = factsOf(manual, context, kept, target, settings)
  const files: Files = new Map([...target.projectFiles(facts), ...kept.files])
  for (const { path, markdown } of pages) files.set(sourceFolder + path, markdown)
  for (const [source, bytes] of manual.assets)
    files.set(sourceFolder + context.layout.assets.get(source), bytes)
  const withRedirects = (more: Map<string, string>): Files =>
    target.projectFiles({ ...facts, redirects: new Map([...facts.redirects, ...more]) })
  return { files, withRedirects: target.redirectsIn && withRedirects }
}
