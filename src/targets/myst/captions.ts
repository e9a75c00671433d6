// Sphinx numbers figures, tables and listings itself, so the numbers stay right after edits.
import type { RootContent } from 'mdast'
import { LISTINGS } from '../../base/docbook/elements.js'
import { children, descendants, textOf } from '../../base/model/tree.js'
import { paragraph } from '../../stages/convert/mdast/builders.js'
import { withAnchors } from '../../stages/convert/mdast/reshape.js'
import type { Caption, Lowering } from '../../stages/convert/neutral.js'
import { commonmark } from '../commonmark/lowering.js'

/** `captioned-figure` and `example` come from `conf.py`. */
const DIRECTIVES = { figure: 'captioned-figure', table: 'table', example: 'example' }

/** The directive that numbers a captioned element, if Sphinx has one that suits its content. */
function directiveFor({ kind, source }: Caption): string | undefined {
  const isPlainListing = (each: Caption['source']): boolean =>
    textOf(each) !== '' && !descendants(each, 'link', 'xref', 'citerefentry').length
  if (kind === 'example' && !children(source, ...LISTINGS).some(isPlainListing)) return undefined
  if (kind === 'table' && children(source, 'tgroup').length !== 1) return undefined
  return kind === 'equation' ? undefined : DIRECTIVES[kind]
}

export const captions: Pick<Lowering, 'numbered' | 'numberReference'> = {
  numbered(node) {
    const { caption, blocks } = node
    if (caption.isLone) return commonmark.numbered(node)
    const name = directiveFor(caption)
    const [first, ...rest] = blocks
    const title = first?.type === 'paragraph' ? first.children : []
    const words = title.find((each) => each.type === 'strong')
    if (!name || words?.type !== 'strong') return blocks
    // The `table` directive may hold only the table, so other blocks go before or after it.
    const at = name === 'table' ? rest.findIndex(({ type }) => /^(table|blockTag)$/.test(type)) : -1
    const [before, inside, after] =
      at < 0 ? [[], rest, []] : [rest.slice(0, at), rest.slice(at, at + 1), rest.slice(at + 1)]
    const line = paragraph(
      title.flatMap((each) =>
        each === words ? words.children : each.type === 'anchor' ? [] : each,
      ),
    )
    const directive: RootContent = {
      type: 'directive',
      name,
      leadsWithArgument: true,
      children: [line, ...inside],
    }
    return withAnchors(
      title.filter(({ type }) => type === 'anchor'),
      [directive, ...before, ...after],
    )
  },
  numberReference({ caption, pattern, link, byTitle }) {
    if (caption.isLone) return [link]
    const format = pattern.replace('%n', '{number}').replace('%t', '{name}')
    const isSaid = directiveFor(caption) && !/[`<>%\n]/.test(format) && !/[{}\\]/.test(pattern)
    return [isSaid ? { ...link, data: { ...link.data, numberFormat: format } } : byTitle]
  },
}

export function isNumbered(node: RootContent | undefined): boolean {
  return node?.type === 'directive' && ['figure', ...Object.values(DIRECTIVES)].includes(node.name)
}
