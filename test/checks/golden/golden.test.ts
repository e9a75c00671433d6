import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { applyPatch } from 'diff'
import { describe, expect, test } from 'vitest'
import { BEFORE, changed, check, manual } from '../../support/golden.js'
import { book, chapter, folder, migrate, put, read, snapshot } from '../../support/index.js'

describe('a difference', () => {
  test('is a patch of changed, new and missing files, then a count and the way to accept it', () => {
    const root = changed({ ...manual('Water the beans daily.', 'a.png', 'New'), 'in/a.png': 'x' })
    const { status, stdout, stderr } = check(root, ['--report', 'r.html'])
    expect(status).toBe(1)
    expect(stdout).toContain('+++ b/golden/src/SUMMARY.md\n')
    expect(stdout).toMatch(/a\.png\nindex \w{40}\.\.\w{40}\nGIT binary patch\nliteral 1\n/)
    expect(stdout).toContain('--- /dev/null\n+++ b/golden/src/new.md\n@@ -0,0 +1,1 @@\n+# New\n')
    expect(stdout).toContain('--- a/golden/src/old.md\n+++ /dev/null\n@@ -1,1 +0,0 @@\n-# Old\n')
    expect(stderr).toContain(
      'in 5 files (3 changed, 1 new, 1 missing).\nTo accept them: migrate in --golden golden --update\n',
    )
  })

  test('past the limit of edits is one hunk that still applies', () => {
    const lines = Array.from({ length: 3000 }, (_, n) => `line ${n}\n`).join('')
    const root = changed({})
    const page = read(root, 'golden/src/a.md')
    const stale = page.replace('Water', `${lines}Water`)
    put(root, { 'golden/src/a.md': stale })
    expect(applyPatch(stale, check(root).stdout)).toBe(page)
  })

  test('is coloured word by word, unless NO_COLOR is set', () => {
    const root = changed(manual('Water the peas daily.', 'a.png', 'Old'))
    const { stdout } = check(root, [], { env: { FORCE_COLOR: '1' } })
    expect(stdout).toContain('\x1B[31m-Water the \x1B[7mbeans\x1B[27m daily.\x1B[39m')
    expect(check(root, [], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).toContain(
      '\n-Water the beans daily.\n',
    )
  })

  test('is not made by CRLF, hidden files or a build of the book', () => {
    const root = changed({ 'golden/.gitattributes': '', 'golden/book/index.html': '' })
    put(root, { 'golden/src/a.md': read(root, 'golden/src/a.md').replaceAll('\n', '\r\n') })
    expect(check(root).status).toBe(0)
  })

  test('is found for a single page, whose neighbours do not count', () => {
    const root = folder({
      'a.xml': chapter('<para>new</para>'),
      'g/a.md': '# Pump\n\nold\n',
      'g/b.md': 'other',
    })
    const args = ['a.xml', '--golden', 'g/a.md']
    expect(migrate(root, args)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('-old\n+new\n'),
    })
    migrate(root, [...args, '--update'])
    expect(snapshot(join(root, 'g'))).toEqual({ 'a.md': '# Pump\n\nnew\n', 'b.md': 'other' })
  })
})

describe('--update', () => {
  test('removes stale pages and their images', () => {
    const root = changed({ 'in/m.xml': book('') })
    expect(check(root, ['--update']).status).toBe(0)
    expect(Object.keys(snapshot(join(root, 'golden')))).toEqual([
      '.docbook-migrate-golden.json',
      'book.toml',
      'src/SUMMARY.md',
      'src/index.md',
    ])
  })

  test.each([
    ['mdbook', 'src/input.md'],
    ['github', 'input.md'],
    ['myst', 'input.md'],
  ])('takes a %s folder with no record, and keeps what is in doubt', (target, stale) => {
    const root = folder(BEFORE)
    cpSync(`test/stored/golden-1/${target}`, join(root, 'golden'), { recursive: true })
    const { status, stderr } = check(root, ['--update', '--target', target])
    expect(status).toBe(0)
    expect(stderr).toMatch(/input\.md: warning: .*\[kept-file\]\nUpdated .*2 missing.* kept 2 /)
    expect(read(root, 'golden', stale)).toBe(read('test/stored/golden-1', target, stale))
    expect(check(root, ['--target', target]).status).toBe(0)
    expect(check(root, ['--update', '--target', target]).stderr).toMatch(/^No difference/)
  })

  test('removes what a stored record proves', () => {
    const root = folder(BEFORE)
    cpSync('test/stored/golden-1/recorded', join(root, 'golden'), { recursive: true })
    expect(check(root, ['--update']).stderr).toMatch(/^Updated .*2 missing\) in golden\.\n/)
    expect(Object.keys(snapshot(join(root, 'golden')))).not.toContain('src/input.md')
  })

  test.each([
    ['source code', { 'main.c': '' }, 2],
    ['an output folder', { 'book.toml': '', 'src/SUMMARY.md': '', '.docbook-migrate.json': '' }, 2],
    [
      'notes',
      { 'README.md': '# Notes\n\nSee [it](index.md).\n', 'index.md': 'mine', 'notes.md': 'mine' },
      0,
    ],
    [
      'a book of someone’s own',
      { 'book.toml': '[book]\n', 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': 'mine' },
      0,
    ],
  ])('refuses %s', (_, files, forcedStatus) => {
    const root = folder(BEFORE)
    put(join(root, 'golden'), files)
    const before = snapshot(root)
    expect(check(root, ['--update'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('[not-golden]'),
    })
    expect(snapshot(root)).toEqual(before)
    expect(check(root, ['--update', '--force']).status).toBe(forcedStatus)
  })

  test.each([
    ['a page that the summary does not list', 'src/notes.md', () => 'mine'],
    ['an image that no page shows', 'src/logo.png', () => 'mine'],
    [
      'a book.toml with settings of its own',
      'book.toml',
      (old) => `${old['book.toml']}default-theme = "ayu"\n`,
    ],
  ])('spares %s in a golden folder', (_, path, content) => {
    const root = changed({})
    put(root, { [`golden/${path}`]: content(snapshot(join(root, 'golden'))) })
    const before = snapshot(root)
    expect(check(root, ['--update'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`^golden.${path}: .*--force.*would-overwrite`)),
    })
    expect(snapshot(root)).toEqual(before)
    expect(check(root, ['--update', '--force']).status).toBe(0)
  })

  test('spares a file that is no state of the single page', () => {
    const root = folder({
      'a.xml': chapter('<para>new</para>'),
      'README.md': '# Notes\n\nAll my own.\n',
    })
    expect(migrate(root, ['a.xml', '--golden', 'README.md', '--update']).status).toBe(2)
    expect(read(root, 'README.md')).toContain('All my own.')
  })
})
