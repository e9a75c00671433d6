// GitHub makes a link of an address in plain text.

import type { Root } from 'mdast'
import { visit } from '../../model/markdown.js'
import type { Surroundings } from '../../print/escape.js'

const BARE_URL = /(?<![a-z])(?:(?:https?|ftp):\/\/|(?<!\d)www\.)[^ \t\n<]*/gi
const URL_SIGN = /(?<=https?|ftp):(?=\/\/)|(?<=www)\./gi

/** A bare address runs on to the next space of ASCII, and would take in any escape or markup before it. */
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

/** The text between the tags of MathML and SVG is Markdown too, and an address would take in its references. */
export function guardRawMarkup(tree: Root): Root {
  visit(tree.children, (node) => {
    if (node.type !== 'html' || !/^<(math|svg)\b/.test(node.value)) return
    node.value = node.value.replace(/(?<=>)[^<]+/g, (words) =>
      words.replace(BARE_URL, (url) => url.replace(URL_SIGN, (sign) => `&#${sign.charCodeAt(0)};`)),
    )
  })
  return tree
}
