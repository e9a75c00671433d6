import { describe, expect, test } from 'vitest'
import { body, book, chapter, convertFiles, refentry, XI } from '../../support/index.js'

const section = (title, content = '', id = '') =>
  `<section ${XI} ${id && `id="${id}"`}><title>${title}</title>${content}</section>`
const include = (href) => `<xi:include href="${href}"/>`
const pathsOf = ({ pages }) => Object.keys(pages).slice(2)
const cite = (name, volume) =>
  `<citerefentry><refentrytitle>${name}</refentrytitle><manvolnum>${volume}</manvolnum></citerefentry>`

describe('pages', () => {
  test('mirror the files, and keep the reading order', async () => {
    const result = await convertFiles({
      'manual.docbook': book(include('use/pump.dbk') + chapter('', 'No File!')),
      'use/pump.dbk': chapter(
        section('First') + section('Holder', include('own.xml')) + section('Last', '', 'end'),
      ),
      'use/own.xml': section('Own'),
    })
    expect(result.pages['SUMMARY.md']).toBe(
      `# Summary

[Garden](index.md)

- [Pump](use/pump.md)
  - [Holder](use/holder.md)
    - [Own](use/own.md)
  - [Last](use/end.md)
- [No File!](no-file.md)
`,
    )
    expect(result.pages['use/pump.md']).toBe('# Pump\n\n## First\n')
    expect(result.pages['use/holder.md']).toBe('# Holder\n\n- [Own](own.md)\n')
  })

  test('a shared section is put in place, and links go to the nearest copy', async () => {
    const link = '<para><xref linkend="s"/></para>'
    const { pages, briefs } = await convertFiles({
      'm.xml': book(
        chapter(include('s.xml'), 'A') + chapter(link + include('s.xml'), 'B') + chapter(link, 'C'),
      ),
      's.xml': section('Shared', '', 's'),
    })
    expect(pages['b.md']).toBe('# B\n\n[Shared](#s)\n\n## Shared {#s}\n')
    expect(pages['c.md']).toContain('[Shared](a.md#s)')
    expect(briefs).toEqual([])
  })

  test.each([
    [0, []],
    [1, ['a.md']],
    [2, ['a.md', 'b.md']],
  ])('split depth %i', async (splitDepth, sections) => {
    const files = { 'm.xml': book(chapter(section('A', section('B', section('C'))))) }
    expect(pathsOf(await convertFiles(files, { splitDepth }))).toEqual([
      'index.md',
      'pump.md',
      ...sections,
    ])
  })

  test('names avoid what breaks mdBook or a file system', async () => {
    const ids = [
      'print',
      'index',
      'README',
      'nul',
      'Same',
      'same',
      "it's",
      '../../up',
      'x'.repeat(300),
    ]
    const files = { 'm.xml': book(ids.map((id) => chapter('', 'T', `id="${id}"`)).join('')) }
    expect(pathsOf(await convertFiles(files)).join(' ')).toBe(
      `index.md print-page.md index-page.md README-page.md nul-page.md Same.md same-2.md it-s.md up.md ${'x'.repeat(120)}.md`,
    )
  })

  test('rename moves folders, files and images, and links follow', async () => {
    const files = {
      'm.xml': book(include('old/a.xml') + include('old/b.xml')),
      'old/a.xml': chapter('<para><xref linkend="b"/><inlinegraphic fileref="i.png"/></para>'),
      'old/b.xml': chapter('', 'B', 'id="b"'),
      'old/i.png': '',
    }
    const result = await convertFiles(files, {
      rename: { 'old/': 'new/deep/', 'old/b.xml': 'top.md', nope: 'x' },
    })
    expect(pathsOf(result)).toEqual(['index.md', 'new/deep/a.md', 'top.md', 'new/deep/i.png'])
    expect(result.pages['new/deep/a.md']).toContain('[B](../../top.md)![](i.png)')
    expect(result.briefs).toEqual(['unused-rename'])
  })

  test('a footnote is repeated on each page that cites it', async () => {
    const first = chapter('<para>a<footnote id="f"><para>Note</para></footnote></para>', 'A')
    const files = {
      'm.xml': book(first + chapter('<para>b<footnoteref linkend="f"/></para>', 'B')),
    }
    const { pages, briefs } = await convertFiles(files, { verify: true })
    expect([pages['b.md'], briefs]).toEqual(['# B\n\nb[^1]\n\n[^1]: Note\n', []])
  })

  test('licence headers are kept, and other comments are not', async () => {
    const files = { 'a.xml': `<!-- SPDX-License-Identifier: MIT --><!-- a.xml -->${chapter('')}` }
    expect((await convertFiles(files)).pages['a.md']).toBe(
      '<!-- SPDX-License-Identifier: MIT -->\n\n# Pump\n',
    )
  })

  test('a set nests its books, and titleabbrev names a page in the summary', async () => {
    const files = {
      's.xml': `<set><title>All</title>${book(chapter('<titleabbrev>P</titleabbrev>'))}</set>`,
    }
    expect((await convertFiles(files)).pages['SUMMARY.md']).toContain(
      '- [Garden](garden.md)\n  - [P](pump.md)',
    )
  })

  test('search stays on in a large book', async () => {
    const { pages } = await convertFiles({
      'a.xml': chapter(`<para>${'word '.repeat(500_000)}</para>`),
    })
    expect(pages['book.toml']).not.toContain('search')
  })
})

describe('a folder', () => {
  test('is led by its book; other roots follow, and other files are passed over', async () => {
    const result = await convertFiles({
      'a-spare.xml': chapter('', 'Spare'),
      'z.xml': book(chapter('')),
      'pom.xml': '<project><broken>',
      'feed.xml': '<article xmlns="urn:other"/>',
      'notes.xml': '<variablelist><para>a</para></variablelist>',
    })
    expect(pathsOf(result)).toEqual(['index.md', 'pump.md', 'a-spare.md', 'notes.md'])
    expect(result.briefs).toEqual(['a-spare.xml:1:1 extra-root', 'notes.xml:1:1 extra-root'])
    expect(result.pages['notes.md']).toBe('# notes\n\na\n')
  })

  test('of reference pages is one book, grouped by volume and linked through aliases', async () => {
    const borrowed =
      '<xi:include href="shared.xml" xpointer="p"/><xi:include href="b.xml" xpointer="q"/>'
    const { pages, briefs } = await convertFiles(
      {
        'a.xml': refentry('a', 8, `<para>${cite('bee', 1)} ${cite('bee', 2)}</para>${borrowed}`),
        'b.xml': refentry('b', 1, '<para id="q">Q</para>', ['bee']),
        'shared.xml': '<refsect1><para id="p">P</para></refsect1>',
      },
      { title: 'Tools', verify: true },
    )
    expect(pages['SUMMARY.md']).toBe(
      '# Summary\n\n[Tools](index.md)\n\n# Section 1\n\n- [b](b.md)\n\n# Section 8\n\n- [a](a.md)\n',
    )
    expect(pages['a.md']).toContain('[`bee(1)`](b.md) `bee(2)`')
    expect(briefs).toEqual([])
  })

  test('for GitHub has a README of contents, and no book.toml', async () => {
    const { pages } = await convertFiles({ 'm.xml': book(chapter('')) }, { target: 'github' })
    expect(Object.keys(pages)).toEqual(['README.md', 'index.md', 'pump.md'])
    expect(pages['README.md']).toBe('# Contents\n\n[Garden](index.md)\n\n- [Pump](pump.md)\n')
  })
})

describe('what cannot be resolved is kept and reported', () => {
  test.each([
    ['<xref linkend="gone"/>', '`gone`', 'missing-target'],
    ['<link linkend="gone">text</link>', 'text', 'missing-target'],
    ['<olink targetdoc="other" targetptr="x"/>', '`other#x`', 'missing-target'],
    ['<ulink url="../up.html">up</ulink>', 'up (`../up.html`)', 'relative-link'],
    ['<inlinegraphic fileref="no.png"/>', '[missing: no.png]', 'missing-image'],
    ['<bed id="b">herbs</bed>', '<a id="b"></a>herbs', 'unhandled-element'],
    ['<anchor id="x"/>a<anchor id="x"/>', '<a id="x"></a>a', 'duplicate-id'],
  ])('%s', async (xml, markdown, rule) => {
    const { pages, messages } = await convertFiles(
      { 'a.xml': chapter(`<para>${xml}</para>`) },
      { verify: true },
    )
    expect([pages['a.md'], messages.map(({ ruleId }) => ruleId)]).toEqual([
      `# Pump\n\n${markdown}\n`,
      [rule],
    ])
  })

  test('titles that refer to each other come to an end', async () => {
    const xml =
      section('A <xref linkend="b"/>', '', 'a') + section('B <xref linkend="a"/>', '', 'b')
    expect(await body(xml)).toContain('## A B A B {#a}')
  })
})

describe('redirects', () => {
  const files = {
    'm.xml': book(
      chapter(
        section('One', '<para id="p"/>', 'one') + section('Two', '<para id="q"/>'),
        'A',
        'id="a"',
      ) +
        chapter('<?dbhtml filename="old/b.htm"?>', 'B') +
        chapter('<?dbhtml filename="../out.html"?>', 'C'),
    ),
  }
  const table = async (kind) => {
    const { pages, messages } = await convertFiles(files, { redirects: [kind] })
    return [
      ...pages['book.toml'].split('[output.html.redirect]\n')[1].trim().split('\n'),
      ...messages.map((each) => each.ruleId),
    ]
  }

  test('from a single page have only fragments, since index.html still exists', async () => {
    expect(await table('single-page')).toEqual([
      '"/index.html#a" = "a.html"',
      '"/index.html#one" = "a.html#one"',
      '"/index.html#p" = "a.html#p"',
      '"/index.html#q" = "a.html#q"',
    ])
  })

  test('from chunks follow ids, numbers and dbhtml, but not out of the book', async () => {
    expect(await table('chunked')).toEqual([
      '"/one.html" = "a.html#one"',
      '"/one.html#one" = "a.html#one"',
      '"/one.html#p" = "a.html#p"',
      '"/ch01s02.html" = "a.html"',
      '"/ch01s02.html#q" = "a.html#q"',
      '"/old/b.htm" = "../b.html"',
      'redirect',
    ])
  })
})
