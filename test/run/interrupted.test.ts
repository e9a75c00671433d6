// Runs that are killed, repeated, doubled or given the wrong base.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, statSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { migrate as migrateInProcess } from '../../src/index.js'
import { BIN, book, chapter, folder, migrate, para, put, read, snapshot } from '../support/index.js'

const manual = (id, ...steps) => ({
  'doc/book.xml': book(
    chapter(['Open the red valve by hand.', ...steps].map(para).join(''), 'Pump', `id="${id}"`),
  ),
})
const FOLLOW = ['doc', '--out', 'book', '--base', 'golden', '--golden', 'golden', '--update']
const LATER = manual('well', 'Wait a minute.', 'Stir the tank.', 'Wait a minute.')
const failing = (fault) => ({
  node: ['--require', resolve('test/support/fail-disk.cjs')],
  env: { FAIL_DISK: fault },
})
const edit = (root, path, from, to) => put(root, { [path]: read(root, path).replace(from, to) })

function editedBook(now = LATER) {
  const root = folder(manual('pump', 'Wait a minute.'))
  migrate(root, ['doc', '--out', 'book', '--golden', 'golden', '--update'])
  cpSync(join(root, 'doc'), join(root, 'old'), { recursive: true })
  edit(root, 'book/src/pump.md', 'a minute', 'a full minute')
  put(root, now)
  return root
}

function copyOf(root) {
  const copy = folder()
  cpSync(root, copy, { recursive: true })
  return copy
}

function afterOneRun(root) {
  const copy = copyOf(root)
  expect(migrate(copy, FOLLOW).status).toBe(0)
  return snapshot(copy)
}

describe('a merge that renames an edited page', () => {
  test('ends as one run would, wherever it is killed, and changes nothing wherever it fails', () => {
    const start = editedBook()
    const [before, wanted] = [snapshot(start), afterOneRun(start)]
    let step = 1
    for (; ; step++) {
      const root = copyOf(start)
      if (migrate(root, FOLLOW, failing(`renameSync:${step}:EACCES`)).status === 0) break
      expect(snapshot(root)).toEqual(before)
      migrate(root, FOLLOW, failing(`renameSync:${step}:kill`))
      expect(migrate(root, FOLLOW).status).toBe(0)
      expect(snapshot(root)).toEqual(wanted)
    }
    expect(step).toBeGreaterThan(8)
  })

  test('does not finish over an edit that was made after the kill', () => {
    const root = editedBook()
    migrate(root, FOLLOW, failing('renameSync:2:kill'))
    expect(migrate(root, [...FOLLOW, '--dry-run']).stderr).toContain('[interrupted]')
    edit(root, 'book/src/pump.md', 'red', 'blue')
    expect(migrate(root, FOLLOW)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/pump\.md: .*edited since/),
    })
    expect(read(root, 'book/src/pump.md')).toContain('blue')
  })

  test('ends as one run would when several start at once', async () => {
    const root = editedBook()
    const wanted = afterOneRun(root)
    const all = [1, 2, 3].map(() =>
      once(spawn(process.execPath, [BIN, ...FOLLOW], { cwd: root }), 'exit'),
    )
    expect((await Promise.all(all)).map(([code]) => code)).toEqual([0, 0, 0])
    expect(snapshot(root)).toEqual(wanted)
  })

  test.skipIf(process.platform === 'win32')('keeps its mode', () => {
    const root = editedBook()
    chmodSync(join(root, 'book/src/pump.md'), 0o660)
    migrate(root, FOLLOW)
    expect(statSync(join(root, 'book/src/well.md')).mode & 0o777).toBe(0o660)
  })

  test.each(['latin1', 'utf16le'])('names it if it is in %s, and changes nothing', (encoding) => {
    const root = editedBook()
    put(root, {
      'book/src/pump.md': Buffer.from(
        `${read(root, 'book/src/pump.md')}\nAsk at the café.\n`,
        encoding,
      ),
    })
    const before = snapshot(root)
    expect(migrate(root, FOLLOW)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/pump\.md: .*not UTF-8/),
    })
    expect(snapshot(root)).toEqual(before)
  })
})

test('calls in one process take turns at a folder', async () => {
  const root = folder({ 'a.xml': chapter(para('one')), 'b.xml': chapter(para('two')) })
  await Promise.all(
    ['a', 'b'].map((name) =>
      migrateInProcess(join(root, `${name}.xml`), { out: join(root, `out/${name}.md`) }),
    ),
  )
  expect(snapshot(join(root, 'out'))).toEqual({
    'a.md': '# Pump\n\none\n',
    'b.md': '# Pump\n\ntwo\n',
  })
})

describe('the record', () => {
  const STIRRED = manual('pump', 'Wait a minute.', 'Stir the tank.')
  const BY_DOCBOOK = ['doc', '--out', 'book', '--base', 'old']

  test('keeps the same merge from undoing a later edit, and says so', () => {
    const root = editedBook(STIRRED)
    migrate(root, BY_DOCBOOK)
    edit(root, 'book/src/pump.md', '\nStir the tank.\n', '')
    expect(migrate(root, BY_DOCBOOK).stderr).toMatch(
      /pump\.md.*merged before.*\nNothing was changed/,
    )
    expect(read(root, 'book/src/pump.md')).not.toContain('Stir')
    migrate(root, [...BY_DOCBOOK, '--force'])
    expect(read(root, 'book/src/pump.md')).toContain('Stir')
  })

  test('tells a golden folder that has moved on without the book', () => {
    const root = editedBook(STIRRED)
    migrate(root, ['doc', '--golden', 'golden', '--update'])
    expect(migrate(root, FOLLOW)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('another state of src/pump.md'),
    })
    expect(migrate(root, BY_DOCBOOK).status).toBe(0)
    expect(migrate(root, FOLLOW).stderr).toContain('The book has all changes')
  })

  test('lets a branch be followed after a pull request was ported', () => {
    const root = editedBook(STIRRED)
    migrate(root, BY_DOCBOOK)
    put(root, { 'doc/book.xml': read(root, 'old/book.xml').replace('red', 'green') })
    expect(migrate(root, [...FOLLOW, '--strict']).status).toBe(0)
    expect(read(root, 'book/src/pump.md')).toMatch(/green valve.*full minute.*Stir/s)
  })

  test('holds the golden folder back if the base leaves changes out', () => {
    const root = editedBook({
      'doc/book.xml': book(
        chapter(para('Open the red valve by hand.') + para('Wait a minute.'), 'Pump', 'id="pump"') +
          chapter(para('Dig.'), 'Beds'),
      ),
    })
    const before = snapshot(join(root, 'golden'))
    const { stderr } = migrate(root, [
      'doc',
      '--out',
      'book',
      '--base',
      'doc',
      '--golden',
      'golden',
      '--update',
    ])
    expect(stderr).toContain('the golden folder was not updated')
    expect(snapshot(join(root, 'golden'))).toEqual(before)
  })
})

test.each([
  [['doc', '--out', 'other'], 0],
  [['doc/book.xml'], 0],
  [['doc', '--golden', 'golden'], 1],
  [['nothing.xml'], 2],
])('closed pipes leave the exit code of %j as it is', async (args, code) => {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: editedBook() })
  for (const pipe of [child.stdout, child.stderr]) pipe.destroy()
  expect((await once(child, 'exit'))[0]).toBe(code)
})

test.skipIf(process.platform !== 'linux').each(['--report', '--out'])(
  '%s into a folder that cannot be made is refused',
  (flag) => {
    const root = folder(LATER)
    const args = ['doc', ...(flag === '--out' ? [] : ['--out', 'book']), flag, '/proc/none/here']
    expect(migrate(root, args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be made'),
    })
    expect(Object.keys(snapshot(root))).toEqual(['doc/book.xml'])
  },
)

test.skipIf(process.platform === 'win32').each(['site', 'site/notes.html'])(
  '--published %s reads nothing in .git',
  (path) => {
    const root = folder({ ...LATER, 'site/.git/config': 'private words' })
    symlinkSync('.git/config', join(root, 'site/notes.html'))
    expect(migrate(root, ['doc', '--published', path]).stderr).toMatch(
      /^\S+notes\.html: error: .*\[outside-root\]\n$/,
    )
  },
)
