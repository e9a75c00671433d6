// Which documents of a folder make the book.
import { describe, expect, test } from 'vitest'
import { book, chapter, convertFiles, folder, migrate, XI } from '../../support/index.js'

const titled = (title, attributes = '', body = '') =>
  `<book ${XI} ${attributes}><title>${title}</title>${body}</book>`
const titlesOf = ({ pages }) =>
  [...pages['SUMMARY.md'].matchAll(/\[(.*)\]/g)].map(([, title]) => title)

describe('translations', () => {
  test.each([
    [{ 'xml/m.xml': titled('Garden'), 'l10n/de-de/xml/m.xml': titled('Garten') }],
    [{ 'C/m.xml': titled('Garden'), 'ca/m.xml': titled('Hort') }],
    [{ 'm.xml': titled('Garden'), 'm.de.xml': titled('Garten', 'lang="de"') }],
    [{ 'z.xml': titled('Garden', 'id="g"'), 'a.xml': titled('Garten', 'id="g" lang="de"') }],
  ])('are left out, with a note: %j', async (files) => {
    const result = await convertFiles(files)
    expect([titlesOf(result), result.briefs]).toEqual([['Garden'], ['translation']])
  })

  test('one is converted by naming its folder, and the original need not be English', async () => {
    const files = { 'm.xml': titled('Garten', 'lang="de"'), 'en/m.xml': titled('Garden') }
    expect(titlesOf(await convertFiles(files))).toEqual(['Garten'])
    expect(titlesOf(await convertFiles(files, {}, 'en'))).toEqual(['Garden'])
  })

  test('a folder about C# is none', async () => {
    const files = { 'intro.xml': titled('Garden'), 'cs/intro.xml': titled('In C#') }
    expect(titlesOf(await convertFiles(files))).toEqual(expect.arrayContaining(['Garden', 'In C#']))
  })
})

test('of two editions made of the same files, the larger is converted', async () => {
  const result = await convertFiles({
    'a.xml': titled('Print', '', '<xi:include href="c.xml"/>'),
    'b.xml': titled('Whole', '', '<xi:include href="c.xml"/><xi:include href="d.xml"/>'),
    'c.xml': chapter(`<para>${'Water. '.repeat(400)}</para>`, 'C'),
    'd.xml': chapter('', 'D'),
  })
  expect([titlesOf(result), result.briefs]).toEqual([['Whole', 'C', 'D'], ['a.xml other-edition']])
})

test('every unincluded file is named, and can be excluded', () => {
  const root = folder({
    'm.xml': book(''),
    'a.xml': chapter(''),
    'old/b.xml': chapter(''),
    'old/bad.xml': '<para>',
    'x/template.xml': chapter(''),
  })
  const run = (...names) =>
    migrate(root, ['.', '--out', 'out', ...names.flatMap((name) => ['--exclude', name])]).stderr
  expect(run('bad.xml')).toMatch(
    /^a\.xml:1:1: note: .*more places: old\/b\.xml and x\/template\.xml/,
  )
  expect(run('old/', 'templ*', './a.xml')).toMatch(/^out has 1 page/)
  expect(run('old', 'gone')).toContain('"exclude" names gone')
})

test('a link goes to its own book first', async () => {
  const own = (name) =>
    titled(
      name,
      '',
      chapter('<para><xref linkend="care"/></para>', name) +
        chapter('', `${name} care`, 'id="care"'),
    )
  const { pages, briefs } = await convertFiles(
    { 'a/m.xml': own('Mower'), 'b/m.xml': own('Trimmer') },
    { verify: true },
  )
  expect(pages['b/trimmer.md']).toContain('[Trimmer care](care.md)')
  expect(briefs).toEqual([])
})

describe('a profile', () => {
  const files = {
    'm.xml': book(
      chapter(
        '<para>Press <keycap os="mac">Cmd</keycap><keycap os="win;linux">Ctrl</keycap>. <phrase arch="x">Only</phrase></para>',
      ),
    ),
  }
  const reasons = async (profile) =>
    (await convertFiles(files, { profile })).messages.map(({ reason }) => reason)

  test('is asked for where alternatives run together', async () => {
    expect(await reasons({})).toEqual([
      expect.stringMatching(/os \(linux, mac and win\) .* --profile os=VALUE/),
    ])
    expect(await reasons({ os: 'mac' })).toEqual([])
  })

  test('that matches nothing is a warning', async () => {
    expect(await reasons({ os: 'mac;linus', vendor: 'v' })).toEqual([
      expect.stringContaining('os="linus", and the values there are linux, mac and win'),
      expect.stringContaining('none has vendor at all'),
    ])
  })
})

test('an assembly becomes its book', async () => {
  const db = 'xmlns="http://docbook.org/ns/docbook"'
  const topic = (title, body) => `<topic ${db}><title>${title}</title>${body}</topic>`
  const result = await convertFiles(
    {
      'shed.xml': `<assembly ${db}><resources xml:base="t/"><resource xml:id="a" href="a.xml"/><resource xml:id="b" href="b.xml"/></resources>
        <structure renderas="book"><merge><title>Shed</title></merge>
          <module resourceref="a" xml:id="rake"><output renderas="chapter"/><filterout os="x"/><merge><title>Raking</title></merge>
            <module resourceref="b" contentonly="true" omittitles="true"/><module resourceref="b" renderas="section"/>
          </module></structure></assembly>`,
      't/a.xml': topic('A', '<para>one</para><para os="x">never</para>'),
      't/b.xml': topic('B', '<para>two</para>'),
    },
    { verify: true },
  )
  expect([titlesOf(result), result.briefs]).toEqual([['Shed', 'Raking', 'B'], []])
  expect(result.pages['t/a.md']).toBe('# Raking {#rake}\n\none\n\ntwo\n')
})

test.each([
  ['<book xmlns="urn:garden"><bookinfo><title>Beds</title></bookinfo></book>', true],
  ['<article xmlns="urn:garden"><title>Beds</title><para>Dig.</para></article>', true],
  ['<article xmlns="http://www.w3.org/1999/xhtml"><h1>Beds</h1><p>Dig.</p></article>', false],
])('DocBook in a namespace of its own is known by its content: %s', async (xml, isDocBook) => {
  const result = await convertFiles({ 'a.xml': xml, 'm.xml': titled('Garden') })
  expect(titlesOf(result).includes('Beds')).toBe(isDocBook)
})
