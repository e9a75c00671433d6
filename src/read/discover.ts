import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { words } from '../model/collections.js'
import type { Messages } from '../model/messages.js'
import {
  BACK_MATTER,
  COMPONENTS,
  isBook,
  REFERENCE_SECTIONS,
  SECTIONS,
} from '../model/vocabulary.js'
import { walkFolder } from '../model/walk-folder.js'
import { decodeLoosely } from './decode.js'
import { realPath } from './disk.js'
import type { Document, Library } from './documents.js'
import { DOCBOOK } from './namespaces.js'
import { skipMiscellany } from './prolog.js'
import { includedDocuments } from './xinclude.js'

const EXTENSION = /\.(xml|sgml?|docbook|dbk)$/i
const HEAD_BYTES = 32_768

/** Roots that show a file with no namespace and no DOCTYPE to be DocBook. */
const TELLING_ROOTS = new Set([
  ...COMPONENTS,
  ...BACK_MATTER,
  ...SECTIONS,
  ...REFERENCE_SECTIONS,
  ...words(`para simpara formalpara variablelist varlistentry itemizedlist orderedlist procedure
    qandaset glosslist informaltable example note warning programlisting legalnotice bookinfo articleinfo partintro`),
])

/** Vocabularies that share some of those names. */
const OTHER_DOCTYPES = /\/\/DTD (DITA|JATS|Journal|XHTML)/

/** Documents that keep their page although another borrows a part of them. */
const STANDS_ALONE = words('refentry article book set')

function filesUnder(folder: string): string[] {
  return [...walkFolder(folder)].flatMap(([name, entry]) => {
    if (!EXTENSION.test(name)) return []
    if (entry.isFile()) return join(folder, name)
    const real = realPath(join(folder, name))
    return real && statSync(real).isFile() ? real : []
  })
}

const head = Buffer.alloc(HEAD_BYTES)

/** The name of a file's root element, if the file looks like DocBook. */
function docbookRootOf(path: string): string | undefined {
  const descriptor = openSync(path, 'r')
  const length = readSync(descriptor, head)
  closeSync(descriptor)
  const text = decodeLoosely(head.subarray(0, length))
  const start = text.slice(skipMiscellany(text, 0))
  const doctype = /^<!DOCTYPE\s+([\w.:-]+)[^>[]*(?:>|\[(?:.*?\]\s*>)?)/is.exec(start)
  const content = start.slice(skipMiscellany(start, doctype?.[0].length ?? 0))
  const [tag = '', name = doctype?.[1] ?? ''] = /^<(?:[\w.-]+:)?([\w.-]+)[^>]*/.exec(content) ?? []
  const namespace = /\sxmlns\s*=\s*["']([^"']*)/.exec(tag)?.[1]
  if (namespace) return namespace === DOCBOOK ? name : undefined
  const identifiers = doctype?.[0].split('[')[0] ?? ''
  if (OTHER_DOCTYPES.test(identifiers)) return undefined
  const tells = TELLING_ROOTS.has(name.toLowerCase()) || /docbook/i.test(identifiers)
  return tells || tag.includes(DOCBOOK) ? name.toLowerCase() : undefined
}

/** The DocBook files in a folder that no other file includes, books first. */
export function discoverRoots(folder: string, library: Library, messages: Messages): Document[] {
  const candidates = [...new Set(filesUnder(folder))].flatMap((path) => {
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

  const [lead, ...others] = roots
  for (const { root } of lead?.root && isBook(lead.root) ? others : []) {
    const reason = 'no other file includes this one, so it follows the book in the summary'
    if (root) messages.add('note', 'extra-root', reason, root)
  }
  return roots
}
