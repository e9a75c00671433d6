// Pages that a person would write: the settings for that, and the faults that need none.
import { describe, expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { book, chapter, convertFiles, para, refentry, XI } from '../../support/index.js'

async function shown(xml, options) {
  const { markdown, messages } = await convertString(chapter(xml), { verify: true, ...options })
  expect(messages.filter(({ fatal }) => fatal !== undefined).map(String)).toEqual([])
  return markdown.replace('# Pump\n', '').trim()
}

const entry = (term, text) =>
  `<varlistentry><term>${term}</term><listitem>${para(text)}</listitem></varlistentry>`
const terms = (...entries) => `<variablelist>${entries.join('')}</variablelist>`
const items = (text) => `<itemizedlist><listitem>${para(text)}</listitem></itemizedlist>`
const author = (name) =>
  `<author><surname>${name}</surname><email>${name}@example.org</email></author>`

test.each([
  [terms(entry('', '• a'), entry('', '• b')), '- a\n- b'],
  [terms(entry('•', 'a')), '- a'],
  [terms(entry('Rate <emphasis>n</emphasis>', 'a')), '- **Rate *n***\\\n  a'],
  [items('· a'), '- a'],
  ['<para>a</para><index/>', 'a'],
  ['<info><date>$Date$</date></info>', '<!-- date: $Date$ -->'],
  [para(items('a')) + para(items('b')), '- a\n- b'],
  [para(`a <footnote>${para('b')}</footnote>`), 'a[^1]\n\n[^1]: b'],
  ['<literallayout>$ dig</literallayout>', '```console\n$ dig\n```'],
  ['<info><edition>0</edition></info>', '<!-- edition: 0 -->'],
  [`${items('a')}\n${items('b')}`, '- a\n- b'],
  [
    terms(entry('a', 'b')) + terms('<anchor id="x"/>', entry('<literal>c</literal>', 'd')),
    '- **a**\\\n  b\n\n- <a id="x"></a>`c`\\\n  d',
  ],
  [para('Call<function> dig\n</function>.'), 'Call `dig`.'],
  [para('<emphasis remap="B">a</emphasis>'), '**a**'],
  [`<note><sidebar>${para('a')}</sidebar></note>`, '> **Note**\n>\n> a'],
  [`<abstract>${para('a')}</abstract>`, 'a'],
  [
    '<info><revhistory><revision><date>2020</date></revision></revhistory></info>',
    '<!-- revhistory: 2020 -->',
  ],
  [
    '<info><copyright><year>2020</year></copyright><corpauthor>Team</corpauthor></info>',
    'Team\n\nCopyright © 2020',
  ],
  [
    `<info><authorgroup>${['a', 'b', 'c'].map(author).join('')}</authorgroup></info>`,
    '- a (<a@example.org>)\n- b (<b@example.org>)\n- c (<c@example.org>)',
  ],
])('polish: %s', async (xml, markdown) => {
  expect(await shown(xml, { polish: true })).toBe(markdown)
  expect(await shown(xml)).not.toBe(markdown)
})

test.each([
  ['<replaceable>name</replaceable>', '*name*'],
  ['<emphasis>n</emphasis> litres', '*n* litres'],
  ['<anchor id="x"/><replaceable>n</replaceable>', '<a id="x"></a>*n*'],
])('with polish, the term %s is set apart by its italics alone', async (term, markdown) => {
  expect(await shown(terms(entry(term, 'a')), { polish: true })).toBe(`- ${markdown}\\\n  a`)
})

test('with polish, all sections get a page if one does, and a licence stands once', async () => {
  const files = {
    'a.xml': `<!-- Copyright the team -->${book(chapter('<section id="a"><title>A</title></section><xi:include href="b.xml"/>'))}`,
    'b.xml': `<section ${XI}><title>B</title></section>`,
  }
  const { pages } = await convertFiles(files, { polish: true })
  expect([pages['a.md'], pages['index.md']]).toEqual([
    '# A {#a}\n',
    expect.stringContaining('Copyright'),
  ])
  expect((await convertFiles(files)).pages['a.md']).toBeUndefined()
})

describe('subheadings', () => {
  const question = `<qandaentry><question>${para('Why?')}</question><answer>${para('So.')}</answer></qandaentry>`
  const division = (title, content) => `<qandadiv><title>${title}</title>${content}</qandadiv>`
  const long = 'word '.repeat(5000)
  const headings = async (xml) => (await shown(xml, { subheadings: true })).match(/^#.*/gm)

  test.each([
    [`<qandaset>${division('A', division('B', question))}</qandaset>`, ['## A', '### B']],
    [terms(entry('a', long), entry('<literal>b</literal>', long)), ['## a', '## `b`']],
    [`<qandaset>${question.replace('So.', long).repeat(2)}</qandaset>`, ['## Why?', '## Why?']],
    [terms(entry('a', 'short'), entry('b', 'short')), null],
    // The last paragraph would seem to be about b.
    [terms(entry('a', long), entry('b', long)) + para('c'), null],
  ])('%#', async (xml, expected) => {
    expect(await headings(xml)).toEqual(expected)
  })
})

test.each([
  ['nix-repl> 1 + 2\n3', 'console'],
  ['[root@shed ~]# dig', 'console'],
  ['<beans xmlns="urn:a">\n...', 'xml'],
  ['Pump pump = new Pump();\npump.start();', 'java'],
  ['char *name;', 'c'],
  ['SELECT 1;', 'sql'],
  ['use Shed\\Pump;\nclass A {\n  public function run()\n  {', 'php'],
  ['Pump pump = new Pump();\nfunction run() {};', ''],
  ['Failed:\n--- Expected\n+++ Actual', ''],
  ['# NEEDED: the rate\npump:\n  rate: 3', 'yaml'],
  ['{ "rate": 3 }', 'json'],
  ['Litres today: 410', ''],
  ['<name> is a placeholder', ''],
  ['# Enable the pump\npump: on', ''],
])('the listing %j shows its language', async (text, language) => {
  const markdown = await shown(`<screen><![CDATA[${text}]]></screen>`, { detectLanguages: true })
  expect(markdown.split('\n')[0]).toBe(`\`\`\`${language}`)
})

test.each([
  ['\nBed    Crop\nnorth    leek', true],
  ['<literal>a\nb</literal>', true],
  ['&lt;a>&lt;/a>\n&lt;b/>', true],
  ['\nzone {\n  rate 3;\n};', true],
  ['\nThe rain\n  in spring\nis soft.   So\nis snow.', false],
])('whether the lines %j are a fence', async (text, isFence) => {
  expect((await shown(`<literallayout>${text}</literallayout>`)).startsWith('```')).toBe(isFence)
})

test.each([
  ['<blockquote><remark>a</remark></blockquote>', ''],
  ['<legalnotice/>', ''],
  [para('<xref href="https://example.org">a</xref>'), '[a](https://example.org)'],
  ['<programlisting lang="xml">a</programlisting>', '```xml\na\n```'],
  [para('<link linkend="https://example.org">a</link>'), '[a](https://example.org)'],
  [para('<author><surname/><affiliation><orgname>Team</orgname></affiliation></author>'), 'Team'],
  [para('<email>team AT example DOT org</email>'), 'team AT example DOT org'],
  [
    '<itemizedlist><info>hint</info><listitem><para>a</para></listitem></itemizedlist>',
    '<!-- info: hint -->\n\n- a',
  ],
])('%s leaves nothing odd', async (xml, markdown) => {
  expect(await shown(xml)).toBe(markdown)
})

test.each(['dig a<co/> \\\n  b<co/> c<co/>', 'dig a<co/> b<co/> c<co/>'])(
  'marks that would pile up stay in place: %j',
  async (code) => {
    const markdown = await shown(`<programlisting language="sh">${code}</programlisting>`, {
      callouts: 'comment',
    })
    expect(markdown).toMatch(/a ?①[\s\S]*b ?②/)
  },
)

test('a sidebar entry is one line of words', async () => {
  const title = `<inlinegraphic fileref="a.png"/> ${'long '.repeat(20)}`
  const { pages } = await convertFiles(
    { 'a.xml': book(chapter('', title, 'id="a"')), 'a.png': '' },
    { wrap: 40 },
  )
  expect(pages['SUMMARY.md']).toContain(`- [${'long '.repeat(20).trim()}](a.md)`)
})

test('one include is one include, whatever its links and its neighbours', async () => {
  const link = (id) => para(`This is a sentence of some length, about <xref linkend="${id}"/>.`)
  const shared = `<xi:include href="c.xml" xpointer="xpointer(//varlistentry)"/>`
  const { pages, messages } = await convertFiles(
    {
      'm.xml': book(
        chapter(terms(entry('own', 'a')) + terms(shared), 'A', 'id="a"') +
          chapter(terms(shared), 'B', 'id="b"') +
          '<xi:include href="c.xml"/>',
      ),
      'c.xml': chapter(
        `<variablelist id="all">${entry('x', link('a')) + entry('y', link('b'))}</variablelist>`,
        'C',
      ),
    },
    { includes: 'keep', verify: true },
  )
  for (const page of ['a.md', 'b.md', 'c.md'])
    expect(pages[page].match(/\{\{.*\}\}/g)).toEqual(['{{#include ../_includes/c.md}}'])
  expect(messages.map(String)).toEqual([])
})

test('with polish, a long history is an appendix', async () => {
  const history = `<revhistory>${'<revision><revnumber>1</revnumber></revision>'.repeat(11)}</revhistory>`
  const files = { 'a.xml': book(`<info>${history}</info>${chapter('')}`) }
  const { pages, briefs } = await convertFiles(files, { polish: true, verify: true })
  expect([pages['revision-history.md'], ...briefs]).toEqual([
    `# Revision History\n\n${'- 1\n'.repeat(11)}`,
  ])
})

test.each(['<link linkend="dig">@</link>', '<link linkend="dig"> @ </link>'])(
  'a link around a reference to the same man page is one link: %s',
  async (link) => {
    const cited =
      '<citerefentry><refentrytitle>dig</refentrytitle><manvolnum>1</manvolnum></citerefentry>'
    const files = { 'a.xml': book(chapter(para(link.replace('@', cited))) + refentry('dig', 1)) }
    const { pages, briefs } = await convertFiles(files, { verify: true })
    expect([pages['pump.md'], ...briefs]).toEqual(['# Pump\n\n[`dig(1)`](dig.md)\n'])
  },
)

test('a short text with markup is still the text of its image', async () => {
  const text = '<textobject><phrase><application>Pump</application> icon</phrase></textobject>'
  const xml = `<mediaobject><imageobject><imagedata fileref="https://example.org/a.png"/></imageobject>${text}</mediaobject>`
  expect(await shown(xml)).toBe('![Pump icon](https://example.org/a.png)')
})

test('with polish, the credits of a man page stand once, under a heading', async () => {
  const page = (text) =>
    refentry('dig', 1, para(text)).replace(
      '<refmeta>',
      '<info><author><surname>Shed</surname></author></info><refmeta>',
    )
  const end = async (text) =>
    (await convertString(page(text), { polish: true })).markdown.split('## Use\n\n')[1]
  expect(await end('Digs.')).toContain('Digs.\n\n## Authors\n\nShed\n')
  expect(await end('By Shed.')).not.toContain('Authors')
})

test('with polish, a lone section stays on its page, and the title page says what its list is', async () => {
  const section = `<section><title>A</title>${para('<indexterm><primary>a</primary></indexterm>a')}</section>`
  const files = {
    'a.xml': book(
      `<info><corpauthor>Team</corpauthor></info>${chapter(section)}<index/><index id="new"/>`,
    ),
  }
  const { pages, briefs } = await convertFiles(files, { polish: true, splitDepth: 1, verify: true })
  expect([pages['index.md'], ...briefs]).toEqual([
    '# Garden\n\nTeam\n\n<a id="new"></a>**Contents**\n\n- [Pump](pump.md)\n- [Index](index-page.md)\n',
  ])
  expect(pages['pump.md']).toContain('## A')
})
