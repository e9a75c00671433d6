import { describe, expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { body, brief, chapter, convertFiles, errorsOf } from '../../support/index.js'

const withSubset = (subset, content) => `<!DOCTYPE chapter [${subset}]>\n${chapter(content)}`
const textOf = async (files, options) =>
  (await convertFiles(files, options, 'a.xml')).pages['a.md'].replace('# Pump\n', '').trim()

describe('entities', () => {
  test('hold markup and other entities, and the first definition wins', async () => {
    const subset = `<!ENTITY a.b-c "<command>&name;</command>"> <!ENTITY name 'drip'>
      <!ENTITY name "late"> <!ENTITY less "&#38;#60;"> <!-- it's ]> -->`
    expect(await textOf({ 'a.xml': withSubset(subset, '<para>&a.b-c; &less; 3</para>') })).toBe(
      '`drip` < 3',
    )
  })

  test('ISO characters are built in, and can be redefined', async () => {
    expect(await body('<para>&mdash;&agr;&b.alpha;&euro;&hyphen;&zhcy;</para>')).toBe('—αα€-ж')
    expect(await textOf({ 'a.xml': withSubset('<!ENTITY mdash "--">', 'a&mdash;b') })).toBe('a--b')
  })

  test('--entity goes ahead of the source, as markup or as text', async () => {
    const files = { 'a.xml': withSubset('<!ENTITY v "1">', '<para>&v; &w;</para>') }
    expect(await textOf(files, { entities: { v: '<literal>2</literal>', w: 'R&D' } })).toBe(
      '`2` R&D',
    )
  })

  test('external ones resolve against the file that declares them', async () => {
    const files = {
      'a.xml': withSubset(
        '<!ENTITY % list SYSTEM "sub/list.ent">%list;',
        '<para>v&v;.</para>&two;',
      ),
      'sub/list.ent':
        '<?xml version="1.0"?><!ENTITY v SYSTEM "v.txt"><!ENTITY two SYSTEM "two.sgml">',
      'sub/v.txt': '3\n',
      'sub/two.sgml': '<para>one</para> between <para>two</para>',
    }
    expect(await textOf(files)).toBe('v3.\n\none\n\nbetween\n\ntwo')
  })

  test('a customisation layer is read, with conditional sections, and the standard DTD is not', async () => {
    const files = {
      'a.xml': `<!DOCTYPE chapter SYSTEM "my.dtd" [<!ENTITY % draft "IGNORE">]>${chapter('&state; &tool;')}`,
      'my.dtd': `<!ENTITY % draft "INCLUDE"> <!ENTITY % name "drip">
        <![%draft;[ <![INCLUDE[ <!ENTITY state "draft"> ]]> ]]>
        <![ INCLUDE [ <!ENTITY state "final"> ]]>
        <!ENTITY tool "%name;ctl">
        <!ENTITY % db PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://example.org/docbookx.dtd"> %db;
        <!ELEMENT bed (%para.char.mix;)*> <!ATTLIST bed size CDATA "a > b">`,
    }
    const { pages, briefs } = await convertFiles(files, {}, 'a.xml')
    expect([pages['a.md'], briefs]).toEqual(['# Pump\n\nfinal dripctl\n', []])
  })

  test('entityref names an image', async () => {
    const subset = '<!NOTATION PNG SYSTEM "png"><!ENTITY plan SYSTEM "img/plan.png" NDATA PNG>'
    const files = {
      'a.xml': withSubset(subset, '<graphic entityref="plan"/>'),
      'img/plan.png': 'x',
    }
    expect(await textOf(files)).toBe('![](img/plan.png)')
  })

  test('messages point into the file that holds the text', async () => {
    const { briefs } = await convertFiles({
      'a.xml': withSubset('<!ENTITY % e SYSTEM "e.ent">%e;<!ENTITY b SYSTEM "b.xml">', '&b;&odd;'),
      'e.ent': '\n<!ENTITY odd "an <odd/>">',
      'b.xml': '<para>\n\n  &nope; <xref linkend="gone"/></para>',
    })
    expect(briefs).toEqual([
      'b.xml:3:3 undefined-entity',
      'b.xml:3:10 missing-target',
      'e.ent:2:18 unhandled-element',
    ])
  })

  test('a malformed entity file is reported at its own line', async () => {
    const files = { 'a.xml': withSubset('<!ENTITY b SYSTEM "b.xml">', '&b;'), 'b.xml': '\n<para>' }
    expect((await errorsOf(convertFiles(files))).map(brief)).toEqual(['b.xml:2:1 malformed-xml'])
  })
})

describe('files that a build would generate', () => {
  test('a missing file of entities is one warning for all pages, with markers', async () => {
    const page = (name) =>
      withSubset('<!ENTITY % v SYSTEM "version.ent">%v;', `<para>&${name};</para>`)
    const { pages, messages } = await convertFiles({
      'a.xml': page('major'),
      'b.xml': page('minor'),
    })
    expect(messages).toHaveLength(1)
    expect(messages[0].reason).toMatch(
      /version\.ent is missing.*&major; and &minor;.*--entity major=/,
    )
    expect(pages['b.md']).toContain('[missing: \\&minor;]')
  })

  test('the remedy that the warning names silences it', async () => {
    const files = {
      'a.xml': withSubset(
        '<!ENTITY % v SYSTEM "v.ent">%v;<!ENTITY rows SYSTEM "rows.xml">',
        '<para>&major; <xi:include href="../date.txt" parse="text"/> &rows;</para>',
      ),
    }
    const bare = await convertFiles(files)
    const names = bare.messages.map(({ reason }) => /--entity (\S+)=/.exec(reason)[1])
    expect(names.toSorted()).toEqual(['date.txt', 'major', 'rows'])
    const given = await convertFiles(files, {
      entities: Object.fromEntries(names.map((name) => [name, 'X'])),
    })
    expect([given.pages['a.md'], given.briefs]).toEqual(['# Pump\n\nX X X\n', []])
  })

  test('missing table rows leave a marker', async () => {
    const table =
      '<informaltable><tgroup cols="1"><thead><row><entry>H</entry></row></thead>&rows;</tgroup></informaltable>'
    expect(await textOf({ 'a.xml': withSubset('<!ENTITY rows SYSTEM "rows.xml">', table) })).toBe(
      '| H |\n| - |\n\n[missing: rows.xml]',
    )
  })

  test('a remote file is never fetched', async () => {
    const { messages } = await convertString(
      chapter('<xi:include href="https://example.org/a.xml"/>'),
    )
    expect(messages[0].reason).toContain('https://example.org/a.xml is not fetched')
  })
})
