// Running text that lowdown reads as mdBook does. lowdown leaves out every tag and keeps its text.
import type { PhrasingContent, RootContent } from 'mdast'
import { startTag } from '../../base/web/html.js'
import { isAbsoluteUrl } from '../../base/web/urls.js'
import { inlineTag, text } from '../../stages/convert/mdast/builders.js'

/**
 * Text that lowdown would turn into a dash, a symbol, a superscript or emphasis, such as `--` or
 * `(c)`. URLs are matched only to be skipped.
 */
const MISREAD =
  /\b(?:https?|ftp):\/\/\S+|(-(?=-)|(?<=-)-$|\.(?=\.\.| \. \.)|\((?=(?:c|r|tm|sm)\))|(?<=[13])\/(?=[24]))|(\^|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}])|\[(?=%))/giu

const raw = (value: string): PhrasingContent => ({ type: 'html', value })

/** lowdown makes a dash of `--` even after a backslash, so such signs are written as `&#45;`. */
function guardedText(value: string): PhrasingContent[] {
  const parts: PhrasingContent[] = []
  let done = 0
  for (const { 1: sign, 2: mark, index } of value.matchAll(MISREAD)) {
    if (!sign && !mark) continue
    if (index > done) parts.push(text(value.slice(done, index)))
    parts.push(raw(sign ? `&#${sign.charCodeAt(0)};` : (mark ?? '').replace(/./g, '\\$&')))
    done = index + (sign ?? mark ?? '').length
  }
  return done < value.length ? [...parts, text(value.slice(done))] : parts
}

/** Rewrites one node for lowdown. Its children have been rewritten already. */
export function forLowdown(node: RootContent, isInCell: boolean): RootContent[] {
  if (node.type === 'text') return guardedText(node.value)
  // In a table cell, lowdown would print the backslash of `\|` in a code span.
  if (node.type === 'inlineCode' && isInCell && node.value.includes('|'))
    return [inlineTag('code', guardedText(node.value))]
  // lowdown prints the address after each link, and a relative one is useless in a terminal.
  if (node.type === 'link' && !isAbsoluteUrl(node.url))
    return [raw(startTag('a', { href: node.url })), ...node.children, raw('</a>')]
  if (node.type === 'inlineTag' && /^su[bp]$/.test(node.tag)) {
    const sign = raw(`<span hidden>\\${node.tag === 'sup' ? '^' : '_'}</span>`)
    return [{ ...node, children: [sign, ...node.children] }]
  }
  return [node]
}
