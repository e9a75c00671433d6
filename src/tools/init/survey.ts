// Counts what a manual holds, for the choice of its settings.

import { memo } from '../../base/common/collections.js'
import { openConditions } from '../../base/docbook/vocabulary.js'
import type { Manual } from '../../base/model/manual.js'
import { MARK, readMark } from '../../base/model/marks.js'
import { type Element, isElement, walk } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'

export interface Survey {
  named(...names: string[]): Element[]
  byName: Map<string, Element[]>
  /** The values of each profiling attribute. */
  conditions: Map<string, Set<string>>
  /** How often each candidate for a variable is used. */
  variableUses: Map<string, number>
  /** How many paragraphs are further copies of one in the source. */
  copies: number
}

export function surveyManual(manual: Manual): Survey {
  const byName = new Map<string, Element[]>()
  const conditions = new Map<string, Set<string>>()
  const onLinks = new Map<string, Set<string>>()
  const variableUses = new Map<string, number>()

  function addConditions(element: Element): void {
    // On a link, a condition is mostly a note for the stylesheet, such as which window to open.
    const table = element.name === 'link' || element.name === 'xref' ? onLinks : conditions
    for (const name of openConditions(element)) {
      const values = element.attributes[name]?.split(';').map((value) => value.trim()) ?? []
      for (const value of values.filter(Boolean)) memo(table, name, () => new Set()).add(value)
    }
  }

  function addUses(text: string): void {
    for (const { opens, id } of [...text.matchAll(MARK)].map(readMark)) {
      const name = manual.variables[id]?.name
      if (opens && name) variableUses.set(name, (variableUses.get(name) ?? 0) + 1)
    }
  }

  manual.replaced.forEach(addConditions)
  for (const root of manual.roots) {
    walk(root, (element) => {
      memo(byName, element.name, (): Element[] => []).push(element)
      addConditions(element)
      for (const node of element.children) if (!isElement(node)) addUses(node)
      addUses(element.attributes['xlink:href'] ?? '')
    })
  }
  for (const [name, values] of conditions) {
    // Where links share some value with other elements, theirs are variants too.
    const others = [...(onLinks.get(name) ?? [])]
    if (others.some((value) => values.has(value))) for (const value of others) values.add(value)
  }
  const named = (...names: string[]): Element[] => names.flatMap((name) => byName.get(name) ?? [])
  const paragraphs = named('para', 'simpara')
  const originals = new Set(paragraphs.map(({ file, offset }) => `${offset} ${file.path}`))
  return { named, byName, conditions, variableUses, copies: paragraphs.length - originals.size }
}

/** More values than this are switches of the build, and no variants for readers. */
const MOST_VARIANTS = 8

/** The attributes that still have several values in the book, with those values. */
export function openVariants(
  { conditions }: Survey,
  { profile = {} }: Settings,
): [string, string[]][] {
  return [...conditions]
    .map(([name, values]): [string, string[]] => {
      const kept = profile[name]?.split(';')
      return [name, [...values].filter((value) => !kept || kept.includes(value)).sort()]
    })
    .filter(([, { length }]) => length > 1 && length <= MOST_VARIANTS)
    .sort()
}
