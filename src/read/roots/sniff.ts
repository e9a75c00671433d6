import { closeSync, openSync, readSync } from 'node:fs'
import { words } from '../../model/collections.js'
import { BACK_MATTER, COMPONENTS, REFERENCE_SECTIONS, SECTIONS } from '../../model/vocabulary.js'
import { decodeLoosely } from '../files/decode.js'
import { DOCBOOK } from '../syntax/namespaces.js'
import { skipMiscellany } from '../syntax/prolog.js'

const HEAD_BYTES = 32_768

/** Roots that show a file with no namespace and no DOCTYPE to be DocBook. */
const TELLING_ROOTS = new Set([
  ...COMPONENTS,
  ...BACK_MATTER,
  ...SECTIONS,
  ...REFERENCE_SECTIONS,
  ...words(`para simpara formalpara variablelist varlistentry itemizedlist orderedlist procedure
    qandaset glosslist informaltable example note warning programlisting legalnotice
    bookinfo articleinfo partintro`),
])

/** Vocabularies that share some of those names. */
const OTHER_DOCTYPES = /\/\/DTD (DITA|JATS|Journal|XHTML)/

const head = Buffer.alloc(HEAD_BYTES)

function headOf(path: string): string | undefined {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    return decodeLoosely(head.subarray(0, readSync(descriptor, head)))
  } catch {
    return undefined
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** The name of a file's root element, if the file looks like DocBook; '' if it cannot be read. */
export function docbookRootOf(path: string): string | undefined {
  const text = headOf(path)
  if (text === undefined) return ''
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
