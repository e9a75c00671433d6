import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildProject } from '../../scripts/sphinx.js'
import { convertManual } from '../../src/index.js'
import { chapterContent } from '../support/documents.js'
import { book, chapter, folder, put, read, SAMPLE, table } from '../support/index.js'
import { runs } from '../support/properties.js'
import { createRenderer, readRendered } from '../support/render.js'
import { REUSING, SHARING } from '../support/reuse.js'

async function built(input, options, builder = 'html') {
  const { files, messages } = await convertManual(input, {
    ...options,
    target: 'myst',
    verify: true,
  })
  expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
  const root = folder()
  put(root, Object.fromEntries(files))
  expect(buildProject(root, builder)).toEqual([])
  return (path) => read(root, '_build', builder, path)
}

const mainOf = (html) =>
  /<div class="body" role="main">(.*?)<div class="sphinxsidebar"/s.exec(html)[1]
const textOf = (html) => readRendered('', '', mainOf(html)).text

test('the sample builds with no warning, with its index and glossary', async () => {
  const page = await built(SAMPLE)
  expect(page('genindex.html')).toMatch(/stone.*guide\/storage\.html#index-\d/)
  expect(page('glossary.html')).toContain('id="term-vault"')
  expect(page('guide/storage.html')).toContain('<figcaption>')
})

test('reference pages build as man pages', async () => {
  const man = (await built(SAMPLE, {}, 'man'))('cairn-snap.1')
  expect(man.match(/^\.SH .*/gm).slice(0, 3)).toEqual([
    '.SH NAME',
    '.SH SYNOPSIS',
    '.SH DESCRIPTION',
  ])
  expect(man).toContain('Prints errors only')
})

test('an id is a fragment as it was spelled, also where pages share it', async () => {
  const body = (other) =>
    `<para id="Same_1.x"><xref linkend="Same_1.x"/> <link linkend="${other}">o</link></para>
    <section><title>Care</title><para/></section><section id="care"><title>C</title><para>c</para></section>`
  const xml = book(chapter(body('B'), 'A', 'id="A"') + chapter(body('A'), '&lt;script>"', 'id="B"'))
  const page = await built(folder({ 'm.xml': xml.replace('Garden', '"&lt;script>') }))
  for (const name of ['A', 'B']) {
    for (const id of [name, 'Same_1.x', 'care'])
      expect(page(`${name}.html`)).toContain(`id="${id}"`)
    expect(page(`${name}.html`)).not.toContain('<script>"')
  }
})

test('a list that opens a directive with an option is no front matter', async () => {
  const list =
    '<itemizedlist><listitem><para><option>--dry</option> waters nothing</para></listitem></itemizedlist>'
  const page = await built(folder({ 'a.xml': chapter(`<note>${list}</note>`) }))
  expect(textOf(page('a.html'))).toContain('--dry waters nothing')
})

test.each([
  '<screen>~ $ ls</screen>',
  '<screen>: $ ls <link linkend="a">-l</link></screen>',
  '<itemizedlist><listitem><screen>: $ ls</screen></listitem></itemizedlist>',
])('%s after a term is no definition', async (listing) => {
  const terms =
    '<variablelist><varlistentry id="a"><term>t</term><listitem><para>d</para></listitem></varlistentry></variablelist>'
  const page = await built(folder({ 'a.xml': chapter(terms + listing) }))
  expect(textOf(page('a.html'))).toMatch(/[~:] \$ ls/)
  expect(page('a.html').match(/<dt/g)).toHaveLength(1)
})

const SPANS = table(
  '<entry namest="a" nameend="b" morerows="1">Lawn</entry><entry>2<superscript><replaceable>n</replaceable></superscript></entry>',
  '<entry>Mill<sbr/>Lane</entry>',
  '<entry morerows="1">Hedge</entry><entry>Daily</entry><entry align="right">9</entry>',
  '<entry namest="b" nameend="c">Never</entry>',
)
const LETTERS =
  '<orderedlist numeration="loweralpha"><listitem><para>Dig</para></listitem></orderedlist>'

test.each([
  [
    'html',
    'a.html',
    [
      /<td colspan="2" rowspan="2"><p>Lawn/,
      /<td rowspan="2"><p>Hedge/,
      /"align-right">9/,
      /<ol class="loweralpha/,
    ],
  ],
  ['latex', 'garden.tex', [/multicolumn\{2\}/, /multirow\{2\}/, /textsuperscript|\^\{/, /\\alph/]],
  ['text', 'a.txt', [/\| Lawn +\| 2\W*\^n/, /\| Hedge +\| Daily/]],
])('spans, superscripts and letters reach %s', async (builder, path, patterns) => {
  const page = await built(
    folder({ 'm.xml': book(chapter(SPANS + LETTERS, 'A', 'id="a"')) }),
    {},
    builder,
  )
  for (const pattern of patterns) expect(page(path)).toMatch(pattern)
})

test('the text of an image is no template', async () => {
  const image =
    '<inlinemediaobject><alt>a {{ 40+2 }} b_c *d*</alt><imageobject><imagedata fileref="a.png"/></imageobject></inlinemediaobject>'
  const page = await built(folder({ 'a.xml': chapter(`<para>${image}</para>`), 'a.png': '' }))
  expect(page('a.html')).toContain('alt="a {{ 40+2 }} b_c *d*"')
})

test('kept includes and variables change no text', async () => {
  const input = join(folder(SHARING), 'm.xml')
  const [plain, kept] = [await built(input), await built(input, REUSING)]
  for (const name of ['a.html', 'b.html']) expect(textOf(kept(name))).toBe(textOf(plain(name)))
})

test('generated pages read as they do in CommonMark', async () => {
  const contents = fc.sample(chapterContent, { ...runs, numRuns: Math.ceil(runs.numRuns / 3) })
  const chapters = contents.map((content, index) => chapter(content, 'C', `id="c${index}"`))
  const input = folder({ 'm.xml': book(chapter('', 'Home', 'id="home"') + chapters.join('\n')) })
  const page = await built(input, { wrap: 30 })
  const { files } = await convertManual(input)
  const letters = (html) => readRendered('', '', html).text.replace(/[\s¶]/g, '')
  for (const index of contents.keys()) {
    const shown = mainOf(page(`c${index}.html`)).replace(
      /<a class="footnote-reference.*?<\/a>|<span class="label">.*?\]<\/span><\/span>/g,
      '',
    )
    expect(letters(shown)).toBe(letters(createRenderer()(files.get(`src/c${index}.md`))))
  }
})
