// Running text that lowdown reads as mdBook does. lowdown leaves out every tag and keeps its text.
import type { PhrasingContent, RootContent } from 'mdast'
import { inlineTag, text } from '../../convert/mdast/builders.js'
import { startTag } from '../../web/html.js'
import { isAbsoluteUrl } from '../../web/urls.js'

/** What lowdown would make a dash, a sign, a superscript or emphasis of. It leaves an address alone. */
const MISREAD =
  /\b(?:https?|ftp):\/\/\S+|(-(?=-)|(?<=-)-$|\.(?=\.\.| \. \.)|\((?=(?:c|r|tm|sm)\))|(?<=[13])\/(?=[24]))|(\^|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}])|\[(?=%))/giu

const raw = (value: string): PhrasingContent => ({ type: 'html', value })

/** A backslash does not stop its typography, but a character reference does. */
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

/** The children of the node have been through this already. */
export function forLowdown(node: RootContent, isInCell: boolean): RootContent[] {
  if (node.type === 'text') return guardedText(node.value)
  // In a cell, it would print the backslash that a bar needs.
  if (node.type === 'inlineCode' && isInCell && node.value.includes('|'))
    return [inlineTag('code', guardedText(node.value))]
  // It prints the address after each link, and one inside the book means nothing in a terminal.
  if (node.type === 'link' && !isAbsoluteUrl(node.url))
    return [raw(startTag('a', { href: node.url })), ...node.children, raw('</a>')]
  if (node.type === 'inlineTag' && /^su[bp]$/.test(node.tag)) {
    const sign = raw(`<span hidden>\\${node.tag === 'sup' ? '^' : '_'}</span>`)
    return [{ ...node, children: [sign, ...node.children] }]
  }
  return [node]
}
