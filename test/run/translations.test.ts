import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { catalog, liveIn, TRANSLATED } from '../support/catalogs.js'
import { folder, migrate, put, read, snapshot } from '../support/index.js'

function checkout() {
  const root = folder()
  cpSync(TRANSLATED, join(root, 'doc'), { recursive: true })
  const edit = (path, from, to) => {
    expect(read(root, path)).toContain(from)
    put(root, { [path]: read(root, path).replace(from, to) })
  }
  return { root, edit }
}

test('--init finds the PO files, and the summary counts what was carried', () => {
  const { root } = checkout()
  const { status, stderr } = migrate(root, [
    'doc',
    '--init',
    '--out',
    'book',
    '--verify',
    '--strict',
  ])
  expect(status).toBe(0)
  expect(JSON.parse(read(root, 'doc/migrate.json')).translations).toBe('po')
  expect(stderr).toContain(
    '  de: 18 of 19, 1 of them fuzzy. Left: 1 for text that the manual lacks.\n',
  )
  expect(stderr).toContain('For a translation: MDBOOK_BOOK__LANGUAGE=de mdbook build book\n')
  expect(
    JSON.parse(migrate(root, ['doc', '--verify', '--format', 'json']).stdout).translations,
  ).toMatchObject([
    {
      language: 'de',
      path: 'po/de.po',
      translations: 19,
      carried: 18,
      fuzzy: 1,
      left: { outdated: 1 },
    },
  ])
  expect(migrate(root, ['doc', '--audit', 'book', '--strict']).status).toBe(0)
})

test("--init looks beside the manual, and passes over a program's own catalogs", () => {
  const root = folder({
    '.git/HEAD': '',
    'help/C/book.xml': read(TRANSLATED, 'book.xml'),
    'help/C/po/de.po': catalog([['cannot open the file', 'Datei nicht lesbar']]),
  })
  const chosen = (...flags) => {
    migrate(root, ['help/C', '--init', '--force', ...flags])
    return JSON.parse(read(root, 'help/C/migrate.json')).translations
  }
  expect(chosen()).toBeUndefined()
  put(root, { 'help/de/de.po': read(TRANSLATED, 'po/de.po') })
  expect(chosen()).toBe('../de')
  expect(chosen('--translations', 'help/de/de.po')).toBe('../de/de.po')
  expect(chosen()).toBe('../de/de.po')
})

test('a golden diff shows a changed translation as text', () => {
  const { root, edit } = checkout()
  const args = ['doc', '--translations', 'doc/po', '--golden', 'golden']
  migrate(root, [...args, '--update'])
  expect(migrate(root, args).status).toBe(0)
  edit('doc/po/de.po', '"Grün"', '"Hellgrün"')
  expect(migrate(root, args).stdout).toContain('-msgstr "Grün"\n+msgstr "Hellgrün"\n')
})

test.each([
  ['mdbook', 'book/po/de.po', 'golden'],
  ['myst', 'book/locales/de/LC_MESSAGES/manual.po', 'old'],
])("a translator's edits outlive a rerun and a merge, for %s", (target, path, base) => {
  const { root, edit } = checkout()
  const args = ['doc', '--translations', 'doc/po', '--target', target, '--out', 'book']
  migrate(root, [...args, '--golden', 'golden', '--update'])
  cpSync(join(root, 'doc'), join(root, 'old'), { recursive: true })
  edit(path, 'msgstr "Grün"', 'msgstr ""\n"Gras"\n"grün"')
  edit(path, 'msgstr "Für jede Jahreszeit"', 'msgstr "Ganzjährig"')
  edit(path, 'im Haus', 'im Keller')
  edit(path, 'msgid "Drain the pump', '#, fuzzy\n#| msgid "Drain it."\nmsgid "Drain the pump')
  expect(migrate(root, args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would-overwrite'),
  })

  edit('doc/book.xml', 'store it indoors.</para>', 'store it.</para><para>Rest.</para>')
  edit('doc/po/de.po', 'Für jede Jahreszeit', 'Für alle Jahreszeiten')
  edit('doc/po/de.po', 'meist im Oktober."', 'oft im Oktober."\n\nmsgid "Rest."\nmsgstr "Ruhe."')
  const { status, stderr } = migrate(root, [...args, '--base', base])
  expect(status).toBe(0)
  expect(stderr).toMatch(
    /\.po:\d+:1: warning: the book and the source have both changed this translation/,
  )
  const text = read(root, path)
  expect(liveIn(text)).toMatchObject({
    Green: 'Grasgrün',
    'For every season': 'Ganzjährig',
    'That is in October, as a rule.': 'Das ist oft im Oktober.',
    'Rest.': 'Ruhe.',
  })
  expect(text).toContain('msgstr ""\n"Gras"\n"grün"')
  expect(text).toContain('# The source\'s PO file now has: "Für alle Jahreszeiten"\n')
  expect(text).toMatch(/^#~ msgstr "Leeren Sie .* im Keller\."$/m)
  expect(text).not.toContain('#~|')
  expect(text.match(/msgid "Drain the pump, and store it indoors/g)).toHaveLength(1)
  const after = snapshot(root)
  migrate(root, [...args, '--base', base])
  expect(snapshot(root)).toEqual(after)
})

test('translations can join a book that was migrated and edited without them', () => {
  const { root, edit } = checkout()
  migrate(root, ['doc', '--out', 'book'])
  edit('book/src/care.md', 'once a year', 'twice a year')
  expect(
    migrate(root, ['doc', '--out', 'book', '--base', 'doc', '--translations', 'doc/po']).status,
  ).toBe(0)
  expect(liveIn(read(root, 'book/po/de.po')).Green).toBe('Grün')
  expect(read(root, 'book/book.toml')).toContain('[preprocessor.gettext]')
  expect(read(root, 'book/src/care.md')).toContain('twice a year')
})

test.each([
  ['a flag', ['--translations', 'doc/po'], {}],
  ['the settings', [], { 'doc/migrate.json': '{"translations": "po"}' }],
  ['--config', ['--config', 'own.json'], { 'own.json': '{"translations": "doc/po"}' }],
])(
  'a base with no PO files is merged with those that %s names, and a change to them is warned of',
  (_, flags, files) => {
    const { root, edit } = checkout()
    put(root, files)
    const args = ['doc', ...flags, '--out', 'book']
    migrate(root, args)
    put(root, { 'old/book.xml': read(root, 'doc/book.xml') })
    edit('doc/book.xml', 'Ten metres', 'Nine metres')
    edit('doc/po/de.po', 'Grün', 'Hellgrün')
    expect(migrate(root, [...args, '--base', 'old'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('the base has no translations of its own at old/po'),
    })
    expect(read(root, 'book/po/de.po')).toContain('msgid "Nine metres"')
  },
)

test.each([
  ['a folder', 'doc/po', []],
  ['a folder, even with --force', 'doc/po', ['--force']],
  ['one file', 'doc/po/de.po', ['--force']],
])("the book's PO files never replace the source's: %s", (_, path, flags) => {
  const { root } = checkout()
  const before = read(root, 'doc/po/de.po')
  expect(migrate(root, ['doc', '--out', 'doc', '--translations', path, ...flags]).status).toBe(2)
  expect(read(root, 'doc/po/de.po')).toBe(before)
})

test('a correction that a change of the source makes obsolete is warned of', () => {
  const { root, edit } = checkout()
  const args = [
    'doc',
    '--translations',
    'doc/po',
    '--out',
    'book',
    '--golden',
    'golden',
    '--update',
  ]
  migrate(root, args)
  edit('book/po/de.po', 'Grün', 'Hellgrün')
  edit('doc/book.xml', 'Green', 'Pale green')
  expect(migrate(root, [...args, '--base', 'golden']).stderr).toMatch(
    /de\.po:\d+:\d+: warning: .*now obsolete/,
  )
})
