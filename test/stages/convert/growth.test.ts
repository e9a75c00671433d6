// Small inputs that ask for much. Each ends under a small heap, with a result or at a limit.
import { expect, test } from 'vitest'
import { body, book, chapter, folder, migrate } from '../../support/index.js'

const N = 3000
const WORDS = 'word '.repeat(N)
const many = (xml, count = N) => xml.repeat(count)
const table = (rows, specs = '') =>
  `<informaltable><tgroup>${specs}<tbody>${rows}</tbody></tgroup></informaltable>`
const run = (xml) =>
  migrate(folder({ 'a.xml': xml }), ['a.xml', '--golden', 'g'], {
    node: ['--max-old-space-size=256'],
  })
const tenfold = (level) => `<!ENTITY e${level + 1} "${many(`&e${level};`, 10)}">`

test.each([
  ['a long title in links', chapter(many('<xref linkend="c"/>'), WORDS, 'id="c"')],
  [
    'a long label in links',
    chapter(many('<xref linkend="c"/>'), 'T', `id="c" xreflabel="${WORDS}"`),
  ],
  [
    'a long separator',
    chapter(`<cmdsynopsis sepchar="${WORDS}">${many('<arg>a</arg>')}</cmdsynopsis>`),
  ],
  [
    'empty columns',
    table(many('<row><entry colname="z"/></row>'), '<colspec colnum="999" colname="z"/>'),
  ],
  ['a licence on every page', `<!-- Copyright ${WORDS}-->${book(many(chapter('')))}`],
  ['many indexes', chapter(many('<indexterm><primary>a</primary></indexterm><index/>'))],
  [
    'marks in an entity',
    `<!DOCTYPE para [<!ENTITY e0 "${many('* _ ', 7000)}">${[0, 1, 2].map(tenfold).join('')}]><para>&e3;</para>`,
  ],
])('%s stops at a limit', (_, xml) => {
  expect(run(xml)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/:\d+: .*\[limit\]\n$/),
  })
})

test('a huge paragraph of marks is refilled and checked', () => {
  const xml = `<!DOCTYPE para [<!ENTITY e0 "${many('* _ - ', 5000)}">${[0, 1].map(tenfold).join('')}]><para>&e2;</para>`
  const args = ['a.xml', '--out', 'a.md', '--wrap', '60', '--verify']
  expect(
    migrate(folder({ 'a.xml': xml }), args, { node: ['--max-old-space-size=256'] }).status,
  ).toBe(0)
})

test('a ragged table is not filled up', async () => {
  const markdown = await body(
    table(`<row>${many('<entry>a</entry>')}</row>${many('<row><entry>b</entry></row>')}`),
  )
  expect(markdown.match(/<td>/g)).toHaveLength(2 * N)
})

test('long series need no deep stack', async () => {
  const list = (id) => `<orderedlist continuation="continues"><listitem ${id}/></orderedlist>`
  const lists = `<para><xref linkend="z"/></para>${many(list(''), 9999)}${list('id="z"')}`
  expect(await body(lists)).toMatch(/^\[10000\]\(#z\)/)
  const term = `<varlistentry><term>${many('<para>a</para>', 130_000)}</term></varlistentry>`
  expect((await body(term)).match(/a/g)).toHaveLength(130_000)
})
