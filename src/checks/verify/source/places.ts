// Records in the outline where the source's ids and references stand among its passages.
import type { Manual } from '../../../base/model/manual.js'
import { type Element, textOf, walk } from '../../../base/model/tree.js'
import type { Anchor, Reference, SourceOutline } from '../../../targets/reading/outline.js'
import { normalised } from '../../../targets/reading/text.js'
import type { Surroundings } from './context.js'
import { referenceOf } from './references.js'
import * as roles from './roles.js'

export function recordUnseen(
  outline: SourceOutline,
  element: Element,
  context: Surroundings,
): void {
  if (element.name === 'titleabbrev') outline.shortTitles.add(normalised(textOf(element)))
  walk(element, (each) => {
    if (each.attributes.id) recordAnchor(outline, each, context, true)
  })
}

export function recordAnchor(
  outline: SourceOutline,
  element: Element,
  { division, extent, isLoose, isOneLine }: Surroundings,
  isUnseen = false,
): void {
  const anchor: Anchor = { id: element.attributes.id ?? '', element, division }
  // The anchor of a callout mark stands at the item that explains it.
  if (!isLoose && !/^(co|area|areaset)$/.test(element.name)) {
    const leads = roles.isAnchored(element) && !isUnseen && !isOneLine && element.name !== 'title'
    anchor.passages = leads ? [outline.passages.length, outline.passages.length + 1] : extent
  }
  outline.anchors.push(anchor)
}

export function recordReference(
  outline: SourceOutline,
  manual: Manual,
  element: Element,
  { division, isLoose, role, link }: Surroundings,
): Reference | undefined {
  const found = referenceOf(element, manual)
  // Of two links to one place, the outer adds nothing.
  if (!found || (link?.kind === found.kind && link.target === found.target)) return undefined
  // Markdown allows no link in a heading or in another link, and no image in a listing.
  const isDisplaced =
    role === 'heading' || (role === 'listing' && found.kind === 'image') || link !== undefined
  const isInline =
    roles.runsOn(element) || /^(xref|link|citerefentry|imagedata)$/.test(element.name)
  const reference = {
    element,
    division,
    index: outline.passages.length,
    isLoose: (isLoose && found.kind !== 'image') || isDisplaced || !isInline,
    ...found,
  }
  if (link) link.isLoose = true
  outline.references.push(reference)
  return reference
}
