// Tells the files that only look like documents: empty stubs, and samples in another vocabulary.
import { words } from '../../../base/common/collections.js'
import { isMixed, walk } from '../../../base/model/tree.js'
import type { Document } from '../syntax/document.js'

/** Every real DocBook document has at least one of these elements. */
const TELLING =
  words(`title para simpara refname term glossterm listitem entry programlisting screen
  literallayout synopsis member bibliomixed primaryie xi:include module resource`)

/** Why a file that nothing includes should get no page, or undefined if it should get one. */
export function whyNoPage({ root, includes, dtd }: Document): string | undefined {
  if (!root || includes.length) return undefined
  let [hasContent, isDocBook] = [false, dtd.isSgml]
  walk(root, (element) => {
    const { name, attributes } = element
    if (name[0] === '#' && element !== root) return false
    hasContent ||= isMixed(element) || attributes.fileref !== undefined
    isDocBook ||= TELLING.has(name) || (element === root && isMixed(root) && !/^[A-Z]/.test(name))
    return true
  })
  if (!hasContent) return 'it has no text'
  return isDocBook || /info$/.test(root.name) ? undefined : 'it is not DocBook'
}
