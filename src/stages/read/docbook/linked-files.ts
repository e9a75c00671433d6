// Which of the files that a manual links to are safe to publish: those that a browser only shows
// or saves, and that no builder takes for a page.
import { isUtf8 } from 'node:buffer'
import { basename } from 'node:path'
import { words } from '../../../base/common/collections.js'
import { extensionOf, isMedia } from '../../../base/web/media.js'
import { decodeLoosely } from '../files/decode.js'
import { matchAt } from '../syntax/tokens.js'

const SAFE_KINDS =
  words(`txt text log out example sample conf cfg cnf config ini toml yaml yml json csv tsv
  properties service patch diff sql ldif schema asc sig sha256 md5 tex bib dot
  c h cc cpp cxx hh hpp cs java scala groovy kt go rs py pl pm rb sh bash lua tcl hs ml el lisp scm nix
  awk sed asm s f f90 idl spec m4 mk cmake ac am vala xml xsd dtd rng rnc wsdl ui
  odt ods odp doc docx xls xlsx ppt pptx rtf epub dvi zip tar tgz tbz2 7z jar`)
const SAFE_NAMES =
  /^(README|COPYING|COPYRIGHT|LICEN[CS]E|INSTALL|NEWS|AUTHORS|ChangeLog|CHANGES|TODO|NOTICE|THANKS|Makefile|Dockerfile)([-_][\w-]+)?$/i
/** A server may unpack these when it sends them, so `a.html.gz` is judged as `a.html`. */
const PACKED = /\.(gz|bz2|xz|zst)$/i

/** Namespaces that a browser renders and can run scripts in, such as XHTML and SVG. */
const LIVE_NAMESPACE = /w3\.org\/(1999\/(xhtml|XSL)|2000\/svg|1998\/Math)|mozilla\.org/i
/** The declaration, a comment, CDATA, or a DOCTYPE that declares nothing itself. */
const PLAIN_DECLARATION =
  /<\?xml\s|<\?php\s|<!--|<!\[CDATA\[|<!(?:ELEMENT|NOTATION)\s|<!DOCTYPE\s+(?!html)[^<>[]*>/iy

/** Whether a browser would show some markup as a tree of data, or as text. */
function isPlainData(text: string): boolean {
  // In other encodings, markup can be spelled in ways that this would not see.
  if (/[\0-\x08\x0E-\x1F]|\+AD[w4]|<(html|(\w+:)?script)\b/i.test(text)) return false
  const declarations = [...text.matchAll(/<[?!]/g)]
  const namespaces = [...text.matchAll(/xmlns(?::[^\s=]{0,200})?\s*=\s*("[^"<]*"|'[^'<]*'|)/g)]
  return (
    declarations.every(({ index }) => matchAt(PLAIN_DECLARATION, text, index)) &&
    namespaces.every(
      ([, uri = '']) => /^["'][\w:/.#?=%+~@-]*["']$/.test(uri) && !LIVE_NAMESPACE.test(uri),
    )
  )
}

function isPlainText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !/[\0-\x08\x0E-\x1A]|^\s*<|<(html|script)\b/i.test(String(bytes))
}

/** Whether a file is of no listed kind. Its copy then gets `.txt` added, so that no server or builder runs it. */
export function needsTextName(path: string): boolean {
  const name = basename(path).replace(PACKED, '')
  const kind = extensionOf(name)
  const isMedium = isMedia(name) && !(kind.startsWith('svg') && PACKED.test(path))
  return !SAFE_KINDS.has(kind) && !SAFE_NAMES.test(name) && !isMedium
}

/** Why a file is not copied, or nothing if it is. `path` starts from the folder that may be read. */
export function objectionTo(path: string, read: () => Buffer): string {
  if (/(^|\/)\./.test(path)) return 'it is hidden'
  const name = basename(path).replace(PACKED, '')
  const kind = extensionOf(name)
  // An SVG image is cleaned as it is copied, which a packed one cannot be.
  if (/^svgz?$/.test(kind) && !PACKED.test(path)) return ''
  if (needsTextName(path))
    return isPlainText(read()) ? '' : 'it is not plain text, nor of a kind that is known to be safe'
  if (PACKED.test(path))
    return /^(tar|txt|ps|eps|pdf|patch|diff|sql|csv|log)$/.test(kind)
      ? ''
      : 'it is packed, and cannot be looked into'
  const text = decodeLoosely(read())
  const isMarkup = /^(xml|xsd|rng|wsdl)$/.test(kind) || /^[\s\0\uFFFD]*</.test(text)
  return !isMarkup || isPlainData(text) ? '' : 'a browser could run its markup'
}
