// The messages of one language, parsed with the entities of the manual.

import { memo } from '../../base/common/collections.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import { type Element, isElement, type Node } from '../../base/model/tree.js'
import { malformed, Unreadable } from '../../stages/read/files/problem.js'
import { fillInFull, fillTemplate } from '../../stages/read/files/templates.js'
import { type Dtd, type Entity, emptyDtd } from '../../stages/read/syntax/document.js'
import type { Library } from '../../stages/read/syntax/library.js'
import type { PoEntry } from './catalog.js'
import { fitted } from './fit.js'
import { contentOf, declarationIn, entitiesIn, parseMarkup } from './markup.js'
import { elementsOf, type Match, Patterns } from './patterns.js'

const NO_DTD = emptyDtd()

/** What the languages of one manual have in common. */
export class Originals {
  private readonly parsed = new Map<string, Node[][]>()
  private readonly dtdByFile: Map<string, Dtd>
  private readonly dtds: Dtd[]

  constructor(readonly library: Library) {
    this.dtdByFile = library.dtdsByFile()
    this.dtds = [...new Set(this.dtdByFile.values())]
  }

  /** An entity's text has no DTD of its own, so the document around it is asked. */
  dtdAt(element: Element | undefined): Dtd {
    if (!element) return this.dtds[0] ?? NO_DTD
    return this.dtdByFile.get(element.file.path) ?? this.dtdAt(element.parent)
  }

  /** A message's content, with the same values for its placeholders as the manual has. */
  filled({ file }: PoEntry, text: string): string {
    const { userEntities } = this.library
    const content = contentOf(text)
    if (!userEntities.all.size) return content
    const valueFor = (name: string): string | undefined => userEntities.markupOf(name)
    return fillInFull(
      fillTemplate({ ...file, text: content }, valueFor, () => {}),
      [...userEntities.all.keys()],
      valueFor,
    )
  }

  /** The DocBook of an original: once for each meaning that the documents give its entities. */
  formsOf(entry: PoEntry): Node[][] {
    return memo(this.parsed, entry.id, () => {
      const text = this.filled(entry, entry.id)
      const names = entitiesIn(text)
      const meaningIn = ({ entities }: Dtd): string =>
        names.map((name) => textOfEntity(entities.get(name))).join('\0')
      const dtds = names.length ? new Map(this.dtds.map((dtd) => [meaningIn(dtd), dtd])) : undefined
      return [...(dtds?.values() ?? [NO_DTD])].flatMap((dtd) => {
        try {
          return [parseMarkup(text, entry, dtd, this.library).nodes]
        } catch (error) {
          if (!(error instanceof Unreadable)) throw error
          // Some tools offer the text of a CDATA section as it is.
          return [[text]]
        }
      })
    })
  }
}

function textOfEntity(entity: Entity | undefined): string {
  return entity ? ('value' in entity ? entity.value.text : `${entity.systemId}`) : ''
}

/** po4a offers an entity as its whole declaration, or as its value under a comment that names it. */
function entityIn({ translation, comments }: PoEntry): { name: string; value: string } | undefined {
  const name = /^type: Content of the (\S+) entity$/m.exec(comments.extracted ?? '')?.[1]
  return declarationIn(translation) ?? (name ? { name, value: translation } : undefined)
}

export class Phrasebook {
  readonly patterns = new Patterns()
  /** The entries whose translations cannot be used. */
  readonly broken = new Set<PoEntry>()
  /** The entries that give an entity a value. */
  readonly ofEntities: PoEntry[] = []
  /** The entities that the language gives values of its own. */
  private readonly entities = new Map<string, Entity>()
  private readonly dtds = new Map<Dtd, Dtd>()
  private readonly parsed = new Map<PoEntry, Map<Dtd, Node[]>>()

  constructor(
    entries: PoEntry[],
    private readonly originals: Originals,
    private readonly messages: Messages,
  ) {
    for (const entry of entries) {
      for (const nodes of originals.formsOf(entry)) this.patterns.add({ entry, nodes })
      const declared = entry.isFuzzy || !entry.translation ? undefined : entityIn(entry)
      if (!declared) continue
      const { file, offset } = entry
      this.entities.set(declared.name, {
        value: { file, offset, text: originals.filled(entry, declared.value) },
      })
      this.ofEntities.push(entry)
    }
  }

  /** What stands in place of `nodes`, or nothing if the translation is broken, which the user is told. */
  translationOf({ pattern, captures }: Match, nodes: Node[], holder: Element): Node[] | undefined {
    const { entry, part } = pattern
    if (this.broken.has(entry)) return undefined
    try {
      let translation = this.parse(entry, holder)
      for (const index of part?.path ?? []) {
        const inner = elementsOf(translation)[index]
        // The translation has text outside the element that is wanted, so no part of it will do.
        if (!inner || translation.some((node) => !isElement(node) && node.trim())) return undefined
        translation = inner.children
      }
      return fitted(translation, nodes, captures, entry)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.broken.add(entry)
      // A fuzzy translation is marked for review already, so it gets no warning.
      const reason = say`this translation is kept as obsolete, since ${error.message.replace(/; .*/s, '')}; correct it`
      if (!entry.isFuzzy) this.messages.warn('broken-translation', reason, entry)
      return undefined
    }
  }

  private parse(entry: PoEntry, holder: Element): Node[] {
    const text = this.originals.filled(entry, entry.translation)
    const dtd = entitiesIn(text).length ? this.dtdAt(holder) : NO_DTD
    const byDtd = memo(this.parsed, entry, () => new Map<Dtd, Node[]>())
    return memo(byDtd, dtd, () => {
      const { nodes, undefinedEntities } = parseMarkup(text, entry, dtd, this.originals.library)
      const unknown = undefinedEntities.find((name) => !entry.id.includes(`&${name};`))
      if (unknown) throw malformed(say`the entity &${unknown}; is not defined`, entry)
      return nodes
    })
  }

  private dtdAt(holder: Element): Dtd {
    const dtd = this.originals.dtdAt(holder)
    if (!this.entities.size) return dtd
    return memo(this.dtds, dtd, () => ({
      ...dtd,
      entities: new Map([...dtd.entities, ...this.entities]),
    }))
  }
}
