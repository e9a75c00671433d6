// How MyST says each neutral node: with directives and roles, which all of Sphinx's builders know.

import type { ImageData, PhrasingContent, RootContent } from 'mdast'
import { contains } from '../../base/model/markdown.js'
import { children, textOf } from '../../base/model/tree.js'
import { inlineTag, link, paragraph, text } from '../../stages/convert/mdast/builders.js'
import { hasContent, withAnchors } from '../../stages/convert/mdast/reshape.js'
import { tidy } from '../../stages/convert/mdast/spacing.js'
import type {
  Admonition,
  Figure,
  IndexTerm,
  Lowering,
  OneOutput,
  Picture,
} from '../../stages/convert/neutral.js'
import type { Page } from '../../stages/layout/layout.js'
import { avoidIdCollisions } from '../commonmark/ids.js'
import { asDefinedTerm, commonmark } from '../commonmark/lowering.js'
import { captions } from './captions.js'
import { toctrees } from './toctrees.js'

function admonition(node: Admonition): RootContent[] {
  const { kind, title, lead, body } = node
  if (!hasContent(body)) return commonmark.admonition(node)
  if (!title.length && !node.isRenamed) return [{ type: 'directive', name: kind, children: body }]
  const children = [paragraph(tidy(lead)), ...body]
  const options = { class: kind }
  return [{ type: 'directive', name: 'admonition', leadsWithArgument: true, options, children }]
}

/** A title and the image after it make a figure. */
function figure({ blocks }: Figure): RootContent[] {
  const [title, picture, ...rest] = blocks
  if (title?.type !== 'paragraph' || picture?.type !== 'paragraph') return blocks
  const isAnchor = ({ type }: RootContent): boolean => type === 'anchor'
  const [[caption, more], [image, other]] = [title, picture].map(({ children }) =>
    children.filter((node) => !isAnchor(node)),
  ) as [PhrasingContent[], PhrasingContent[]]
  if (caption?.type !== 'strong' || image?.type !== 'image' || more || other) return blocks
  // The paragraphs that follow, such as a media object's caption, are the figure's legend.
  const isLegend = rest.every((node) => node.type === 'paragraph' && !contains([node], isAnchor))
  const children = [paragraph([image]), paragraph(caption.children), ...(isLegend ? rest : [])]
  const anchors = [...title.children, ...picture.children].filter(isAnchor)
  return withAnchors(anchors, [
    { type: 'directive', name: 'figure', leadsWithArgument: true, children },
    ...(isLegend ? [] : rest),
  ])
}

const LENGTH = /^\d+(\.\d+)?(px|%|cm|mm|in|pt|pc|em)?$/

/** An image's width or else its height. One is enough, since the other follows from it. */
function sizeOf({ source: data, ledger }: Picture): ImageData['size'] {
  const { attributes } = data
  // A `contentwidth` in percent is relative to the image's own size, which we do not know.
  const name = ['contentwidth', 'width', 'contentdepth', 'depth'].find(
    (each) =>
      LENGTH.test(attributes[each] ?? '') && (each === 'width' || !attributes[each]?.endsWith('%')),
  )
  return name
    ? { [name.endsWith('width') ? 'width' : 'height']: ledger.take(data, name)[name] }
    : undefined
}

/** Sphinx makes the index, which has two levels, from entries in the text. */
function indexTerm({ source: element, ledger }: IndexTerm): RootContent[] {
  ledger.takeAll(element)
  // A semicolon would part the levels, so the Greek question mark, which looks the same, stands in.
  const wordsOf = (...names: string[]): string[] =>
    children(element, ...names)
      .map((each) => textOf(each).replaceAll(';', '\u037E'))
      .filter(Boolean)
  const [primary, ...lower] = wordsOf('primary', 'secondary', 'tertiary')
  if (!primary) return []
  const main = element.attributes.significance === 'preferred' ? '!' : ''
  const own = `${main}single: ${[primary, lower.join(', ')].filter(Boolean).join('; ')}`
  const pointers = ['see', 'seealso'].flatMap((kind) =>
    wordsOf(kind).map((other) => `${kind}: ${[primary, ...lower].join(', ')}; ${other}`),
  )
  const indexEntries = wordsOf('see').length ? pointers : [own, ...pointers]
  return [{ type: 'anchor', id: '', indexEntries }]
}

/** MyST would move a section out of a directive, so a section gets a class that `conf.py` reads. */
function oneOutput(node: OneOutput): RootContent[] {
  const { output, content } = node
  const [first, ...rest] = content
  if (node.isInline) return commonmark.oneOutput(node)
  if (first?.type === 'heading')
    return [{ ...first, data: { ...first.data, className: `${output}-only` } }, ...rest]
  const argument = output === 'man' ? 'man' : 'not man'
  return [{ type: 'directive', name: 'only', argument, children: content }]
}

function pageWith(depthOf: (page: Page) => number): Lowering['page'] {
  return (body, state) => {
    avoidIdCollisions(body, state.page.anchors, false)
    return state.layout.isLone ? body : [...body, ...toctrees(state, depthOf(state.page))]
  }
}

export const lowering: Lowering = {
  ...captions,
  findsMathInProse: true,
  renderer: { hasBlockCells: true, needsLabels: true },
  admonition,
  definition: asDefinedTerm,
  figure,
  picture: (node) => [{ ...node.image, data: { ...node.image.data, size: sizeOf(node) } }],
  formula: ({ tex, inline }) => [
    inline === undefined
      ? { type: 'code', lang: '{math}', value: tex.replace(/^(?=:|---)/, '\n') }
      : inlineTag('math', [text(inline)]),
  ],
  // The directive that includes a listing takes the place of its whole fence.
  listing: ({ block, piece }) => [
    piece === undefined ? block : { ...block, data: { opens: [piece], closes: [piece] } },
  ],
  // Sphinx nests sections by their levels, and can skip none.
  bridgehead: ({ blocks }) => blocks,
  oneOutput,
  indexTerm,
  index: ({ title }) => [paragraph([link('#genindex', [text(title)])])],
  subpages: () => [],
  page: pageWith(() => 1),
}

/** The sidebar is as deep as the title page's list, and should reach a chapter's sections. */
export const loweringInStyle2: Lowering = {
  ...lowering,
  page: pageWith(({ children }) =>
    children.some(({ element }) => /^(part|book)$/.test(element.name)) ? 3 : 2,
  ),
}
