// Reads the content of an SGML document into the tree that the XML reader would give. Entities go
// through the same builder, since an element may start in one and end in another.

import { memo } from '../../../../base/common/collections.js'
import { type Reason, say } from '../../../../base/messages/wording.js'
import {
  COMMENT,
  createElement,
  type Element,
  type Node,
  type Place,
} from '../../../../base/model/tree.js'
import { ReferenceStack } from '../../files/limits.js'
import { malformed, placeIn, type Span } from '../../files/problem.js'
import type { Document } from '../document.js'
import { skipIgnored } from '../dtd.js'
import type { Expander } from '../entities.js'
import { NAMESPACES, resolveNames } from '../namespaces.js'
import { INSTRUCTION } from '../parse.js'
import { afterSgmlComment, LITERAL, matchAt } from '../tokens.js'
import { TreeBuilder } from './builder.js'
import { Grammar } from './grammar.js'
import { matchIdCase } from './ids.js'

const NAME = '[A-Za-z][\\w.:-]*'
const ENTITY_NAME = '#[0-9]+|#[xX][0-9a-fA-F]+|#?[A-Za-z][\\w.-]*'
const MARKUP = /<(?:[A-Za-z?]|\/[A-Za-z>]|!(?:--|[[>A-Za-z]))|&#?\w|\]\]>|\//g
const REFERENCE = new RegExp(`&(${ENTITY_NAME})([;\\n]?)`, 'y')
const REFERENCES = new RegExp(`&(${ENTITY_NAME})(;?)`, 'g')
const START_TAG = new RegExp(`<(${NAME})`, 'y')
const ATTRIBUTE = new RegExp(
  `\\s*(?:(${NAME})\\s*=\\s*(?:(${LITERAL})|([\\w.-]+(?=/)|[^\\s<>"']+))|([\\w.-]+))`,
  'y',
)
const TAG_END = /\s*(\/>|>|\/|(?=<))/y
const END_TAG = new RegExp(`</(${NAME})?\\s*(?:>|(?=<))`, 'y')
const SECTION = /<!\[([^[\]<]*)\[/y
const KEYWORDS = /^(INCLUDE|IGNORE|R?CDATA|TEMP)$/i

const FUNCTION_CHARACTERS = new Map([
  ['#RE', '#10'],
  ['#RS', '#32'],
  ['#SPACE', '#32'],
  ['#TAB', '#9'],
])
/** The names of columns are compared in any case. */
const COLUMN_NAMES = ['colname', 'namest', 'nameend', 'spanname']

export function readSgml(body: Span, document: Document, expander: Expander): Node[] {
  const reader = new SgmlReader(body, document, expander)
  reader.read(body)
  const nodes = reader.builder.finish()
  matchIdCase(nodes)
  return nodes
}

class SgmlReader {
  readonly builder: TreeBuilder
  private readonly grammar: Grammar
  private readonly parameters = new Map<string, string>()
  private readonly stack = new ReferenceStack()
  private isFileStart = false
  /** In an RCDATA section, and in the entities that it names, there are references but no tags. */
  private isData = false

  constructor(
    start: Place,
    private readonly document: Document,
    private readonly expander: Expander,
  ) {
    this.grammar = new Grammar(document.dtd)
    this.builder = new TreeBuilder(this.grammar, start, (reason, place) => this.warn(reason, place))
  }

  read(span: Span): void {
    const { text } = span
    let openSections = 0
    let done = 0
    for (
      let match = matchAt(MARKUP, text, 0);
      match;
      match = matchAt(MARKUP, text, Math.max(done, match.index + 1))
    ) {
      const { 0: sign, index } = match
      if (this.isData && sign[0] !== '&') continue
      if ((sign === '/' && !this.builder.awaitsSlash) || (sign === ']]>' && !openSections)) continue
      this.builder.lines(text.slice(done, index))
      done = index + sign.length
      if (sign === '/') this.builder.slash()
      else if (sign === ']]>') {
        openSections--
        this.builder.markup()
      } else if (sign === '<![') {
        const section = this.section(span, index)
        if (section.isOpen) openSections++
        done = section.end
      } else done = sign[0] === '&' ? this.reference(span, index) : this.markup(span, index)
    }
    this.builder.lines(text.slice(done))
    if (openSections)
      throw malformed('a marked section is never closed; add ]]>', placeIn(span, done))
  }

  private markup(span: Span, start: number): number {
    const { text } = span
    const place = placeIn(span, start)
    if (text[start + 1] === '/') {
      const match = matchAt(END_TAG, text, start)
      if (!match) throw malformed('this end tag is malformed; write it as </name>', place)
      this.builder.end(match[1]?.toLowerCase() ?? '', place)
      return start + match[0].length
    }
    if (text[start + 1] === '?') {
      const end = text.indexOf('>', start)
      if (end < 0) throw malformed('this processing instruction is never closed; end it', place)
      this.builder.markup(
        createElement(INSTRUCTION, place, { text: text.slice(start + 2, end).replace(/\?$/, '') }),
      )
      return end + 1
    }
    if (text[start + 1] !== '!') return this.startTag(span, start)
    if (/[A-Za-z]/.test(text.charAt(start + 2))) {
      throw malformed('a declaration cannot stand in the text; move it to the DOCTYPE', place)
    }
    const end = afterSgmlComment(text, start)
    if (end < 0) throw malformed('this comment is never closed; end it', place)
    this.builder.markup(
      createElement(COMMENT, place, {
        text: text
          .slice(start + 2, end - 1)
          .trimEnd()
          .slice(2, -2),
      }),
    )
    return end
  }

  private startTag(span: Span, start: number): number {
    const { text } = span
    const name = matchAt(START_TAG, text, start)?.[1] ?? ''
    const element = createElement(name.toLowerCase(), placeIn(span, start))
    let index = start + 1 + name.length
    for (
      let match = matchAt(ATTRIBUTE, text, index);
      match;
      match = matchAt(ATTRIBUTE, text, index)
    ) {
      const [whole, key, literal, bare, word] = match
      index += whole.length
      if (key) this.setAttribute(element, key.toLowerCase(), literal?.slice(1, -1) ?? bare ?? '')
      else this.setMinimised(element, word?.toLowerCase() ?? '')
    }
    const [closer, kind] = matchAt(TAG_END, text, index) ?? []
    if (closer === undefined) {
      throw malformed(
        say`the tag <${name}> is malformed; look for a missing quote or >`,
        placeIn(span, index),
      )
    }
    for (const [key, value] of this.expander.defaultsOf(element.name) ?? []) {
      if (!(key.toLowerCase() in element.attributes))
        this.setAttribute(element, key.toLowerCase(), value)
    }
    resolveNames(element, NAMESPACES)
    element.opensFile = this.isFileStart
    this.isFileStart = false
    this.expander.onElement(element)
    // The DTD says that the term which ends a range has no content, and so no end tag.
    const isEmpty =
      kind === '/>' || (element.name === 'indexterm' && 'startref' in element.attributes)
    this.builder.start(element, isEmpty ? 'empty' : kind === '/' ? 'slash' : 'tag')
    return index + closer.length
  }

  private setAttribute(element: Element, key: string, written: string): void {
    // An address is full of ampersands that start no reference.
    const closed = written.replace(REFERENCES, (whole: string, name: string, end: string) =>
      this.isReference(name, end, element) ? `&${xmlName(name)};` : whole,
    )
    const value = this.expander.expandAttribute(closed, element)
    const isWord = COLUMN_NAMES.includes(key) || this.grammar.choicesOf(element.name).has(key)
    element.attributes[key] = isWord ? value.trim().toLowerCase() : value
  }

  /** `<arg opt>`: the value alone, which only one attribute can have. */
  private setMinimised(element: Element, word: string): void {
    const [key] =
      [...this.grammar.choicesOf(element.name)].find(([, words]) => words.includes(word)) ?? []
    if (key) element.attributes[key] = word
    else
      this.warn(
        say`no attribute of <${element.name}> can be ${word}, so the word is passed over; write name="value"`,
        element,
      )
  }

  /** With no semicolon, a name that is not defined is text, as in AT&T. */
  private isReference(name: string, end: string, place: Place): boolean {
    if (name[0] === '#') return /^#(\d+|x[\da-f]+)$/.test(xmlName(name))
    return end === ';' || Boolean(this.expander.find(name) ?? this.expander.character(name, place))
  }

  private reference(span: Span, start: number): number {
    const place = placeIn(span, start)
    const [whole = '&', name = '', end = ''] = matchAt(REFERENCE, span.text, start) ?? []
    if (!name || !this.isReference(name, end, place)) {
      this.builder.text('&')
      return start + 1
    }
    const character = this.expander.character(xmlName(name), place)
    if (character) this.builder.text(character)
    else {
      this.expander.expandEntity(name, place, {
        text: (value) => this.builder.text(value),
        markup: (content, { isFile }) => {
          this.isFileStart ||= isFile
          this.read(content)
          if (isFile) this.isFileStart = false
        },
      })
    }
    return start + whole.length
  }

  /** Reads the start of a marked section, or the whole of an IGNORE, CDATA or RCDATA section. */
  private section(span: Span, start: number): { end: number; isOpen?: boolean } {
    const { text } = span
    const place = placeIn(span, start)
    const head = matchAt(SECTION, text, start)
    if (!head) throw malformed('a marked section needs a keyword and then [', place)
    const keywords = this.keywords(head[1] ?? '', place)
    const from = start + head[0].length
    this.builder.markup()
    if (/\bIGNORE\b/.test(keywords)) return { end: skipIgnored(text, from, place) }
    if (!/CDATA\b/.test(keywords)) return { end: from, isOpen: true }
    const end = text.indexOf(']]>', from)
    if (end < 0) throw malformed('this marked section is never closed; add ]]>', place)
    const data = text.slice(from, end)
    if (/\bCDATA\b/.test(keywords)) this.builder.lines(data)
    else {
      this.isData = true
      this.read({ ...placeIn(span, from), text: data })
      this.isData = false
    }
    this.builder.markup()
    return { end: end + 3 }
  }

  /** The keywords of a marked section, each once, with its parameters expanded. */
  private keywords(written: string, place: Place): string {
    const tokens = written.replace(/--.*?--/gs, ' ').match(/%?[\w.-]+/g) ?? []
    const found = tokens.flatMap((token) => {
      if (token[0] === '%') return this.parameterKeywords(token.slice(1), place).split(' ')
      if (KEYWORDS.test(token)) return token.toUpperCase()
      this.warn(
        say`${token} is no keyword of a marked section, and is passed over; write INCLUDE or IGNORE`,
        place,
      )
      return []
    })
    return [...new Set(found)].join(' ')
  }

  private parameterKeywords(name: string, place: Place): string {
    const entity = this.expander.findParameter(name)
    if (entity && 'value' in entity) {
      const expand = (): string => this.keywords(entity.value.text, place)
      return memo(this.parameters, name, () =>
        this.stack.within(entity, `%${name};`, place, expand),
      )
    }
    this.warn(
      say`%${name}; is not defined, so the sections that it marks are kept; pass --entity %${name}=IGNORE to leave them out`,
      place,
    )
    return ''
  }

  private warn(reason: Reason, where: Place): void {
    this.document.notices.push({ severity: 'warning', ruleId: 'sgml', reason, where })
  }
}

/** A character reference as XML spells it. */
function xmlName(name: string): string {
  return name[0] === '#'
    ? (FUNCTION_CHARACTERS.get(name.toUpperCase()) ?? name.toLowerCase())
    : name
}
