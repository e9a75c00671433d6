import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { escapeHtml } from '../../../src/base/web/html.js'
import { convertString, MigrateError } from '../../../src/index.js'
import { convertBook } from '../../../src/pipeline.js'
import { RULES } from '../../../src/stages/convert/handlers/index.js'
import { book, chapter } from '../../support/index.js'
import { runs, stringsOf, target } from '../../support/properties.js'
import { createRenderer, readRendered } from '../../support/render.js'

const PIECES = [
  ...'\\`*_{}[]()<>#+-.!|&~:=$^"\'/@;  \n\n\tab1é語😀\u00A0—',
  ...[
    '1. ',
    '---',
    '```',
    '<b>',
    '&amp;',
    '](x)',
    '[^1]',
    '[x] ',
    '{#a}',
    '<!--',
    'http://a.b',
    '| - |',
    ']: a',
    '[!NOTE]',
    '    ',
  ],
]
const text = stringsOf(PIECES)
const visible = text.filter((value) => value.trim() !== '')
const spaced = (value) => value.replace(/\s+/g, ' ').trim()

function shown(markdown, dialect) {
  return readRendered('page.md', markdown, createRenderer(dialect)(markdown))
}

describe('any text reads back the same', () => {
  const row = (cells) =>
    `<informaltable><tgroup cols="2"><tbody><row>${cells}</row></tbody></tgroup></informaltable>`

  test.each([
    ['prose', '<para>@</para>', '@'],
    ['an item', '<itemizedlist><listitem><para>@</para></listitem></itemizedlist>', '@'],
    ['emphasis', '<para>a<emphasis>@</emphasis>b</para>', 'a@b'],
    ['code', '<para>a <literal>@</literal> b</para>', 'a @ b'],
    [
      'code with a placeholder',
      '<para><literal>@<replaceable>x</replaceable>@</literal></para>',
      '@x@',
    ],
    ['a heading', '<section><title>@</title></section>', '@'],
    ['a heading with an id', '<section id="s"><title>@</title></section>', '@'],
    [
      'a term',
      '<variablelist><varlistentry><term>@</term><listitem><para>@</para></listitem></varlistentry></variablelist>',
      '@ @',
    ],
    ['a cell', row('<entry>@</entry><entry><literal>@</literal></entry>'), '@ @'],
    ['an HTML cell', row('<entry>@</entry><entry><para>@</para><para>@</para></entry>'), '@ @ @'],
    ['link text', '<para>@<ulink url="https://example.org/">%</ulink>@</para>', '@%@'],
    ['laid-out lines', '<literallayout>@\n@</literallayout>', '@ @'],
    ['a footnote', '<para><footnote><para>@</para></footnote>@</para>', '@ @'],
  ])('in %s', async (_, template, expected) => {
    const property = fc.asyncProperty(visible, target, async (value, dialect) => {
      // Space at the edge of a link is layout, and may go.
      const filling = (mark) => (mark === '%' ? value.trim() : value)
      const { markdown } = await convertString(
        template.replace(/[@%]/g, (mark) => escapeHtml(filling(mark))),
        { target: dialect },
      )
      expect(shown(markdown, dialect).text.trim(), markdown).toBe(
        spaced(expected.replace(/[@%]/g, filling)),
      )
    })
    await fc.assert(property, runs)
  })

  test('in a listing, character for character', async () => {
    const property = fc.asyncProperty(text, fc.boolean(), async (value, isLinked) => {
      const end = isLinked ? '<link linkend="l">z</link>' : 'z'
      const xml = `<note><itemizedlist><listitem><screen id="l">a${escapeHtml(value)}${end}</screen></listitem></itemizedlist></note>`
      const { markdown } = await convertString(xml)
      expect(shown(markdown).listings).toEqual([`a${value}z`.replace(/[^\S\n]+$/gm, '')])
    })
    await fc.assert(property, runs)
  })

  test('in a summary title', async () => {
    const property = fc.asyncProperty(visible, async (value) => {
      const { files } = await convertBook(
        { xml: book(chapter('', escapeHtml(value), 'id="c"')) },
        {},
      )
      const page = shown(files.get('src/SUMMARY.md'))
      const { href, start, end } = page.links[1]
      expect([href, page.text.slice(start, end).trim()]).toEqual(['c.md', spaced(value)])
    })
    await fc.assert(property, runs)
  })

  test.each([
    ['&lt;<replaceable>user</replaceable>@example.org>', '\\<*user*@example.org>'],
    ['&lt;1<literal>a</literal>@example.org>', '\\<1`a`@example.org>'],
    ['<emphasis>&lt;1</emphasis> <literal>&lt;*@a></literal>', '*<1* `<*@a>`'],
    ['&lt;<emphasis>a</emphasis>@<emphasis>b</emphasis>>', '<*a*@*b*>'],
    ['<email>a_b@example.org</email>', '<a_b@example.org>'],
  ])('where markup could join an address: %s', async (xml, markdown) => {
    const page = await convertString(`<para>${xml}</para>`, { verify: true })
    expect([page.markdown, page.messages]).toEqual([`${markdown}\n`, []])
  })

  test('in any nesting of inline markup', async () => {
    const tags = [
      'emphasis',
      'emphasis role="bold"',
      'emphasis role="strikethrough"',
      'literal',
      'replaceable',
      'subscript',
      'phrase',
    ]
    const { run } = fc.letrec((tie) => ({
      run: fc
        .array(
          fc.oneof(
            { maxDepth: 3 },
            text.map((value) => [escapeHtml(value), value]),
            tie('element'),
          ),
          { maxLength: 3 },
        )
        .map((parts) => [0, 1].map((side) => parts.map((part) => part[side]).join(''))),
      element: fc
        .tuple(fc.constantFrom(...tags), tie('run'))
        .map(([tag, [xml, plain]]) => [`<${tag}>${xml}</${tag.split(' ')[0]}>`, plain]),
    }))
    const property = fc.asyncProperty(run, async ([xml, plain]) => {
      const { markdown } = await convertString(`<para>${xml}</para>`)
      expect(shown(markdown).text.trim(), markdown).toBe(spaced(plain))
    })
    await fc.assert(property, runs)
  })
})

describe('any input gives a result or a diagnostic', () => {
  const DOCUMENT = `<?xml version="1.0"?><!DOCTYPE book [<!ENTITY % p "<!ENTITY a '<literal>x</literal>'>">%p;
    <![INCLUDE[<!ENTITY b "&a;&#65;">]]><!ENTITY c SYSTEM "c.xml"><!-- c --><!ATTLIST book a CDATA "1">]>
    <book xmlns:xi="http://www.w3.org/2001/XInclude"><title>T &b;</title><chapter id="c"><?pi 'x?>
    <para id="p">&c;<![CDATA[<]]><xref linkend="c"/></para><xi:include xpointer="xpointer(//para[1])"/></chapter></book>`
  const JUNK = [
    ...'<>&;"\'%[]!-?/=#: ',
    ']]>',
    '<!--',
    '&b;',
    '%p;',
    '</para>',
    '<para>',
    '\0',
    '\uD800',
    '<!ENTITY ',
  ]

  test('mutated XML and DTDs', async () => {
    const edit = fc.tuple(fc.nat(DOCUMENT.length), fc.nat(6), fc.constantFrom('', ...JUNK))
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async (edits) => {
        const xml = edits.reduce(
          (value, [at, cut, junk]) => value.slice(0, at) + junk + value.slice(at + cut),
          DOCUMENT,
        )
        const result = await convertBook({ xml }, {}).catch((error) => error)
        if (result instanceof MigrateError) expect(result.messages.at(-1).line).toBeGreaterThan(0)
        else expect(result.files, String(result.stack)).toBeInstanceOf(Map)
      },
    )
    await fc.assert(property, { ...runs, numRuns: runs.numRuns * 6 })
  })

  test('any nesting of DocBook elements, valid or not, and every id keeps its anchor', async () => {
    const names = Object.values(RULES)
      .flat()
      .flatMap(({ elements }) => elements.trim().split(/\s+/))
      .filter((name) => /^\w+$/.test(name))
    const { nodes } = fc.letrec((tie) => ({
      nodes: fc
        .array(fc.oneof({ maxDepth: 4 }, fc.constant(' word '), tie('element'), tie('element')), {
          maxLength: 3,
        })
        .map((parts) => parts.join('')),
      element: fc
        .tuple(
          fc.constantFrom(...names),
          fc.constantFrom('', '', 'id="@"', 'linkend="i0"'),
          tie('nodes'),
        )
        .map(([name, attribute, content]) => `<${name} ${attribute}>${content}</${name}>`),
    }))
    const property = fc.asyncProperty(nodes, async (content) => {
      let ids = 0
      const xml = chapter(content.replaceAll('@', () => `i${ids++}`))
      const { markdown } = await convertString(xml)
      expect(shown(markdown).ids, markdown).toEqual(
        new Set([...shown(markdown).ids, ...Array.from({ length: ids }, (_, n) => `i${n}`)]),
      )
    })
    await fc.assert(property, { ...runs, numRuns: runs.numRuns * 4 })
  })
})
