import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { book, chapter, folder, migrate, put, read, snapshot } from './support/index.js'

const manual = (text, image, extra) => ({
  'in/m.xml': book(
    chapter(`<para>${text}</para><graphic fileref="${image}"/>`, 'A') + chapter('', extra),
  ),
})
const BEFORE = {
  ...manual('Water the beans daily.', 'a.png', 'Old'),
  'in/a.png': Buffer.from([0, 255, 1]),
}
const check = (root, flags = [], options = {}) =>
  migrate(root, ['in', '--golden', 'golden', ...flags], options)
const gitApply = (cwd, input) =>
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '-'], { cwd, input, stdio: 'pipe' })

function changed(files) {
  const root = folder(BEFORE)
  expect(check(root, ['--update']).status).toBe(0)
  put(root, files)
  return root
}

describe('a difference', () => {
  const bytes = Buffer.from(Array.from({ length: 300 }, (_, index) => (index * index) % 251))

  test.each([
    ['a changed image', { 'in/a.png': bytes }, '1 file (1 changed)'],
    [
      'pages and images that come and go',
      { ...manual('Water the peas.', 'b.png', 'Néw'), 'in/b.png': bytes },
      '7 files (3 changed, 2 missing, 2 new)',
    ],
    [
      'a golden page with no last line break',
      { 'golden/src/old.md': '# Old' },
      '1 file (1 changed)',
    ],
  ])('in %s is a patch that git applies', (_, files, count) => {
    const root = changed(files)
    const { status, stdout, stderr } = check(root)
    expect(status).toBe(1)
    expect(stderr).toBe(
      `Differences from golden in ${count}.\nTo accept them: migrate in --golden golden --update\n`,
    )
    gitApply(root, stdout)
    expect(check(root)).toEqual({ status: 0, stdout: '', stderr: 'No difference from golden.\n' })
  })

  test('in a wholly rewritten 1 MB page is a patch too', () => {
    const page = (word) =>
      manual(
        Array.from({ length: 40_000 }, (_, n) => `${word} line number ${n}`).join('</para><para>'),
        'a.png',
        'Old',
      )
    const root = changed(page('first'))
    check(root, ['--update'])
    put(root, page('second'))
    gitApply(root, check(root).stdout)
    expect(check(root).status).toBe(0)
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
  test('removes stale pages', () => {
    const root = changed({ 'golden/src/sub/stale.md': 'x' })
    expect(check(root, ['--update']).stderr).toBe('Updated 1 file (1 missing) in golden.\n')
    expect(Object.keys(snapshot(join(root, 'golden')))).not.toContain('src/sub/stale.md')
  })

  test.each([
    ['source code', { 'golden/main.c': '' }],
    ['notes', { 'golden/README.md': 'mine', 'golden/todo.md': 'mine' }],
    [
      'an output folder',
      { 'golden/book.toml': '', 'golden/src/SUMMARY.md': '', 'golden/.docbook-migrate.json': '' },
    ],
  ])('refuses %s', (_, files) => {
    const root = folder({ ...BEFORE, ...files })
    const before = snapshot(root)
    expect(check(root, ['--update'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('[not-golden]'),
    })
    expect(snapshot(root)).toEqual(before)
  })
})
