// mdBook's `{{#include}}`, which pastes text as it is, before the Markdown is read.

import { pathBetween } from '../../base/common/paths.js'
import type { Reuse } from '../../stages/reuse/reuse.js'
import { guardLiterals } from './escape.js'

export const mdbookIncludes: Reuse = {
  listingText: (marked) => marked,
  // mdBook does not indent the later lines of an included text. Only a paragraph survives that.
  canInclude: ({ piece, text, lead }) =>
    (lead === '' || piece.kind === 'paragraph' || !text.includes('\n')) &&
    !lead.endsWith('\\') &&
    !/ANCHOR(_END)?:/.test(text) &&
    !(piece.kind === 'listing' && text.includes('{{#')),
  directive: (_, { from, path, section }) =>
    `{{#include ${pathBetween(from, path)}${section ? `:${section}` : ''}}}`,
  // mdBook takes a name of digits for the number of a line.
  sectionName: (name) => (/^\d+$/.test(name) ? `id-${name}` : name),
  section: (name, text) => `<!-- ANCHOR: ${name} -->\n${text}\n<!-- ANCHOR_END: ${name} -->`,
  guardLiterals,
}
