// Escapes what MyST adds to Markdown.

import type { Unsafe } from 'mdast-util-to-markdown'
import type { Surroundings } from '../../../stages/print/escape.js'

/** A substitution, a role, attributes, a comment, a break or front matter at the start of a line, and the end of a label. */
const MYST_MARKUP =
  /\{(?=\{|[\w:+-]+\}`)|(?<=[`)\]>\n])\{|(?<=\n)(?:%|-(?=--)|\+(?=[ +]{2}))|(?<=\))=(?=\s)/g

export function escapeForMyst(value: string, { before, after }: Surroundings): string {
  const start = before || 'x'
  const escaped = (start + value + (after || 'x')).replace(MYST_MARKUP, (match, at: number) =>
    at > 0 && at <= value.length ? `\\${match}` : match,
  )
  return escaped.slice(1, -1)
}

const IN_TEXT: Partial<Unsafe> = {
  inConstruct: 'phrasing',
  notInConstruct: [
    'autolink',
    'destinationLiteral',
    'destinationRaw',
    'titleQuote',
    'titleApostrophe',
  ],
}

/** The same escapes as mdast-util-to-markdown patterns. It escapes a role's backtick by itself. */
export const UNSAFE: Unsafe[] = [
  { character: '{', after: '\\{', ...IN_TEXT },
  ...['{', '%', ':'].map((character) => ({ character, atBreak: true })),
]
