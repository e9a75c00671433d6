// The exact text of a listing in the source.
import { type Element, isElement, isNamed } from '../../model/tree.js'
import * as roles from './roles.js'

/** The text of a listing, if nothing is generated in it but callout marks of one character. */
export function literalText(element: Element): string | undefined {
  let text = ''
  let marks = 0
  for (const node of element.children) {
    const isMark = isNamed(node, 'co', 'coref')
    if (isMark && (++marks > 50 || Number(node.attributes.label) > 50)) return undefined
    const isSilent =
      isMark ||
      (isElement(node) &&
        (roles.isUnseen(node) || node.name === 'anchor' || node.name === 'footnote'))
    const isLiteral = isElement(node) && roles.runsOn(node)
    const part = !isElement(node)
      ? node
      : isMark
        ? '①'
        : isSilent
          ? ''
          : isLiteral
            ? literalText(node)
            : undefined
    if (part === undefined) return undefined
    text += part
  }
  return text
}
