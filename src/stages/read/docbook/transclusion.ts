// What XInclude 1.1 and DocBook transclusion do to included elements: new attributes and new ids.
import { memo } from '../../../base/common/collections.js'
import type { Ledger } from '../../../base/model/ledger.js'
import { type Element, walk } from '../../../base/model/tree.js'

const REFERENCES = [
  'linkend',
  'linkends',
  'otherterm',
  'zone',
  'startref',
  'arearefs',
  'targetptr',
  'endterm',
]

/** Gives an included element the id and the attributes that its include asks for. */
export function copyAttributes(ledger: Ledger, include: Element, element: Element): void {
  const { attributes } = element
  for (const [key, value] of Object.entries(include.attributes)) {
    if (key === 'set-xml-id') attributes.id = attributes['xml:id'] = value || undefined
    else if (key.startsWith('local:')) attributes[key.slice('local:'.length)] = value
    else if (key.includes(':') && !/^xml(ns)?:/.test(key)) attributes[key] = value
    else continue
    ledger.take(include, key)
  }
}

/** Gives ids their suffixes, then points each reference at the copy that its scope means. */
export function fixUpIds(root: Element): void {
  const suffixes = new Map<Element, string>()
  /** By element, what the ids inside it have become. */
  const inside = new Map<Element, Map<string, string>>()
  let generated = 0
  walk(root, (element) => {
    const { attributes, parent } = element
    const { id, 'trans:idfixup': fixup, 'trans:suffix': own = '' } = attributes
    const outer = (parent && suffixes.get(parent)) ?? ''
    const suffix =
      fixup === 'suffix'
        ? outer + own
        : fixup === 'auto'
          ? `${outer}-${++generated}`
          : fixup === 'none'
            ? ''
            : outer
    if (suffix) suffixes.set(element, suffix)
    if (!id) return
    attributes.id = id + suffix
    for (let holder: Element | undefined = element; holder; holder = holder.parent) {
      memo(
        memo(inside, holder, () => new Map<string, string>()),
        id,
        () => id + suffix,
      )
    }
  })

  function resolve(id: string, element: Element, scope: string): string {
    if (scope === 'user') return id
    if (scope === 'local') return id + (suffixes.get(element) ?? '')
    let holder: Element | undefined = scope === 'global' ? root : element
    while (holder && !inside.get(holder)?.has(id)) holder = holder.parent
    return (holder && inside.get(holder)?.get(id)) ?? id
  }

  const scopes = new Map<Element | undefined, string>()
  walk(root, (element) => {
    const { attributes } = element
    const scope = attributes['trans:linkscope'] ?? scopes.get(element.parent) ?? 'near'
    if (scope !== 'near') scopes.set(element, scope)
    for (const key of REFERENCES) {
      if (attributes[key])
        attributes[key] = attributes[key].replace(/\S+/g, (id) => resolve(id, element, scope))
    }
    const href = attributes['xlink:href']
    if (href?.startsWith('#'))
      attributes['xlink:href'] = `#${resolve(href.slice(1), element, scope)}`
  })
}
