// What style 2 changes in the DocBook before it is converted. No word is dropped.

import { VERBATIM } from '../../../../base/docbook/elements.js'
import type { Ledger } from '../../../../base/model/ledger.js'
import { type Element, walk } from '../../../../base/model/tree.js'
import type { Settings } from '../../../../base/settings/declaration.js'
import { linkWholeCitations } from '../citations.js'
import { captionAsTitle, captionListing, describePicture, examplesAsSections } from './captions.js'
import { commandAsListing, unindentIncluded, unmixCode, unpadCode } from './code.js'
import { dropIdleIds } from './ids.js'
import { joinNumberedLists, numberTypedLists } from './lists.js'
import {
  admonitionByTitle,
  dropLitter,
  moveRepeatedNotices,
  placeMarkers,
  unwrapArticles,
} from './litter.js'
import { tablesAsLists } from './tables.js'

/** `handles` are the elements that an XInclude has picked by their ids. */
export function restyle(
  roots: Element[],
  handles: Element[],
  settings: Settings,
  ledger: Ledger,
): void {
  dropIdleIds(roots, handles, ledger)
  moveRepeatedNotices(roots)
  for (const root of roots) {
    walk(root, (element) => {
      if (VERBATIM.has(element.name)) unindentIncluded(element)
      if (VERBATIM.has(element.name) || /^(indexterm|mml:math|svg:svg)$/.test(element.name))
        return false
      dropLitter(element)
      placeMarkers(element)
      unwrapArticles(element)
      admonitionByTitle(element, settings)
      describePicture(element)
      commandAsListing(element)
      linkWholeCitations(element)
      unmixCode(element)
      unpadCode(element)
      numberTypedLists(element)
      joinNumberedLists(element)
      // A caption that has a number must stay what the source made it.
      if (settings.captions === 'numbered') return true
      captionAsTitle(element)
      captionListing(element)
      examplesAsSections(element, settings)
      return true
    })
    tablesAsLists(root)
  }
}
