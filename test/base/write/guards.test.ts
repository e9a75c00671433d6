// Each refusal of the writer, by itself.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { checkReplaceable, writeFile } from '../../../src/base/write/index.js'
import { folder, put, read, snapshot } from '../../support/index.js'
import { writeBook, writePage } from '../../support/write.js'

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

async function written() {
  const root = folder()
  await write(root, { 'a.md': 'a', 'b/b.md': 'b' })
  return root
}

test('a run counts what it wrote, left and removed', async () => {
  const root = await written()
  expect(await write(root, { 'a.md': 'a', 'b/b.md': 'b' })).toEqual({
    written: 0,
    unchanged: 2,
    removed: 0,
  })
  expect(await write(root, { 'a.md': 'a', 'c.md': 'c', 'd.md': '' })).toEqual({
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
])('%s needs force', async (_, there, files, reason) => {
  const root = await written()
  put(root, there)
  expect(refusal(root, () => write(root, files))).toBe('would-overwrite')
  expect(() => write(root, files)).toThrow(reason)
  await write(root, files, true)
  expect(snapshot(root)).toEqual({ ...files, [RECORD]: expect.any(String) })
})

test('an equal page is adopted, but an equal image may be the source itself', async () => {
  const root = folder({ 'a.md': 'a', 'a.png': 'a' })
  await write(root, { 'a.md': 'a', 'a.png': Buffer.from('a'), 'b.png': Buffer.from('b') })
  await write(root, { 'a.md': 'a', 'a.png': Buffer.from('a'), 'b.png': Buffer.from('b') })
  await write(root, {})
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
])('%s is no path in a book', async (path) => {
  const root = await written()
  expect(refusal(root, () => write(root, { [path]: '' }, true))).toBe('unsafe-path')
})

test.each(['a.md/c.md', 'b'])('%s has something of another kind in its way', async (path) => {
  const root = await written()
  expect(refusal(root, () => write(root, { [path]: '' }, true))).toBe('in-the-way')
})

describe.skipIf(process.platform === 'win32')('a symlink', async () => {
  test.each([
    ['link', 'b', 'link/b.md'],
    ['link.md', 'a.md', 'link.md'],
  ])('at %s is not written through', async (link, target, path) => {
    const root = await written()
    symlinkSync(target, join(root, link))
    expect(refusal(root, () => write(root, { [path]: '' }, true))).toBe('symlink')
  })

  test('is not replaced by a single file', async () => {
    const root = await written()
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
])('the record %s is damaged, and counts for nothing with force', async (record) => {
  const root = folder({ [RECORD]: record, 'a.md': 'mine' })
  expect(refusal(root, () => write(root, {}))).toBe('record')
  await write(root, { 'b.md': '' }, true)
  expect(read(root, 'a.md')).toBe('mine')
})

test('a record may have a byte-order mark, but no later version', async () => {
  const root = await written()
  put(root, { [RECORD]: `\uFEFF${read(root, RECORD)}` })
  expect((await write(root, {})).removed).toBe(2)
  put(root, { [RECORD]: '{"version": 2, "files": {}}' })
  expect(refusal(root, () => write(root, {}, true))).toBe('record')
})

test('a single page replaces only its own text, unless forced', async () => {
  const root = folder({ 'a.md': 'a\r\n' })
  const path = join(root, 'a.md')
  expect(await writePage('a\n', path, false)).toEqual({ written: 0, unchanged: 1, removed: 0 })
  expect(refusal(root, () => writePage('b\n', path, false))).toBe('would-overwrite')
  expect(refusal(root, () => checkReplaceable(path, () => true, false))).toBe('none')
  expect((await writePage('b\n', path, true)).written).toBe(1)
  await writePage('c\n', join(root, 'new/c.md'), false)
  expect(snapshot(root)).toEqual({ 'a.md': 'b\n', 'new/c.md': 'c\n' })
})
