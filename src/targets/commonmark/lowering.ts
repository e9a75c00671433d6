// How plain Markdown, with a little HTML, says each neutral node. Targets start from this.
import type { Heading, PhrasingContent, RootContent } from 'mdast'
import { lookUp } from '../../base/common/collections.js'
import { ENGLISH, isLabel } from '../../base/docbook/labels.js'
import {
  blockquote,
  blockTag,
  listItem,
  paragraph,
  strong,
  text,
} from '../../stages/convert/mdast/builders.js'
import { boldLine, hasContent, toBlocks } from '../../stages/convert/mdast/reshape.js'
import { oneLine, tidy } from '../../stages/convert/mdast/spacing.js'
import type { Admonition, Definition, Listing, Lowering } from '../../stages/convert/neutral.js'
import { avoidIdCollisions } from './ids.js'

const ALERTS = ['note', 'tip', 'important', 'warning', 'caution']

function asQuotation({ lead, body }: Admonition): RootContent[] {
  return [blockquote([...boldLine(lead), ...body])]
}

/** A block quote that starts with a mark such as `[!NOTE]`, which is always shown in English. */
export function asAlert(node: Admonition): RootContent[] {
  const { kind, label, title, body } = node
  if (!ALERTS.includes(kind) || !isLabel(kind) || label !== ENGLISH[kind]) return asQuotation(node)
  const quote = blockquote(toBlocks([...boldLine(title), ...body]))
  return [{ ...quote, data: { alert: kind.toUpperCase() } }]
}

/** A list item: the term, a line break, and its description. */
function asItem({ term: words, body, needsBold }: Definition): RootContent[] {
  const anchors = words.filter(({ type }) => type === 'anchor')
  const term = needsBold
    ? [...anchors, strong(words.filter((node) => !anchors.includes(node)))]
    : words
  const [first, ...rest] = body
  if (!term.length) return [listItem(body)]
  if (first?.type !== 'paragraph' || !hasContent(term))
    return [listItem([paragraph(term), ...body])]
  const separator: PhrasingContent[] = hasContent(first.children) ? [{ type: 'break' }] : []
  return [listItem([paragraph([...term, ...separator, ...first.children]), ...rest])]
}

export function asDefinedTerm(node: Definition): RootContent[] {
  if (!hasContent(node.term)) return asItem(node)
  const children = [paragraph(oneLine(node.term)), ...node.body]
  return [{ type: 'definedTerm', children, ...(node.isInGlossary ? { isInGlossary: true } : {}) }]
}

/** Renames a language that the target would not show as it is, such as `mermaid` on GitHub. */
export function withAlias({ block }: Listing, aliases: Record<string, string>): Listing['block'] {
  const alias = lookUp(aliases, block.lang ?? '')
  return alias ? { ...block, lang: alias } : block
}

export const commonmark: Lowering = {
  admonition: asQuotation,
  definition: asItem,
  figure: ({ blocks }) => blocks,
  numbered({ caption: { word, number }, blocks }) {
    const [first, ...rest] = blocks
    if (first?.type !== 'paragraph') return blocks
    const title = first.children.find(({ type }) => type === 'strong')
    const children = first.children.map((node) =>
      node === title && node.type === 'strong'
        ? strong(tidy([text(`${word} ${number}. `), ...node.children]))
        : node,
    )
    return [{ ...first, children }, ...rest]
  },
  numberReference: ({ link }) => [link],
  picture: ({ image }) => [image],
  // MathJax's brackets. Inside an HTML block, nothing needs a backslash of Markdown's.
  formula: ({ tex, inline }) =>
    inline === undefined
      ? [blockTag('div', [paragraph([text(`\\[${tex}\\]`)])])]
      : [text(`\\(${inline}\\)`)],
  listing: ({ block }) => [block],
  bridgehead({ blocks, depth, source, ledger }) {
    ledger.take(source, 'renderas')
    return blocks.map((node) =>
      node.type === 'heading' ? { ...node, depth: Math.min(depth, 6) as Heading['depth'] } : node,
    )
  },
  oneOutput({ output, content, isInline }) {
    if (output === 'man') return [{ type: 'directive', name: 'man-only', children: content }]
    if (!isInline) return [blockTag('div', content, { class: 'site-only' })]
    const tag = (value: string): RootContent => ({ type: 'html', value })
    return [tag('<span class="site-only">'), ...content, tag('</span>')]
  },
  indexTerm: () => [],
  index: ({ generate }) => generate(),
  subpages: ({ generate }) => generate(),
  page(body, { page }) {
    avoidIdCollisions(body, page.anchors, true)
    return body
  },
}
