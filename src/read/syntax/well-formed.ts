// Checks that XML is well-formed, and parts its tags from its text.
import { positionOf } from '../../model/messages.js'
import { checkDepth } from '../files/limits.js'
import {
  malformed,
  placeIn,
  SGML_HINT,
  type Span,
  sgml,
  type Unreadable,
} from '../files/problem.js'
import { characterFor, ILLEGAL_CHARACTER, matchAt, NAME, REFERENCE } from './tokens.js'

/** Well-formed content, made safe for fast-xml-parser, with what that parser would not report. */
export interface Checked {
  /**
   * The tags alone, with `ASIDE` for other markup. The parser would copy text a character at a
   * time, and it fails on a quote in a processing instruction.
   */
  xml: string
  /** The text before each piece of markup, and after the last. An empty-element tag counts as two. */
  texts: string[]
  /** Where each start tag is, in order. */
  tagOffsets: number[]
  /** The comments, CDATA sections and processing instructions, as they are written. */
  asides: string[]
}

/** No element can have this name. */
export const ASIDE = '~'

const S = '[ \\t\\r\\n]'
const MARKUP = /[<&]/g
const REFERENCE_AT = new RegExp(REFERENCE, 'y')
const TAG_NAME = new RegExp(NAME, 'y')
const ATTRIBUTE = new RegExp(`${S}+(${NAME})${S}*=${S}*(?:"[^"<]*"|'[^'<]*')`, 'y')
const TAG_END = new RegExp(`${S}*/?>`, 'y')
const END_TAG = new RegExp(`</(${NAME})${S}*>`, 'y')

/**
 * Checks content against XML's rules, which fast-xml-parser does not: it drops text silently.
 * Its validators reject legal entity names and the rootless content of entities.
 */
export function checkWellFormed(span: Span): Checked {
  return new Checker(span).run()
}

class Checker {
  private readonly text: string
  private readonly openNames: string[] = []
  private readonly openOffsets: number[] = []
  private readonly result: Checked = { xml: '', texts: [], tagOffsets: [], asides: [] }

  constructor(private readonly span: Span) {
    this.text = span.text
  }

  run(): Checked {
    const { text } = this
    const illegal = text.search(ILLEGAL_CHARACTER)
    if (illegal >= 0) {
      const code = text.charCodeAt(illegal).toString(16).toUpperCase().padStart(4, '0')
      throw this.error(`the character U+${code} is not allowed in XML; remove it`, illegal)
    }
    const { texts, asides } = this.result
    const pieces: string[] = []
    let textStart = 0
    for (let index = 0; ; ) {
      MARKUP.lastIndex = index
      if (!MARKUP.test(text)) break
      const start = MARKUP.lastIndex - 1
      if (text[start] === '&') {
        index = this.reference(start)
        continue
      }
      texts.push(text.slice(textStart, start))
      index = textStart = this.markup(start)
      const markup = text.slice(start, index)
      const isAside = markup[1] === '?' || markup[1] === '!'
      if (isAside) asides.push(markup)
      pieces.push(isAside ? `<${ASIDE}/>` : markup)
    }
    const unclosed = this.openNames.pop()
    if (unclosed) {
      const reason = `<${unclosed}> is never closed; add </${unclosed}>${this.sgmlHint()}`
      throw this.error(reason, this.openOffsets.pop() ?? 0)
    }
    texts.push(text.slice(textStart))
    this.result.xml = pieces.join('')
    return this.result
  }

  /** Checks the markup at an index, and returns the index after it. */
  private markup(start: number): number {
    const { text } = this
    const kind = text[start + 1]
    if (kind === '/') return this.endTag(start)
    if (kind === '?') return this.instruction(start)
    if (kind !== '!') return this.startTag(start)
    if (text.startsWith('<!--', start)) return this.comment(start)
    if (text.startsWith('<![CDATA[', start)) return this.after(']]>', start, 'CDATA section')
    if (text.startsWith('<![', start)) {
      throw sgml('a marked section stands in the text', placeIn(this.span, start))
    }
    throw this.error('a declaration cannot stand in the text; move it to the DOCTYPE', start)
  }

  private reference(start: number): number {
    const name = matchAt(REFERENCE_AT, this.text, start)?.[1]
    if (!name) throw this.error('this & starts no reference; write &amp;, or add the ;', start)
    if (name[0] === '#') characterFor(name, placeIn(this.span, start))
    return start + name.length + 2
  }

  private startTag(start: number): number {
    const { text } = this
    TAG_NAME.lastIndex = start + 1
    if (!TAG_NAME.test(text)) throw this.error('this < starts no tag; write &lt;', start)
    const name = text.slice(start + 1, TAG_NAME.lastIndex)
    let end = TAG_NAME.lastIndex
    if (text[end] === '>') end++
    else end = this.attributes(name, end)

    this.result.tagOffsets.push(this.span.offset + start)
    if (text[end - 2] === '/') this.result.texts.push('')
    else {
      this.openOffsets.push(start)
      checkDepth(this.openNames.push(name), placeIn(this.span, start))
    }
    return end
  }

  private attributes(tag: string, start: number): number {
    const { text } = this
    const seen = new Set<string | undefined>()
    let index = start
    for (;;) {
      const match = matchAt(ATTRIBUTE, text, index)
      if (!match) break
      if (seen.has(match[1])) {
        throw this.error(`<${tag}> has the attribute ${match[1]} twice; remove one`, index + 1)
      }
      seen.add(match[1])
      for (let at = match[0].indexOf('&'); at >= 0; at = match[0].indexOf('&', at + 1)) {
        this.reference(index + at)
      }
      index += match[0].length
    }
    if (matchAt(TAG_END, text, index)) return TAG_END.lastIndex
    const hint = this.sgmlHint(/^\s+[\w-]+\s*=\s*[\w-]/.test(text.slice(index, index + 80)))
    const reason = `the tag <${tag}> is malformed; write attributes as name="value", with no < inside, and end it with >${hint}`
    throw this.error(reason, index)
  }

  private endTag(start: number): number {
    const { text } = this
    const expected = this.openNames.pop()
    const openedAt = this.openOffsets.pop() ?? 0
    if (expected && text.startsWith(expected, start + 2)) {
      const end = start + 2 + expected.length
      if (text[end] === '>') return end + 1
    }
    if (text[start + 2] === '>') throw sgml('</> closes an element', placeIn(this.span, start))
    const match = matchAt(END_TAG, text, start)
    if (!match) throw this.error('this end tag is malformed; write it as </name>', start)
    if (match[1] === expected) return start + match[0].length
    if (!expected) throw this.error(`</${match[1]}> closes nothing; remove it`, start)
    const { line } = positionOf(placeIn(this.span, openedAt))
    const reason = `</${match[1]}> does not match <${expected}> from line ${line}; close that first${this.sgmlHint()}`
    throw this.error(reason, start)
  }

  private comment(start: number): number {
    const end = this.after('--', start + 4, 'comment', start)
    if (this.text[end] === '>') return end + 1
    throw this.error('a comment cannot hold --; write - - instead', end - 2)
  }

  private instruction(start: number): number {
    const end = this.after('?>', start + 2, 'processing instruction', start)
    const content = this.text.slice(start + 2, end - 2)
    if (/^xml\s/.test(content) && this.result.tagOffsets.length) {
      throw this.error('an XML declaration can only start a file; remove it', start)
    }
    return end
  }

  private after(closer: string, from: number, what: string, start = from): number {
    const index = this.text.indexOf(closer, from)
    if (index < 0) throw this.error(`this ${what} is never closed; end it`, start)
    return index + closer.length
  }

  private sgmlHint(suspect = /\.sgml?$/i.test(this.span.file.path)): string {
    return suspect ? `. ${SGML_HINT}` : ''
  }

  private error(reason: string, index: number): Unreadable {
    return malformed(reason, placeIn(this.span, index))
  }
}
