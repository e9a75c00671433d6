// Works out which files include which, and so which are roots.
import { statSync } from 'node:fs'
import { groupBy, memo, sum, words } from '../../../base/common/collections.js'
import { isBook } from '../../../base/docbook/vocabulary.js'
import type { Element } from '../../../base/model/tree.js'
import { includedDocuments, requestOf } from '../include/request.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import type { Candidate } from './sniff.js'

/** Documents that keep their page although another borrows a part of them. */
const STANDS_ALONE = words('refentry article book set')

/** Two books are editions of one manual if the larger holds this share of the smaller's bytes. */
const SAME_MANUAL = 0.9

export class Inclusions {
  private readonly includes = new Map<Document, { document: Document; whole: boolean }[]>()
  private readonly sizes = new Map<string, number>()

  constructor(private readonly library: Library) {}

  /** `roots` are the candidates that nothing includes, in order. `used` is all files they reach. */
  rootsAmong(candidates: Candidate[]): { roots: Document[]; used: Set<string> } {
    const { library } = this
    const included = new Set<string>()
    const followed = new Set<Document>()
    const read = new Map<string, Document>()
    // Books and files with a DOCTYPE go first, so that their fragments are not also read alone.
    const isLate = ({ name, hasDoctype }: Candidate): number =>
      Number(!hasDoctype && !/^(book|set)$/.test(name))
    for (const { path } of candidates.toSorted((left, right) => isLate(left) - isLate(right))) {
      if (included.has(path)) continue
      const start = library.document(path)
      if (start.root && (isBook(start.root) || start.dtd.isSgml)) library.bookDtd ??= start.dtd
      read.set(path, start)
      for (const document of this.reachedFrom([start], followed)) {
        for (const { document: other, whole } of this.includesOf(document)) {
          if (other !== document && (whole || !STANDS_ALONE.has(other.root?.name ?? '')))
            included.add(other.path)
        }
        for (const file of [...document.entityFiles, ...document.dtd.files]) included.add(file)
      }
    }
    const documents = candidates.flatMap(({ path }) => read.get(path) ?? [])
    const roots = documents.filter(({ path }) => !included.has(path))
    const reached = new Set<Document>()
    const entityFiles = new Set<string>()
    const reach = (starts: Document[]): void => {
      for (const document of this.reachedFrom(starts, reached))
        for (const file of document.entityFiles) entityFiles.add(file)
    }
    reach(roots)
    // Files that only include each other have no root. Reading one of them reports the cycle.
    for (const document of documents) {
      if (reached.has(document) || entityFiles.has(document.path)) continue
      roots.push(document)
      reach([document])
    }
    return { roots, used: new Set([...included, ...read.keys()]) }
  }

  /** Maps each root to a larger root that is made of nearly the same files, if there is one. */
  editions(roots: Document[]): Map<Document, Document> {
    const manuals = roots.filter(({ root }) => root && (isBook(root) || root.name === 'article'))
    const repeats = new Map<Document, Document>()
    if (manuals.length < 2) return repeats
    const all = this.bySize(manuals)
    const kept: typeof all = []
    for (const manual of all.filter(({ files }) => files.size > 1)) {
      const parts = [...manual.files].filter((path) => path !== manual.document.path)
      const larger = kept.find(
        ({ files }) =>
          this.sizeOf(parts.filter((path) => files.has(path))) >= SAME_MANUAL * manual.size,
      )
      if (larger) repeats.set(manual.document, larger.document)
      else kept.push(manual)
    }
    return repeats
  }

  /**
   * The root elements of documents that are used just once, and so need no copy. A root is left out
   * if its book has an include with no `href`, which may point anywhere in that book.
   */
  usedOnce(roots: Document[]): Set<Element> {
    const reached = this.reachedFrom(roots, new Set())
    const included = reached.flatMap((each) =>
      this.includesOf(each).map(({ document }) => document),
    )
    const uses = groupBy([...roots, ...included], (document) => document)
    const seekers = new Set(
      reached.filter(({ includes }) => includes.some((each) => !requestOf(each).href)),
    )
    const isSought = (root: Document): boolean =>
      seekers.size > 0 && this.reachedFrom([root], new Set()).some((each) => seekers.has(each))
    for (const root of roots.filter(isSought)) uses.delete(root)
    return new Set([...uses].flatMap(([{ root }, all]) => (root && all.length === 1 ? root : [])))
  }

  /** Roots with all the files that they are made of, the largest first. */
  bySize(roots: Document[]): { document: Document; files: Set<string>; size: number }[] {
    const measured = roots.map((document) => {
      const documents = this.reachedFrom([document], new Set())
      const files = new Set(documents.flatMap(({ path, entityFiles }) => [path, ...entityFiles]))
      return { document, files, size: this.sizeOf([...files]) }
    })
    return measured.sort((left, right) => right.size - left.size)
  }

  /** Whether most of the files that a document includes are not there. */
  isMostlyMissing(document: Document): boolean {
    const asked = document.includes.filter(
      (each) => requestOf(each).href && !requestOf(each).isText,
    )
    const found = this.includesOf(document).length + document.entityFiles.size
    return asked.length - this.includesOf(document).length + document.gaps.length > found
  }

  private sizeOf(files: string[]): number {
    return sum(
      files.map((path) =>
        memo(this.sizes, path, () => statSync(path, { throwIfNoEntry: false })?.size ?? 0),
      ),
    )
  }

  private includesOf(document: Document): { document: Document; whole: boolean }[] {
    return memo(this.includes, document, () => includedDocuments(document, this.library))
  }

  /** `starts` and all that they include at any depth, except those in `seen`. Adds to `seen`. */
  private reachedFrom(starts: Document[], seen: Set<Document>): Document[] {
    const found = new Set(starts.filter((document) => !seen.has(document)))
    for (const document of found) {
      seen.add(document)
      for (const { document: other } of this.includesOf(document))
        if (!seen.has(other)) found.add(other)
    }
    return [...found]
  }
}
