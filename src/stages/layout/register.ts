import { memo } from '../../base/common/collections.js'
import { EQUATIONS } from '../../base/docbook/elements.js'
import { hasRefname, refnames, texOf, titleOf, volumeOf } from '../../base/docbook/vocabulary.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import { children, type Element, textOf, walk } from '../../base/model/tree.js'
import type { Layout, Location, Page, Scope } from './layout.js'
import { isManOnly } from './outputs.js'

/** Records the ids, reference names, citation keys and index terms of a page in the layout. */
export function registerPage(layout: Layout, page: Page, messages: Messages): void {
  const scopes = [page.scope, layout.scope]
  let lastFile: unknown
  walk(page.element, (element) => {
    if (element !== page.element && layout.pageOf.has(element)) return false
    if (element.file !== lastFile) page.files.add(element.file)
    lastFile = element.file
    const { id, arearefs } = element.attributes
    if (id) recordId(layout, { page, element }, id, messages)
    if (arearefs !== undefined)
      for (const mark of arearefs.split(/\s+/)) page.explainedMarks.add(mark)
    if (element.name === 'indexterm') layout.indexTerms.push({ page, element })
    else if (EQUATIONS.has(element.name)) layout.hasTex ||= texOf(element) !== undefined
    else if (element.name === 'refentry') recordNames(layout, scopes, { page, element })
    else if (element.name === 'biblioentry' || element.name === 'bibliomixed') {
      for (const key of [id, ...children(element, 'abbrev', 'biblioid', 'isbn').map(textOf)]) {
        for (const { citations } of key ? scopes : [])
          memo(citations, key ?? '', () => ({ page, element }))
      }
    }
    return true
  })
}

function recordId(layout: Layout, location: Location, id: string, messages: Messages): void {
  const { page, element } = location
  const onPage = page.anchors.get(id)
  const goesBefore = (other: Element | undefined): boolean =>
    !other || (isManOnly(other) && !isManOnly(element))
  if (goesBefore(onPage)) page.anchors.set(id, element)
  for (const { ids } of [page.scope, layout.scope])
    if (goesBefore(ids.get(id)?.element)) ids.set(id, location)
  // Each book or document has ids of its own, and a shared fragment repeats by design.
  const first = layout.isCollection ? onPage : page.scope.ids.get(id)?.element
  if (first && !isSameSource(first, element)) {
    const reason = say`the id "${id}" is used twice; links go to the copy on their own page, else to the first`
    messages.warn('duplicate-id', reason, element)
  }
}

export function isSameSource(left: Element, right: Element): boolean {
  return left.file.path === right.file.path && left.offset === right.offset
}

/** `man` finds a page by a `refname`, so that counts most. Among such pages, the title decides. */
function claimOn(name: string, refentry: Element): number {
  return 2 * Number(hasRefname(refentry, name)) + Number(textOf(titleOf(refentry)) === name)
}

function recordNames(layout: Layout, scopes: Scope[], location: Location): void {
  const { element } = location
  const title = textOf(titleOf(element))
  if (volumeOf(element)) memo(layout.volumes, title, () => new Set<string>()).add(volumeOf(element))
  for (const name of new Set([title, ...refnames(element).map(textOf)])) {
    for (const key of [name, `${name}(${volumeOf(element)})`]) {
      for (const { manPages } of scopes) {
        const rival = manPages.get(key)?.element
        const lead = rival ? claimOn(name, element) - claimOn(name, rival) : 1
        if (lead > 0 || (lead === 0 && name === title)) manPages.set(key, location)
      }
    }
  }
}
