// Content of a reference page that is only for the site, or only for the man page.
import { closest, type Element } from '../../base/model/tree.js'

export type Output = 'site' | 'man'

/** The attribute of an element that reading puts around such content. No XML can spell it. */
export const ONLY = '#only'

/** Whether the site hides the element, so that no link can lead to it. */
export function isManOnly(element: Element): boolean {
  return closest(element, ({ attributes }) => attributes[ONLY] === 'man') !== undefined
}
