// Reads a DTD in XML or SGML syntax: its parameters, conditional sections and files.

import { basename, dirname } from 'node:path'
import { extend, memo } from '../../../base/common/collections.js'
import { NODE_COST } from '../../../base/messages/budget.js'
import { say } from '../../../base/messages/wording.js'
import type { Place, SourceFile } from '../../../base/model/tree.js'
import { ReferenceStack } from '../files/limits.js'
import { malformed, placeIn, type Span, sgml, spanOf, Unreadable } from '../files/problem.js'
import { isTemplate } from '../files/templates.js'
import {
  type AttributeDeclaration,
  parseAttributes,
  parseElement,
  parseEntity,
} from './declarations.js'
import { type Dtd, type Entity, emptyDtd, type Sources } from './document.js'
import type { ExternalId } from './locator.js'
import { afterDeclaration, type Doctype } from './prolog.js'
import { afterSgmlComment, characterFor, isoCharacter, LITERAL, matchAt, NAME } from './tokens.js'

/** The patterns of one syntax. SGML may leave out a reference's semicolon, and has inner comments. */
function syntaxOf(isSgml: boolean): Record<'token' | 'part' | 'parameter' | 'reference', RegExp> {
  const end = isSgml ? ';?' : ';'
  const comment = isSgml ? '--[\\s\\S]*?--|' : ''
  const ignored = isSgml ? '<!>|<\\?[^>]*>' : '<!--[\\s\\S]*?-->|<\\?[\\s\\S]*?\\?>'
  return {
    token: new RegExp(`\\s+|${ignored}|%(${NAME})${end}|<!\\[([^[]*)\\[|<!([A-Za-z]+)`, 'y'),
    part: new RegExp(`${comment}${isSgml ? `${NAME}|[^"'>]` : `[^"'>]+`}|${LITERAL}`, 'y'),
    parameter: new RegExp(`${comment}${LITERAL}|%(${NAME})${end}${isSgml ? `|${NAME}` : ''}`, 'g'),
    reference: new RegExp(`%(${NAME})${end}|&(#[0-9]+|#x[0-9a-fA-F]+)${end}`, 'g'),
  }
}

/** The delimiters that SGML puts around the text of these kinds of entity. */
const BRACKETS: Record<string, [open: string, close: string]> = {
  PI: ['<?', '>'],
  STARTTAG: ['<', '>'],
  ENDTAG: ['</', '>'],
  MS: ['<![', ']]>'],
  MD: ['<!', '>'],
}

export function isSgmlDocBook(publicId = ''): boolean {
  return /\/\/DTD\b.*DocBook/is.test(publicId) && !/XML|Simplified/.test(publicId)
}

/** DocBook's own DTD and the ISO entity sets, whose characters are built in. */
function isStandard({ publicId = '', systemId }: ExternalId): boolean {
  return (
    /^-\/\/(OASIS|Norman\sWalsh|Davenport|HaL\sand\sO'Reilly)\/\/.*DocBook|^ISO\s8879|^-\/\/W3C\/\//is.test(
      publicId,
    ) || /^(s?docbookx?\.dtd|dbcentx?\.mod|iso-?\w+\.ent)$/i.test(basename(systemId))
  )
}

/** Reads the internal subset, then the external one: the first definition of a name wins. */
export function readDtd(doctype: Doctype, sources: Sources): Dtd {
  const { subset, systemId = '', publicId } = doctype
  const reader = new DtdReader(doctype, sources)
  if (subset) reader.declarations(subset)
  const name = `!${/\s([^\s[>]+)/.exec(doctype.text)?.[1]?.toLowerCase()}`
  const id = { name, systemId, publicId, folder: dirname(doctype.file.path) }
  if (systemId || publicId) reader.withFile(id, doctype, (text) => reader.declarations(text))
  return reader.dtd
}

class DtdReader {
  readonly dtd: Dtd
  private readonly syntax: ReturnType<typeof syntaxOf>
  private readonly loaded = new Map<string, SourceFile>()
  private readonly stack = new ReferenceStack()
  /** The handlers know the standard DTD's defaults, so a local copy of it must change nothing. */
  private isInStandard = false

  constructor(
    private readonly doctype: Doctype,
    private readonly sources: Sources,
  ) {
    this.dtd = emptyDtd(doctype.isSgml)
    this.syntax = syntaxOf(doctype.isSgml)
    for (const [name, entity] of sources.userEntities.all) {
      if (name[0] === '%') this.dtd.parameters.set(name.slice(1), entity)
    }
  }

  withFile(id: ExternalId, place: Place, use: (text: Span) => void): void {
    this.dtd.namesSgmlDocBook ||= isSgmlDocBook(id.publicId)
    const path = this.locate(id, place)
    if (!path) return
    const wasInStandard = this.isInStandard
    this.isInStandard ||= isStandard(id)
    try {
      const file = memo(this.loaded, path, () => this.sources.source(path, place, this.dtd))
      // A DTD file's licence header covers its declarations, not the pages that use them.
      file.licences = []
      this.dtd.files.add(path)
      use(spanOf(file, afterDeclaration(file.text)))
    } catch (error) {
      // A template need not be well-formed before it is filled.
      if (!(error instanceof Unreadable && isTemplate(path))) throw error
      this.dtd.missing.push({ id, place })
      this.dtd.notices.push(error.asTemplateWarning())
    }
    this.isInStandard = wasInStandard
  }

  private locate(id: ExternalId, place: Place): string | undefined {
    const { disk, locator } = this.sources
    if (isStandard(id))
      return this.dtd.isSgml ? undefined : disk.findAllowed([id.systemId], [id.folder])
    const request = { ...id, document: this.doctype.file.path, isSearchable: true }
    const path = locator.locate(request, place, this.dtd.notices)
    if (!path) this.dtd.missing.push({ id, place })
    return path
  }

  declarations(span: Span): void {
    const { text } = span
    let openSections = 0
    for (let index = 0; index < text.length; ) {
      const place = placeIn(span, index)
      if (openSections && text.startsWith(']]>', index)) {
        openSections--
        index += 3
        continue
      }
      if (this.dtd.isSgml && text.startsWith('<!--', index)) {
        index = afterSgmlComment(text, index)
        if (index < 0) throw malformed('this comment is never closed; end it', place)
        continue
      }
      const token = matchAt(this.syntax.token, text, index)
      if (!token) throw malformed('a declaration such as <!ENTITY …> should start here', place)
      const [whole, parameter, condition, keyword] = token
      index += whole.length
      if (parameter) this.withParameter(parameter, place, (value) => this.declarations(value))
      else if (keyword) index = this.declaration(keyword, span, index)
      else if (condition === undefined) continue
      else if (this.includes(condition, place)) openSections++
      else index = skipIgnored(text, index, place)
    }
    if (openSections) throw unclosedSection(placeIn(span, text.length))
  }

  /** A parameter that is not defined is taken as empty: the standard DTD, not read, has it. */
  private withParameter(name: string, place: Place, use: (value: Span) => void): void {
    const entity = this.sources.userEntities.get(`%${name}`) ?? this.dtd.parameters.get(name)
    if (!entity) return
    const useValue = (value: Span): void => {
      this.sources.entityBudget.spend(NODE_COST + value.text.length, place)
      this.stack.within(entity, `%${name};`, place, () => use(value))
    }
    if ('value' in entity) useValue(entity.value)
    else this.withFile(entity, place, useValue)
  }

  private expandParameters(text: string, place: Place): string {
    return text.replace(this.syntax.parameter, (token: string, name?: string) => {
      if (!name) return token.startsWith('--') ? ' ' : token
      let expanded = ''
      this.withParameter(name, place, (value) => {
        expanded = this.expandParameters(value.text, place)
      })
      return ` ${expanded} `
    })
  }

  private includes(condition: string, place: Place): boolean {
    const written = this.expandParameters(condition, place).trim()
    const keyword = this.dtd.isSgml ? written.toUpperCase() : written
    if (['INCLUDE', 'IGNORE', ''].includes(keyword)) return keyword === 'INCLUDE'
    throw malformed(say`a conditional section must say INCLUDE or IGNORE, not ${keyword}`, place)
  }

  private declaration(written: string, span: Span, start: number): number {
    const place = placeIn(span, start - written.length - 2)
    const { part } = this.syntax
    let end = start
    while (matchAt(part, span.text, end)) end = part.lastIndex
    if (span.text[end] !== '>') {
      throw malformed('this declaration is never closed; look for a missing quote or >', place)
    }
    const { isSgml } = this.dtd
    const keyword = isSgml ? written.toUpperCase() : written
    const body = { ...placeIn(span, start), text: span.text.slice(start, end) }
    if (keyword === 'ENTITY') this.entity(body, place)
    else if (keyword === 'ATTLIST') this.attributes(body.text, place)
    else if (keyword === 'ELEMENT') this.element(body.text, place)
    else if (isSgml && keyword !== 'NOTATION') {
      throw malformed(
        say`<!${keyword} is an SGML feature that DocBook does not use; remove it`,
        place,
      )
    } else if (keyword !== 'NOTATION') throw sgml(`<!${keyword} starts a declaration`, place)
    return end + 1
  }

  private element(text: string, place: Place): void {
    if (!this.dtd.isSgml) return
    const declaration = parseElement(this.expandParameters(text, place))
    for (const name of declaration.names) memo(this.dtd.elements, name, () => declaration)
  }

  private attributes(text: string, place: Place): void {
    if (this.isInStandard) return
    const { elements, attributes } = parseAttributes(this.expandParameters(text, place))
    for (const element of elements) {
      const name = this.dtd.isSgml ? element.toLowerCase() : element
      extend(
        memo(this.dtd.attributes, name, (): AttributeDeclaration[] => []),
        attributes,
      )
    }
  }

  private entity(body: Span, place: Place): void {
    const declared = parseEntity(this.expandParameters(body.text, place), this.dtd.isSgml)
    if (!declared) {
      if (parseEntity(body.text.replace(/\s--.*?--/gs, ''), true))
        throw sgml('this entity has the form of SGML', place)
      throw malformed('write an entity as <!ENTITY name "value"> or with SYSTEM "file"', place)
    }
    const { name, literal, publicId, systemId, kind } = declared
    const table = declared.isParameter ? this.dtd.parameters : this.dtd.entities
    if (table.has(name)) return
    if (/^#default$/i.test(name)) {
      const reason =
        'a default entity is passed over, so each name that it would stand for gets a marker; declare those'
      this.dtd.notices.push({ severity: 'warning', ruleId: 'sgml', reason, where: place })
    }
    let entity: Entity = {
      name: (declared.isParameter ? '%' : '') + name,
      systemId,
      publicId,
      folder: dirname(body.file.path),
    }
    if (literal) {
      const value = this.value(literal.slice(1, -1), place)
      // SDATA names a character for the stylesheet, as in "[copy  ]".
      const character = kind === 'SDATA' ? isoCharacter(value.replace(/[[\]\s]/g, '')) : undefined
      const [open, close] = BRACKETS[kind] ?? ['', '']
      const text = open + (character ?? value) + close
      entity = { value: { ...placeIn(body, body.text.indexOf(literal) + 1), text } }
    }
    table.set(name, kind === 'CDATA' || kind === 'SDATA' ? { ...entity, isData: true } : entity)
  }

  /** Parameters and characters are replaced at once; general entities wait until they are used. */
  private value(literal: string, place: Place): string {
    return literal.replace(this.syntax.reference, (whole: string, name?: string, code?: string) => {
      if (!name) return characterFor(code ?? '', place).replace('\r', '\n')
      let expanded = this.dtd.parameters.has(name) ? '' : whole
      this.withParameter(name, place, (value) => {
        expanded = this.value(value.text, place)
      })
      return expanded
    })
  }
}

function unclosedSection(place: Place): Error {
  return malformed('a conditional section is never closed; add ]]>', place)
}

/** The index after a section that is ignored, with the sections inside it. */
export function skipIgnored(text: string, start: number, place: Place): number {
  const bracket = /<!\[|\]\]>/g
  bracket.lastIndex = start
  for (let depth = 1; depth > 0; ) {
    const match = bracket.exec(text)
    if (!match) throw unclosedSection(place)
    depth += match[0] === '<![' ? 1 : -1
  }
  return bracket.lastIndex
}
