import { words } from '../../../base/common/collections.js'
import {
  BACK_MATTER,
  COMPONENTS,
  REFERENCE_SECTIONS,
  SECTIONS,
} from '../../../base/docbook/elements.js'
import { headOf } from '../files/head.js'
import { DOCBOOK } from '../syntax/namespaces.js'
import { skipMiscellany } from '../syntax/prolog.js'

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

/** Tags that other vocabularies with such roots lack. */
const TELLING_CONTENT = /<(para|simpara|bookinfo|articleinfo|refnamediv)[\s>]/

/** DOCTYPEs of other vocabularies that also use root names such as `article` or `topic`. */
const OTHER_DOCTYPES = /\/\/DTD (DITA|JATS|Journal|XHTML)|\b(linuxdoc|debiandoc)\b/i

/** What the start of a file shows. */
export interface Candidate {
  path: string
  /** The name of its root element; empty if the file cannot be looked into. */
  name: string
  id?: string | undefined
  language?: string | undefined
  hasDoctype?: boolean
  /** Whether it has letters that English lacks. */
  isAccented?: boolean
}

/** A file as a candidate for the book, if it looks like DocBook. */
export function sniff(path: string): Candidate | undefined {
  const text = headOf(path)
  if (text === undefined) return { path, name: '' }
  const start = text.slice(skipMiscellany(text, 0))
  const doctype = /^<!DOCTYPE\s+([\w.:-]+)[^>[]*(?:>|\[(?:.*?\]\s*>(?<!\]\]>))?)/is.exec(start)
  const content = start.slice(skipMiscellany(start, doctype?.[0].length ?? 0))
  const [tag = '', name = doctype?.[1] ?? ''] = /^<(?:[\w.-]+:)?([\w.-]+)[^>]*/.exec(content) ?? []
  const prefix = /^<([\w-]+):/.exec(tag)?.[1]
  const namespace = new RegExp(`\\sxmlns${prefix ? `:${prefix}` : ''}\\s*=\\s*["']([^"']*)`).exec(
    tag,
  )?.[1]
  const identifiers = doctype?.[0].split('[')[0] ?? ''
  const tells =
    TELLING_ROOTS.has(name.toLowerCase()) || /docbook/i.test(identifiers) || tag.includes(DOCBOOK)
  // DocBook 4 has no namespace, but some projects made one up.
  const isMadeUp = (uri: string): boolean =>
    TELLING_ROOTS.has(name) && (/docbook/i.test(uri) || TELLING_CONTENT.test(content))
  const isOther = namespace && !isMadeUp(namespace)
  if (namespace !== DOCBOOK && (isOther || !tells || OTHER_DOCTYPES.test(identifiers)))
    return undefined
  return {
    path,
    name: name.toLowerCase(),
    id: /[\s:]id\s*=\s*["']?([\w.-]+)/i.exec(tag)?.[1],
    language: /[\s:]lang\s*=\s*["']?([a-z]+)/i.exec(tag)?.[1]?.toLowerCase(),
    hasDoctype: doctype !== null,
    isAccented:
      (content.slice(0, 4000).match(/[\xC0-\u1FFF\u3040-\uFFFD]|&.(acute|grave|uml|tilde);/g)
        ?.length ?? 0) > 2,
  }
}
