import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import noHeadingPunctuation from 'remark-lint-no-heading-punctuation'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { convertManual, MigrateError, remarkDocbook } from '../src/index.js'
import { brief, chapter, folder, para, read, table } from './support/index.js'

const toMarkdown = (options) =>
  unified().use(remarkDocbook, options).use(remarkGfm).use(remarkStringify)
const toHtml = unified().use(remarkDocbook).use(remarkRehype).use(rehypeStringify)
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)]

const PAGE = chapter(
  `<para id="stop">Press <keycap>Esc</keycap>.</para>${table('<entry>a</entry><entry>b</entry><entry>c</entry>')}`,
  'Pump',
  'id="pump"',
)

test('the stock printer prints our nodes', async () => {
  const markdown = String(await toMarkdown().process(PAGE))
  expect(markdown).toContain('<a id="stop"></a>Press <kbd>Esc</kbd>.')
  expect(markdown).toContain('| a | b | c |')
})

test('ids and keys reach HTML', async () => {
  const html = String(await toHtml.process(PAGE))
  expect(html).toContain('<h1 id="pump">Pump</h1>')
  expect(html).toContain('<p><a id="stop"></a>Press <kbd>Esc</kbd>.</p>')
})

test.each(readdirSync('test/constructs'))(
  '%s prints both ways, and has all positions',
  async (name) => {
    const path = join('test/constructs', name, 'input.xml')
    const file = { path, value: read(path) }
    for (const processor of [toMarkdown(), toHtml])
      expect(String(await processor.process({ ...file }))).not.toBe('')
    expect(nodesOf(toMarkdown().parse(file)).filter(({ position }) => !position)).toEqual([])
  },
)

test("a node's position is that of its element", () => {
  const xml = chapter('\n<para>Run\n  <command>make</command>.</para>')
  const { start, end } = nodesOf(toMarkdown().parse(xml)).find(
    ({ value }) => value === 'make',
  ).position
  expect([start.line, start.column]).toEqual([3, 3])
  expect(xml.slice(start.offset, end.offset)).toBe('<command>make</command>')
})

const INCLUDING = {
  'a.xml': chapter('\n<xi:include href="b.xml"/>', 'Pump!'),
  'b.xml': '<section>\n\n  <title>Why?</title><para>Because.</para></section>',
}
const places = (messages) =>
  messages.filter(({ ruleId }) => ruleId === 'no-heading-punctuation').map(brief)
const PLACES = [/^a\.xml:1:\d+ /, /^b\.xml:3:3 /].map((place) => expect.stringMatching(place))

test("a linter's message names the file and line of the XML", async () => {
  const root = folder(INCLUDING)
  const file = { path: join(root, 'a.xml'), value: INCLUDING['a.xml'] }
  const { messages } = await toMarkdown().use(noHeadingPunctuation).process(file)
  expect(places(messages)).toEqual(PLACES)
  const book = await convertManual(file.path, { remarkPlugins: [noHeadingPunctuation] })
  expect(places(book.messages)).toEqual(PLACES)
})

test('with no path, no file is read', async () => {
  const href = join(folder(INCLUDING), 'b.xml')
  const outcome = await toMarkdown({ keepGoing: true }).process(
    chapter(`<xi:include href="${href}"/>`),
  )
  expect(String(outcome)).not.toContain('Because')
  expect(outcome.messages).not.toEqual([])
})

test('warnings land on the vfile, and options are those of convertString', async () => {
  const xml = chapter(`${para('<xref linkend="nowhere"/>')}<para os="bsd">Hidden</para>`)
  const file = await toMarkdown({ profile: { os: 'linux' }, keep_going: true }).process(xml)
  expect(String(file)).not.toContain('Hidden')
  expect(file.messages.map(String)).toEqual(
    expect.arrayContaining([
      expect.stringContaining(
        '"keep_going" is no option here, so it has no effect; write "keepGoing"',
      ),
      expect.stringContaining('nowhere'),
    ]),
  )
})

test('malformed text throws', async () => {
  await expect(toMarkdown().process('<para>')).rejects.toThrow(MigrateError)
})
