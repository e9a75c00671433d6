// Numbers, man pages and mathematics, as far as the Markdown shows them.
import { expect, test } from 'vitest'
import { convertString } from '../../src/index.js'
import {
  body,
  book,
  chapter,
  convertFiles,
  folder,
  migrate,
  para,
  put,
  read,
  refentry,
} from '../support/index.js'

const example = (id) => `<example id="${id}"><title>Dig</title><screen>dig</screen></example>`
const numbered = (style, target) =>
  convertFiles(
    {
      'a.xml': book(
        chapter(
          example('a') + example('b') + para(`<xref linkend="c" xrefstyle="${style}"/>`),
          'A',
          'id="one"',
        ) + `<appendix id="two"><title>B</title>${example('c')}</appendix>`,
      ),
    },
    { captions: 'numbered', verify: true, target },
  )

test.each([
  ['', '[Example A.1](two.md#c)', '{numref}`Example {number} <c>`'],
  ['select: labelnumber', '[A.1](two.md#c)', '{numref}`{number} <c>`'],
  ['template:no. %n (%t)', '[no. A.1 (Dig)](two.md#c)', '{numref}`no. {number} ({name}) <c>`'],
  ['select: title', '[Dig](two.md#c)', '[Dig](#c)'],
])('a reference in the style %j', async (style, forMdbook, forSphinx) => {
  const [mdbook, myst] = [await numbered(style), await numbered(style, 'myst')]
  expect(mdbook.pages['one.md']).toContain(forMdbook)
  expect(mdbook.pages['one.md']).toContain('**Example 1.2. Dig**')
  expect(myst.pages['one.md']).toContain(forSphinx)
  expect([...mdbook.briefs, ...myst.briefs]).toEqual([])
})

test('--init numbers captions where a reference asks for a number', () => {
  const chosen = (style) => {
    const root = folder({
      'a.xml': book(chapter(example('a') + para(`<xref linkend="a" xrefstyle="${style}"/>`))),
    })
    migrate(root, ['.', '--init'])
    return JSON.parse(read(root, 'migrate.json')).captions
  }
  expect([chosen('select: label'), chosen('')]).toEqual(['numbered', undefined])
})

test.each(['$$ or $$', '\\(a\\)', '\\[a\\]'])(
  '%s is parted only in a book with TeX',
  async (text) => {
    const formula = '<informalequation><mathphrase role="tex">r^2</mathphrase></informalequation>'
    expect(await body(para(text) + formula, { verify: true })).toContain('<span></span>')
    expect(await body(para(text))).not.toContain('<span>')
  },
)

test('a man page by itself starts with its header', async () => {
  const page = refentry('dig', 8, para('2<superscript>16</superscript>'), ['dig up'])
  const { markdown, messages } = await convertString(page, { manHeadings: true, verify: true })
  expect(markdown).toMatch(
    /^title: dig\nsection: 8\n\n# Name\n[\s\S]*`dig_up`[\s\S]*2<sup><span hidden>\\\^/,
  )
  expect(messages.map(String)).toEqual([])
})

test.each([
  ['&#45;-dry', '--dry'],
  ['a\\_b\\_c', 'a_b_c'],
  ['whole', '<div>whole</div>'],
])('an audit reads a man page as lowdown would: %s', (written, edited) => {
  const root = folder({
    'a.xml': book(refentry('dig', 1, para('Pass --dry or a_b_c.') + para('whole'))),
  })
  const audit = () => migrate(root, ['a.xml', '--man-headings', '--audit', 'out']).status
  migrate(root, ['a.xml', '--man-headings', '--out', 'out'])
  expect(audit()).toBe(0)
  put(root, { 'out/src/dig.md': read(root, 'out/src/dig.md').replace(written, edited) })
  expect(audit()).toBe(1)
})
