// What a folder's files are taken for, when it holds more than one book and its parts.
import { describe, expect, test } from 'vitest'
import { convertManual } from '../../../src/index.js'
import {
  chapter,
  convertFiles,
  errorsOf,
  folder,
  migrate,
  para,
  refentry,
  ulink,
  XI,
} from '../../support/index.js'

const text = (words) => para('word '.repeat(words))
const volume = (title, words = 50, more = '') =>
  `<book ${XI}><title>${title}</title>${chapter(text(words) + more, `In ${title}`)}</book>`
const article = (title, words = 50, more = '') =>
  `<article><title>${title}</title>${text(words)}${more}</article>`

/** The sidebar, with a dot for each level. */
async function sidebar(files, options) {
  const { pages } = await convertFiles(files, { verify: true, ...options })
  return [...pages['SUMMARY.md'].matchAll(/^( *)(- )?\[(.*)\]/gm)]
    .map(([, indent, dash, title]) => '.'.repeat(indent.length / 2 + (dash ? 1 : 0)) + title)
    .join(' ')
}

describe('which document leads', () => {
  test.each([
    [
      'none of two like books',
      { 'a.xml': volume('A'), 'b.xml': volume('B', 60) },
      'Contents .B ..In B .A ..In A',
    ],
    ['a far larger book', { 'a.xml': volume('A'), 'b.xml': volume('B', 900) }, 'B .In B .A ..In A'],
    [
      'the one book that the build names',
      { 'a.xml': volume('A'), 'b.xml': volume('B'), Makefile: 'html:\n\txmlto html b.xml' },
      'B .In B .A ..In A',
    ],
    [
      'no small book among articles',
      { 'a.xml': volume('A', 1), 'b.xml': article('B', 500), 'c.xml': article('C', 500) },
      'Contents .A ..In A .B .C',
    ],
    [
      'an article beside its man page',
      { 'a.xml': refentry('a', 1), 'b.xml': article('B', 500) },
      'B .a',
    ],
  ])('%s', async (_, files, expected) => {
    expect(await sidebar(files)).toBe(expected)
  })

  test('documents with no title over them get a note', async () => {
    const root = folder({ 'a.xml': article('A'), 'b.xml': article('B') })
    const rules = async (options) =>
      (await convertManual(root, options)).messages.map(({ ruleId }) => ruleId)
    expect([await rules(), await rules({ title: 'Both' })]).toEqual([['title'], []])
  })

  test('a translation is told by its book, whatever else it holds', async () => {
    const german = (title) => volume(title).replace('<book', '<book lang="de"')
    const files = {
      'a.xml': volume('A'),
      'de/a.xml': german('D'),
      'de/b.xml': german('E'),
      'de/c.xml': german('F'),
    }
    expect(await sidebar(files)).toBe('A .In A')
  })
})

test.each([
  ['an empty stub', '<appendix>\n</appendix>'],
  ['an index that the build fills', '<index><!-- generated --></index>'],
  ['a sample of data', '<section><row>north</row></section>'],
  ['a sample in capitals', '<Set name="hour">5</Set>'],
])('%s is no page, and is named', async (_, xml) => {
  const { pages, briefs } = await convertFiles({ 'a.xml': volume('A'), 'x.xml': xml })
  expect([pages['x.md'], ...briefs]).toEqual([undefined, 'x.xml no-page'])
})

test.each(['reference', 'chapter'])(
  'man pages that each have the same %s around them share one',
  async (name) => {
    const wrapped = (page) => [
      `${page}.xml`,
      `<${name}><title>Tools</title>${refentry(page, 1)}</${name}>`,
    ]
    expect(await sidebar(Object.fromEntries(['dig', 'hoe', 'sow'].map(wrapped)))).toBe(
      'Tools .dig .hoe .sow',
    )
  },
)

describe('entities that no DOCTYPE declares', () => {
  const using = volume('A', 0, para('&crop;'))
  const declaring = (value) => `<!-- Names -->\n<!ENTITY crop "${value}">`

  test.each([
    [{ 'names.ent': declaring('leek') }, 'leek'],
    [{ 'names.xml.in': declaring('leek') }, 'leek'],
    [{ 'a.ent': declaring('leek'), 'b.ent': declaring('kale') }, 'leek'],
    [{ 'b.ent': declaring('leek'), 'c.ent': declaring('kale') }, '[missing: '],
    [{ 'b.ent': '<!ENTITY crop "leek' }, '[missing: '],
  ])('beside %j', async (files, shown) => {
    const { pages } = await convertFiles({ 'a.xml': using, ...files })
    expect(pages['in-a.md']).toContain(shown)
  })

  test('give a body its chapters, in its order', async () => {
    const files = {
      'body.xml': '<bookinfo><title>A</title></bookinfo> &two; &one;',
      'list.ent': '<!ENTITY one SYSTEM "a.xml"><!ENTITY two SYSTEM "b.xml">',
      'a.xml': chapter(text(1), 'One'),
      'b.xml': chapter(text(1), 'Two'),
    }
    expect(await sidebar(files)).toBe('A .Two .One')
  })
})

test('the licence of a file of entities is not that of the pages', async () => {
  const { pages } = await convertFiles({
    'a.xml': `<!DOCTYPE book [<!ENTITY % names SYSTEM "names.ent"> %names;]>${volume('A', 0, para('&crop;'))}`,
    'names.ent':
      '<!-- SPDX-License-Identifier: GPL-2.0 --><!ENTITY crop "<emphasis>leek</emphasis>">',
  })
  expect(pages['in-a.md']).toBe('# In A\n\n*leek*\n')
})

test.each([
  ['ponds', 'ponds.md'],
  ['ponds#fish', 'ponds.md#fish'],
  ['../ponds/', 'ponds.md'],
  ['../ponds/html/fish.html', 'ponds.md#fish'],
])('the address %s leads to the other document', async (url, address) => {
  const { pages } = await convertFiles({
    'beds.xml': article('Beds', 1, para(ulink(url))),
    'ponds.xml': article('Ponds', 1, '<section id="fish"><title>Fish</title></section>'),
  })
  expect(pages['beds.md']).toContain(`[it](${address})`)
})

test('a man page that the manual also includes raises no alarm', async () => {
  const shared =
    '<refnamediv><refname>dig</refname><refpurpose>turns the soil of one bed</refpurpose></refnamediv>'
  const doctype = (root) => `<!DOCTYPE ${root} [<!ENTITY dig SYSTEM "dig.txt">]>`
  const { messages } = await convertFiles(
    {
      'dig.txt': shared,
      'a.xml': `${doctype('article')}${article('A', 1, '<refentry>&dig;</refentry>')}`,
      'b.xml': `${doctype('refentry')}<refentry>&dig;<refsect1><title>See</title>${para('hoe')}</refsect1></refentry>`,
    },
    { verify: true },
  )
  expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
})

test.each([['a.xml.in.in'], ['a.xml.in', 'a.xml.in.in']])(
  'a template of a template is read once: %s',
  async (...names) => {
    expect(await sidebar(Object.fromEntries(names.map((name) => [name, volume('A')])))).toBe(
      'A .In A',
    )
  },
)

test.each(['http://www.oasis-open.org/docbook/4.5', 'urn:docbook'])(
  '%s passes for DocBook',
  async (namespace) => {
    expect(
      await sidebar({ 'a.xml': volume('A').replace('<book', `<book xmlns="${namespace}"`) }),
    ).toBe('A .In A')
  },
)

test('a folder with only a part of a manual names that', async () => {
  const [{ reason }] = await errorsOf(convertFiles({ 'a.xml.head': '<book><title>A</title>' }))
  expect(reason).toMatch(/a\.xml\.head starts like one/)
})

test.each(['PUBLIC @dtd@', '@DOCTYPE@', 'PUBLIC @id@ @address@'])(
  'a template whose DTD is %s is read',
  async (dtd) => {
    expect(await sidebar({ 'a.sgml.in': `<!DOCTYPE book ${dtd} []>${volume('A')}` })).toBe(
      'A .In A',
    )
  },
)

test('a template that cannot be read is a gap', () => {
  const root = folder({
    'a.xml': volume('A'),
    'b.xml.in': '<chapter @ATTRIBUTES@><title>B</title></chapter>',
  })
  expect(migrate(root, ['.', '--verify']).stderr).toContain('is in the book.\nIncomplete: 1 gap')
})

test('with polish, each of several books has a folder', async () => {
  const { pages } = await convertFiles(
    { 'a.xml': volume('A'), 'b.xml': volume('A') },
    { polish: true, verify: true },
  )
  expect(pages['SUMMARY.md'].match(/\w\/in-a\.md/g)).toEqual(['a/in-a.md', 'b/in-a.md'])
})

test.each([
  ['Any.html#fish', '[it](#fish) swims'],
  ['Any.html#frog', 'it (`Any.html#frog`) swims'],
])('the old address %s', async (url, shown) => {
  const xml = article('A', 0, `<para id="fish">a</para>${para(`${ulink(url, 'it ')}swims`)}`)
  expect((await convertFiles({ 'a.xml': xml })).pages['index.md']).toContain(shown)
})
