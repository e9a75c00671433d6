// In a book with TeX, MathJax looks for its delimiters in all prose. It does not look across a tag.
import type { RootContent } from 'mdast'
import { memo } from '../common/collections.js'
import { texOf } from '../docbook/vocabulary.js'
import type { Layout } from '../layout/layout.js'
import { withSubpages } from '../layout/layout.js'
import { descendants, type Element } from '../model/tree.js'
import { text } from './mdast/builders.js'

/** The place after the first character of a delimiter. */
const INSIDE = /(?<=\$)(?=\$)|(?<=\\)(?=[([]|begin\{)/
const PROSE = /^(para|simpara|entry|td|term|member|phrase|emphasis|quote|literallayout)$/
const hasTex = new WeakMap<Layout, boolean>()

function showsTex({ home }: Layout): boolean {
  const roots = withSubpages(home).filter(({ element }) => !element.parent)
  return roots.some(({ element }) =>
    descendants(element, 'equation', 'informalequation', 'inlineequation').some(texOf),
  )
}

/** Undefined if nothing in the text would be taken for mathematics. */
export function withoutFalseMath(
  value: string,
  place: Element,
  layout: Layout,
): RootContent[] | undefined {
  const mayStart = value.includes('$$') || value.includes('\\')
  if (
    !mayStart ||
    !INSIDE.test(value) ||
    !PROSE.test(place.name) ||
    !memo(hasTex, layout, () => showsTex(layout))
  )
    return undefined
  return value
    .split(INSIDE)
    .flatMap((part, index): RootContent[] =>
      index ? [{ type: 'html', value: '<span></span>' }, text(part)] : [text(part)],
    )
}
