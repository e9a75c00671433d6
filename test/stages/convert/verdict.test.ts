// Content in odd places is shown, or is a gap; and the check raises no false alarm over it.
import { describe, expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import {
  body,
  book,
  chapter,
  convertFiles,
  folder,
  migrate,
  para,
  read,
  refentry,
  table,
} from '../../support/index.js'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'
const XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'

async function converted(xml, options = {}, files = {}) {
  const all = {
    'a.xml': book(chapter(xml, 'Pump', `id="pump" ${XLINK}`)),
    'a.svg': SVG,
    'a.conf': 'rate = 3',
    ...files,
  }
  const { pages, messages } = await convertFiles(all, { verify: true, ...options })
  return [pages['pump.md'].replace(/^# .*/, '').trim(), ...messages.map(({ ruleId }) => ruleId)]
}

test.each([
  [para('See <imagedata fileref="a.svg"/> here.'), 'See ![](a.svg) here.'],
  ['<imageobject><imagedata fileref="a.svg"/></imageobject>', '![](a.svg)'],
  ['<mediaobject><imagedata src="a.svg"/></mediaobject>', '![](a.svg)'],
  [para('A <img src="a.svg" alt="valve"/>.'), 'A ![valve](a.svg).'],
  ['<programlisting xlink:href="a.conf"/>', '```\nrate = 3\n```'],
  ['<screen fileref="a.conf"> </screen>', '```\nrate = 3\n```'],
  [para('<link href="https://example.org">it</link>'), '[it](https://example.org)'],
  [para('<a href="https://example.org">it</a>'), '[it](https://example.org)'],
  ['<section><title>A</title><para>b</para></section><para>c</para>', '## A\n\nb\n\nc'],
  [
    '<variablelist><varlistentry><term>a</term> or <term>b</term><listitem><para>c</para></listitem></varlistentry></variablelist>',
    '- a or b\\\n  c',
  ],
])('%s is shown', async (xml, markdown) => {
  const [shown, ...rules] = await converted(xml)
  expect([shown.replace(/^```\w+/, '```'), ...rules]).toEqual([markdown])
})

test.each([
  '<informaltable><tgroup cols="1"><tbody>@</tbody></tgroup></informaltable>',
  '<informaltable><tr><td>a</td></tr><tr>@</tr></informaltable>',
  '<segmentedlist><segtitle>a</segtitle><seglistitem>@</seglistitem></segmentedlist>',
  '<funcsynopsis><funcprototype>@</funcprototype></funcsynopsis>',
  '<methodsynopsis><methodname>a</methodname><methodparam>@</methodparam></methodsynopsis>',
])('a missing file is one gap, with its marker, in %s', async (xml) => {
  const [shown, ...rules] = await converted(xml.replace('@', '<xi:include href="gone.xml"/>'))
  expect([shown, ...rules]).toEqual([expect.stringContaining('missing: gone.xml'), 'missing-file'])
})

const term = (name, inner = '') =>
  `<term>${name}</term><listitem>${para(`${name}.`)}</listitem>${inner}`
const entry = (content) => `<varlistentry>${content}</varlistentry>`

test.each([
  `<variablelist>${entry(entry(term('a')) + term('b'))}</variablelist>`,
  `<variablelist>${entry(term('a', entry(term('b'))))}</variablelist>`,
  `<glosslist><glossentry><glossterm>a</glossterm><glossdef>${para('a.')}</glossdef>
    <glossentry><glossterm>b</glossterm><glossdef>${para('b.')}</glossdef></glossentry></glossentry></glosslist>`,
])('an entry in an entry is its sibling: %s', async (xml) => {
  const [shown, ...rules] = await converted(xml)
  expect([shown.match(/^- \W*\w/gm).map((line) => line.at(-1)), ...rules]).toEqual([['a', 'b']])
})

test('a row in a row follows it', async () => {
  const [shown, ...rules] = await converted(
    table('<entry>a</entry><row><entry>b</entry></row>', '<entry>c</entry>'),
  )
  expect([shown.match(/\b[abc]\b/g).join(''), ...rules]).toEqual(['abc'])
})

test.each([
  [para('Set <setting name="soak time"/>.'), 'lost-content'],
  [para('<clip src="a.ogg">Listen</clip>'), 'lost-content'],
  ['<mediaobject><imageobject fileref="a.svg"/></mediaobject>', 'lost-content'],
  ['<programlisting xlink:href="gone.conf"/>', 'missing-file'],
  ['<graphic fileref="b.eps"/>', 'print-image'],
  [para('This is release @pump.version@.'), 'template'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Maven's placeholder
  [para('This is release ${project.version}.'), 'template'],
])('%s is a gap', (xml, rule) => {
  const root = folder({ 'a.xml': book(chapter(xml, 'Pump', XLINK)), 'a.svg': SVG, 'b.eps': '%!PS' })
  const { status, stderr } = migrate(root, ['a.xml', '--out', 'out', '--verify'])
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(`\\[${rule}\\]\n(.*\n)*.*is in the book.\\nIncomplete: 1 gap`),
  ])
})

test.each([
  '<variablelist generated="yes" for-index="pump"/>',
  para('Mail pump@example.org or @pump@.'),
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a shell's variable
  '<screen>echo ${version} @HOME@</screen>',
])('%s is no gap', async (xml) => {
  expect((await converted(`${xml}${para('a')}`)).slice(1)).toEqual([])
})

describe('an element of the project’s own', () => {
  test.each([
    [{ as: 'varname', text: 'name' }, '<own name="soak"/>', '`soak`'],
    [{ text: 'name', between: ': ' }, '<own name="soak">ten</own>', 'soak: ten'],
    [{ address: 'to' }, '<own to="https://example.org">it</own>', '[it](https://example.org)'],
  ])('is shown by %j', async (own, xml, markdown) => {
    expect(await converted(para(xml), { elements: { own } })).toEqual([markdown])
  })

  test('is proposed by --init', () => {
    const root = folder({
      'a.xml': book(chapter(para('Set <own name="soak"/> and <own name="rest"/>.'))),
    })
    const { stderr } = migrate(root, ['.', '--init', '--verify'])
    expect(JSON.parse(read(root, 'migrate.json')).elements.own).toMatchObject({ text: 'name' })
    expect(stderr).toContain('nothing lost')
  })
})

test('emphasis in a listing is counted, unless it is kept', async () => {
  const xml = '<programlisting>a\n<emphasis role="bold">b</emphasis></programlisting>'
  const { messages } = await convertString(chapter(xml))
  expect(messages.map(String).join()).toContain('1 × bold and other emphasis in listings')
  expect(await body(xml, { highlights: 'keep' })).toMatch(/<pre>.*a\n<(b|strong)>b</)
})

test('a placeholder is filled in any file, and an entity that nothing uses is named', () => {
  const root = folder({ 'a.xml': chapter(para('Release @VERSION@.')) })
  const { stdout, stderr } = migrate(root, [
    'a.xml',
    '--entity',
    'VERSION=2',
    '--entity',
    'verison=2',
  ])
  expect(stdout).toContain('Release 2.')
  expect(stderr).toMatch(/^migrate: warning: nothing uses the entity verison.*\n$/)
})

test('messages fit one screen, the worst first, and --verbose keeps every place', () => {
  const many = (make) => Array.from({ length: 100 }, (_, index) => make(index)).join('\n')
  const xml =
    many((index) => para(`<xref linkend="n${index}"/><own${index}>a</own${index}>`)) +
    many((index) => `<graphic fileref="i${index}.png"/>`)
  const root = folder({ 'a.xml': book(chapter(xml)) })
  const lines = (...more) => migrate(root, ['a.xml', '--out', 'out', ...more]).stderr.split('\n')
  expect(lines().length).toBeLessThan(12)
  expect(lines()[0]).toMatch(
    /^a\.xml:100:\d+: warning: the image i0\.png.*provide the file \(and 99 more places/,
  )
  expect(lines('--verbose').filter((line) => line.startsWith('a.xml:'))).toHaveLength(300)
})

test.each(['N', 'Nam', 'e'])(
  'a page called %s is not looked for in the heading “Name”',
  async (name) => {
    const code = `<function>${name}</function>`
    const xml = `<refentry id="page"><refmeta><refentrytitle>${code}</refentrytitle></refmeta>
    <refnamediv><refname>${code}</refname><refpurpose>counts</refpurpose></refnamediv>
    <refsect1><title>Use</title>${para('Call it.')}</refsect1></refentry>`
    expect((await convertString(xml, { verify: true })).messages).toEqual([])
  },
)

const citing = (title) =>
  para(
    `<citerefentry ${XLINK}><refentrytitle>${title}</refentrytitle><manvolnum>8</manvolnum></citerefentry>`,
  )

test.each([
  ['pump', '[`pump(8)`](pump.8.md)'],
  ['<link xlink:href="pump-8.html">pump</link>', '[`pump(8)`](pump.8.md)'],
  ['<ulink url="pump.8.html">pump</ulink>', '[`pump(8)`](pump.8.md)'],
])(
  '%s leads to the page of that name, and not to one that copied its title',
  async (title, link) => {
    const { pages, messages } = await convertFiles(
      {
        'hose.8.xml': refentry('hose', 8, citing(title)),
        'pump.8.xml': refentry('pump', 8, para('Pumps.')),
        'shell.8.xml': refentry('shell', 8, citing(title)).replace('title>shell', 'title>pump'),
      },
      { verify: true },
    )
    for (const path of ['hose.8.md', 'shell.8.md']) expect(pages[path]).toContain(link)
    expect(messages.filter(({ fatal }) => fatal !== undefined)).toEqual([])
  },
)

test.each([
  ['gone-8.html', {}, '`gone(8)` (`gone-8.html`)'],
  ['https://example.org/gone', { style: 2 }, '[`gone(8)`](https://example.org/gone)'],
])('a link to %s does not split the name of a man page', async (url, options, wanted) => {
  const [shown] = await converted(citing(`<ulink url="${url}">gone</ulink>`), options)
  expect(shown).toBe(wanted)
})
