// Generated DocBook: valid nestings of blocks and inline markup around awkward text.
import fc from 'fast-check'
import { escapeHtml } from '../../src/base/web/html.js'
import { stringsOf } from './properties.js'

const PIECES = [
  ...'\\`*_{}[]()<>#+-.!|&~:=$^"\'@  \nab1é語',
  'word ',
  'word ',
  ' and ',
  '1. ',
  '---',
  '[^1]',
  '[x]',
  'https://example.org/a_b',
  'www.example.org',
  '[!NOTE]',
  '%',
  '{{ a }}',
  '{kbd}',
  '{#a}',
  '(a)=',
  ':::',
  '+++',
  // Every separator of Unicode, and what JavaScript or Python also takes for one.
  ...'\x85\xA0\u1680\u2000\u2003\u2007\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF',
  ...['\u2028', '\x85', '\u2029', '\u3000'].map((space) => `${space}:::{rubric} r${space}:::`),
  // The templates of Sphinx and of mdBook.
  '{{ 40+2 }}',
  '{% raw %}',
  '{# c #}',
  '{sup}`s`',
  ':class: c',
  '{{#include ../book.toml}}',
  '\\{{#title t}}',
]
const words = stringsOf(PIECES).map((value) => escapeHtml(`w${value}`.slice(value.trim() ? 1 : 0)))
const many = (item, maxLength = 3) =>
  fc.array(item, { minLength: 1, maxLength }).map((all) => all.join(''))
const tag = (names, content) =>
  fc
    .tuple(fc.constantFrom(...[names].flat()), content)
    .map(([name, inner]) => `<${name}>${inner}</${name.split(' ')[0]}>`)
const sequence = (...parts) => fc.tuple(...parts).map((all) => all.join(''))

const STYLES = [
  'emphasis',
  'emphasis role="bold"',
  'literal',
  'replaceable',
  'superscript',
  'quote',
  'keycap',
  'phrase revisionflag="deleted"',
]
const styled = many(
  fc.oneof(words, words, tag(STYLES, words), tag(STYLES, sequence(words, tag(STYLES, words)))),
)
const inline = many(
  fc.oneof(
    { weight: 4, arbitrary: styled },
    tag('ulink url="https://example.org/x"', styled),
    fc.constant('<xref linkend="home"/>'),
    tag('mml:math', tag('mml:mtext', words)),
  ),
)
const para = tag('para', inline)
const noted = tag(
  'para',
  sequence(inline, tag('footnote', fc.oneof(para, tag('screen', words))), inline),
)

export const { blocks } = fc.letrec((tie) => {
  const entry = tag('entry', fc.oneof(inline, inline, tie('blocks')))
  const row = tag('row', sequence(entry, entry))
  return {
    blocks: many(fc.oneof({ maxDepth: 2 }, tie('leaf'), tie('holder'))),
    leaf: fc.oneof(
      para,
      para,
      noted,
      tag(['screen', 'literallayout'], many(fc.oneof(words, tag('replaceable', words)))),
    ),
    holder: fc.oneof(
      tag(
        [
          'itemizedlist',
          'orderedlist',
          'orderedlist startingnumber="3"',
          'orderedlist numeration="loweralpha"',
        ],
        many(tag('listitem', tie('blocks')), 2),
      ),
      tag(
        'variablelist',
        many(tag('varlistentry', sequence(tag('term', inline), tag('listitem', tie('blocks')))), 2),
      ),
      tag(['note', 'warning', 'blockquote'], tie('blocks')),
      tag('informaltable', tag('tgroup', sequence(tag('thead', row), tag('tbody', row)))),
    ),
  }
})

/** The content of a chapter, in which `home` is an id to link to. */
export const chapterContent = sequence(
  blocks,
  tag('section', sequence(tag('title', styled), blocks)),
)
