// What an element of the source refers to.

import { memo } from '../../../base/common/collections.js'
import { mediaOf, refnames, volumeOf } from '../../../base/docbook/vocabulary.js'
import type { Manual } from '../../../base/model/manual.js'
import { child, closest, type Element, textOf } from '../../../base/model/tree.js'
import { extensionOf, OTHER_MEDIA } from '../../../base/web/media.js'
import { decodeUrl, isAbsoluteUrl, isUnsafeUrl } from '../../../base/web/urls.js'
import type { Reference, SourceOutline } from '../../../targets/reading/outline.js'

const drawn = new WeakMap<Element, boolean>()

/** A file is only the fallback for SVG or MathML that stands in the source. */
function isBesideDrawing(data: Element): boolean {
  const object = /data$/.test(data.name)
    ? closest(data, ({ name }) => name.endsWith('mediaobject'))
    : undefined
  return (
    object !== undefined &&
    memo(drawn, object, () => mediaOf(object, 'svg:svg', 'mml:math').length > 0)
  )
}

export function referenceOf(
  element: Element,
  { assets, oldLinks }: Manual,
): Pick<Reference, 'kind' | 'target'> | undefined {
  const { name, attributes } = element
  const asset = element.found?.asset
  if (asset && isBesideDrawing(element)) return undefined
  if (asset) {
    const isImage = name === 'imagedata' && !OTHER_MEDIA.includes(extensionOf(asset))
    return { kind: isImage ? 'image' : assets.has(asset) ? 'file' : 'url', target: asset }
  }
  const href = textOf(attributes['xlink:href'])
  const id =
    attributes.linkend ?? attributes.otherterm ?? (href[0] === '#' ? decodeUrl(href.slice(1)) : '')
  if (id) return name === 'footnoteref' || name === 'coref' ? undefined : { kind: 'id', target: id }
  if (oldLinks.has(element)) return { kind: 'document', target: href }
  if (href)
    return isAbsoluteUrl(href) && !isUnsafeUrl(href) ? { kind: 'url', target: href } : undefined
  const { linkend, 'xlink:href': outer } =
    element.parent?.name === 'link' ? element.parent.attributes : {}
  if (name !== 'citerefentry' || linkend !== undefined || outer?.[0] === '#') return undefined
  if (element.parent && oldLinks.has(element.parent)) return undefined
  const target = `${textOf(child(element, 'refentrytitle'))}(${textOf(child(element, 'manvolnum'))})`
  return { kind: 'man page', target }
}

/** A reference that is dead in the source cannot be alive in the book. */
export function isAlive(
  { kind, target }: Reference,
  ids: Set<string>,
  manPages: Map<string, unknown>,
): boolean {
  return kind === 'id' ? ids.has(target) : kind !== 'man page' || manPages.has(target)
}

export function recordManPage({ manPages }: SourceOutline, refentry: Element): void {
  for (const name of refnames(refentry))
    memo(manPages, `${textOf(name)}(${volumeOf(refentry)})`, (): Element[] => []).push(refentry)
}
