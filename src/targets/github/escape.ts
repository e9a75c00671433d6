// GitHub makes a link of an address in plain text.

import type { Root } from 'mdast'
import { visit } from '../../base/model/markdown.js'
import type { Surroundings } from '../../stages/print/escape.js'

const BARE_URL = /(?<![a-z])(?:(?:https?|ftp):\/\/|(?<!\d)www\.)[^ \t\n<]*/gi
const URL_SIGN = /(?<=https?|ftp):(?=\/\/)|(?<=www)\./gi

/**
 * Stops a bare URL from being linked if GitHub, which reads on to the next ASCII space, would take
 * an escape or markup into the link.
 */
export function guardBareUrls(value: string, { after, inLabel, inHeading }: Surroundings): string {
  if (inLabel) return value
  return value.replace(BARE_URL, (url: string, index: number) => {
    // The brace that ends a heading gets its backslash later.
    const touchesMarkup =
      index + url.length === value.length &&
      (/[^ \t\n<]/.test(after) || (inHeading && url.endsWith('}')))
    const takesIn = touchesMarkup || /\\|&nbsp;/.test(url)
    return takesIn ? url.replace(URL_SIGN, '\\$&') : url
  })
}

/** Stops GitHub from linking bare URLs in MathML and SVG, as a link would take in any `&#…;`. */
export function guardRawMarkup(tree: Root): Root {
  visit(tree.children, (node) => {
    if (node.type !== 'html' || !/^<(math|svg)\b/.test(node.value)) return
    node.value = node.value.replace(/(?<=>)[^<]+/g, (words) =>
      words.replace(BARE_URL, (url) => url.replace(URL_SIGN, (sign) => `&#${sign.charCodeAt(0)};`)),
    )
  })
  return tree
}
