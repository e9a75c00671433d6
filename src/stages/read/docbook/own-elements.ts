// Applies the `elements` setting, which says what a project's own elements mean.

import type { Ledger } from '../../../base/model/ledger.js'
import type { Element } from '../../../base/model/tree.js'
import { nonBlank } from '../../../base/model/tree.js'
import type { Settings } from '../../../base/settings/declaration.js'

/**
 * Returns the DocBook name for an element, and turns the attributes that the setting names into its
 * text and its `xlink:href`.
 */
export function applyMeaning(ledger: Ledger, element: Element, settings: Settings): string {
  const { elements = {} } = settings
  const meaning = Object.hasOwn(elements, element.name) ? elements[element.name] : undefined
  if (typeof meaning !== 'object') return meaning ?? element.name
  const { as, text, address, between = ' ' } = meaning
  const url = address && ledger.take(element, address)[address]
  if (url) element.attributes['xlink:href'] = url
  const words = text && ledger.take(element, text)[text]
  if (words)
    element.children = [
      nonBlank(element.children).length ? words + between : words,
      ...element.children,
    ]
  return as ?? (url ? 'link' : 'phrase')
}
