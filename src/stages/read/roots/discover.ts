// Chooses the documents that make the book, among the files and folders that the user named.

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import picomatch from 'picomatch'
import { displayPath, isInside, relativePath } from '../../../base/common/paths.js'
import { isFolder, walkFolder } from '../../../base/disk/walk-folder.js'
import { isBook, isDivision } from '../../../base/docbook/vocabulary.js'
import type { Messages } from '../../../base/messages/messages.js'
import { say } from '../../../base/messages/wording.js'
import { isMedia } from '../../../base/web/media.js'
import { mayBeFile, realPath } from '../files/disk.js'
import { isTemplate, madeFrom } from '../files/templates.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import type { Inclusions } from './inclusions.js'
import { leadAmong, minorAmong } from './lead.js'
import { type Candidate, sniff } from './sniff.js'
import { whyNoPage } from './stubs.js'
import { withoutTranslations } from './translations.js'

const EXTENSION = /\.(xml|sgml?|docbook|dbk)$/i
const MOST_LOOKED_AT = 2000
const LEADERS = ['set', 'book', 'assembly']

export interface Discovery {
  /** The folder that holds the whole input. */
  folder: string
  exclude: string[]
  library: Library
  inclusions: Inclusions
  messages: Messages
}

export interface Roots {
  documents: Document[]
  /** Whether the first document is the main book. If not, all documents are equals. */
  hasLead: boolean
  otherEditions?: string[]
}

/** Whether a template's output is beside it: `a.xml` for `a.xml.in`, `a.in` for `a.in.in`. */
function isMadeAlready(path: string): boolean {
  return isTemplate(path) && [madeFrom(path), path.replace(/\.\w+$/, '')].some(existsSync)
}

function filesUnder(top: string, isExcluded: (path: string) => boolean): string[] {
  return [...walkFolder(top, (name) => isExcluded(join(top, name)))].flatMap(([name, entry]) => {
    const path = join(top, name)
    if (!EXTENSION.test(madeFrom(name)) || isMadeAlready(path)) return []
    if (entry.isFile()) return path
    const real = realPath(path)
    return real && mayBeFile(real) ? real : []
  })
}

/** As in .gitignore, a pattern with no slash names a file or folder at any depth. */
export function exclusionTest(pattern: string): (path: string) => boolean {
  const glob = pattern.replace(/\/$/, '')
  return picomatch(glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`)
}

function filesOf(inputs: string[], { folder, exclude, messages }: Discovery): string[] {
  const unused = new Set(exclude)
  const tests = exclude.map((pattern) => ({ pattern, matches: exclusionTest(pattern) }))
  const isExcluded = (path: string): boolean => {
    const matched = tests.filter(({ matches }) => matches(relativePath(folder, path)))
    for (const { pattern } of matched) unused.delete(pattern)
    return matched.length > 0
  }
  const files = inputs.flatMap((path) =>
    isFolder(path) ? filesUnder(path, isExcluded) : isExcluded(path) ? [] : path,
  )
  for (const pattern of unused)
    messages.warn(
      'unused-exclude',
      say`"exclude" names ${pattern}, which matches nothing in the input; correct it`,
    )
  return [...new Set(files)]
}

function candidatesAmong(files: string[], library: Library): Candidate[] {
  // A symlink out of the allowed folders is not sniffed. The error comes when it is read.
  const candidates = files.flatMap((path) =>
    library.disk.allows(path) ? (sniff(path) ?? []) : { path, name: '' },
  )
  const order = ({ name }: Candidate): number =>
    LEADERS.includes(name) ? LEADERS.indexOf(name) : LEADERS.length
  return candidates.sort((left, right) => order(left) - order(right))
}

function tellOfExtras(extras: Document[], messages: Messages): void {
  const reason = say`nothing includes this file, so it follows the book; "exclude" leaves it out`
  for (const { root } of extras) if (root) messages.add('note', 'extra-root', reason, root)
}

/** Finds a file that starts like DocBook but was passed over, such as `manual.txt`. */
export function lookAlikeIn(folder: string, { library }: Discovery): string | undefined {
  const inside = library.checkout.files.filter((path) => isInside(folder, path) && !isMedia(path))
  return inside.slice(0, MOST_LOOKED_AT).find((path) => sniff(path)?.name)
}

/** The DocBook files that no other file includes, books first, in the original language. */
export function discoverRoots(inputs: string[], discovery: Discovery): Roots {
  const { folder, library, inclusions, messages } = discovery
  const isOneFolder = inputs.length === 1
  const files = filesOf(inputs, discovery)
  const found = candidatesAmong(files, library)
  const candidates = isOneFolder ? withoutTranslations(found, folder, messages) : found
  let { roots, used } = inclusions.rootsAmong(candidates)

  const editions = isOneFolder ? inclusions.editions(roots) : new Map<Document, Document>()
  for (const [{ path }, larger] of editions) {
    const reason = say`this is another edition of ${displayPath(larger.path)}, so it is left out; to convert it instead, give it as the input`
    messages.warn('other-edition', reason, path)
  }
  const left = new Set([...editions.keys()].map(({ path }) => path))
  if (left.size)
    roots = inclusions.rootsAmong(candidates.filter(({ path }) => !left.has(path))).roots

  for (const path of inputs.filter((each) => files.includes(each) && !used.has(each))) {
    messages.warn('not-docbook', 'this input is not DocBook, so it is left out', path)
  }
  const pages = roots.filter((each) => !whyNoPage(each) || inputs.includes(each.path))
  for (const document of pages.length ? roots.filter((each) => !pages.includes(each)) : []) {
    const reason = say`this file is left out, since nothing includes it and ${whyNoPage(document)}`
    messages.add('note', 'no-page', reason, document.path)
  }
  if (pages.length) roots = pages
  const otherEditions = [...left]
  const minor = minorAmong(roots, folder, inclusions)
  const major = roots.filter((each) => !minor.includes(each))
  const lead = leadAmong(major, inclusions, library.build)
  if (!lead) {
    const isPart = ({ root }: Document): boolean => root !== undefined && !isDivision(root)
    if (!roots.every(isPart)) tellOfExtras(roots.filter(isPart), messages)
    const books = major.filter(({ root }) => root && isBook(root))
    const largestFirst = inclusions.bySize(books).map(({ document }) => document)
    return {
      documents: [...new Set([...largestFirst, ...major, ...minor])],
      hasLead: false,
      otherEditions,
    }
  }
  const others = [...major.filter((each) => each !== lead), ...minor]
  tellOfExtras(others, messages)
  return { documents: [lead, ...others], hasLead: true, otherEditions }
}
