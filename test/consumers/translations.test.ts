import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildBook, translatingEnv } from '../../scripts/mdbook.js'
import { buildProject } from '../../scripts/sphinx.js'
import { convertManual } from '../../src/index.js'
import { catalog, entriesOf, TRANSLATED } from '../support/catalogs.js'
import { chapterContent } from '../support/documents.js'
import { book, chapter, folder, put, read, SAMPLE } from '../support/index.js'
import { runs } from '../support/properties.js'
import { readRendered } from '../support/render.js'
import { REUSING, SHARING } from '../support/reuse.js'

const TOOLCHAINS = {
  mdbook: {
    catalog: 'po/de.po',
    extract(root) {
      const env = translatingEnv({ MDBOOK_OUTPUT: '{"xgettext": {}}' })
      expect(buildBook('0.5.4', root, join(root, 'pot'), env)).toEqual([])
      return read(root, 'pot/messages.pot')
    },
    build(root) {
      const env = translatingEnv({ MDBOOK_BOOK__LANGUAGE: 'de' })
      expect(buildBook('0.5.4', root, join(root, 'html'), env)).toEqual([])
      return (name) => read(root, 'html', name)
    },
  },
  myst: {
    catalog: 'locales/de/LC_MESSAGES/manual.po',
    extract(root) {
      buildProject(root, 'gettext')
      return read(root, '_build/gettext/manual.pot')
    },
    build(root) {
      expect(buildProject(root, 'html', ['-D', 'language=de'])).toEqual([])
      return (name) => read(root, '_build/html', name)
    },
  },
}

async function written(input, options) {
  const { files } = await convertManual(input, options)
  const root = folder()
  put(root, Object.fromEntries(files))
  return root
}

const idsOf = (text) => entriesOf(text).flatMap(({ id, isObsolete }) => (isObsolete ? [] : id))

function generated() {
  const chapters = fc.sample(chapterContent, { ...runs, numRuns: runs.numRuns / 2 })
  const xml = book(chapters.map((each) => chapter(each)).join(''))
  // The parsers disagree on whether Unicode's rarer spaces are a part of the cell that they pad.
  return folder({ 'book.xml': xml.replace(/[^\S\n\xA0]|\x85/g, ' ') })
}

const MANUALS = {
  'the translated manual': () => [TRANSLATED, { wrap: 40, variables: ['version'] }],
  'the sample': () => [SAMPLE, {}],
  'kept includes': () => [folder(SHARING), REUSING],
  'generated pages': () => [generated(), {}],
}

for (const [target, toolchain] of Object.entries(TOOLCHAINS)) {
  test.each(Object.keys(MANUALS))(`${target} extracts each msgid of %s`, async (name) => {
    const [input, options] = MANUALS[name]()
    const translations = folder({ 'de.po': catalog([]) })
    const root = await written(input, { ...options, target, translations })
    const [ours, real] = [read(root, toolchain.catalog), toolchain.extract(root)].map(idsOf)
    expect(ours.filter((id) => !real.includes(id))).toEqual([])
    // mdBook also offers the strings and comments of listings in the languages that it parses.
    expect(ours.length).toBeGreaterThan(0.9 * real.length)
  })
}

test('no title, in either language, breaks the script that draws the sidebar', async () => {
  const titles = ['&gt;&gt;', '<literal>&gt; out</literal>', '~~~ wavy', '```', 'Plain']
  const input = folder({
    'book.xml': book(titles.map((title) => chapter('', title)).join('')),
    'de.po': catalog([['Plain', '&gt;&gt; schlicht']]),
  })
  const root = await written(input, { translations: input })
  const page = TOOLCHAINS.mdbook.build(root)
  const name = readdirSync(join(root, 'html')).find((each) => /^toc.*\.js$/.test(each))
  expect(() => new Script(page(name))).not.toThrow()
  expect(page(name)).toContain('&gt;&gt; schlicht')
})

test.each(['mdbook', 'mdbook-0.5', 'myst'])('%s shows the translation', async (target) => {
  const toolchain = TOOLCHAINS[target.replace('-0.5', '')]
  const options = { target, translations: `${TRANSLATED}/po`, variables: ['version'] }
  const root = await written(TRANSLATED, options)
  execFileSync('msgfmt', ['--check-format', '-o', '-', join(root, toolchain.catalog)])
  const page = toolchain.build(root)
  const [pump, care] = ['pump.html', 'care.html'].map((name) => readRendered(name, '', page(name)))
  for (const text of [
    'Die Pumpe rill',
    'Version 2.4 startet mit rill start.',
    'Das ist meist im Oktober.',
    'Lassen Sie sie nie trocken laufen.',
    '--rate Liter',
    'Fünf ist die Vorgabe.',
    'Für jede Jahreszeit',
    '10. Länge | zehn Meter',
  ])
    expect(pump.text).toContain(text)
  expect(page('pump.html')).toMatch(
    /<em>aller<\/em>ersten.*href="care\.html[^>]*>(<span[^>]*>)?Pflege im Winter</s,
  )
  expect(pump.ids).toContain('opt-rate')
  expect(care.text).toContain('1. Nehmen Sie *Sterne*, &lt; oder ein <script> nach Belieben.')
  expect(care.text).toContain('Oil the valve once a year.')
  expect(page('terms.html')).toMatch(/id="gloss-valve".*Ventil/s)
  if (target === 'myst') expect(page('genindex.html')).toContain('Trockenlauf')
  else expect(page('care.html')).toContain('Gute Nacht')
  const sidebar = page(target === 'myst' ? 'index.html' : 'toc.html')
  expect(readRendered('', '', sidebar).text).toMatch(/Die Pumpe rill.*Pflege im Winter/s)
})
