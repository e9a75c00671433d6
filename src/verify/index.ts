import { posix } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { firstIndex, groupBy } from '../model/collections.js'
import type { Conversion } from '../model/conversion.js'
import { createMessage } from '../model/messages.js'
import type { Target } from '../model/target.js'
import type { Element, Place } from '../model/tree.js'
import { BookText, type Range } from './book-text.js'
import { type Expected, expectationsOf, type Passage, type Reference } from './expected.js'
import { type Exists, LinkChecker } from './links.js'
import { PassageMatcher } from './passages.js'
import { createRenderer, type RenderedLink, type RenderedPage, readRendered } from './rendered.js'

/** Markdown to check. */
export interface MarkdownBook {
  /** By path, in reading order. */
  pages: Map<string, string>
  exists: Exists
  /** What to put before a page's path to name its file. */
  folder: string
}

export interface Verification {
  checked: { passages: number; listings: number; ids: number; references: number }
  losses: VFileMessage[]
}

const WORDS_SHOWN = 5
const REMEDY = 'restore it in the Markdown'

/** Finds the first word at which a passage and the Markdown part, and its place in the source. */
function lostText({ text, place }: Passage, book: BookText, window: Range): VFileMessage {
  const words = text.split(' ')
  const isMissing = (last: number): boolean =>
    book.find(words.slice(0, last + 1).join(' '), window) < 0
  const first = firstIndex([...words.keys()], isMissing) % words.length
  const source = place.file.text.slice(place.offset, place.offset + 20 * text.length + 2000)
  // Tags are blanked, so that a word is not found in the name of one.
  const prose = source.replace(/<[^>]*>/g, (tag) => ' '.repeat(tag.length))
  let offset = 0
  let next = 0
  for (const word of words.slice(0, first + 1)) {
    const found = prose.slice(next, next + 400).indexOf(word)
    if (found < 0) continue
    offset = next + found
    next = offset + word.length
  }
  const shown = words
    .slice(first, first + WORDS_SHOWN)
    .join(' ')
    .slice(0, 120)
  const before = words
    .slice(Math.max(first - WORDS_SHOWN, 0), first)
    .join(' ')
    .slice(-120)
  const reason = `the text “${shown}”${before && ` after “${before}”`} is lost or altered; ${REMEDY}`
  return createMessage('error', 'lost-text', reason, {
    file: place.file,
    offset: place.offset + offset,
  })
}

/** A listing that occurs twice is needed twice. Those whose text is gone too are blamed first. */
function lostListings(
  expected: Expected,
  pages: RenderedPage[],
  hasText: (place: Place) => boolean,
): Element[] {
  const present = groupBy(
    pages.flatMap((page) => page.listings),
    (form) => form,
  )
  return [...groupBy(expected.listings, ({ form }) => form)].flatMap(([form, copies]) =>
    copies
      .map(({ element }) => element)
      .sort((left, right) => Number(hasText(right)) - Number(hasText(left)))
      .slice(present.get(form)?.length ?? 0),
  )
}

function lostReference({ kind, target, element }: Reference): VFileMessage {
  if (kind === 'image')
    return createMessage(
      'error',
      'lost-image',
      `the image ${target} is not shown; ${REMEDY}`,
      element,
    )
  return createMessage(
    'error',
    'lost-reference',
    `the link to the ${kind} ${target} is gone or dead; ${REMEDY}`,
    element,
  )
}

/** The links come in the page's order, so each is looked for after the one before. */
function deadLinks(folder: string, page: RenderedPage, links: RenderedLink[]): VFileMessage[] {
  const { markdown } = page
  const file = { path: posix.join(folder, page.path), text: markdown, licences: [] }
  let offset = 0
  return links.map(({ href, isImage }) => {
    const inParentheses = markdown.indexOf(`(${href})`, offset) + 1
    offset = inParentheses || Math.max(markdown.indexOf(href), 0)
    const reason = `the ${isImage ? 'image' : 'link to'} ${href} leads nowhere; correct the address`
    return createMessage('error', isImage ? 'broken-image' : 'broken-link', reason, {
      file,
      offset,
    })
  })
}

/** Reads Markdown as a browser would get it, and reports what the source has and it lacks. */
export function checkMarkdown(
  expected: Expected,
  markdown: MarkdownBook,
  target: Target,
): Verification {
  const render = createRenderer(target)
  const all = [...markdown.pages].map(([path, text]) => readRendered(path, text, render(text)))
  const isContents = ({ path }: RenderedPage): boolean =>
    path === 'SUMMARY.md' || (path === 'README.md' && markdown.pages.has('index.md'))
  const pages = all.filter((page) => !isContents(page))
  const book = new BookText(pages)
  const { passages, ids, references } = expected
  const matcher = new PassageMatcher(passages, book)
  const links = new LinkChecker(book, all.filter(isContents), markdown.exists)
  const lost = [...passages.entries()].filter(([index]) => (matcher.positions[index] ?? -1) < 0)
  const textless = new Set(lost.map(([, { place }]) => place))
  const anchors = new Set(pages.flatMap((page) => [...page.ids]))

  const losses = [
    ...lost
      .filter(([, { isListing }]) => !isListing)
      .map(([index, each]) => lostText(each, book, matcher.windowOf(index))),
    ...lostListings(expected, pages, (place) => !textless.has(place)).map((element) =>
      createMessage('error', 'lost-listing', `this listing is lost or altered; ${REMEDY}`, element),
    ),
    ...[...ids]
      .filter(([id]) => !anchors.has(id))
      .map(([id, element]) =>
        createMessage('error', 'lost-id', `the id "${id}" has no anchor; ${REMEDY}`, element),
      ),
    ...links.unmatched(references, passages, matcher.positions).map(lostReference),
    ...[...links.dead].flatMap(([page, dead]) => deadLinks(markdown.folder, page, dead)),
  ]
  const checked = {
    passages: passages.length,
    listings: expected.listings.length,
    ids: ids.size,
    references: references.length,
  }
  return { checked, losses }
}

/** Checks a conversion in memory. `folder` is where its files go, for naming them. */
export function verify(conversion: Conversion, folder = ''): Verification {
  const { files, target, sourceFolder, otherPages } = conversion
  const pages = new Map<string, string>()
  for (const [path, content] of files) {
    if (path.endsWith('.md')) pages.set(path.slice(sourceFolder.length), String(content))
  }
  // A single page comes without its images and the rest of its book.
  const exists: Exists = (path) => otherPages !== undefined || files.has(sourceFolder + path)
  const expected = expectationsOf(conversion.manual.roots, otherPages)
  return checkMarkdown(
    expected,
    { pages, exists, folder: posix.join(folder, sourceFolder) },
    target,
  )
}
