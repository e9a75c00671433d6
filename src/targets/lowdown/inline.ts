// Running text that lowdown reads as mdBook does. lowdown leaves out every tag and keeps its text.

import type {
  Emphasis,
  Heading,
  InlineCode,
  Paragraph,
  PhrasingContent,
  RootContent,
  Strong,
  TableCell,
} from 'mdast'
import { plainText } from '../../base/model/markdown.js'
import { startTag } from '../../base/web/html.js'
import { isAbsoluteUrl } from '../../base/web/urls.js'
import { inlineTag, paragraph, text } from '../../stages/convert/mdast/builders.js'
import { withoutFalseAddresses, withoutFalseLinks } from './links.js'
import { widened } from './lists.js'
import { raw, withReferences } from './references.js'

/** Text that lowdown would turn into a dash, a symbol, a superscript or emphasis, such as `--` or `(c)`. */
const MISREAD =
  /(-(?=-)|(?<=-)-$|\.(?=\.\.| \. \.)|\((?=(?:c|r|tm|sm)\))|(?<=[13])\/(?=[24]))|(\^|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}])|\[(?=%))/giu
/** Outside a link, lowdown leaves a bare address as it is, so that is matched only to be skipped. */
const MISREAD_OR_ADDRESS = new RegExp(
  `(?:(?:https?|ftp)://|www\\.)[^ \\t\\n]+|${MISREAD.source}`,
  'giu',
)

/** lowdown makes a dash of `--` even after a backslash, so such signs are written as `&#45;`. */
function guardedText(value: string, pattern = MISREAD_OR_ADDRESS): PhrasingContent[] {
  const parts: PhrasingContent[] = []
  let done = 0
  for (const { 1: sign, 2: mark, index } of value.matchAll(pattern)) {
    if (!sign && !mark) continue
    if (index > done) parts.push(text(value.slice(done, index)))
    parts.push(raw(sign ? `&#${sign.charCodeAt(0)};` : (mark ?? '').replace(/./g, '\\$&')))
    done = index + (sign ?? mark ?? '').length
  }
  return done < value.length ? [...parts, text(value.slice(done))] : parts
}

/** Text that only the man page shows. */
const hidden = (value: string): PhrasingContent => raw(`<span hidden>${value}</span>`)

const isOutsideLink = (node: RootContent): boolean =>
  node.type === 'link' && isAbsoluteUrl(node.url)

export function isCodeWithBar(node: RootContent): node is InlineCode {
  return node.type === 'inlineCode' && node.value.includes('|')
}

/** lowdown takes the text in a tag for prose, and would curl the quotation marks of a command. */
function withStraightQuotes(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node) => {
    // A bare address would take the reference in, so it must not pass for one.
    if (node.type === 'text')
      return withReferences(node.value, /['"]|(?::(?=\/\/)|(?<=www)\.)(?=[^ \t\n]*['"])/g)
    return 'children' in node ? { ...node, children: withStraightQuotes(node.children) } : node
  })
}

/** lowdown misreads `***` where only a part of the text has both marks. */
function withPartedEdges(node: Emphasis | Strong): PhrasingContent {
  if (node.children.length < 2) return node
  const children = node.children.flatMap((each, at, { length }): PhrasingContent[] => {
    if (at > 0 && at < length - 1) return [each]
    // In italics, it finds no end after `**` even if a tag parts the marks.
    if (each.type === 'strong') return [inlineTag('strong', each.children)]
    if (each.type !== 'emphasis') return [each]
    return at ? [each, raw('<span></span>')] : [raw('<span></span>'), each]
  })
  return { ...node, children }
}

/** lowdown takes a paragraph that is all in `<ins>` or `<del>` for a block of HTML, and leaves it out. */
function leadFor({ type, children: [first] }: Paragraph | Heading | TableCell): PhrasingContent[] {
  const isTag =
    first?.type === 'delete'
      ? /^[\s\x85]|[\s\x85]$/.test(plainText([first]))
      : first?.type === 'inlineTag' && first.tag === 'ins'
  return type === 'paragraph' && isTag ? [raw('<span></span>')] : []
}

/** Rewrites one node for lowdown. Its children have been rewritten already. */
export function forLowdown(
  node: RootContent,
  next: RootContent | undefined,
  holders: RootContent[],
): RootContent[] {
  if (node.type === 'text') {
    // The printer writes a link whose text is its address between angle brackets, with no escapes.
    if (holders[0]?.type === 'link' && holders[0].url === node.value) return [node]
    if (holders.some(isOutsideLink)) return guardedText(node.value, MISREAD)
    return withoutFalseAddresses(node.value, next).flatMap((part) =>
      part.type === 'text' ? guardedText(part.value) : part,
    )
  }
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell')
    return [
      {
        ...node,
        children: [
          ...leadFor(node),
          ...withoutFalseLinks(node.children, node.type === 'tableCell'),
        ],
      },
    ]
  // In a table cell, lowdown would print the backslash of `\|` in a code span.
  if (holders.some(({ type }) => type === 'tableCell') && isCodeWithBar(node))
    return [inlineTag('code', withStraightQuotes(guardedText(node.value)))]
  // It would also end a link at a lone `]` in a code span.
  if (
    node.type === 'inlineCode' &&
    holders.some(isOutsideLink) &&
    /[[\]]/.test(node.value.replace(/\[[^[\]]*\]/g, ''))
  )
    return [inlineTag('code', withStraightQuotes(guardedText(node.value, MISREAD)))]
  if (node.type === 'inlineTag' && /^(code|kbd)$/.test(node.tag))
    return [{ ...node, children: withStraightQuotes(node.children) }]
  // lowdown knows no block but a paragraph on the line of an item's bullet.
  if (node.type === 'listItem' && /^(blockquote|list)$/.test(node.children[0]?.type ?? ''))
    return [
      { ...node, spread: true, children: [paragraph([raw('<span></span>')]), ...node.children] },
    ]
  if (node.type === 'emphasis' || node.type === 'strong') return [withPartedEdges(node)]
  if (node.type === 'list') return [widened(node)]
  // A terminal shows no raised text, so 60 with a second footnote would read 602.
  if (node.type === 'footnoteReference') return [hidden('&#91;'), node, hidden('&#93;')]
  // lowdown prints the address after each link, and a relative one is useless in a terminal.
  if (node.type === 'link' && !isAbsoluteUrl(node.url))
    return [raw(startTag('a', { href: node.url })), ...node.children, raw('</a>')]
  if (node.type === 'inlineTag' && /^su[bp]$/.test(node.tag)) {
    const sign = hidden(node.tag === 'sup' ? '\\^' : '\\_')
    return [{ ...node, children: [sign, ...node.children] }]
  }
  return [node]
}
