// Translations that must not be lost, nor counted without being there.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fieldsOf, readCatalog } from '../../../src/tools/translate/catalog.js'
import { catalog, entriesOf, translate } from '../../support/catalogs.js'
import { chapter, convertFiles, folder, migrate, para, snapshot, XI } from '../../support/index.js'

const COLD = para('A cold hose.')

test.each([
  ['msgstr ""\n"Kalter "\n\n"Schlauch."', 'Kalter Schlauch.'],
  ['msgstr "Schl\\303\\244uche \\x41\\\\101"', 'Schläuche A\\101'],
])('a message is read as msgfmt reads it: %s', (msgstr, wanted) => {
  const entries = entriesOf(`msgid "a"\n${msgstr}\n\nmsgid "b"\nmsgstr "c"\n`)
  expect(entries.map(({ translation }) => translation)).toEqual([wanted, 'c'])
})

test.each([
  ['PO-Revision-Date: 2013-04-05T10:11:12', 'POT-Creation-Date', '2013-04-05 10:11+0000'],
  ['PO-Revision-Date: 2013-04-05 10:11+02:00', 'PO-Revision-Date', '2013-04-05 10:11+0200'],
  ['PO-Revision-Date: 2013-02-31 10:11+0200', 'PO-Revision-Date', '1970-01-01 00:00+0000'],
  ['Plural-Forms: nplurals=1; plural=0', 'Plural-Forms', 'nplurals=1; plural=0;'],
  ['Plural-Forms: nplurals=3; plural=(n==1 ? 0 :', 'Plural-Forms', 'nplurals=2; plural=(n != 1);'],
])('the header field %s is made readable', async (field, name, wanted) => {
  const { text } = await translate(COLD, catalog([]).replace('Language:', `${field}\\n$&`))
  expect(fieldsOf(readCatalog({ path: '', text }).header)[name]).toBe(wanted)
})

test.each([
  ['@NAME@', 'NAME'],
  [`$${'{name}'}`, `$${'{name}'}`],
])('the placeholder %s is filled in both languages', async (mark, name) => {
  const options = { entities: { [name]: 'Drizzle' } }
  const { live } = await translate(
    para(`Start ${mark}.`),
    [[`Start ${mark}.`, `Starte ${mark}.`]],
    options,
  )
  expect(live['Start Drizzle.']).toBe('Starte Drizzle.')
})

test('an entity takes the value that its own message gives', async () => {
  const entries = [
    ['a night', 'eine Nacht', '#. type: Content of the rest entity\n'],
    ['Wait &rest;.', 'Warte &rest;.'],
  ]
  const { live, obsolete } = await translate(para('Wait &rest;.'), entries, {
    doctype: '<!DOCTYPE book [<!ENTITY rest "a night">]>',
  })
  expect([live['Wait a night.'], obsolete]).toEqual(['Warte eine Nacht.', []])
})

test.each(['mdbook', 'myst'])(
  'in %s, what is not found in the new file stays as obsolete',
  async (target) => {
    const xml = `${para('Set temperature first.')}<screen>temperature=high</screen>`
    const entries = [
      ['Set temperature first.', 'Setze temperature zuerst.'],
      ['temperature=high', 'temperature=hoch'],
    ]
    expect((await translate(xml, entries, { target })).obsolete).toEqual(['temperature=hoch'])
  },
)

test('a paragraph is found although po4a ended it at an include', async () => {
  const xml = para(`Dials: <screen>a</screen> <xi:include ${XI} href="b.xml"/>`)
  const mark = '<placeholder type="screen" id="0"/>'
  const { live } = await translate(xml, [[`Dials: ${mark}`, `Regler: ${mark}`]], {
    files: { 'b.xml': COLD },
  })
  expect(live['Dials:']).toBe('Regler:')
})

const PICTURE =
  '<mediaobject><imageobject><imagedata fileref="figures/a.png"/></imageobject></mediaobject>'

test.each([
  ['mdbook', 'src/', 'msgstr "![](figures/a.de.png)"'],
  ['myst', '', 'Language: de'],
])(
  "in %s, a language's own image comes along, and its own listing is a gap",
  async (target, prefix, line) => {
    const listing = '<screen><xi:include href="a.txt" parse="text"/></screen>'
    const root = folder({
      'C/a.xml': chapter(PICTURE + listing),
      'C/figures/a.png': 'English',
      'C/a.txt': 'hot',
      'de/de.po': catalog([]),
      'de/figures/a.png': 'Deutsch',
      'de/a.txt': 'heiß',
    })
    const { stderr } = migrate(root, [
      'C',
      '--root',
      '.',
      '--translations',
      'de',
      '--target',
      target,
      '--out',
      'out',
    ])
    const files = snapshot(join(root, 'out'))
    expect(files[`${prefix}figures/a.de.png`]).toBe('Deutsch')
    expect(Object.values(files).join()).toContain(line)
    expect(stderr).toMatch(/de has its own de\/a\.txt.*Incomplete: 1 gap/s)
  },
)

test("a missing image is not taken from another language's folder", async () => {
  const { briefs } = await convertFiles({ 'a.xml': chapter(PICTURE), 'fr/figures/a.png': 'x' })
  expect(briefs).toEqual([expect.stringContaining('missing-image')])
})

test('the summary says what to install, and how to build from right to left', () => {
  const root = folder({
    'a.xml': chapter(COLD),
    'po/de.po': catalog([['A cold hose.', 'Kalt.']]),
    'po/he-IL.po': catalog([], 'he_IL'),
  })
  const { stderr } = migrate(root, ['.', '--translations', 'po', '--out', 'out'])
  expect(stderr).toMatch(
    /cargo install mdbook-i18n-helpers.*LANGUAGE=de mdbook.*he-IL MDBOOK_BOOK__TEXT_DIRECTION=rtl/s,
  )
  migrate(root, ['.', '--translations', 'po', '--out', 'sphinx', '--target', 'myst'])
  expect(snapshot(join(root, 'sphinx'))['conf.py']).toContain('direction: rtl')
})

test('a listing that cannot be translated is kept as obsolete, although its words are on the page', async () => {
  const body =
    '<section><title>Plot</title><synopsis>Plot (func)</synopsis><para>It draws func.</para></section>'
  const files = {
    'm.xml': chapter(body),
    'de.po': catalog([
      ['Plot (func)', 'Plot (funk)'],
      ['It draws func.', 'Es zeichnet funk.'],
    ]),
  }
  const root = folder(files)
  migrate(root, ['m.xml', '--translations', 'de.po', '--out', 'out'])
  expect(snapshot(root)['out/po/de.po']).toContain('#~ msgstr "Plot (funk)"')
})
