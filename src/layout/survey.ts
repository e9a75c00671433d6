import { memo } from '../model/collections.js'
import type { Messages } from '../model/messages.js'
import { children, type Element, textOf, walk } from '../model/tree.js'
import { refnames, titleOf } from '../model/vocabulary.js'
import type { Layout, Location, Page } from './layout.js'

/** Records the ids, reference names, citation keys and index terms of a page in the layout. */
export function survey(layout: Layout, page: Page, messages: Messages): void {
  let lastFile: unknown
  walk(page.element, (element) => {
    if (element !== page.element && layout.pageOf.has(element)) return false
    if (element.file !== lastFile) page.files.add(element.file)
    lastFile = element.file
    const { id, arearefs } = element.attributes
    if (id) recordId(layout, { page, element }, id, messages)
    for (const mark of arearefs?.split(/\s+/) ?? []) page.explainedMarks.add(mark)
    if (element.name === 'indexterm') layout.indexTerms.push({ page, element })
    else if (element.name === 'refentry') recordNames(layout, { page, element })
    else if (element.name === 'biblioentry' || element.name === 'bibliomixed') {
      for (const key of [id, ...children(element, 'abbrev', 'biblioid', 'isbn').map(textOf)]) {
        if (key) memo(layout.citations, key, () => ({ page, element }))
      }
    }
    return true
  })
}

function recordId(layout: Layout, location: Location, id: string, messages: Messages): void {
  const { page, element } = location
  const onPage = page.anchors.get(id)
  if (!onPage) page.anchors.set(id, element)
  if (!layout.ids.has(id)) layout.ids.set(id, location)
  // Each document of a collection has ids of its own, and a shared fragment repeats by design.
  const first = layout.isCollection ? onPage : layout.ids.get(id)?.element
  if (first && !isSameSource(first, element)) {
    const reason = `the id "${id}" is used twice; links go to the copy on their own page, else to the first`
    messages.warn('duplicate-id', reason, element)
  }
}

export function isSameSource(left: Element, right: Element): boolean {
  return left.file.path === right.file.path && left.offset === right.offset
}

function recordNames(layout: Layout, location: Location): void {
  const title = textOf(titleOf(location.element))
  for (const name of new Set([title, ...refnames(location.element).map(textOf)])) {
    const entries = memo(layout.manPages, name, (): Location[] => [])
    // A page with that title goes before one that has the name as an alias.
    if (name === title) entries.unshift(location)
    else entries.push(location)
  }
}
