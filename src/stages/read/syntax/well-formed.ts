// Checks that XML is well-formed, before fast-xml-parser reads it.

import { positionOf } from '../../../base/messages/messages.js'
import { type Reason, say } from '../../../base/messages/wording.js'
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

const S = '[ \\t\\r\\n]'
const REFERENCE_AT = new RegExp(REFERENCE, 'y')
const TAG_NAME = new RegExp(NAME, 'y')
const ATTRIBUTE = new RegExp(`${S}+(${NAME})${S}*=${S}*(?:"[^"<]*"|'[^'<]*')`, 'y')
const TAG_END = new RegExp(`${S}*/?>`, 'y')
const END_TAG = new RegExp(`</(${NAME})${S}*>`, 'y')

/**
 * Checks content against XML's rules, which fast-xml-parser does not: it drops text silently.
 * Its validators reject legal entity names and the rootless content of entities.
 */
export function checkWellFormed(span: Span): void {
  new Checker(span).run()
}

class Checker {
  private readonly text: string
  private readonly openNames: string[] = []
  private readonly openOffsets: number[] = []
  private hasElement = false

  constructor(private readonly span: Span) {
    this.text = span.text
  }

  run(): void {
    const { text } = this
    const illegal = text.search(ILLEGAL_CHARACTER)
    if (illegal >= 0) {
      const code = text.charCodeAt(illegal).toString(16).toUpperCase().padStart(4, '0')
      throw this.error(say`the character U+${code} is not allowed in XML; remove it`, illegal)
    }
    let index = 0
    for (let start = text.indexOf('<'); start >= 0; start = text.indexOf('<', index)) {
      this.references(index, start)
      index = this.markup(start)
    }
    this.references(index, text.length)
    const unclosed = this.openNames.pop()
    if (unclosed) {
      const reason = say`<${unclosed}> is never closed; add </${unclosed}>${this.sgmlHint()}`
      throw this.error(reason, this.openOffsets.pop() ?? 0)
    }
  }

  /** Checks the markup at an index, and returns the index after it. */
  private markup(start: number): number {
    const kind = this.text[start + 1]
    if (kind === '/') return this.endTag(start)
    if (kind === '?') return this.instruction(start)
    return kind === '!' ? this.declaration(start) : this.startTag(start)
  }

  private declaration(start: number): number {
    const { text } = this
    if (text.startsWith('<!--', start)) return this.comment(start)
    if (text.startsWith('<![CDATA[', start)) return this.after(']]>', start, 'CDATA section')
    if (text.startsWith('<![', start)) {
      throw sgml('a marked section stands in the text', placeIn(this.span, start))
    }
    throw this.error('a declaration cannot stand in the text; move it to the DOCTYPE', start)
  }

  private references(start: number, end: number): void {
    const value = this.text.slice(start, end)
    for (let at = value.indexOf('&'); at >= 0; at = value.indexOf('&', at + 1))
      this.reference(start + at)
  }

  private reference(start: number): void {
    const name = matchAt(REFERENCE_AT, this.text, start)?.[1]
    if (!name) throw this.error('this & starts no reference; write &amp;, or add the ;', start)
    if (name[0] === '#') characterFor(name, placeIn(this.span, start))
  }

  private startTag(start: number): number {
    const { text } = this
    TAG_NAME.lastIndex = start + 1
    if (!TAG_NAME.test(text)) throw this.error('this < starts no tag; write &lt;', start)
    const name = text.slice(start + 1, TAG_NAME.lastIndex)
    const afterName = TAG_NAME.lastIndex
    const isBare = text[afterName] === '>'
    this.hasElement = true
    const end = isBare ? afterName + 1 : this.attributes(name, afterName)
    if (text[end - 2] !== '/') {
      this.openOffsets.push(start)
      checkDepth(this.openNames.push(name), placeIn(this.span, start))
    }
    return end
  }

  private isEndTag(name: string, start: number): boolean {
    const { text } = this
    return (
      text[start + 1] === '/' &&
      text[start + 2 + name.length] === '>' &&
      text.startsWith(name, start + 2)
    )
  }

  private attributes(tag: string, start: number): number {
    const { text } = this
    const seen = new Set<string | undefined>()
    let index = start
    for (;;) {
      const match = matchAt(ATTRIBUTE, text, index)
      if (!match) break
      if (seen.has(match[1])) {
        throw this.error(say`<${tag}> has the attribute ${match[1]} twice; remove one`, index + 1)
      }
      seen.add(match[1])
      this.references(index, index + match[0].length)
      index += match[0].length
    }
    if (matchAt(TAG_END, text, index)) return TAG_END.lastIndex
    const hint = this.sgmlHint(/^\s+[\w-]+\s*=\s*[\w-]/.test(text.slice(index, index + 80)))
    const reason = say`the tag <${tag}> is malformed; write attributes as name="value", with no < inside, and end it with >${hint}`
    throw this.error(reason, index)
  }

  private endTag(start: number): number {
    const { text } = this
    const expected = this.openNames.pop()
    const openedAt = this.openOffsets.pop() ?? 0
    if (expected && this.isEndTag(expected, start)) return start + expected.length + 3
    if (text[start + 2] === '>') throw sgml('</> closes an element', placeIn(this.span, start))
    const match = matchAt(END_TAG, text, start)
    if (!match) throw this.error('this end tag is malformed; write it as </name>', start)
    if (match[1] === expected) return start + match[0].length
    if (!expected) throw this.error(say`</${match[1]}> closes nothing; remove it`, start)
    const { line } = positionOf(placeIn(this.span, openedAt))
    const reason = say`</${match[1]}> does not match <${expected}> from line ${line}; close that first${this.sgmlHint()}`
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
    if (/^xml\s/.test(content) && this.hasElement) {
      throw this.error('an XML declaration can only start a file; remove it', start)
    }
    return end
  }

  private after(closer: string, from: number, what: string, start = from): number {
    const index = this.text.indexOf(closer, from)
    if (index < 0) throw this.error(say`this ${what} is never closed; end it`, start)
    return index + closer.length
  }

  private sgmlHint(suspect = /\.sgml?$/i.test(this.span.file.path)): string {
    return suspect ? `. ${SGML_HINT}` : ''
  }

  private error(reason: Reason, index: number): Unreadable {
    return malformed(reason, placeIn(this.span, index))
  }
}
