// Each refusal of the writer, by itself.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { checkReplaceable, writeFile } from '../../src/write/index.js'
import { folder, put, read, snapshot } from '../support/index.js'
import { writeBook, writePage } from '../support/write.js'

const RECORD = '.docbook-migrate.json'
const write = (root, files, force = false) => writeBook(new Map(Object.entries(files)), root, force)

/** The rules of the errors with which a step is refused, which must change nothing. */
function refusal(root, step) {
  const before = snapshot(root)
  try {
    step()
  } catch (error) {
    expect(snapshot(root)).toEqual(before)
    return error.messages.map(({ ruleId }) => ruleId).join()
  }
  return 'none'
}

function written() {
  const root = folder()
  write(root, { 'a.md': 'a', 'b/b.md': 'b' })
  return root
}

test('a run counts what it wrote, left and removed', () => {
  const root = written()
  expect(write(root, { 'a.md': 'a', 'b/b.md': 'b' })).toEqual({
    written: 0,
    unchanged: 2,
    removed: 0,
  })
  expect(write(root, { 'a.md': 'a', 'c.md': 'c', 'd.md': '' })).toEqual({
    written: 2,
    unchanged: 1,
    removed: 1,
  })
  expect(Object.keys(snapshot(root))).toEqual([RECORD, 'a.md', 'c.md', 'd.md'])
})

test.each([
  ['an edited file', { 'a.md': 'mine' }, { 'a.md': 'new', 'b/b.md': 'b' }, /edited.*overwrite it/],
  ['an edited file that would go', { 'a.md': 'mine' }, { 'b/b.md': 'b' }, /edited.*delete it/],
  ['a file of someone’s own', { 'c.md': 'mine' }, { 'c.md': 'new' }, /did not write/],
])('%s needs force', (_, there, files, reason) => {
  const root = written()
  put(root, there)
  expect(refusal(root, () => write(root, files))).toBe('would-overwrite')
  expect(() => write(root, files)).toThrow(reason)
  write(root, files, true)
  expect(snapshot(root)).toEqual({ ...files, [RECORD]: expect.any(String) })
})

test('an equal page is adopted, but an equal image may be the source itself', () => {
  const root = folder({ 'a.md': 'a', 'a.png': 'a' })
  write(root, { 'a.md': 'a', 'a.png': Buffer.from('a'), 'b.png': Buffer.from('b') })
  write(root, { 'a.md': 'a', 'a.png': Buffer.from('a'), 'b.png': Buffer.from('b') })
  write(root, {})
  expect(Object.keys(snapshot(root))).toEqual([RECORD, 'a.png'])
})

test.each([
  '../a.md',
  '/a.md',
  'b/../../a.md',
  './a.md',
  '.git/config',
  'b/.GIT/a',
  'b\\a.md',
  'c:a.md',
])('%s is no path in a book', (path) => {
  const root = written()
  expect(refusal(root, () => write(root, { [path]: '' }, true))).toBe('unsafe-path')
})

test.each(['a.md/c.md', 'b'])('%s has something of another kind in its way', (path) => {
  const root = written()
  expect(refusal(root, () => write(root, { [path]: '' }, true))).toBe('in-the-way')
})

describe.skipIf(process.platform === 'win32')('a symlink', () => {
  test.each([
    ['link', 'b', 'link/b.md'],
    ['link.md', 'a.md', 'link.md'],
  ])('at %s is not written through', (link, target, path) => {
    const root = written()
    symlinkSync(target, join(root, link))
    expect(refusal(root, () => write(root, { [path]: '' }, true))).toBe('symlink')
  })

  test('is not replaced by a single file', () => {
    const root = written()
    symlinkSync('a.md', join(root, 'link'))
    expect(refusal(root, () => writeFile(join(root, 'link'), ''))).toBe('symlink')
  })
})

test.each([
  '{',
  'null',
  '{"files": {}}',
  '{"version": 1}',
  '{"version": 1, "files": "a"}',
  '{"version": 1, "files": {"a.md": [], "b.md": "c"}}',
  '{"version": 1, "files": {"../a.md": []}}',
])('the record %s is damaged, and counts for nothing with force', (record) => {
  const root = folder({ [RECORD]: record, 'a.md': 'mine' })
  expect(refusal(root, () => write(root, {}))).toBe('record')
  write(root, { 'b.md': '' }, true)
  expect(read(root, 'a.md')).toBe('mine')
})

test('a record may have a byte-order mark, but no later version', () => {
  const root = written()
  put(root, { [RECORD]: `\uFEFF${read(root, RECORD)}` })
  expect(write(root, {}).removed).toBe(2)
  put(root, { [RECORD]: '{"version": 2, "files": {}}' })
  expect(refusal(root, () => write(root, {}, true))).toBe('record')
})

test('a single page replaces only its own text, unless forced', () => {
  const root = folder({ 'a.md': 'a\r\n' })
  const path = join(root, 'a.md')
  expect(writePage('a\n', path, false)).toEqual({ written: 0, unchanged: 1, removed: 0 })
  expect(refusal(root, () => writePage('b\n', path, false))).toBe('would-overwrite')
  expect(refusal(root, () => checkReplaceable(path, () => true, false))).toBe('none')
  expect(writePage('b\n', path, true).written).toBe(1)
  writePage('c\n', join(root, 'new/c.md'), false)
  expect(snapshot(root)).toEqual({ 'a.md': 'b\n', 'new/c.md': 'c\n' })
})
