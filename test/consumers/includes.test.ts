import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildBook } from '../../scripts/mdbook.js'
import { convertManual } from '../../src/index.js'
import { chapterContent } from '../support/documents.js'
import { book, chapter, folder, para, put, read, snapshot, ulink } from '../support/index.js'
import { runs } from '../support/properties.js'
import { REUSING, SHARING } from '../support/reuse.js'

async function pagesOf(version, options, changes = {}) {
  const { files } = await convertManual(join(folder(SHARING), 'm.xml'), options)
  const root = folder()
  put(root, { ...Object.fromEntries(files), ...changes })
  expect(buildBook(version, root, join(root, 'html'))).toEqual([])
  return ['a', 'b'].map((name) => /<main>(.*)<\/main>/s.exec(read(root, `html/${name}.html`))[1])
}

test.each(['0.4.52', '0.5.4'])(
  'mdBook %s shows the same with includes and variables',
  async (version) => {
    const plain = await pagesOf(version, {})
    expect(await pagesOf(version, { ...REUSING, fold: true })).toEqual(plain)
    const changed = await pagesOf(version, REUSING, { '_includes/version.txt': '9.9\n' })
    for (const page of changed) expect(page).toContain('9.9')
    expect(changed.join().replace('C:\\2.4', '')).not.toContain('2.4')
  },
)

test.each(['0.4.52', '0.5.4'])('mdBook %s runs no text of generated pages', async (version) => {
  const contents = fc.sample(chapterContent, { ...runs, numRuns: 40 })
  const chapters = contents.map((content, index) => chapter(content, 'C', `id="c${index}"`))
  const xml = `<!DOCTYPE book [<!ENTITY v "2.4">]>${book(chapter('<para>&v;</para>', 'Home', 'id="home"') + chapters.join(''))}`
  const shown = []
  for (const variables of [[], ['v']]) {
    const { files } = await convertManual(folder({ 'm.xml': xml }), { variables })
    expect(files.has('_includes/v.txt')).toBe(variables.length > 0)
    const root = folder(Object.fromEntries(files))
    expect(buildBook(version, root, join(root, 'html'))).toEqual([])
    shown.push(/<main>(.*)<\/main>/s.exec(read(root, 'html/print.html'))[1])
  }
  expect(shown[1]).toBe(shown[0])
})

test.each(['0.4.52', '0.5.4'])('no linked file can replace one of mdBook %s', async (version) => {
  const plain = folder(
    Object.fromEntries((await convertManual(folder({ 'm.xml': book('') }))).files),
  )
  buildBook(version, plain, join(plain, 'html'))
  const own = Object.keys(snapshot(join(plain, 'html')))
  expect(own.length).toBeGreaterThan(20)
  const links = own.map((path) => para(ulink(path))).join('')
  const input = folder({
    ...Object.fromEntries(own.map((path) => [path, '<svg/>'])),
    'm.xml': book(chapter(links)),
  })
  const { files } = await convertManual(join(input, 'm.xml'))
  expect(own.filter((path) => files.has(`src/${path}`))).toEqual([])
})
