// The entities that the user defines, and which of them the manual has asked for.

import { ALIAS_START, bareName } from '../../../base/common/placeholder-names.js'
import { sourceFromText } from '../../../base/disk/source.js'
import { escapeHtml } from '../../../base/web/html.js'
import type { Span } from '../files/problem.js'
import { spanOf } from '../files/problem.js'
import { checkWellFormed } from './well-formed.js'

/** A value that is not well-formed, such as `R&D`, is text. */
function userEntity(name: string, value: string): { value: Span } {
  const spanFor = (text: string): Span => spanOf(sourceFromText(`--entity ${name}`, text))
  try {
    checkWellFormed(spanFor(value))
    return { value: spanFor(value) }
  } catch {
    return { value: spanFor(escapeHtml(value)) }
  }
}

export class UserEntities {
  /** By name; a parameter entity's starts with `%`. */
  readonly all: Map<string, { value: Span }>
  private readonly used = new Set<string>()

  constructor(private readonly written: Record<string, string> = {}) {
    this.all = new Map(
      Object.entries(written).map(([name, value]) => [name, userEntity(name, value)]),
    )
  }

  get(name: string): { value: Span } | undefined {
    const entity = this.all.get(name)
    if (entity) this.used.add(name)
    return entity
  }

  /** A name that an entity can have, for the value of a placeholder such as `${version}`. */
  aliasOf(name: string): string {
    const alias = ALIAS_START + bareName(name)
    const entity = this.get(name)
    if (entity) this.all.set(alias, entity)
    return alias
  }

  /** A value as it was written, for a place where it is no markup. */
  textOf(name: string): string | undefined {
    return this.get(name) && this.written[name]
  }

  unusedAmong(names: string[]): string[] {
    return names.filter((name) => !this.used.has(name))
  }

  /** A value to put in place of a placeholder, which may stand between quotes. */
  markupOf(name: string): string | undefined {
    const value = this.get(name)?.value.text
    return value?.includes('<')
      ? value
      : value?.replace(/["'%]/g, (each) => `&#${each.charCodeAt(0)};`)
  }
}
