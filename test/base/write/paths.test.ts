// The guards on paths, and on files that may be someone's work, each by itself.
import { linkSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { displayPath, isInside, isPlainRelative } from '../../../src/base/common/paths.js'
import { explainFailure, renamedInCase } from '../../../src/base/write/folder.js'
import { generatedByForm } from '../../../src/checks/golden/ownership.js'
import { planUpdate } from '../../../src/checks/golden/update.js'
import { objectionTo } from '../../../src/stages/read/docbook/linked-files.js'
import { convertFiles, folder, read, SAMPLE } from '../../support/index.js'
import { writeBook } from '../../support/write.js'

test.each([
  ['/a/b', '/a/b/c', true],
  ['/a/b', '/a/bc', false],
  ['/a/b', '/a/b/../c', false],
  ['/a/b', '/a/b/..', false],
  ['/a/b/', '/a/b/c', true],
  ['/a/.b', '/a/.b/..c', true],
  ['/a/.b', '/a/c', false],
])('whether %s holds %s', (outer, path, expected) => {
  expect(isInside(outer, path)).toBe(expected)
})

test('only the folder .git itself is out of bounds', () => {
  expect(['a.git', '.github/a', 'a/.GIT/b'].map(isPlainRelative)).toEqual([true, true, false])
})

test('a path is shown from the working directory only if it is under that', () => {
  const outside = folder()
  expect([SAMPLE, outside, process.cwd()].map(displayPath)).toEqual(['input', outside, '.'])
})

test('an old file is renamed only where the disk shows it under the new case', () => {
  const root = folder({ 'One.md': '1', 'Two.md': '2' })
  const isCaseBlind = statSync(join(root, 'one.md'), { throwIfNoEntry: false })
  if (!isCaseBlind) linkSync(join(root, 'One.md'), join(root, 'one.md'))
  const wanted = new Map(['one.md', 'two.md'].map((path) => [path, '']))
  const renamed = Object.fromEntries(renamedInCase(root, wanted, ['One.md', 'Two.md']))
  expect(renamed).toEqual({ 'one.md': 'One.md', ...(isCaseBlind && { 'two.md': 'Two.md' }) })
  if (!isCaseBlind) {
    const apart = folder({ 'One.md': '1', 'one.md': '1' })
    expect(renamedInCase(apart, wanted, ['One.md']).size).toBe(0)
  }
})

test('the record is rewritten when it is out of date, and only then', async () => {
  const root = folder()
  const record = () => statSync(join(root, '.docbook-migrate.json'), { bigint: true })
  const files = new Map(Object.entries({ 'a.md': 'a', 'b.md': 'b' }))
  await writeBook(files, root, false)
  const first = record()
  await writeBook(files, root, false)
  expect([record().ino, record().mtimeNs]).toEqual([first.ino, first.mtimeNs])
  await writeBook(new Map([['a.md', 'a']]), root, false)
  expect(read(root, '.docbook-migrate.json')).not.toContain('b.md')
})

test('a failure of the system gets advice, and a fault of the program passes through', () => {
  const failing = (error) => () =>
    explainFailure('book', () => {
      throw error
    })
  expect(failing(Object.assign(new Error('x'), { code: 'EXDEV' }))).toThrow(/EXDEV; check the disk/)
  expect(failing(new TypeError('own'))).toThrow(TypeError)
})

test.each([
  ['the same heading', 'Intro\n\n## Pump\n\nOther words entirely, all of them.\n', true],
  ['half of its words', '# Old\nOil it\n', true],
  ['fewer than half', '# Old\nOil the hinge\n', false],
  ['a heading that starts alike', '## Pond\nFeed the fish daily\n', false],
  ['no heading', 'Milk, eggs, bread\n', false],
])('a golden page with %s', (_, there, isReplaced) => {
  const files = new Map([['a.md', '## Pump\n\nOil it often.\n']])
  const comparison = { files, folder: folder({ 'a.md': there }), isPartial: true }
  const plan = (force) => planUpdate(comparison, force).changes
  expect(plan(true)).toMatchObject({ remove: [], write: files })
  if (isReplaced) expect(plan(false).write).toEqual(files)
  else expect(() => plan(false)).toThrow(/did not write this file/)
})

test('what a generated page includes or shows looks generated, and a page that it links to does not', async () => {
  const { pages } = await convertFiles({ 'a.xml': '<book><title>A</title></book>' })
  const files = {
    'book.toml': pages['book.toml'],
    'src/SUMMARY.md': '[A](index.md)',
    'src/index.md': '{{#include ../_includes/a.md}} {{#include own.md}} ![](a.png) [n](notes.md)',
    '_includes/a.md': '',
    '_includes/b.md': '',
    'src/own.md': '',
    'src/a.png': '',
    'src/notes.md': '',
  }
  expect([...generatedByForm(folder(files), new Set(Object.keys(files)))].sort()).toEqual([
    '_includes/a.md',
    'book.toml',
    'src/SUMMARY.md',
    'src/a.png',
    'src/index.md',
  ])
})

test.each([
  ['a.xml', '<script>1</script>', /could run/],
  ['a.xml', '<page:script>1</page:script>', /could run/],
  ['a.xml', '<a xmlns:page = "http://www.w3.org/1999/xhtml"/>', /could run/],
  ['a.xml', '<a xmlns:page ="urn:page"/>', /^$/],
  ['a.xml', `<a xmlns="urn:'a' b"/>`, /could run/],
  ['a.xml', `<a xmlns="a b'urn:a"/>`, /could run/],
  ['a.svgz.gz', '<svg/>', /not plain text/],
  ['a.nosvg', '<svg/>', /not plain text/],
  ['a.svgx', '<svg/>', /not plain text/],
])('a linked file %s with %s', (path, content, objection) => {
  expect(objectionTo(path, () => Buffer.from(content))).toMatch(objection)
})
