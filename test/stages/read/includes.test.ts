import { describe, expect, test } from 'vitest'
import { body, brief, chapter, convertFiles, errorsOf, XI } from '../../support/index.js'

const SHARED = `<section xmlns="http://docbook.org/ns/docbook" ${XI} xml:id="top"><title>T</title>
  <para xml:id="one" role="x">One</para><!-- c --><para>Two (2)</para><xi:include href="deep.xml"/></section>`

async function included(include, extra = {}) {
  const files = {
    'a.xml': chapter(include),
    's.xml': SHARED,
    'deep.xml': '<para id="deep">Deep</para>',
    ...extra,
  }
  const { pages, briefs } = await convertFiles(files, {}, 'a.xml')
  return [pages['a.md'].replace(/# Pump|<a id.*?<\/a>/g, '').trim(), ...briefs]
}

describe('XInclude', () => {
  const db = 'xmlns(d=http://docbook.org/ns/docbook)'

  test.each([
    ['one', 'One'],
    ['deep', 'Deep'],
    ['element(one)', 'One'],
    ['element(/1/3)', 'Two (2)'],
    ['element(top/4)', 'Deep'],
    ['element(nope) element(one)', 'One'],
    [`${db}xpointer(//d:para[@xml:id='one'])`, 'One'],
    [`${db}xpointer(/d:section/d:para)`, 'One\n\nTwo (2)'],
    [`${db}xpointer(//d:para[contains(., '2^)')]/text())`, 'Two (2)'],
    [`${db}xpointer(//d:para[last()] | //*[@role='x'])`, 'One\n\nTwo (2)'],
    ["xpointer(id('one')/following-sibling::*[2])", 'Deep'],
  ])('the pointer %s', async (pointer, text) => {
    expect(await included(`<xi:include href="s.xml" xpointer="${pointer}"/>`)).toEqual([text])
    expect(await included(`<xi:include href="s.xml#${pointer}"/>`)).toEqual([text])
  })

  test.each([
    ['<xi:include xi:href="deep.xml"/>', 'Deep'],
    ['<xi:include xi:href="s.xml" xi:xpointer="one"/>', 'One'],
    [
      '<screen><i:include i:href="t.txt" i:parse="text" xmlns:i="http://www.w3.org/2001/XInclude"/></screen>',
      '```\n<a>\n```',
    ],
  ])('attributes may have the prefix: %s', async (include, text) => {
    expect(await included(include, { 't.txt': '<a>' })).toEqual([text])
  })

  test('an include that names nothing is an error', async () => {
    await expect(included('<xi:include src="s.xml"/>')).rejects.toThrow('names nothing')
  })

  test('a pointer into the same document', async () => {
    expect(await included('<para id="p">Echo</para><xi:include xpointer="p"/>')).toEqual([
      'Echo\n\nEcho',
    ])
  })

  test('a pointer in an entity’s file sees the whole document, and an href the document’s folder', async () => {
    const subset = '<!DOCTYPE chapter [<!ENTITY e SYSTEM "sub/e.xml">]>'
    const files = {
      'a.xml': subset + chapter('<para id="p">Echo</para>&e;'),
      'sub/e.xml': `<xi:include xpointer="xpointer(id('p')))"/><xi:include href="deep.xml"/>`,
    }
    expect(await included('', files)).toEqual(['Echo\n\nEcho\n\nDeep'])
  })

  test('thousands of pointers into the same document stand side by side', async () => {
    const pair = (n) =>
      `<xi:include xpointer="xpointer(id('s${n}')/para[1])"/><note id="s${n}"><para>n${n}</para></note>`
    const [text] = await included(Array.from({ length: 3000 }, (_, n) => pair(n)).join(''))
    expect(text.match(/^n\d+$/gm)).toHaveLength(3000)
  })

  test('a pointer may select what another pointer brought', async () => {
    const xml = `<xi:include xpointer="xpointer(id('n')/para)"/><sidebar id="n"><xi:include xpointer="p"/></sidebar><para id="p">P</para>`
    expect(await included(xml)).toEqual(['P\n\n> P\n\nP'])
  })

  test.each([
    ['parse="text/plain"', '<a>\nb\nc'],
    ['parse="text" fragid="line=1,2"', 'b'],
    ['parse="text" fragid="line=1,"', 'b\nc'],
    ['parse="text" fragid="char=,2"', '<a'],
  ])('text with %s', async (attributes, text) => {
    const xml = `<screen><xi:include href="t" ${attributes}/></screen>`
    expect(await included(xml, { t: '<a>\nb\nc\n' })).toEqual([`\`\`\`\n${text}\n\`\`\``])
  })

  test('a range of characters gives way to the fallback, else is marked', async () => {
    const start = `<xi:include href="deep.xml" xpointer="xpointer(string-range(//para,'e'))"`
    expect(await included(`${start}><xi:fallback>e</xi:fallback></xi:include>`)).toEqual(['e'])
    expect((await included(`${start}/>`))[1]).toContain('missing-pointer')
  })

  test('copies get new ids, and their links stay inside them', async () => {
    const copy = (attributes) => `<xi:include href="p" ${attributes}/>`
    const xml =
      copy('trans:idfixup="suffix" trans:suffix="-1"') +
      copy('trans:idfixup="suffix" trans:suffix="-2" set-xml-id="q"')
    expect(
      await body(xml, { entities: { p: '<para id="p"><link linkend="i" id="i">x</link></para>' } }),
    ).toBe('<a id="p-1"></a><a id="i-1"></a>[x](#i-1)\n\n<a id="q-2"></a><a id="i-2"></a>[x](#i-2)')
  })

  test('two files may borrow from each other', async () => {
    const other = `<section ${XI}><para id="b">B</para><xi:include href="a.xml" xpointer="a"/></section>`
    const include = `<para id="a">A</para><xi:include href="b.xml" xpointer="xpointer(//para[@id='b'])"/>`
    expect(await included(include, { 'b.xml': other })).toEqual(['A\n\nB'])
  })

  test('text is taken as it is, in the encoding given', async () => {
    const include = '<screen><xi:include href="t.txt" parse="text" encoding="ISO-8859-1"/></screen>'
    expect(
      await included(include, { 't.txt': Buffer.from('<é>\r\n &amp;\r\n', 'latin1') }),
    ).toEqual(['```\n<é>\n &amp;\n```'])
  })

  test('a fallback stands in for a missing file or an empty selection', async () => {
    for (const target of ['href="no.xml"', 'href="s.xml" xpointer="no"']) {
      expect(
        await included(`<xi:include ${target}><xi:fallback>Spare</xi:fallback></xi:include>`),
      ).toEqual(['Spare'])
    }
  })

  test('an empty selection is marked and reported', async () => {
    expect(await included('\n<xi:include href="s.xml" xpointer="no"/>')).toEqual([
      '[missing: s.xml#no]',
      'a.xml:2:1 missing-pointer',
    ])
  })

  test('a malformed pointer is an error', async () => {
    const errors = await errorsOf(included('\n<xi:include href="s.xml" xpointer="xpointer(//[)"/>'))
    expect(errors.map(brief)).toEqual(['a.xml:2:1 malformed-pointer'])
  })

  test('xml:base moves includes and images', async () => {
    const xml =
      '<para xml:base="x/"><phrase xml:base="y/z.xml"><xi:include href="t" parse="text"/></phrase><inlinegraphic fileref="i.png"/></para>'
    expect(await included(xml, { 'x/y/t': 'Text', 'x/i.png': '' })).toEqual(['Text![](x/i.png)'])
  })
})

describe('profiling', () => {
  const xml = `<para os="linux;bsd">A</para><para os="mac">B</para><para os="linux" arch="arm">C</para><para>D</para>`

  test.each([
    [undefined, 'ABCD'],
    [{ os: 'bsd' }, 'AD'],
    [{ os: 'mac;linux' }, 'ABCD'],
    [{ os: 'linux', arch: 'x86' }, 'AD'],
  ])('%j keeps %s', async (profile, kept) => {
    expect((await body(xml, { profile })).replaceAll('\n', '')).toBe(kept)
  })

  test('what is left out is neither missed nor made a root', async () => {
    const files = {
      'a.xml': chapter(
        '<para os="mac"><xi:include href="no.xml"/><xi:include href="b.xml"/></para>',
      ),
      'b.xml': '<section><title>Mac</title></section>',
    }
    const { pages, briefs } = await convertFiles(files, { profile: { os: 'linux' } })
    expect([Object.keys(pages), briefs]).toEqual([
      ['book.toml', 'SUMMARY.md', 'index.md', 'a.md'],
      ['profile'],
    ])
  })
})

describe('each use of a file sees it as it is written', () => {
  const whole = (name) => `<xi:include href="${name}.xml"/>`
  const OLD = 'xpointer(//ulink)'
  const files = {
    'old.xml': '<para><ulink url="https://example.org/">site</ulink></para>',
    'outer.xml': `<blockquote ${XI}>${whole('old')}</blockquote>`,
  }

  test.each([
    ['in part, after the whole', `${whole('old')}<xi:include href="old.xml" xpointer="${OLD}"/>`],
    [
      'through a file that is used twice',
      `${whole('outer')}<xi:include href="outer.xml" xpointer="${OLD}"/>`,
    ],
    ['by a pointer into the book', `${whole('old')}<xi:include xpointer="${OLD}"/>`],
  ])('%s', async (_, includes) => {
    const [markdown, ...briefs] = await included(includes, files)
    expect(markdown.match(/\[site\]\(https:\/\/example\.org\/\)/g)).toHaveLength(2)
    expect(briefs).toEqual([])
  })
})
