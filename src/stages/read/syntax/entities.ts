// Expands the entity references of one document, for the XML reader and the SGML reader alike.

import { memo } from '../../../base/common/collections.js'
import { NODE_COST } from '../../../base/messages/budget.js'
import { say } from '../../../base/messages/wording.js'
import { missingMarker } from '../../../base/model/manual.js'
import { append, type Element, type Node, type Place } from '../../../base/model/tree.js'
import { ReferenceStack } from '../files/limits.js'
import { malformed, type Span, spanOf, Unreadable } from '../files/problem.js'
import type { AttributeDeclaration } from './declarations.js'
import type { Document, Entity, Sources } from './document.js'
import type { ExternalId } from './locator.js'
import { buildTree, type Content, type Inherited, parseContent, type TreeHooks } from './parse.js'
import { splitProlog } from './prolog.js'
import { characterFor, isoCharacter, PREDEFINED, REFERENCE } from './tokens.js'

const REFERENCES = new RegExp(REFERENCE, 'g')

/** Receives an entity's expansion, as text or as markup to parse. */
export interface Receiver {
  text(value: string): void
  /** `repeats` says that the same span may come again, so that parsing it is worth keeping. */
  markup(span: Span, origin: { isFile: boolean; repeats: boolean }): void
}

export class Expander implements TreeHooks {
  private readonly stack = new ReferenceStack()
  private readonly parsed = new Map<Span, Content>()
  private readonly costs = new Map<Span, number>()
  private readonly repeatedFiles = new Map<string, Span>()
  private readonly defaults = new Map<string, [string, string][]>()

  constructor(
    private readonly document: Document,
    private readonly sources: Sources,
  ) {}

  defaultsOf(name: string): [string, string][] | undefined {
    const declared = this.document.dtd.attributes.get(name)
    return declared && this.defaultsAmong(name, declared)
  }

  private defaultsAmong(name: string, declared: AttributeDeclaration[]): [string, string][] {
    return memo(this.defaults, name, () =>
      declared.flatMap(({ name, value }): [string, string][] =>
        value === undefined ? [] : [[name, value]],
      ),
    )
  }

  onElement(element: Element): void {
    this.sources.includeBudget.refund(NODE_COST)
    const { name, attributes } = element
    if (name === 'xi:include' || name === 'resource') this.document.includes.push(element)
    if (attributes.entityref === undefined) return
    const entity = this.find(attributes.entityref)
    if (entity && 'systemId' in entity) {
      attributes.fileref = entity.systemId
      attributes['xml:base'] = `${entity.folder}/`
    } else attributes.fileref = entity?.value.text ?? `&${attributes.entityref};`
  }

  expandText(text: string, into: Node[], near: Place, scope: Inherited): void {
    let done = 0
    for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', done)) {
      append(into, text.slice(done, at))
      done = text.indexOf(';', at) + 1
      const name = text.slice(at + 1, done - 1)
      const character = this.character(name, near)
      if (character) append(into, character)
      else this.expandEntity(name, locate(name, near), this.xmlReceiver(into, scope))
    }
    append(into, text.slice(done))
  }

  expandAttribute(value: string, place: Place): string {
    if (!/[&\t\n]/.test(value)) return value
    return value.replace(/[\t\n]/g, ' ').replace(REFERENCES, (_: string, name: string) => {
      const character = this.character(name, place)
      if (character) return character
      const entity = this.find(name) ?? this.sources.strayEntity(name, this.document, place)
      if (!entity) return this.undefinedEntity(name, place)
      if (!('value' in entity)) {
        throw malformed(
          say`&${name}; is a file, which an attribute cannot hold; give it a value`,
          place,
        )
      }
      const { text } = entity.value
      this.sources.entityBudget.spend(NODE_COST + text.length, place)
      if (entity.isData) return text
      const inner = this.stack.within(entity, `&${name};`, place, () =>
        this.expandAttribute(text, place),
      )
      // Variables are marked only in URLs, the one kind of attribute that a page shows unchanged.
      return /^(https?|ftp):/.test(value) ? this.sources.variables.mark(name, inner) : inner
    })
  }

  find(name: string): Entity | undefined {
    const { userEntities, build, openEntities } = this.sources
    const entity = userEntities.get(name) ?? this.document.dtd.entities.get(name)
    if (entity && 'value' in entity && build.placeholders.has(entity.value.text))
      openEntities.set(name, entity.value.text)
    return entity
  }

  findParameter(name: string): Entity | undefined {
    return this.sources.userEntities.get(`%${name}`) ?? this.document.dtd.parameters.get(name)
  }

  /** What a reference such as `#38`, `lt` or `mdash` stands for, if that is a character. */
  character(name: string, place: Place): string | undefined {
    if (name[0] === '#') return characterFor(name, place).replace('\r', '\n')
    return PREDEFINED.get(name) ?? (this.find(name) ? undefined : isoCharacter(name))
  }

  expandEntity(name: string, place: Place, receiver: Receiver): void {
    const entity = this.find(name) ?? this.sources.strayEntity(name, this.document, place)
    if (!entity) {
      receiver.text(this.undefinedEntity(name, place))
      return
    }
    try {
      this.stack.within(entity, `&${name};`, place, () => {
        const isFile = !('value' in entity)
        const known = isFile
          ? this.load(name, entity, place)
          : { span: entity.value, repeats: true }
        if (!known) return receiver.text(missingMarker(labelOf(name, entity)))
        const { span, repeats } = known
        if (repeats) this.chargeFor(span, place)
        if (this.sources.variables.has(name) && !/<|&(?!#?[\w.-]+;)|\n./.test(span.text)) {
          const value = this.expandAttribute(span.text.replace(/\n$/, ''), place)
          return receiver.text(this.sources.variables.mark(name, entity.isData ? span.text : value))
        }
        return entity.isData ? receiver.text(span.text) : receiver.markup(span, { isFile, repeats })
      })
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.sources.entityBudget.spend(100 * NODE_COST, place)
      this.document.problems.push(error)
      receiver.text(missingMarker(labelOf(name, entity)))
    }
  }

  private xmlReceiver(into: Node[], scope: Inherited): Receiver {
    return {
      text: (value) => append(into, value),
      markup: (span, { isFile, repeats }) => {
        // Only what repeats is kept in its parsed form, which is large.
        const content = repeats
          ? memo(this.parsed, span, () => parseContent(span))
          : parseContent(span)
        if (!isFile) return buildTree(content, into, scope, this)
        const nodes: Node[] = []
        buildTree(content, nodes, { ...scope, base: '' }, this)
        markOpener(nodes)
        // The line break that ends a one-line file is not meant to stand in the text.
        if (nodes.length === 1 && typeof nodes[0] === 'string')
          nodes[0] = nodes[0].replace(/\n$/, '')
        for (const node of nodes) append(into, node)
      },
    }
  }

  private load(
    name: string,
    id: ExternalId & Entity,
    place: Place,
  ): { span: Span; repeats: boolean } | undefined {
    const { document, sources } = this
    const path = sources.locator.locate({ ...id, document: document.path }, place, document.notices)
    if (!path) {
      document.gaps.push({ id, standIn: name, place })
      return undefined
    }
    const repeats = document.entityFiles.has(path)
    document.entityFiles.add(path)
    const { isSgml } = document.dtd
    const read = (): Span => {
      const file = sources.source(path, place, { isSgml, notices: document.notices })
      return id.isData ? spanOf(file) : splitProlog(file, isSgml).body
    }
    return { span: repeats ? memo(this.repeatedFiles, path, read) : read(), repeats }
  }

  private chargeFor(span: Span, place: Place): void {
    const { text } = span
    const cost = memo(
      this.costs,
      span,
      () => text.length + NODE_COST * text.split(/<[^/!?]/).length,
    )
    this.sources.entityBudget.spend(cost, place)
    this.sources.includeBudget.refund(text.length)
  }

  private undefinedEntity(name: string, place: Place): string {
    const { undefinedEntities } = this.document
    if (!undefinedEntities.has(name)) undefinedEntities.set(name, place)
    return missingMarker(`&${name};`)
  }
}

function labelOf(name: string, entity: Entity): string {
  return ('systemId' in entity && entity.systemId) || `&${name};`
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
