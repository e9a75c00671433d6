// Ids that were never an address of anything that a reader sees.

import { isDivision, referencedIds } from '../../../../base/docbook/vocabulary.js'
import type { Ledger } from '../../../../base/model/ledger.js'
import { descendants, type Element, noteFound, walk } from '../../../../base/model/tree.js'

export function dropIdleIds(roots: Element[], handles: Element[], ledger: Ledger): void {
  const leftovers: Element[] = []
  for (const root of roots)
    walk(root, (element) => {
      if (element.found?.isOfEmptyIndex) leftovers.push(element)
    })
  // Other sites link to options and terms.
  const idle = handles.filter(
    (each) => !isDivision(each) && !/^(varlistentry|glossentry|term)$/.test(each.name),
  )
  if (!idle.length && !leftovers.length) return
  const referenced = referencedIds(roots)
  for (const root of roots)
    for (const { attributes } of descendants(root, 'callout', 'indexterm', 'xref', 'link'))
      for (const id of `${attributes.arearefs} ${attributes.zone} ${attributes.endterm}`.split(
        /\s+/,
      ))
        referenced.add(id)
  function drop(elements: Element[], what: string): void {
    for (const element of elements) {
      const { id } = element.attributes
      if (!id || referenced.has(id)) continue
      noteFound(element, { formerId: id })
      element.attributes.id = undefined
      ledger.omitted.set(element, what)
    }
  }
  drop(idle, 'ids that only XInclude used')
  drop(leftovers, 'ids of empty indexes')
}
