// The second witness: compares a book with the HTML that the old toolchain built, which shares
// nothing with the conversion, not even the source tree.

import type { VFileMessage } from 'vfile-message'
import { sum } from '../../base/common/collections.js'
import { Messages, refuse } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { Places } from '../../stages/layout/names.js'
import type { Verification } from '../verify/index.js'
import { BookText } from './book-text.js'
import { GeneratedWords } from './generated.js'
import type { OldPage } from './html.js'
import { lostImages, lostText } from './losses.js'
import { type MatchedPage, Matcher } from './match.js'
import { redirectsOf } from './redirects.js'
import { resolveLink } from './site.js'
import { Vocabulary } from './words.js'

export { readSite } from './site.js'

export interface SiteComparison {
  checked: { pages: number; passages: number; images: number }
  findings: VFileMessage[]
  redirects: Map<string, string>
}

/** The site belongs to this manual if the site or the book has this share of the other's text. */
const LEAST_SHARE = 0.3

/** Matches each page after its "next" page, whose position locates a page with only a title. */
function matchAll(site: OldPage[], matcher: Matcher): MatchedPage[] {
  const byPath = new Map(site.map((page) => [page.path, page]))
  const done = new Map<OldPage, MatchedPage>()
  for (const first of site) {
    const chain = new Set<OldPage>()
    let page: OldPage | undefined = first
    while (page && !done.has(page) && !chain.has(page)) {
      chain.add(page)
      page = page.next ? byPath.get(resolveLink(page, page.next)[0]) : undefined
    }
    let after = page && done.get(page)
    for (const each of [...chain].reverse()) {
      const heading = after?.page.blocks.findIndex(({ kind }) => kind === 'heading') ?? 0
      after = matcher.match(each, after?.positions[Math.max(heading, 0)] ?? 0)
      done.set(each, after)
    }
  }
  return site.map((page) => done.get(page) as MatchedPage)
}

/** `path` names the site. Redirects are worked out only if the places of a builder are given. */
export function compareWithSite(
  site: OldPage[],
  path: string,
  { pages, contents, folder }: Verification['read'],
  redirecting: Places | undefined,
): SiteComparison {
  const vocabulary = new Vocabulary()
  const book = new BookText(pages, contents, vocabulary)
  const generated = new GeneratedWords(vocabulary)
  const matched = matchAll(site, new Matcher(book, vocabulary, generated))
  const [found, telling] = [
    sum(matched.map((page) => page.found)),
    sum(matched.map((page) => page.telling)),
  ]
  if (found < LEAST_SHARE * Math.min(telling, book.words.length)) {
    const reason = say`these pages are not this manual's: the book has ${Math.floor((100 * found) / telling)}% of their text; give --published the HTML that was built from this source`
    refuse('published', reason, path)
  }
  const witness = { matched, book, generated, folder }
  const messages = new Messages()
  const redirects = redirecting
    ? redirectsOf(matched, book, redirecting.ownPages, messages)
    : new Map()
  return {
    checked: {
      pages: site.length,
      passages: sum(site.map(({ blocks }) => blocks.length)),
      images: sum(site.map(({ images }) => images.length)),
    },
    findings: [...lostText(witness), ...lostImages(witness), ...messages.all],
    redirects,
  }
}
