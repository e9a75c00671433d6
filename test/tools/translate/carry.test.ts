import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { convertManual } from '../../../src/index.js'
import { pairUnits } from '../../../src/tools/translate/units.js'
import { catalog, entriesOf, liveIn, TRANSLATED, translate } from '../../support/catalogs.js'
import { book, brief, chapter, errorsOf, folder, para, refentry } from '../../support/index.js'

const LIST = '<itemizedlist><listitem><para>Oil</para></listitem></itemizedlist>'

describe('the messages of each tool', () => {
  const body = para(`Take\n   <command>rill</command> and: ${LIST} Then rest.`)
  test.each([
    [
      'itstool',
      [
        [
          'Take <_:command-1/> and: <_:itemizedlist-2/> Then rest.',
          'Nimm <_:command-1/> und: <_:itemizedlist-2/> Dann ruhe.',
        ],
      ],
    ],
    [
      'xml2po',
      [
        [
          'Take <command>rill</command> and: <placeholder-1/> Then rest.',
          'Nimm <command>rill</command> und: <placeholder-1/> Dann ruhe.',
        ],
      ],
    ],
    [
      'po4a',
      [
        [
          'Take <command>rill</command> and: <placeholder type="itemizedlist" id="0"/> Then rest.',
          'Nimm <command>rill</command> und: <placeholder type="itemizedlist" id="0"/> Dann ruhe.',
        ],
      ],
    ],
    [
      'poxml and Publican',
      [
        ['Take <command>rill</command> and:', 'Nimm <command>rill</command> und:'],
        ['Then rest.', 'Dann ruhe.'],
      ],
    ],
  ])('%s', async (_, entries) => {
    const { live, obsolete } = await translate(body, [...entries, ['Oil', 'Öl']])
    expect(live).toEqual({
      'Take `rill` and:': 'Nimm `rill` und:',
      Oil: 'Öl',
      'Then rest.': 'Dann ruhe.',
    })
    expect(obsolete).toEqual([])
  })

  test('poxml leaves out an empty element that leads, and tells a title by its tags', async () => {
    const { live } = await translate(para('<xref linkend="pump"/> says more.') + para('Pump'), [
      ['says more.', 'sagt mehr.'],
      ['<title>Pump</title>', '<title>Die Pumpe</title>'],
    ])
    expect(live).toEqual({
      Pump: 'Die Pumpe',
      '[Pump](#pump) says more.': '[Die Pumpe](#pump) sagt mehr.',
    })
  })

  test('a row of entities that are whole sections does not hide their messages', async () => {
    const { live } = await translate(
      '&a; &b;',
      [
        ['&a; &b;', '&a; &b;'],
        ['Oil', 'Öl'],
      ],
      {
        doctype: '<!DOCTYPE book [<!ENTITY a "<para>Oil</para>"><!ENTITY b "<para>Rest</para>">]>',
      },
    )
    expect(live).toEqual({ Oil: 'Öl' })
  })

  test("po4a's declarations of entities, whole or cut at a blank line", async () => {
    const { live } = await translate(
      `${para('Give a &file;.')}&more;`,
      [
        ['<!-- a note --> <!ENTITY file "file">', '<!ENTITY file "Datei">'],
        ['Give a &file;.', 'Nenne eine &file;.'],
        ['<!ENTITY more "\n<para>Oil</para>\n', '<!ENTITY more "\n<para>Öl</para>\n'],
        ['<para>Rest</para>\n">\n', '<para>Ruhe</para>\n">\n'],
      ],
      {
        doctype:
          '<!DOCTYPE book [<!ENTITY file "file"><!ENTITY more "<para>Oil</para><para>Rest</para>">]>',
      },
    )
    expect(live).toEqual({ 'Give a file.': 'Nenne eine Datei.', Oil: 'Öl', Rest: 'Ruhe' })
  })

  test('an entity has the value that each document gives it', async () => {
    const page = (name) =>
      `<!DOCTYPE refentry [<!ENTITY it "${name}">]>${refentry(name, 1, para('Run &it; now.'))}`
    const root = folder({
      'a.xml': page('a'),
      'b.xml': page('b'),
      'de.po': catalog([['Run &it; now.', 'Starte &it;.']]),
    })
    const { files } = await convertManual(root, { translations: root })
    expect(liveIn(files.get('po/de.po'))).toMatchObject({
      'Run a now.': 'Starte a.',
      'Run b now.': 'Starte b.',
    })
  })
})

test('the header, credits, comments and fuzzy flags stay, and the rest is obsolete', async () => {
  const { files, messages } = await convertManual(TRANSLATED, {
    translations: `${TRANSLATED}/po`,
    verify: true,
  })
  const text = files.get('po/de.po')
  expect(messages).toEqual([])
  expect(text).toMatch(
    /^# German translation.*\n# Copyright.*\n#\n# Das Rill-Team\nmsgid ""\nmsgstr ""\n/,
  )
  expect(text).toContain('"Last-Translator: The Rill documentation team <docs@example.org>\\n"\n')
  expect(text).toContain('# "sie" ist die Pumpe.\n#: src/pump.md\nmsgid "Never run it dry."')
  expect(text).toContain('#, fuzzy\nmsgid "Oil the valve once a year."\nmsgstr "Ölen Sie')
  expect(text).toContain(
    'msgid "Nobody has translated this yet; see [The `rill` pump](pump.md)."\nmsgstr ""',
  )
  expect(entriesOf(text).flatMap(({ id, isObsolete }) => (isObsolete ? id : []))).toEqual([
    'translator-credits',
    'This sentence has left the manual.',
    'An old sentence.',
  ])
  expect(liveIn(text)).toMatchObject({
    '**Note**': '**Anmerkung**',
    'Care in winter': 'Pflege im Winter',
  })
})

test('a fuzzy title does not reach the links to it', async () => {
  const { live } = await translate(para('See <xref linkend="pump"/>.'), [
    ['Pump', 'Pampe', '#, fuzzy\n'],
    ['See <xref linkend="pump"/>.', 'Siehe <xref linkend="pump"/>.'],
  ])
  expect(live).toEqual({ 'See [Pump](#pump).': 'Siehe [Pump](#pump).' })
})

test('a page that is named after its title keeps its path, and an anchor outlives a translator', async () => {
  const root = folder({
    'book.xml': book(
      chapter(para('<phrase id="here">Oil</phrase> it.'), 'Care') +
        chapter(para('See <link linkend="here">this</link>.')),
    ),
    'de.po': catalog([
      ['Care', 'Pflege'],
      ['<phrase id="here">Oil</phrase> it.', 'Ölen.'],
      ['See <link linkend="here">this</link>.', 'Siehe <link linkend="here">dies</link>.'],
    ]),
  })
  const { files } = await convertManual(root, { translations: root })
  expect(Object.values(liveIn(files.get('po/de.po')))).toEqual([
    'Pflege',
    '[Pflege](care.md)',
    '<a id="here"></a>Ölen.',
    'Siehe [dies](care.md#here).',
  ])
})

test('text that has moved past a listing joins the paragraph that the page has', async () => {
  const { live } = await translate(para('Type: <screen>ls</screen>') + para('Rest'), [
    ['Type: <_:screen-1/>', 'Bitte <_:screen-1/> tippen.'],
    ['Rest', 'Ruhe'],
  ])
  expect(live).toEqual({ 'Type:': 'Bitte tippen.', Rest: 'Ruhe' })
})

test('of two translations of one text, the second is kept as obsolete', async () => {
  const { live, obsolete } = await translate(
    para('<literal>x</literal> oil') + para('<code>x</code> oil'),
    [
      ['<literal>x</literal> oil', '<literal>x</literal> Öl'],
      ['<code>x</code> oil', '<code>x</code> ölen'],
    ],
  )
  expect([live, obsolete]).toEqual([{ '`x` oil': '`x` Öl' }, ['<code>x</code> ölen']])
})

test.each([
  ['an open tag', '<emphasis>Öl'],
  ['a bare ampersand', 'Öl & Fett'],
  ['an unknown entity', '&oel;'],
  ['an unknown placeholder', 'Öl <_:command-1/>'],
  ['a further block', `Öl ${LIST}`],
  ['a further footnote', 'Öl<footnote><para>Fett</para></footnote>'],
  ['an include', '<xi:include href="book.xml" parse="text"/>'],
  ['an image', '<inlinegraphic fileref="/etc/hostname"/>'],
])('a translation with %s is named by its line, and stops nothing', async (_, broken) => {
  const { live, obsolete, messages } = await translate(para('Oil') + para('Rest'), [
    ['Oil', broken],
    ['Rest', 'Ruhe'],
  ])
  expect(messages.map(brief)).toEqual(['de.po:5:1 broken-translation'])
  expect([live, obsolete]).toEqual([{ Rest: 'Ruhe' }, [broken]])
})

test.each(['msgid "Oil"\nmsgstr "Das "Öl" hier"', 'msgid "Oil"\nmsgstr "Öl'])(
  'an entry that gettext would refuse is kept as a comment: %j',
  async (entry) => {
    const { live, text, messages } = await translate(
      para('Oil') + para('Rest'),
      `${catalog([])}\n${entry}\n\nmsgid "Rest"\nmsgstr "Ruhe"\n`,
    )
    expect(messages.map(brief)).toEqual(['de.po:5:1 broken-translation'])
    expect(live).toEqual({ Rest: 'Ruhe' })
    expect(text).toContain(entry.replace(/^/gm, '# '))
  },
)

test('a translation gets the guards and the warnings of any source', async () => {
  const { live, messages } = await translate(para('Oil'), [
    ['Oil', '<ulink url="javascript:x()">Öl</ulink> &lt;script&gt;'],
  ])
  expect(live).toEqual({ Oil: 'Öl \\<script>' })
  expect(messages.map(brief)).toEqual(['de.po:5:1 unsafe-link'])
})

test.each(['de.pox', 'de'])('a PO file named %s gets those warnings too', async (name) => {
  const root = folder({
    'book.xml': book(chapter(para('Oil'))),
    [name]: catalog([['Oil', '<ulink url="javascript:x()">Öl</ulink>']]),
  })
  const { messages } = await convertManual(root, { translations: join(root, name) })
  expect(messages.map(brief)).toEqual([`${name}:5:1 unsafe-link`])
})

test.each([
  ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['Latin-1', (text) => Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ['UTF-8 under an old header', (text) => text.replace('UTF-8', 'ISO-8859-1')],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['no blank lines', (text) => text.replaceAll('\n\n', '\n').trimEnd()],
])('a file with %s gives the same result', async (_, save) => {
  const text = catalog([['Oil', 'Öl', '# Süß\n']])
  expect((await translate(para('Oil'), save(text))).text).toBe(
    (await translate(para('Oil'), text)).text,
  )
})

test('bytes that are not in the declared encoding stop the run, with their line', async () => {
  const errors = await errorsOf(
    translate(para('Oil'), Buffer.from(catalog([['Oil', 'Öl']]), 'latin1')),
  )
  expect(errors.map(brief)).toEqual(['de.po:5:9 encoding'])
})

test.each([
  [['de.po', 'pt_BR.po'], '', ['po/de.po', 'po/pt-BR.po']],
  [['de/de.po', 'sr@latin/sr@latin.po'], '', ['po/de.po', 'po/sr@latin.po']],
  [['de-DE/a.po', 'de-DE/more/it.po'], '', ['po/de-DE.po']],
  [['fil/docs/manual.po', 'manual.fil.po'], 'fil', ['po/fil.po']],
  [['manual.po'], 'fr', ['po/fr.po']],
])('the language of %j', async (paths, stated, expected) => {
  const files = paths.map((path) => [`l10n/${path}`, catalog([['Garden', 'Garten']], stated)])
  const root = folder({ 'book.xml': book(''), ...Object.fromEntries(files) })
  const made = await convertManual(root, { translations: join(root, 'l10n') })
  expect([...made.files.keys()].filter((path) => path.endsWith('.po'))).toEqual(expected)
})

test('a settings file or a symlink cannot lead outside the input, and the caller can', async () => {
  const root = folder({
    'doc/book.xml': book(''),
    'doc/migrate.json': '{"translations": "../po"}',
    'po/de.po': catalog([['Garden', 'Garten']]),
    'doc/own/.keep': '',
  })
  const doc = join(root, 'doc')
  const rules = async (options) =>
    (await errorsOf(convertManual(doc, options))).map(({ ruleId }) => ruleId)
  expect(await rules({})).toEqual(['outside-root'])
  symlinkSync(join(root, 'po/de.po'), join(doc, 'own/de.po'))
  expect(await rules({ translations: join(doc, 'own') })).toEqual(['outside-root'])
  expect(await rules({ translations: join(doc, 'none') })).toEqual(['usage'])
  for (const options of [{ roots: [root] }, { translations: join(root, 'po') }])
    expect((await convertManual(doc, options)).files.has('po/de.po')).toBe(true)
})

test('GitHub has no use for them, and says so', async () => {
  const { messages } = await convertManual(TRANSLATED, {
    translations: `${TRANSLATED}/po`,
    target: 'github',
  })
  expect(messages.map(brief)).toEqual(['translations'])
})

test('where two pages differ in their blocks, only what is beyond doubt is paired', () => {
  const units = (...sources) => sources.map((source) => ({ place: 'p', source, kind: '' }))
  const paired = pairUnits(
    units('a', '`x` b', 'c', 'd', '`y`', 'e'),
    units('A', '`x` B', 'C', '`y`', 'E'),
  )
  expect(paired.map((unit) => unit?.source)).toEqual([
    'A',
    '`x` B',
    undefined,
    undefined,
    '`y`',
    'E',
  ])
})

test('a file that only a translation links to is copied too', async () => {
  const { live, files } = await translate(
    para('Oil'),
    [['Oil', '<ulink url="oel.txt">Öl</ulink>']],
    {
      files: { 'po/oel.txt': 'Öl' },
    },
  )
  expect([live, String(files.get('src/po/oel.txt'))]).toEqual([{ Oil: '[Öl](po/oel.txt)' }, 'Öl'])
})

test("a relative address starts from the original's file", async () => {
  const link = (text) => `<ulink url="notes.txt">${text}</ulink> it`
  const { live } = await translate(
    '<xi:include href="more/part.xml"/>',
    [[link('Oil'), link('Öl')]],
    {
      files: { 'more/part.xml': para(link('Oil')), 'more/notes.txt': '' },
    },
  )
  expect(live).toEqual({ '[Oil](more/notes.txt) it': '[Öl](more/notes.txt) it' })
})

test('a comment outlives a translation that changes nothing', async () => {
  const { text } = await translate('<screen>ls</screen>', [['ls', 'ls', '# Bleibt so.\n']])
  expect(text).toContain('# Bleibt so.\n#~ msgid "ls"')
})
