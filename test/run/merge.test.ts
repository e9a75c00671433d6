import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { book, chapter, folder, migrate, para, put, read, snapshot } from '../support/index.js'

const manual = (valve, wait) =>
  book(chapter(para(`Open the ${valve} valve by hand, then wait ${wait}.`), 'Pump', 'id="pump"'))
const FOLLOW = ['doc', '--out', 'book', '--base', 'golden', '--golden', 'golden', '--update']

function editedBook() {
  const root = folder({ 'doc/book.xml': manual('red', 'a minute') })
  migrate(root, ['doc', '--out', 'book', '--golden', 'golden', '--update'])
  put(root, { 'book/src/pump.md': read(root, 'book/src/pump.md').replace('red', 'blue') })
  return root
}

test('with a golden folder as the base, following is one command that can be repeated', () => {
  const root = editedBook()
  for (const wait of ['an hour', 'a day']) {
    put(root, { 'doc/book.xml': manual('red', wait) })
    const { status, stderr } = migrate(root, FOLLOW)
    expect(stderr).toContain(
      'Merged the changes since golden into 1 file (1 changed), with no conflict.',
    )
    expect(status).toBe(0)
    expect(read(root, 'book/src/pump.md')).toContain(
      `Open the blue valve by hand, then wait ${wait}.`,
    )
  }
  expect(migrate(root, FOLLOW).stderr).toContain('The book has all changes since golden.')
  expect(migrate(root, ['doc', '--out', 'book']).stderr).toContain('pass --base to merge')
})

test('a conflict is in every format, and holds up the next merge until it is resolved', () => {
  const root = editedBook()
  put(root, { 'doc/book.xml': manual('green', 'a minute') })
  const dry = (...flags) => migrate(root, [...FOLLOW, '--dry-run', ...flags])
  const json = JSON.parse(dry('--format', 'json', '--report', 'report.html').stdout)
  expect(json).toMatchObject({ exitCode: 1, counts: { conflicts: 1 }, written: null })
  expect(json.merge.conflicts).toEqual([
    { file: 'book/src/pump.md', line: 3, source: 'doc/book.xml:1' },
  ])
  expect(read(root, 'report.html')).toMatch(/The merge.*1 conflict to resolve.*src\/pump\.md/s)
  expect(dry('--format', 'github').stdout).toMatch(
    /^::error file=book\/src\/pump\.md,line=3,.*conflict.*\n(.*\n)*::notice file=book\/src\/pump\.md,title=merged/m,
  )

  expect(migrate(root, FOLLOW).status).toBe(1)
  put(root, { 'doc/book.xml': manual('green', 'a day') })
  const before = snapshot(root)
  expect(migrate(root, FOLLOW)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Nothing was merged'),
  })
  expect(snapshot(root)).toEqual(before)
  put(root, {
    'book/src/pump.md': read(root, 'book/src/pump.md').replace(
      /<{7}.*\n(.*\n)={7}\n.*\n.*\n/,
      '$1',
    ),
  })
  expect(migrate(root, FOLLOW).status).toBe(0)
  expect(read(root, 'book/src/pump.md')).toContain('blue valve by hand, then wait a day.')
})

test.each([
  ['a merge', ['--out', 'book', '--base', 'golden']],
  ['a new book', ['--out', 'other']],
])('--dry-run of %s writes nothing, and prints the patch that does the same', (_, flags) => {
  const [root, real] = [editedBook(), editedBook()]
  for (const each of [root, real]) put(each, { 'doc/book.xml': manual('red', 'a day') })
  const before = snapshot(root)
  const { status, stdout } = migrate(root, ['doc', ...flags, '--dry-run'])
  expect([status, snapshot(root)]).toEqual([0, before])
  execFileSync('git', ['apply'], { cwd: root, input: stdout })
  migrate(real, ['doc', ...flags])
  expect(snapshot(root)).toEqual(snapshot(real))
})

test('one page is merged too', () => {
  const root = folder({ 'old.xml': manual('red', 'a minute'), 'new.xml': manual('red', 'a day') })
  put(root, { 'page.md': migrate(root, ['old.xml']).stdout.replace('red', 'blue') })
  expect(migrate(root, ['new.xml', '--out', 'page.md', '--base', 'old.xml']).status).toBe(0)
  expect(read(root, 'page.md')).toContain('blue valve by hand, then wait a day.')
})

test.each([
  ['mdbook', 'book/book.toml'],
  ['myst', 'book/conf.py'],
])("a merge keeps the old site's redirects, for %s", (target, settings) => {
  const root = folder({
    'doc/book.xml': manual('red', 'a minute'),
    'site/ch01.html': '<h1>Pump</h1><p>Open the red valve by hand, then wait a minute.</p>',
  })
  const flags = ['--target', target]
  migrate(root, [
    'doc',
    '--out',
    'book',
    '--published',
    'site',
    '--golden',
    'golden',
    '--update',
    ...flags,
  ])
  const before = read(root, settings)
  expect(before).toContain('ch01.html')
  for (const wait of ['an hour', 'a day']) {
    put(root, { 'doc/book.xml': manual('red', wait) })
    expect(migrate(root, [...FOLLOW, ...flags, '--strict']).status).toBe(0)
    expect(read(root, settings)).toBe(before)
  }
  put(root, { 'doc/book.xml': manual('red', 'a day').replace('id="pump"', 'id="tap"') })
  expect(migrate(root, [...FOLLOW, ...flags]).stderr).toContain(
    '/ch01.html is redirected to a page that is gone',
  )
})
