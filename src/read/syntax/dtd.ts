import { basename, dirname } from 'node:path'
import { type Budget, NODE_COST } from '../../model/budget.js'
import type { Place, SourceFile } from '../../model/tree.js'
import { decode } from '../files/decode.js'
import { type Disk, isRemote, pathOf } from '../files/disk.js'
import { ReferenceStack } from '../files/limits.js'
import { malformed, placeIn, type Span, sgml, spanOf } from '../files/problem.js'
import { afterDeclaration, type Doctype } from './prolog.js'
import { characterFor, LITERAL, matchAt, NAME } from './tokens.js'

export interface ExternalId {
  systemId: string
  publicId?: string | undefined
  /** The folder of the file that declares it. */
  folder: string
}

export type Entity = { value: Span } | ExternalId

/** A file of declarations that is not there. */
export interface MissingFile {
  /** Its absolute path, or its address. */
  name: string
  place: Place
}

/** What a DTD says about content. Element and attribute declarations do not matter here. */
export interface Dtd {
  entities: Map<string, Entity>
  /** The files that it was read from. */
  files: Set<string>
  missing: MissingFile[]
}

export function emptyDtd(): Dtd {
  return { entities: new Map(), files: new Set(), missing: [] }
}

const TOKEN = new RegExp(
  `\\s+|<!--[\\s\\S]*?-->|<\\?[\\s\\S]*?\\?>|%(${NAME});|<!\\[([^[]*)\\[|<!([A-Za-z]+)`,
  'y',
)
const DECLARATION_PART = new RegExp(`[^"'>]+|${LITERAL}`, 'y')
const ENTITY = new RegExp(
  `^\\s*(%\\s+)?(${NAME})\\s+(?:(${LITERAL})|(?:SYSTEM|PUBLIC\\s*(${LITERAL}))\\s*(${LITERAL})(?:\\s+NDATA\\s+\\S+)?)\\s*$`,
)
const PARAMETER_OUTSIDE_LITERAL = new RegExp(`${LITERAL}|%(${NAME});`, 'g')
const REFERENCE_IN_VALUE = new RegExp(`%(${NAME});|&(#[0-9]+|#x[0-9a-fA-F]+);`, 'g')

/** DocBook's own DTD and the ISO entity sets, whose characters are built in. */
function isStandard({ publicId = '', systemId }: ExternalId): boolean {
  return (
    /^-\/\/(OASIS|Norman Walsh)\/\/.*DocBook|^ISO 8879|^-\/\/W3C\/\//i.test(publicId) ||
    /^(s?docbookx?\.dtd|dbcentx?\.mod|iso-?\w+\.ent)$/i.test(basename(systemId))
  )
}

/** Reads the internal subset, then the external one: the first definition of a name wins. */
export function readDtd(doctype: Doctype, disk: Disk, budget: Budget): Dtd {
  const reader = new DtdReader(disk, budget)
  const { subset, systemId, publicId } = doctype
  if (subset) reader.declarations(subset)
  if (systemId) {
    const folder = dirname(doctype.file.path)
    const external = reader.load({ systemId, publicId, folder }, doctype)
    if (external) reader.declarations(external)
  }
  return reader.dtd
}

class DtdReader {
  readonly dtd = emptyDtd()
  private readonly parameters = new Map<string, Entity>()
  private readonly loaded = new Map<string, SourceFile>()
  private readonly stack = new ReferenceStack()

  constructor(
    private readonly disk: Disk,
    private readonly budget: Budget,
  ) {}

  load(id: ExternalId, place: Place): Span | undefined {
    const path = this.disk.find(id.systemId, id.folder)
    if (isStandard(id) && !(path && this.disk.allows(path))) return undefined
    if (!path) {
      const name = isRemote(id.systemId) ? id.systemId : pathOf(id.systemId, id.folder)
      this.dtd.missing.push({ name, place })
      return undefined
    }
    const file = this.loaded.get(path) ?? decode(path, this.disk.read(path, place))
    if (!this.loaded.has(path)) this.budget.grant(file.text.length)
    this.loaded.set(path, file)
    this.dtd.files.add(path)
    return spanOf(file, afterDeclaration(file.text))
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
      const token = matchAt(TOKEN, text, index)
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
    const entity = this.parameters.get(name)
    const value = entity && ('value' in entity ? entity.value : this.load(entity, place))
    if (!value) return
    this.budget.spend(NODE_COST + value.text.length, place)
    this.stack.within(entity, `%${name};`, place, () => use(value))
  }

  private expandParameters(text: string, place: Place): string {
    return text.replace(PARAMETER_OUTSIDE_LITERAL, (literal: string, name?: string) => {
      if (!name) return literal
      let expanded = ''
      this.withParameter(name, place, (value) => {
        expanded = this.expandParameters(value.text, place)
      })
      return ` ${expanded} `
    })
  }

  private includes(condition: string, place: Place): boolean {
    const keyword = this.expandParameters(condition, place).trim()
    if (['INCLUDE', 'IGNORE', ''].includes(keyword)) return keyword === 'INCLUDE'
    throw malformed(`a conditional section must say INCLUDE or IGNORE, not ${keyword}`, place)
  }

  private declaration(keyword: string, span: Span, start: number): number {
    const place = placeIn(span, start - keyword.length - 2)
    let end = start
    while (matchAt(DECLARATION_PART, span.text, end)) end = DECLARATION_PART.lastIndex
    if (span.text[end] !== '>') {
      throw malformed('this declaration is never closed; look for a missing quote or >', place)
    }
    if (keyword === 'ENTITY') {
      this.entity({ ...placeIn(span, start), text: span.text.slice(start, end) }, place)
    } else if (!['ELEMENT', 'ATTLIST', 'NOTATION'].includes(keyword)) {
      throw sgml(`<!${keyword} is not an XML declaration`, place)
    }
    return end + 1
  }

  private entity(body: Span, place: Place): void {
    const match = ENTITY.exec(this.expandParameters(body.text, place))
    if (!match) {
      if (/\s(?:[CS]DATA\s|--|PUBLIC\s*"[^"]*"\s*$)/.test(body.text)) {
        throw sgml('this entity is declared in a form that XML lacks', place)
      }
      throw malformed('write an entity as <!ENTITY name "value"> or with SYSTEM "file"', place)
    }
    const [, isParameter, name = '', literal, publicId, systemId = ''] = match
    const table = isParameter ? this.parameters : this.dtd.entities
    if (table.has(name)) return
    if (literal) {
      const start = placeIn(body, body.text.indexOf(literal) + 1)
      table.set(name, { value: { ...start, text: this.value(literal.slice(1, -1), place) } })
    } else {
      const folder = dirname(body.file.path)
      table.set(name, { systemId: systemId.slice(1, -1), publicId: publicId?.slice(1, -1), folder })
    }
  }

  /** Parameters and characters are replaced at once; general entities wait until they are used. */
  private value(literal: string, place: Place): string {
    return literal.replace(REFERENCE_IN_VALUE, (whole: string, name?: string, code?: string) => {
      if (!name) return characterFor(code ?? '', place)
      let expanded = this.parameters.has(name) ? '' : whole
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

function skipIgnored(text: string, start: number, place: Place): number {
  const bracket = /<!\[|\]\]>/g
  bracket.lastIndex = start
  for (let depth = 1; depth > 0; ) {
    const match = bracket.exec(text)
    if (!match) throw unclosedSection(place)
    depth += match[0] === '<![' ? 1 : -1
  }
  return bracket.lastIndex
}
