// Whose the files of a golden folder are.
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { applyPatch } from 'diff'
import { describe, expect, test } from 'vitest'
import { compare, recordPatch } from '../../../src/checks/golden/index.js'
import { planUpdate } from '../../../src/checks/golden/update.js'
import { convertManual } from '../../../src/index.js'
import { book, chapter, folder, para, put, read, snapshot } from '../../support/index.js'
import { apply } from '../../support/write.js'

const RECORD = '.docbook-migrate-golden.json'

describe.each([
  ['mdbook', 'src/', 'src/SUMMARY.md', (text) => `${text}- [Mine](mine.md)\n`],
  ['github', '', 'README.md', (text) => `${text}- [Mine](mine.md)\n`],
  ['myst', '', 'index.md', (text) => text.replace('\na\n', '\na\nmine\n')],
])('a golden folder for %s', (target, pages, contents, withMine) => {
  async function comparisonFor(root, ids, words = 'one') {
    const xml = book(ids.map((id) => chapter(para(words), id, `id="${id}"`)).join(''))
    return {
      files: (await convertManual(folder({ 'm.xml': xml }), { target })).files,
      folder: root,
      isPartial: false,
    }
  }
  async function update(root, ids, { words, force = false } = {}) {
    const comparison = await comparisonFor(root, ids, words)
    const planned = planUpdate(comparison, force)
    await apply(planned.changes)
    expect(compare(comparison)).toEqual([])
    return planned.warnings.map(({ file, ruleId }) => `${file.replace(/.*[/\\]/, '')} ${ruleId}`)
  }
  async function golden() {
    const root = folder()
    await update(root, ['a', 'b'])
    return root
  }
  const has = (root, name) => existsSync(join(root, pages + name))
  const addMine = (root) =>
    put(root, { [`${pages}mine.md`]: '# Mine\n', [contents]: withMine(read(root, contents)) })

  test('loses a page that the record proves', async () => {
    const root = await golden()
    expect([await update(root, ['a']), has(root, 'b.md')]).toEqual([[], false])
    expect(read(root, RECORD)).not.toContain('b.md')
  })

  test('keeps a listed page that someone wrote, and tells of it once', async () => {
    const root = await golden()
    addMine(root)
    expect(await update(root, ['a', 'b'])).toEqual(['mine.md kept-file'])
    expect([await update(root, ['a']), has(root, 'mine.md')]).toEqual([[], true])
    await expect(update(root, ['a', 'mine'])).rejects.toThrow(/mine\.md: .*--force to overwrite/)
    rmSync(join(root, `${pages}mine.md`))
    await update(root, ['a'])
    expect(read(root, RECORD)).not.toContain('mine')
  })

  test('does not put a new page over one that someone wrote', async () => {
    const root = await golden()
    addMine(root)
    const before = snapshot(root)
    await expect(update(root, ['a', 'b', 'mine'])).rejects.toThrow(/did not write this file/)
    expect(snapshot(root)).toEqual(before)
    await update(root, ['a', 'b', 'mine'], { force: true })
  })

  test('refuses to delete a page that nothing lists', async () => {
    const root = await golden()
    put(root, { [`${pages}mine.md`]: '' })
    await expect(update(root, ['a', 'b'])).rejects.toThrow(/--force to delete/)
  })

  test('keeps an edited page that would go, unless forced, and replaces one that stays', async () => {
    for (const force of [false, true]) {
      const root = await golden()
      put(root, { [`${pages}a.md`]: 'edited', [`${pages}b.md`]: 'edited' })
      expect(await update(root, ['a'], { force })).toEqual(force ? [] : ['b.md kept-file'])
      expect(has(root, 'b.md')).toBe(!force)
    }
  })

  test('with no record gets one, by which the next update can delete', async () => {
    const root = await golden()
    rmSync(join(root, RECORD))
    expect(await update(root, ['a', 'b'], { words: 'two' })).toEqual([])
    expect([await update(root, ['a']), has(root, 'b.md')]).toEqual([[], false])
  })

  test('has a record that a patch keeps true', async () => {
    const root = await golden()
    const comparison = await comparisonFor(root, ['a', 'c'], 'two')
    const patched = applyPatch(read(root, RECORD), recordPatch(comparison))
    await update(root, ['a', 'c'], { words: 'two' })
    expect(patched).toBe(read(root, RECORD))
  })

  test.each([
    [{ 'main.c': '' }, /holds main\.c/],
    [{ '.docbook-migrate.json': '' }, /an output folder/],
  ])('is none if it has %j', async (files, reason) => {
    const root = await golden()
    put(root, files)
    await expect(update(root, ['a'], { force: true })).rejects.toThrow(reason)
  })

  test('is none if nothing in it looks generated', async () => {
    await expect(update(folder({ 'notes.md': '' }), ['a'])).rejects.toThrow(/not a golden folder/)
  })
})
