// What an SGML reader must know of DocBook to see where elements end, with a DTD's own additions.
import { memo, words } from '../../../../base/common/collections.js'
import type { Dtd } from '../document.js'
import standard from './grammar.json' with { type: 'json' }

export const TEXT = '#pcdata'

interface Model {
  mayOmitEnd: boolean
  content: Set<string>
}

/** These may stand almost anywhere, by an exception in the DTD and not by a content model. */
const UBIQUITOUS = words('indexterm beginpage')

let standardModels: Map<string, Model> | undefined

/** In the table, a name that starts with % is a group, and one that ends in ! needs its end tag. */
function readStandardModels(): Map<string, Model> {
  const groups: Record<string, string> = standard.groups
  const models = new Map<string, Model>()
  for (const [names, list] of Object.entries<string>(standard.content)) {
    const content = list
      ? words(list.replace(/%\w+/g, (group) => groups[group] ?? ''))
      : new Set<string>()
    for (const name of words(names)) {
      models.set(name.replace('!', ''), { mayOmitEnd: !name.endsWith('!'), content })
    }
  }
  return models
}

export function isOfDocBook4(name: string): boolean {
  standardModels ??= readStandardModels()
  return standardModels.has(name)
}

export class Grammar {
  private readonly own = new Map<string, Model>()
  private readonly choices = new Map<string, Map<string, string[]>>()

  constructor(private readonly dtd: Dtd) {}

  isEmpty(name: string): boolean {
    return this.modelOf(name)?.content.size === 0
  }

  mayOmitEnd(name: string): boolean {
    return this.modelOf(name)?.mayOmitEnd ?? false
  }

  /** Whether `parent` may hold `name`. Unknown elements pass, so nothing is closed on a guess. */
  allows(parent: string, name: string): boolean {
    const content = this.modelOf(parent)?.content
    if (!content || content.has(name) || content.has('any') || UBIQUITOUS.has(name)) return true
    return name !== TEXT && !this.modelOf(name)
  }

  /** An element's enumerated attributes, with their values in lower case: `choice` on `<arg>`. */
  choicesOf(element: string): Map<string, string[]> {
    return memo(this.choices, element, () => {
      const choices = new Map<string, string[]>()
      for (const { name, type } of this.dtd.attributes.get(element) ?? []) {
        if (Array.isArray(type))
          choices.set(
            name.toLowerCase(),
            type.map((word) => word.toLowerCase()),
          )
      }
      for (const { attribute, values, elements } of standard.choices) {
        if (!elements || words(elements).has(element))
          memo(choices, attribute, () => values.split(' '))
      }
      return choices
    })
  }

  private modelOf(name: string): Model | undefined {
    standardModels ??= readStandardModels()
    const declared = this.dtd.elements.get(name)
    if (!declared) return standardModels.get(name)
    // A local model may use parameters of the standard DTD, which is not read, so add the standard
    // model's content.
    const known = standardModels.get(name)?.content ?? []
    return memo(this.own, name, () => ({
      ...declared,
      content: new Set([...declared.content, ...known]),
    }))
  }
}
