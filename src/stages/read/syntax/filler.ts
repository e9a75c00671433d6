// Puts the user's values in place of a file's placeholders, and notes those that are left.

import type { SourceFile } from '../../../base/model/tree.js'
import {
  fillInFull,
  fillTemplate,
  isTemplate,
  placeholdersIn,
  type ValueFor,
} from '../files/templates.js'
import type { UserEntities } from './user-entities.js'
import type { Variables } from './variables.js'

export class Filler {
  /** The placeholders of templates that were given no value. */
  readonly unfilled = new Set<string>()
  /** Whether the manual has templates, or other proof that its build fills `@NAME@`. */
  hasTemplates = false
  /** All text that looks like a placeholder, in any file. */
  readonly lookAlikes = new Set<string>()

  /** `replaced` are the placeholders that the build files name. */
  constructor(
    private readonly userEntities: UserEntities,
    private readonly variables: Variables,
    private readonly replaced: ReadonlySet<string>,
  ) {}

  inText(file: SourceFile): string {
    return this.fill(file, (name) => this.userEntities.textOf(name))
  }

  inMarkup(file: SourceFile): string {
    return this.fill(file, this.markupFor)
  }

  private fill(file: SourceFile, valueFor: ValueFor): string {
    this.hasTemplates ||= isTemplate(file.path)
    const filled = fillTemplate(file, valueFor, (placeholder) => this.unfilled.add(placeholder))
    this.hasTemplates ||= filled !== file.text || this.unfilled.size > 0
    const text = fillInFull(filled, [...this.userEntities.all.keys()], valueFor)
    for (const each of placeholdersIn(text, this.replaced)) this.lookAlikes.add(each)
    return text
  }

  /** A placeholder that is to stay a variable becomes an entity, so that it is marked as one is. */
  private readonly markupFor: ValueFor = (name, before) => {
    const value = this.userEntities.markupOf(name)
    if (value === undefined || !this.variables.has(name) || /<|^$/.test(value)) return value
    const start = before()
    if (/(SYSTEM|PUBLIC\s+"[^"]*")\s+["'][^"']*$|<\?[^>]*$/.test(start.slice(-300))) return value
    const entity = `&${this.userEntities.aliasOf(name)};`
    return start.lastIndexOf('<![CDATA[') > start.lastIndexOf(']]>')
      ? `]]>${entity}<![CDATA[`
      : entity
  }
}
