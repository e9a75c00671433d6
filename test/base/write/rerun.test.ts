import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { book, chapter, folder, migrate, put, read, snapshot } from '../../support/index.js'

const manual = (...chapters) => ({
  'in/m.xml': book(
    chapters.map(([id, text]) => chapter(`<para>${text}</para>`, id, `id="${id}"`)).join(''),
  ),
})
const FIRST = manual(['a', 'one'], ['b', 'two'], ['c', 'three'])
const SECOND = manual(['a', 'one'], ['b', 'changed'], ['d', 'new'])
const run = (root, flags = [], options = {}) =>
  migrate(root, ['in', '--out', 'out', ...flags], options)
const failing = (fault) => ({
  node: ['--require', resolve('test/support/fail-disk.cjs')],
  env: { FAIL_DISK: fault },
})

function written(files = FIRST) {
  const root = folder(files)
  expect(run(root).status).toBe(0)
  return root
}

describe('running again', () => {
  test('touches only what changed, removes its stale pages and leaves other files', () => {
    const root = written()
    utimesSync(join(root, 'out/src/a.md'), 1000, 1000)
    put(root, { ...SECOND, 'out/src/mine.md': 'mine' })
    expect(run(root).stderr).toContain('wrote 4 files and removed 1 file')
    expect(statSync(join(root, 'out/src/a.md')).mtimeMs).toBe(1_000_000)
    expect(readdirSync(join(root, 'out/src')).sort()).toEqual([
      'SUMMARY.md',
      'a.md',
      'b.md',
      'd.md',
      'index.md',
      'mine.md',
    ])
  })

  test('stops for edited and foreign files, names them all and changes nothing', () => {
    const root = written()
    put(root, {
      ...SECOND,
      'out/src/a.md': 'edited',
      'out/src/c.md': 'edited and stale',
      'out/src/d.md': 'foreign',
    })
    const before = snapshot(root)
    const { status, stderr } = run(root)
    expect(status).toBe(2)
    expect(stderr).toMatch(
      /a\.md: error: .*edited.*--force.*\n.*d\.md: error: .*did not write.*\n.*c\.md: error: .*delete/,
    )
    expect(snapshot(root)).toEqual(before)
    expect(run(root, ['--force']).status).toBe(0)
    expect(snapshot(join(root, 'out'))).toEqual(snapshot(join(written(SECOND), 'out')))
  })

  test('does not take a CRLF checkout for an edit', () => {
    const root = written()
    put(root, { ...SECOND, 'out/src/b.md': read(root, 'out/src/b.md').replaceAll('\n', '\r\n') })
    expect(run(root).status).toBe(0)
  })

  test('works with the output inside the input', () => {
    const root = folder(FIRST)
    migrate(root, ['in', '--out', 'in/out'])
    expect(migrate(root, ['in', '--out', 'in/out']).stderr).toContain('changed nothing')
  })

  test('never deletes a source image, even where the book is written over the input', () => {
    const root = folder({ 'a.xml': chapter('<graphic fileref="i.png"/>'), 'i.png': 'mine' })
    const args = ['.', '--out', '.', '--target', 'github', '--force']
    migrate(root, args)
    put(root, { 'a.xml': chapter('') })
    expect(migrate(root, args).stderr).toContain('This run wrote 1 file')
    expect(read(root, 'i.png')).toBe('mine')
  })

  test('a single page or a report does not replace other content', () => {
    const root = folder({ ...FIRST, 'a.md': 'mine', 'r.html': 'mine' })
    for (const flags of [
      ['--out', 'a.md'],
      ['--report', 'r.html'],
    ]) {
      expect(migrate(root, ['in/m.xml', ...flags]).status).toBe(2)
      expect(read(root, flags[1])).toBe('mine')
      expect(migrate(root, ['in/m.xml', ...flags, '--force']).status).toBe(0)
      expect(migrate(root, ['in/m.xml', ...flags]).status).toBe(0)
    }
  })
})

describe.each([
  ['--out', []],
  ['--golden', ['--update']],
])('%s on a disk that ignores case', (flag, more) => {
  test.each(['one', 'changed'])('keeps a page that is renamed only in case (%s)', (text) => {
    const page = (name, words) => ({
      'in/m.xml': book(chapter(`<para>${words}</para>`, 'A', 'id="a"')),
      'in/migrate.json': JSON.stringify({ rename: { 'a.md': name } }),
    })
    const root = folder(page('Guide/Pump.md', 'one'))
    const args = ['in', flag, 'out', ...more]
    const node = ['--require', resolve('test/support/fold-case.cjs')]
    migrate(root, args, { node })
    put(root, page('guide/pump.md', text))
    expect(migrate(root, args, { node }).status).toBe(0)
    const pages = snapshot(join(root, 'out/src'))
    expect(Object.keys(pages)).toEqual(['SUMMARY.md', 'guide/pump.md', 'index.md'])
    expect(pages['guide/pump.md']).toContain(text)
  })
})

describe('the record', () => {
  test('of format version 1 opens', () => {
    const root = folder(SECOND)
    cpSync('test/stored/record-1', join(root, 'out'), { recursive: true })
    expect(run(root).stderr).toContain('removed 1 file')
  })

  test.each([
    ['{"version": 99, "files": {}}', 'newer release', 2],
    ['<<<<<<<', 'damaged', 0],
    ['{"version": 1, "files": {"../in/m.xml": []}}', 'damaged', 0],
  ])('%s is refused', (record, reason, forcedStatus) => {
    const root = folder({ ...FIRST, 'out/.docbook-migrate.json': record })
    expect(run(root)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) })
    expect(run(root, ['--force']).status).toBe(forcedStatus)
    expect(existsSync(join(root, 'in/m.xml'))).toBe(true)
  })
})

describe('failures', () => {
  test.each(['writeFileSync:3', 'renameSync:1', 'renameSync:2', 'renameSync:4', 'renameSync:6'])(
    'a kill at %s leaves whole files, and the next run succeeds even with other input',
    (step) => {
      const root = written()
      const [before, after] = [root, written(SECOND)].map((each) => snapshot(join(each, 'out/src')))
      put(root, SECOND)
      expect(run(root, [], failing(`${step}:kill`)).status).not.toBe(0)
      for (const [path, content] of Object.entries(snapshot(join(root, 'out/src')))) {
        expect([before[path], after[path]]).toContain(content)
      }
      const third = manual(['b', 'third'])
      put(root, third)
      expect(run(root).status).toBe(0)
      expect(snapshot(join(root, 'out'))).toEqual(snapshot(join(written(third), 'out')))
    },
  )

  test.each([
    ['writeFileSync:3:ENOSPC', 'the disk is full'],
    ['mkdirSync:1:EACCES', 'permission is denied'],
    ['mkdirSync:1:EROFS', 'read-only'],
  ])('%s changes nothing', (fault, reason) => {
    const root = written()
    put(root, SECOND)
    const before = snapshot(root)
    expect(run(root, [], failing(fault))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    })
    expect(snapshot(root)).toEqual(before)
  })

  test.each(['renameSync:1', 'renameSync:3', 'renameSync:5'])(
    'a subfolder that refuses %s is named, and the steps before are taken back',
    (step) => {
      const root = written()
      put(root, SECOND)
      const before = snapshot(root)
      const { status, stderr } = run(root, [], failing(`${step}:EACCES`))
      expect([status, stderr]).toEqual([2, expect.stringMatching(/^out.src: error: .*denied/)])
      expect(snapshot(root)).toEqual(before)
    },
  )

  test.each([
    ['out/src', 'elsewhere'],
    ['out/src/a.md', 'elsewhere/file'],
    ['out/.docbook-migrate.json', 'elsewhere/file'],
  ])('a symlink at %s is not written through, even with --force', (link, target) => {
    const root = folder({ ...FIRST, 'elsewhere/file': 'mine' })
    mkdirSync(join(root, link, '..'), { recursive: true })
    symlinkSync(join(root, target), join(root, link))
    expect(run(root, ['--force'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('[symlink]'),
    })
    expect(snapshot(join(root, 'elsewhere'))).toEqual({ file: 'mine' })
  })

  test('a file where a folder must go is named', () => {
    const root = folder({ ...FIRST, 'out/src': 'mine' })
    expect(run(root).stderr).toMatch(/^out.src: error: .*\[in-the-way\]/)
    rmSync(join(root, 'out'), { recursive: true })
    put(root, { out: 'mine' })
    expect(run(root).stderr).toContain('a part of the path is a file')
  })
})
