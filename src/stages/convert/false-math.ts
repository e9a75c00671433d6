// In a book with TeX, MathJax looks for its delimiters in all prose. It does not look across a tag.
import type { RootContent } from 'mdast'
import type { Element } from '../../base/model/tree.js'
import { text } from './mdast/builders.js'

/** The place after the first character of a delimiter. */
const INSIDE = /(?<=\$)(?=\$)|(?<=\\)(?=[([]|begin\{)/
const PROSE = /^(para|simpara|entry|td|term|member|phrase|emphasis|quote|literallayout)$/

/** Undefined if nothing in the text would be taken for mathematics. */
export function withoutFalseMath(value: string, place: Element): RootContent[] | undefined {
  if (!INSIDE.test(value) || !PROSE.test(place.name)) return undefined
  return value
    .split(INSIDE)
    .flatMap((part, index): RootContent[] =>
      index ? [{ type: 'html', value: '<span></span>' }, text(part)] : [text(part)],
    )
}
