// Inline elements that become code.

import type { PhrasingContent, RootContent } from 'mdast'
import { CODE } from '../../../base/docbook/elements.js'
import { plainText } from '../../../base/model/markdown.js'
import type { Node } from '../../../base/model/tree.js'
import {
  children,
  type Element,
  isBlank,
  isElement,
  isMixed,
  nonBlank,
  textOf,
} from '../../../base/model/tree.js'
import { joinFields } from '../handler-parts.js'
import { inlineCode, inlineTag, text } from '../mdast/builders.js'
import { wrap } from '../mdast/reshape.js'
import { oneLine } from '../mdast/spacing.js'
import { type Rule, rule, type State } from '../state.js'

/** Spaces in code may be meant, but a line break and its indentation are only the source's layout. */
function codeSpan(value: string): PhrasingContent[] {
  if (!value.includes('\n')) return [inlineCode(value)]
  const lines = value.split('\n').map((line, index, all) => {
    const start = index ? line.replace(/^[ \t]+/, '') : line
    return index < all.length - 1 ? start.replace(/(?<![ \t])[ \t]+$/, '') : start
  })
  const span = inlineCode(lines.filter(Boolean).join(' '))
  return [text(lines[0] ? '' : ' '), span, text(lines.at(-1) ? '' : ' ')]
}

/** Removes code markup from content that is about to become code as a whole. */
function uncode(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    if (node.type === 'inlineCode') return [text(node.value)]
    if (!('children' in node)) return [node]
    const inner = uncode(node.children)
    return node.type === 'inlineTag' && node.tag === 'code' ? inner : [{ ...node, children: inner }]
  })
}

function codeFrom(nodes: PhrasingContent[]): PhrasingContent[] {
  if (nodes.every((node) => node.type === 'text')) return codeSpan(plainText(nodes))
  const isOutside = (node: PhrasingContent): boolean =>
    node.type === 'anchor' || node.type === 'footnoteReference'
  const inside = nodes.filter((node) => !isOutside(node))
  const marked = inside.filter((node) => node.type !== 'text' || !isBlank(node.value))
  const [only] = marked
  let result: PhrasingContent[]
  if (inside.every((node) => node.type === 'text')) result = codeSpan(plainText(inside))
  else if (marked.length === 1 && only && 'children' in only) {
    result = inside.map((node) =>
      node === only ? { ...only, children: codeFrom(only.children) } : node,
    )
  } else result = [inlineTag('code', oneLine(inside, true))]
  return [
    ...nodes.filter((node) => node.type === 'anchor'),
    ...result,
    ...nodes.filter((node) => node.type === 'footnoteReference'),
  ]
}

/** A code span if the content is plain text, else `<code>` with Markdown inside. */
export function asCode(content: PhrasingContent[]): PhrasingContent[] {
  return codeFrom(content.every((node) => node.type === 'text') ? content : uncode(content))
}

export function code(state: State, element: Element): RootContent[] {
  if (
    element.name === 'parameter' &&
    state.ledger.takeKnown(element, 'role', { reference: true })
  ) {
    return code(state, { ...element, attributes: {}, children: ['&', ...element.children] })
  }
  if (state.spacing === 'listing') return state.all(element)
  const first = element.children[0]
  if (element.children.length === 1 && typeof first === 'string') {
    if (state.spacing === 'prose' || !first.includes('\n')) return codeSpan(first)
  }
  const content = state.all(element)
  const spansLines = state.spacing === 'lines' && plainText(content).includes('\n')
  return wrap(content, (run) => (spansLines ? inlineTag('code', uncode(run)) : asCode(run)))
}

/** Whether an element is the last of its paragraph, or has only code and punctuation before it. */
function isInSignature(element: Element, siblings: Node[]): boolean {
  const firstOf = siblings.find(
    (node) => node === element || (!isElement(node) && /\p{L}/u.test(node)),
  )
  return firstOf === element || siblings.findLast((node) => !isBlank(node)) === element
}

/** A return value right after a call gets an arrow, so it reads as the result: `f(x)` → `3`. */
function returnvalue(state: State, element: Element): RootContent[] {
  const siblings = element.parent?.children ?? []
  const isProse = state.spacing === 'prose' && /para$/.test(element.parent?.name ?? '')
  state.spend(siblings.length / 64, element)
  const index = siblings.indexOf(element)
  const before = nonBlank(siblings.slice(Math.max(index - 2, 0), index)).at(-1)
  const followsCall = isElement(before) || /[)\]]$/.test(textOf(before))
  const isSpaced = typeof siblings[index - 1] === 'string'
  return isProse && followsCall && isSpaced && isInSignature(element, siblings)
    ? [text('→ '), ...code(state, element)]
    : code(state, element)
}

function type(state: State, element: Element): RootContent[] {
  const separator = state.ledger.takeKnown(element, 'class', { union: '|', intersection: '&' })
  if (typeof separator !== 'string' || isMixed(element)) return code(state, element)
  return wrap(joinFields(state, children(element), separator), asCode)
}

const TAG_DELIMITERS = Object.fromEntries<[string, string]>([
  ['starttag', ['<', '>']],
  ['endtag', ['</', '>']],
  ['emptytag', ['<', '/>']],
  ['genentity', ['&', ';']],
  ['numcharref', ['&#', ';']],
  ['paramentity', ['%', ';']],
  ['pi', ['<?', '>']],
  ['xmlpi', ['<?', '?>']],
  ['comment', ['<!--', '-->']],
  ['sgmlcomment', ['<!--', '-->']],
])

function tag(state: State, element: Element): RootContent[] {
  const [open, close] = state.ledger.takeKnown(element, 'class', TAG_DELIMITERS) ?? ['', '']
  return wrap([text(open), ...state.all(element), text(close)], asCode)
}

export const codeElements: Rule[] = [
  rule(
    [...CODE].filter((name) => !/^(type|returnvalue|tag)$/.test(name)).sort(),
    'Code: a span, or `<code>` where it holds a `replaceable` or other markup',
    code,
  ),
  rule('type', 'Code; the members of a union are joined by a bar', type),
  rule('returnvalue', 'Code, after an arrow where it directly follows a call', returnvalue),
  rule('tag', 'Code, with the delimiters of its class', tag),
]
