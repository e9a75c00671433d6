// The programs that readers use must see in generated pages what the loss check sees.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildBook } from '../../scripts/mdbook.js'
import { convertManual } from '../../src/index.js'
import { chapterContent } from '../support/documents.js'
import { book, chapter, folder, put, read } from '../support/index.js'
import { runs } from '../support/properties.js'
import { createRenderer, readRendered, withoutAlertMarks } from '../support/render.js'

const GFM = ['table', 'strikethrough', 'autolink', 'tagfilter', 'footnotes'].flatMap((name) => [
  '-e',
  name,
])

async function generatedBook(target) {
  const chapters = fc
    .sample(chapterContent, runs)
    .map((content, index) => chapter(content, 'C', `id="c${index}"`))
  const xml = book(chapter('', 'Home', 'id="home"') + chapters.join('\n'))
  const { files, messages } = await convertManual(folder({ 'm.xml': xml }), {
    target,
    verify: true,
  })
  expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
  return files
}

/** Text and structure, less what each renderer adds to footnotes, alerts and addresses. */
function essence(html) {
  const plain = withoutAlertMarks(html)
    .replace(
      /<sup class="footnote-ref.*?<\/sup>|<a href="#(fr-|fnref).*?<\/a>|<p class="blockquote-tag-title">.*?<\/p>/gs,
      '',
    )
    .replace(
      /<(ol class="footnote-definition"|section class="footnotes"[^>]*>\s*<ol)>|<li id="(fn|footnote)-[^>]*>/g,
      '<div>',
    )
  const { text, listings } = readRendered('', '', plain)
  const tags = plain.match(
    /<(h\d|li|dt|dd|blockquote|t[dh]|pre|code|em|strong|br|ol(?: start="\d")?)(?=[ >])/g,
  )
  return { text: text.trim(), listings, tags: tags?.join('') }
}

function expectSame(files, target, htmlOf) {
  const render = createRenderer(target)
  const pages = [...files].filter(([path]) => /c\d+\.md$/.test(path))
  expect(pages).toHaveLength(runs.numRuns)
  for (const [path, markdown] of pages)
    expect(essence(htmlOf(path, markdown)), markdown).toEqual(essence(render(markdown)))
}

test.each([
  ['mdbook', '0.4.52'],
  ['mdbook', '0.5.4'],
  ['mdbook-0.5', '0.5.4'],
])('the target %s in mdBook %s', async (target, version) => {
  const files = await generatedBook(target)
  const root = folder()
  put(root, Object.fromEntries(files))
  expect(buildBook(version, root, join(root, 'html'))).toEqual([])
  expectSame(
    files,
    target,
    (path) => /<main>(.*)<\/main>/s.exec(read(root, path.replace(/^src(.*)md$/, 'html$1html')))[1],
  )
})

test('the target github in cmark-gfm', async () => {
  expectSame(await generatedBook('github'), 'github', (_, input) =>
    execFileSync('cmark-gfm', ['--unsafe', ...GFM], { input, encoding: 'utf8' }),
  )
})
