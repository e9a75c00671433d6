// The exact text of a listing in the source.
import { memo } from '../../../base/common/collections.js'
import { child, descendants, type Element, isElement, isNamed } from '../../../base/model/tree.js'
import * as roles from './roles.js'

/** Past this number, a mark is written out, as in (51). */
const CIRCLED = 50
const verdicts = new WeakMap<Element, boolean>()

/** Whether an `areaspec` adds written-out marks, such as (51), to a listing's lines. */
export function hasWrittenMarks({ parent }: Element): boolean {
  const spec = child(parent, 'areaspec')
  const isWritten = ({ attributes }: Element, index: number): boolean =>
    index >= CIRCLED || Number(attributes.label) > CIRCLED
  return (
    spec !== undefined &&
    memo(verdicts, spec, () => descendants(spec, 'area', 'areaset').some(isWritten))
  )
}

/** The text of a listing, if nothing is generated in it but callout marks of one character. */
export function literalText(element: Element): string | undefined {
  let text = ''
  let marks = 0
  for (const node of element.children) {
    const isMark = isNamed(node, 'co', 'coref')
    if (isMark && (++marks > CIRCLED || Number(node.attributes.label) > CIRCLED)) return undefined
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
