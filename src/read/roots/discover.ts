import { join } from 'node:path'
import { words } from '../../model/collections.js'
import type { Messages } from '../../model/messages.js'
import { isBook } from '../../model/vocabulary.js'
import { isFolder, walkFolder } from '../../model/walk-folder.js'
import { mayBeFile, realPath } from '../files/disk.js'
import { includedDocuments } from '../include/xinclude.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import { docbookRootOf } from './sniff.js'

const EXTENSION = /\.(xml|sgml?|docbook|dbk)$/i

/** Documents that keep their page although another borrows a part of them. */
const STANDS_ALONE = words('refentry article book set')

function filesUnder(folder: string): string[] {
  return [...walkFolder(folder)].flatMap(([name, entry]) => {
    if (!EXTENSION.test(name)) return []
    if (entry.isFile()) return join(folder, name)
    const real = realPath(join(folder, name))
    return real && mayBeFile(real) ? real : []
  })
}

/** The DocBook files among some files and folders that no other file includes, books first. */
export function discoverRoots(inputs: string[], library: Library, messages: Messages): Document[] {
  const files = new Set(inputs.flatMap((path) => (isFolder(path) ? filesUnder(path) : path)))
  const candidates = [...files].flatMap((path) => {
    // A link out of the allowed folders is not looked into. Reading it reports it.
    const name = library.disk.allows(path) ? docbookRootOf(path) : ''
    return name === undefined ? [] : [{ path, order: name === 'set' ? 0 : name === 'book' ? 1 : 2 }]
  })
  const included = new Set<string>()
  const includesOf = new Map<Document, Document[]>()

  function follow(start: Document): void {
    const queue = [start]
    for (const document of queue) {
      if (includesOf.has(document)) continue
      const others = new Set<Document>()
      for (const { document: other, whole } of includedDocuments(document, library)) {
        const isPart = whole || !STANDS_ALONE.has(other.root?.name ?? '')
        if (isPart && other !== document) included.add(other.path)
        others.add(other)
      }
      includesOf.set(document, [...others])
      for (const other of others) queue.push(other)
      for (const path of [...document.entityFiles, ...document.dtd.files]) included.add(path)
    }
  }

  // Books are read first, so that their fragments are not read a second time by themselves.
  const read: Document[] = []
  for (const { path } of candidates.sort((left, right) => left.order - right.order)) {
    if (included.has(path)) continue
    const document = library.document(path)
    if (document.root && isBook(document.root)) library.bookDtd ??= document.dtd
    follow(document)
    read.push(document)
  }
  const roots = read.filter((document) => !included.has(document.path))
  const reached = new Set(roots)
  const reach = (): void => {
    for (const document of reached) {
      for (const other of includesOf.get(document) ?? []) reached.add(other)
    }
  }
  reach()
  // Files that only include each other have no root. Reading one of them reports the cycle.
  for (const document of read) {
    if (reached.has(document)) continue
    if ([...reached].some((other) => other.entityFiles.has(document.path))) continue
    roots.push(document)
    reached.add(document)
    reach()
  }

  const used = new Set([...included, ...read.map(({ path }) => path)])
  for (const path of inputs.filter((each) => files.has(each) && !used.has(each))) {
    messages.warn('not-docbook', 'this input is not DocBook, so it is left out', path)
  }
  const [lead, ...others] = roots
  for (const { root } of lead?.root && isBook(lead.root) ? others : []) {
    const reason = 'no other file includes this one, so it follows the book in the summary'
    if (root) messages.add('note', 'extra-root', reason, root)
  }
  return roots
}
