// mdBook's `{{#include}}`, which pastes text as it is, before the Markdown is read.

import { pathBetween } from '../../common/paths.js'
import { unmarked } from '../../model/marks.js'
import type { Reuse } from '../../reuse/reuse.js'

/** A backslash before this keeps all of it from mdBook, up to the last braces of the line. */
const ESCAPABLE = /\{\{#.*\}\}/
const STARTS_DIRECTIVE = /\{\{\s*#\w+\s/

export const mdbookIncludes: Reuse = {
  listingText: (marked) => marked,
  // Later lines get no indentation, which only a paragraph can do without.
  canInclude: ({ piece, text, lead }) =>
    (lead === '' || piece.kind === 'paragraph' || !text.includes('\n')) &&
    !lead.endsWith('\\') &&
    !/ANCHOR(_END)?:/.test(text) &&
    !(piece.kind === 'listing' && text.includes('{{#')),
  directive: (_, { from, path, section }) =>
    `{{#include ${pathBetween(from, path)}${section ? `:${section}` : ''}}}`,
  section: (name, text) => `<!-- ANCHOR: ${name} -->\n${text}\n<!-- ANCHOR_END: ${name} -->`,
  guardLiterals(markdown) {
    if (!markdown.includes('{{')) return markdown
    const lines = markdown.split('\n')
    const rest = lines.map((line) => unmarked(line).replace(ESCAPABLE, '')).join('\n')
    if (STARTS_DIRECTIVE.test(rest)) return undefined
    return lines
      .map((line) =>
        ESCAPABLE.test(unmarked(line)) ? unmarked(line).replace('{{#', '\\$&') : line,
      )
      .join('\n')
  },
}
