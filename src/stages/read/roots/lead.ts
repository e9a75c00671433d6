// Decides whether one book holds the other documents, or all stand side by side.

import { sum } from '../../../base/common/collections.js'
import { relativePath } from '../../../base/common/paths.js'
import { isBook } from '../../../base/docbook/vocabulary.js'
import type { Build } from '../../../base/model/build.js'
import type { Document } from '../syntax/document.js'
import type { Inclusions } from './inclusions.js'

/** A book leads if it is this many times as large as the other books together. */
const DOMINANT = 4

const SAMPLE = /(^|[/_.-])(tests?|testsuite|samples?|examples?|templates?|skeleton)([/_.-]|$)/i

/** The books that are only a sample, or a stub that the build fills, if there is more to the manual. */
export function minorAmong(roots: Document[], folder: string, inclusions: Inclusions): Document[] {
  const books = roots.filter(({ root }) => root && isBook(root))
  if (!books.length || roots.length < 2) return []
  const sizes = new Map(inclusions.bySize(roots).map(({ document, size }) => [document, size]))
  const whole = sum([...sizes.values()])
  return books.filter(
    (book) =>
      2 * (sizes.get(book) ?? 0) < whole &&
      (SAMPLE.test(relativePath(folder, book.path)) || inclusions.isMostlyMissing(book)),
  )
}

/** The book or article that the rest follows, if there is one. */
export function leadAmong(
  roots: Document[],
  inclusions: Inclusions,
  build: Build,
): Document | undefined {
  const books = roots.filter(({ root }) => root && (isBook(root) || root.name === 'assembly'))
  if (roots.length === 1) return books[0] ?? roots.find(({ root }) => root?.name === 'article')
  const sizes = new Map(inclusions.bySize(roots).map(({ document, size }) => [document, size]))
  const sizeOf = (all: Document[]): number => sum(all.map((each) => sizes.get(each) ?? 0))
  if (!books.length) {
    const [first, ...rest] = [...sizes.keys()]
    const isManual =
      first?.root?.name === 'article' && !rest.some(({ root }) => root?.name === 'article')
    return isManual && sizeOf([first]) >= 2 * sizeOf(rest) ? first : undefined
  }
  const largest = [...sizes.keys()].find((each) => books.includes(each)) as Document
  const rivals = books.filter((each) => each !== largest)
  // A small book among many articles is one of them, or a sample.
  const articles = roots.filter(({ root }) => root?.name === 'article')
  if (sizeOf(articles) > DOMINANT * sizeOf([largest]) && articles.length > 1) return undefined
  if (sizeOf([largest]) >= DOMINANT * sizeOf(rivals)) return largest
  const [named, other] = books.filter(({ path }) => build.naming(path))
  return other ? undefined : named
}
