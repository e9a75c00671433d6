import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import * as library from '../src/index.js'
import { liveIn, TRANSLATED } from './support/catalogs.js'
import {
  book,
  chapter,
  migrate as command,
  errorsOf,
  folder,
  para,
  put,
  read,
  refentry,
  snapshot,
} from './support/index.js'

const { audit, chooseSettings, convertManual, convertString, migrate } = library
const manual = (wait) =>
  book(chapter(para(`Open the red valve by hand, then wait ${wait}.`), 'Pump', 'id="pump"'))

test('the exports are these, and each stays', () => {
  expect(Object.keys(library).sort()).toEqual([
    'MigrateError',
    'audit',
    'chooseSettings',
    'compareWithGolden',
    'convertManual',
    'convertString',
    'defaultHandlers',
    'migrate',
    'remarkDocbook',
  ])
})

test("migrate writes the command's files, and gives its JSON", async () => {
  const root = folder()
  const activities = new Set()
  const translations = join(TRANSLATED, 'po')
  const result = await migrate(TRANSLATED, {
    out: join(root, 'ours'),
    verify: true,
    translations,
    onProgress: (activity) => activities.add(activity),
  })
  const args = [
    TRANSLATED,
    '--out',
    join(root, 'theirs'),
    '--verify',
    '--translations',
    translations,
  ]
  const { version, init, ...json } = JSON.parse(command('.', [...args, '--format', 'json']).stdout)
  expect(result).toEqual(json)
  expect(snapshot(join(root, 'ours'))).toEqual(snapshot(join(root, 'theirs')))
  expect([...activities]).toEqual(['reading', 'converting', 'translating', 'checking', 'writing'])
})

test('migrate previews, refuses and merges as the command does', async () => {
  const root = folder({ 'old/book.xml': manual('a minute'), 'doc/book.xml': manual('an hour') })
  const [old, doc, out] = ['old', 'doc', 'book'].map((name) => join(root, name))
  await migrate(old, { out })
  put(out, { 'src/pump.md': read(out, 'src/pump.md').replace('red', 'blue') })
  expect((await errorsOf(migrate(doc, { out })))[0].ruleId).toBe('would-overwrite')
  const before = snapshot(out)
  expect((await migrate(doc, { out, base: old, dryRun: true })).patch).toContain(
    '+Open the blue valve by hand, then wait an hour.',
  )
  expect(snapshot(out)).toEqual(before)
  expect(await migrate(doc, { out, base: old })).toMatchObject({
    exitCode: 0,
    merge: { files: [{ path: 'src/pump.md', status: 'changed' }] },
  })
  const { exitCode, messages } = await audit(doc, out)
  expect([exitCode, messages.map(({ ruleId }) => ruleId)]).toEqual([1, ['lost-text']])
  expect((await errorsOf(migrate(doc, { update: true })))[0].ruleId).toBe('usage')
})

test('chooseSettings writes nothing, and its settings work as options', async () => {
  const root = folder()
  cpSync(TRANSLATED, root, { recursive: true })
  const before = snapshot(root)
  const { settings, choices } = await chooseSettings(root)
  expect(snapshot(root)).toEqual(before)
  expect(choices.map(({ key }) => key)).toEqual(Object.keys(settings))
  expect(liveIn((await convertManual(root, settings)).files.get('po/de.po')).Green).toBe('Grün')
})

test.each(['../po', '../po/de.po', '../later', 'link'])(
  'chooseSettings does not pass on the stored path %s, which leads outside the input',
  async (translations) => {
    const root = folder({
      'doc/book.xml': manual('a minute'),
      'doc/migrate.json': JSON.stringify({ translations }),
      'po/de.po': '',
    })
    const doc = join(root, 'doc')
    symlinkSync(join(root, 'po'), join(doc, 'link'))
    expect((await errorsOf(chooseSettings(doc)))[0].ruleId).toBe('outside-root')
    expect((await chooseSettings(doc, { roots: [root] })).settings.translations).toBe(
      join(doc, translations),
    )
  },
)

test('several inputs make one book, and a page can be converted as a part of its book', async () => {
  const cite = para(
    '<citerefentry role="x"><refentrytitle>b</refentrytitle><manvolnum>1</manvolnum></citerefentry>',
  )
  const root = folder({
    'a.xml': refentry('a', 1, cite),
    'b.xml': refentry('b', 1),
    'c.xml': refentry('c', 1),
  })
  const { files, notCarried } = await convertManual([join(root, 'a.xml'), join(root, 'b.xml')])
  expect([...files.keys()].filter((path) => /\/.\.md/.test(path))).toEqual(['src/a.md', 'src/b.md'])
  expect(notCarried).toMatchObject([{ what: expect.stringContaining('role'), count: 1 }])
  const page = await convertString(read(root, 'a.xml'), { path: join(root, 'a.xml'), book: root })
  expect(page.markdown).toBe(files.get('src/a.md'))
})
