// The numbers of figures, tables, examples and equations, as DocBook XSL counts them.
import type { Link, RootContent } from 'mdast'
import { alphabetic, groupBy, memo } from '../../../base/common/collections.js'
import { child, closest, descendants, type Element } from '../../../base/model/tree.js'
import { text } from '../mdast/builders.js'
import type { Caption } from '../neutral.js'
import type { State } from '../state.js'

const KINDS = ['figure', 'table', 'example', 'equation'] as const
const numberings = new WeakMap<Element, Map<Element, string>>()

function isCaptioned(element: Element): boolean {
  return KINDS.some((kind) => kind === element.name) && child(element, 'title') !== undefined
}

/** Captions count from 1 in each chapter and appendix, after its number or letter: 2.1, A.1. */
function numbersIn(root: Element): Map<Element, string> {
  const prefixes = new Map<Element | undefined, string>()
  for (const [name, all] of groupBy(descendants(root, 'chapter', 'appendix'), ({ name }) => name)) {
    all.forEach((each, index) => {
      const counted = name === 'chapter' ? index + 1 : alphabetic(index + 1).toUpperCase()
      if (each !== root) prefixes.set(each, `${each.attributes.label || counted}.`)
    })
  }
  const counts = new Map<string, number>()
  return new Map(
    descendants(root, ...KINDS)
      .filter(isCaptioned)
      .map((each) => {
        const prefix = prefixes.get(closest(each, (outer) => prefixes.has(outer))) ?? ''
        const count = (counts.get(prefix + each.name) ?? 0) + 1
        counts.set(prefix + each.name, count)
        return [each, prefix + count]
      }),
  )
}

/** Undefined if the element gets no number, or states one itself. */
function captionOf(state: State, source: Element): Caption | undefined {
  if (state.settings.captions !== 'numbered' || !isCaptioned(source) || source.attributes.label)
    return undefined
  const root = closest(source, ({ name, parent }) => name === 'book' || !parent) ?? source
  const kind = source.name as Caption['kind']
  const number = memo(numberings, root, () => numbersIn(root)).get(source) ?? ''
  return { kind, word: state.label(source, kind), number, source, isLone: state.layout.isLone }
}

export function withNumber(state: State, element: Element, blocks: RootContent[]): RootContent[] {
  const caption = captionOf(state, element)
  return caption ? state.lower({ type: 'numbered', caption, blocks }) : blocks
}

/** A link such as "Figure 2.1", or `byTitle` if there is no number or the title is asked for. */
export function byNumber(
  state: State,
  reference: Element,
  target: Element,
  byTitle: Link,
): RootContent[] {
  const caption = target.attributes.xreflabel ? undefined : captionOf(state, target)
  const style = reference.attributes.xrefstyle ?? ''
  const asksForTitle = /^\s*(select:(?!.*label)|template:(?!.*%n))/.test(style)
  if (!caption || asksForTitle) return [byTitle]
  state.ledger.take(reference, 'xrefstyle')
  const pattern =
    /^\s*template:(.*)/s.exec(style)?.[1] ??
    `${/labelnumber/.test(style) && !/labelname/.test(style) ? '' : `${caption.word} `}%n${/title/.test(style) ? ', %t' : ''}`
  const children = pattern
    .split(/(%[nt])/)
    .flatMap((part) =>
      part === '%t' ? byTitle.children : part ? text(part === '%n' ? caption.number : part) : [],
    )
  return state.lower({
    type: 'numberReference',
    caption,
    pattern,
    byTitle,
    link: { ...byTitle, children },
  })
}
