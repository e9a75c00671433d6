// Tells SGML from XML by what a document declares. Being malformed proves nothing.

import { extensionOf } from '../../../../base/web/media.js'
import { madeFrom } from '../../files/templates.js'
import { isSgmlDocBook } from '../dtd.js'
import { afterDeclaration, DOCTYPE, skipMiscellany } from '../prolog.js'
import { matchAt } from '../tokens.js'

/** `either` is XML if it reads as XML, else SGML if its DTD turns out to be DocBook's for SGML. */
export type Syntax = 'xml' | 'sgml' | 'either'

/** `inherited` is the syntax of the book, which a file with no DOCTYPE has too. */
export function detectSyntax(path: string, text: string, inherited: Syntax): Syntax {
  if (afterDeclaration(text)) return 'xml'
  const doctype = matchAt(DOCTYPE, text, skipMiscellany(text, 0, true))
  const isNamedXml = ['xml', 'svg'].includes(extensionOf(madeFrom(path)))
  if (!doctype) return isNamedXml ? 'xml' : inherited
  const [, publicId, address] = doctype
  if (publicId && /XML|\/\/W3C\/\//.test(publicId)) return 'xml'
  if (publicId && !address) return isNamedXml && !isSgmlDocBook(publicId) ? 'xml' : 'sgml'
  return isNamedXml ? 'xml' : 'either'
}
