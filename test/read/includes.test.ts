import { describe, expect, test } from 'vitest'
import { body, brief, chapter, convertFiles, errorsOf, XI } from '../support/index.js'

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

  test('a pointer into the same document', async () => {
    expect(await included('<para id="p">Echo</para><xi:include xpointer="p"/>')).toEqual([
      'Echo\n\nEcho',
    ])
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
      [],
    ])
  })
})
