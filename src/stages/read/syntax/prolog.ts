import type { Place, SourceFile } from '../../../base/model/tree.js'
import { malformed, type Span, sgml, spanOf } from '../files/problem.js'
import { afterSgmlComment, LITERAL, matchAt, NAME } from './tokens.js'

export interface Doctype extends Place {
  /** The whole declaration. */
  text: string
  publicId: string | undefined
  systemId: string | undefined
  subset: Span | undefined
  isSgml: boolean
}

const DECLARATION = /\s*<\?xml\s[^>]*\?>/y
const MISCELLANY = /\s+|<!--[\s\S]*?-->|<\?[\s\S]*?\?>/y
export const DOCTYPE = new RegExp(
  `<!DOCTYPE\\s+${NAME}(?:\\s+PUBLIC\\s*(${LITERAL})\\s*(${LITERAL})?|\\s+SYSTEM\\s*(${LITERAL}))?\\s*`,
  'iy',
)
const SUBSET_TOKEN = /<!--|<\?|<!\[|["']|\]\]>|\]\s*>/g
const CLOSERS: Record<string, string> = { '<!--': '-->', '<?': '?>', '"': '"', "'": "'" }
const SGML_SUBSET_TOKEN = new RegExp(`${SUBSET_TOKEN.source}|(?<=[\\s"'])--`, 'g')
const SGML_CLOSERS: Record<string, string> = { ...CLOSERS, '<?': '>', '--': '--' }
const SGML_MISCELLANY = /\s+|<!--[\s\S]*?--\s*>|<!>|<\?[^>]*>/y

/** The index of the first thing that is not a comment, an instruction or space. */
export function skipMiscellany(text: string, start: number, isSgml = false): number {
  const pattern = isSgml ? SGML_MISCELLANY : MISCELLANY
  let index = start
  while (matchAt(pattern, text, index)) index = pattern.lastIndex
  return index
}

/** Where the content starts. Blank lines before the XML declaration are forgiven. */
export function afterDeclaration(text: string): number {
  return matchAt(DECLARATION, text, 0)?.[0].length ?? 0
}

/** The `]>` that ends an internal subset. */
function findSubsetEnd(text: string, start: number, isSgml: boolean): RegExpExecArray | undefined {
  let index = start
  for (;;) {
    const token = matchAt(isSgml ? SGML_SUBSET_TOKEN : SUBSET_TOKEN, text, index)
    if (!token) return undefined
    index = token.index + token[0].length
    const closer = (isSgml ? SGML_CLOSERS : CLOSERS)[token[0]]
    if (isSgml && token[0] === '<!--') {
      index = afterSgmlComment(text, token.index)
      if (index < 0) return undefined
    } else if (closer) {
      index = text.indexOf(closer, index) + closer.length
      if (index < closer.length) return undefined
    } else if (token[0] !== '<![' && token[0] !== ']]>') return token
  }
}

/** Splits a file into its DOCTYPE, if it has one, and the content after that. */
export function splitProlog(file: SourceFile, isSgml = false): { doctype?: Doctype; body: Span } {
  const { text } = file
  const start = afterDeclaration(text)
  const offset = skipMiscellany(text, start, isSgml)
  if (text.slice(offset, offset + 9).toUpperCase() !== '<!DOCTYPE') {
    return { body: spanOf(file, start) }
  }
  const place = { file, offset }
  const head = matchAt(DOCTYPE, text, offset)
  if (!head) throw malformed('the DOCTYPE names no root element; add its name', place)
  if (head[1] && !head[2] && !isSgml)
    throw sgml('the DOCTYPE has a public identifier but no address', place)

  let end = offset + head[0].length
  let subset: Span | undefined
  if (text[end] === '[') {
    const closer = findSubsetEnd(text, end + 1, isSgml)
    if (!closer)
      throw malformed('the DOCTYPE is never closed; look for a missing quote or ]>', place)
    subset = spanOf(file, end + 1, closer.index)
    end = closer.index + closer[0].length
  } else if (text[end++] !== '>') {
    throw malformed('the DOCTYPE should end here; add >', { file, offset: end - 1 })
  }
  const publicId = head[1]?.slice(1, -1)
  const systemId = (head[2] ?? head[3])?.slice(1, -1)
  const doctype = {
    file,
    offset,
    text: text.slice(offset, end),
    publicId,
    systemId,
    subset,
    isSgml,
  }
  return { doctype, body: spanOf(file, end) }
}

const LICENCE = /SPDX-|\bcopyright\b|©|\blicen[cs]ed?\b|public domain/i

/** Markup that was commented out, even a `<copyright>`, and the settings of editors. */
const NO_HEADER = /<\/\w+>|<!ENTITY/
const MODE_LINE = /^\s*(-\*-.*-\*-|(vim?|ex):.*)\s*$/

/** The headers that state a licence, before the root element or first in it. Adjacent comments are one. */
export function licencesOf(text: string): string[][] {
  const headers: string[][] = []
  let tags = 0
  let end: number | undefined
  for (const { 0: markup, 1: comment, index } of text.matchAll(
    /<!--([\s\S]*?)(?:-->|$)|<[^!?/]/g,
  )) {
    if (comment === undefined && ++tags === 2) break
    if (comment === undefined || NO_HEADER.test(comment) || MODE_LINE.test(comment)) continue
    if (end === undefined || !/^[ \t]*\n?[ \t]*$/.test(text.slice(end, index))) headers.push([])
    headers.at(-1)?.push(comment)
    // An SPDX line is whole by itself.
    end = /^\s*SPDX-.*\s*$/.test(comment) ? undefined : index + markup.length
  }
  return headers.filter((comments) => comments.some((each) => LICENCE.test(each)))
}
