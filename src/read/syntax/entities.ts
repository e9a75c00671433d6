import { NODE_COST } from '../../model/budget.js'
import { memo } from '../../model/collections.js'
import { escapeHtml } from '../../model/html.js'
import { missingMarker } from '../../model/manual.js'
import { displayPath } from '../../model/paths.js'
import { sourceFromText } from '../../model/source.js'
import { append, type Element, type Node, type Place } from '../../model/tree.js'
import { isRemote, pathOf } from '../files/disk.js'
import { ReferenceStack } from '../files/limits.js'
import { malformed, spanOf, Unreadable } from '../files/problem.js'
import type { Document, Sources } from './document.js'
import type { Entity, ExternalId } from './dtd.js'
import isoEntities from './iso-entities.json' with { type: 'json' }
import { buildTree, type Content, type Context, parseContent, type Scope } from './parse.js'
import { splitProlog } from './prolog.js'
import { characterFor, REFERENCE } from './tokens.js'
import { checkWellFormed } from './well-formed.js'

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }))
const ISO_CHARACTERS: Record<string, string> = isoEntities
const REFERENCES = new RegExp(REFERENCE, 'g')

/** An entity that the user defines. A value that is not well-formed, such as `R&D`, is text. */
export function userEntity(name: string, value: string): Entity {
  const spanFor = (text: string) => spanOf(sourceFromText(`--entity ${name}`, text))
  try {
    checkWellFormed(spanFor(value))
    return { value: spanFor(value) }
  } catch {
    return { value: spanFor(escapeHtml(value)) }
  }
}

/** Expands the references of one document while its tree is built. */
export class Expander implements Context {
  private readonly stack = new ReferenceStack()
  private readonly parsed = new Map<Entity, Content>()

  constructor(
    private readonly document: Document,
    private readonly sources: Sources,
  ) {}

  onElement(element: Element): void {
    this.sources.includeBudget.refund(NODE_COST)
    if (element.name === 'xi:include') this.document.includes.push(element)
    const name = element.attributes.entityref
    if (name === undefined) return
    const entity = this.find(name)
    if (entity && 'systemId' in entity) {
      element.attributes.fileref = entity.systemId
      element.attributes['xml:base'] = `${entity.folder}/`
    } else element.attributes.fileref = entity?.value.text ?? `&${name};`
  }

  expandText(text: string, into: Node[], near: Place, scope: Scope): void {
    let done = 0
    for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', done)) {
      append(into, text.slice(done, at))
      done = text.indexOf(';', at) + 1
      const name = text.slice(at + 1, done - 1)
      const character = this.character(name, near)
      if (character) append(into, character)
      else this.expandEntity(name, into, near, scope)
    }
    append(into, text.slice(done))
  }

  expandAttribute(value: string, place: Place): string {
    if (!/[&\t\n]/.test(value)) return value
    return value.replace(/[\t\n]/g, ' ').replace(REFERENCES, (_: string, name: string) => {
      const character = this.character(name, place)
      if (character) return character
      const entity = this.find(name)
      if (!entity) return this.undefinedEntity(name, place)
      if (!('value' in entity)) {
        throw malformed(
          `&${name}; is a file, which an attribute cannot hold; give it a value`,
          place,
        )
      }
      const { text } = entity.value
      this.sources.entityBudget.spend(NODE_COST + text.length, place)
      return this.stack.within(entity, `&${name};`, place, () => this.expandAttribute(text, place))
    })
  }

  private find(name: string): Entity | undefined {
    return this.sources.userEntities.get(name) ?? this.document.dtd.entities.get(name)
  }

  private character(name: string, place: Place): string | undefined {
    if (name[0] === '#') return characterFor(name, place).replace('\r', '\n')
    const isIso = Object.hasOwn(ISO_CHARACTERS, name) && !this.find(name)
    return PREDEFINED.get(name) ?? (isIso ? ISO_CHARACTERS[name] : undefined)
  }

  private expandEntity(name: string, into: Node[], near: Place, scope: Scope): void {
    const place = locate(name, near)
    const entity = this.find(name)
    if (!entity) {
      append(into, this.undefinedEntity(name, place))
      return
    }
    try {
      this.stack.within(entity, `&${name};`, place, () => {
        if ('value' in entity) {
          const content = memo(this.parsed, entity, () => parseContent(entity.value))
          this.chargeFor(content, place)
          buildTree(content, into, scope, this)
        } else this.expandFile(name, entity, into, place, scope)
      })
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.sources.entityBudget.spend(100 * NODE_COST, place)
      this.document.problems.push(error)
      append(into, missingMarker('value' in entity ? `&${name};` : entity.systemId))
    }
  }

  private expandFile(name: string, id: ExternalId, into: Node[], place: Place, scope: Scope): void {
    const path = this.sources.disk.find(id.systemId, id.folder)
    if (!path) {
      const file = isRemote(id.systemId) ? id.systemId : displayPath(pathOf(id.systemId, id.folder))
      this.document.gaps.push({ file, standIn: name, place })
      append(into, missingMarker(id.systemId))
      return
    }
    const repeated = this.document.entityFiles.has(path)
    this.document.entityFiles.add(path)
    const parse = () => parseContent(splitProlog(this.sources.source(path, place)).body)
    // Only a file that repeats is kept in its parsed form, which is large.
    const content = repeated ? memo(this.parsed, id, parse) : parse()
    if (repeated) this.chargeFor(content, place)
    const nodes: Node[] = []
    buildTree(content, nodes, { ...scope, base: '' }, this)
    markOpener(nodes)
    // The line break that ends a one-line file is not meant to stand in the text.
    if (nodes.length === 1 && typeof nodes[0] === 'string') nodes[0] = nodes[0].replace(/\n$/, '')
    for (const node of nodes) append(into, node)
  }

  private chargeFor(content: Content, place: Place): void {
    const cost = content.span.text.length + NODE_COST * (1 + content.tagOffsets.length)
    this.sources.entityBudget.spend(cost, place)
    this.sources.includeBudget.refund(content.span.text.length)
  }

  private undefinedEntity(name: string, place: Place): string {
    const { undefinedEntities } = this.document
    if (!undefinedEntities.has(name)) undefinedEntities.set(name, place)
    return missingMarker(`&${name};`)
  }
}

/** The parser gives no positions for text, so a reference is looked up after the last tag. */
function locate(name: string, near: Place): Place {
  const index = near.file.text.slice(near.offset, near.offset + 20_000).indexOf(`&${name};`)
  return { file: near.file, offset: near.offset + Math.max(index, 0) }
}

export function markOpener(nodes: Node[]): void {
  const first = nodes.find(
    (node): node is Element => typeof node === 'object' && node.name[0] !== '#',
  )
  if (first) first.opensFile = true
}
