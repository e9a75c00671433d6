import { describe, expect, test } from 'vitest'
import { convertString } from '../../src/index.js'
import { body, book, chapter, convertFiles, para, table, ulink } from '../support/index.js'

const MYST = { target: 'myst' }
const myst = (xml) => body(xml, MYST)

/** The page for the body of a chapter in a project, which must lose nothing. */
async function project(xml, options, doctype = '') {
  const result = await convertFiles(
    { 'a.xml': doctype + chapter(xml) },
    { ...MYST, verify: true, ...options },
  )
  expect(result.messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
  return { ...result, page: result.pages['a.md'].replace('# Pump\n', '').trim() }
}

describe('text stays text', () => {
  test.each([...'\x85\u2028\u2029'])('%j starts no line in any node', async (separator) => {
    const words = `a${separator}:::{rubric} b`
    const { pages } = await convertFiles(
      {
        'm.xml': book(
          chapter(
            `<titleabbrev>${words}</titleabbrev><note>${para(`${words}<indexterm><primary>${words}</primary></indexterm>`)}
            <screen>${words}</screen><!--${words}--></note>`,
          ),
        ),
      },
      { ...MYST, keepComments: true, verify: true },
    )
    const all = Object.values(pages).join('')
    expect(all).not.toContain(separator)
    expect(all.match(/a :::\{rubric\} b/g)).toHaveLength(5)
  })

  test.each([...'\v\f\x1C\x1D\x1E'])('nor does %j in a setting', async (separator) => {
    const labels = { note: `a${separator}b` }
    expect(await body(`<note>${para('c')}</note>`, { ...MYST, labels })).toMatch(
      /^:::\{admonition\} a b\n/,
    )
  })

  test.each([
    ['<mml:math><mml:mi>{{ a }} {b}</mml:mi></mml:math>', '<math><mi>&#123;{ a }} {b}</mi></math>'],
    [
      '<svg:svg><svg:text>{{{ a }}</svg:text></svg:svg>',
      '<svg><text>&#123;&#123;{ a }}</text></svg>',
    ],
    ['a<keywordset>-- {{ a }}</keywordset>', 'a<!-- keywordset: -- &#123;&#123; a }} -->'],
    ['<mml:math><mml:mi>(a)= b</mml:mi></mml:math>', '<math><mi>(a)&#61; b</mi></math>'],
    ['a<keywordset>{{ a }}</keywordset>', 'a<!-- keywordset: {{ a }} -->'],
    ['{{ a }} {kbd}<literal>b</literal>', '\\{{ a }} \\{kbd}`b`'],
    ['<literal>a</literal>{.b} c{d}', '`a`\\{.b} c{d}'],
    ['a\n% b\n+++\n(c)=\nd', 'a\n\\% b\n\\+++\n(c)\\=\nd'],
  ])('%s', async (xml, markdown) => {
    expect(await myst(para(xml))).toBe(markdown)
  })

  test('but a plugin may write a substitution', async () => {
    const add = () => (tree) => {
      tree.children[0].children.push({ type: 'html', value: '{{ release }}' })
    }
    const { markdown } = await convertString(para('a'), { ...MYST, remarkPlugins: [add] })
    expect(markdown).toBe('a{{ release }}\n')
  })
})

describe('a variable that has the first line of a block to itself', () => {
  const withVariable = async (xml) =>
    (await project(xml, { variables: ['v'] }, '<!DOCTYPE chapter [<!ENTITY v "Rain">]>')).page
  const item = (content) => `<listitem>${para(content)}</listitem>`

  test.each([
    [para('&v;\nfalls'), '{{ v }}<span></span>\nfalls'],
    [`<note>${para('&v;\nfalls')}</note>`, ':::{note}\n{{ v }}<span></span>\nfalls\n:::'],
    [`<itemizedlist>${item('&v;\nfalls')}</itemizedlist>`, '- {{ v }}<span></span>\n  falls'],
    [
      `<variablelist><varlistentry><term>&v;</term>${item('falls')}</varlistentry></variablelist>`,
      '{{ v }}<span></span>\n\n: falls',
    ],
  ])('stays in %s', async (xml, markdown) => {
    expect(await withVariable(xml)).toBe(markdown)
  })

  test.each([
    [para('&v;') + para('falls'), '{{ v }}\n\nfalls'],
    [para('The\n&v;\nfalls'), 'The\n{{ v }}\nfalls'],
    [para('The &v;\nfalls'), 'The {{ v }}\nfalls'],
    [`<note>${para('&v;')}</note>`, ':::{note}\n{{ v }}\n:::'],
    [`<itemizedlist>${item('&v;')}${item('falls')}</itemizedlist>`, '- {{ v }}\n- falls'],
  ])('needs no help in %s', async (xml, markdown) => {
    expect(await withVariable(xml)).toBe(markdown)
  })
})

describe('native nodes', () => {
  test.each([
    ['2 <superscript><replaceable>n</replaceable>+1</superscript>', '2 *{sup}`n`*{sup}`+1`'],
    [
      `H<subscript>${ulink('https://example.org/', '2')}</subscript>`,
      'H[{sub}`2`](https://example.org/)',
    ],
    ['2<superscript><literal>n</literal></superscript>', '2<code>{sup}`n`</code>'],
    ['2<superscript>a`b</superscript>', '2{sup}``a`b``'],
  ])('for %s', async (xml, markdown) => {
    expect(await project(para(xml))).toMatchObject({ page: markdown, briefs: [] })
  })

  test('for a superscript in a listing', async () => {
    expect((await project('<screen>2<superscript>n</superscript> *</screen>')).page).toBe(
      ':::{parsed-literal}\n2{sup}`n` \\*\n:::',
    )
  })

  test('for letters, and for a gap in the numbers', async () => {
    const items = `<listitem>${para('x')}</listitem><listitem override="5">${para('y')}</listitem>`
    expect(
      (await project(`<orderedlist numeration="upperalpha">${items}</orderedlist>`)).page,
    ).toBe('{style=upper-alpha}\n1. x\n\n{style=upper-alpha}\n5. y')
  })

  const SPANS = table(
    '<entry namest="a" nameend="b" morerows="1">A</entry><entry align="right">B</entry>',
    '<entry>C</entry>',
    '<entry>D</entry>',
  )

  test('for spans, alignment and short rows', async () => {
    const { page, pages } = await project(SPANS)
    expect(page.split('\n')).toEqual([
      ':::{list-table}',
      ...['- - A', '  - % colspan', '  - {.align-right}', '    B', ''],
      ...['- - % rowspan', '  - % colspan', '  - C', ''],
      ...['- - D', '  -', '  -'],
      ':::',
    ])
    expect(pages['conf.py']).toContain('def join_cells')
    expect((await project(para('a'))).pages['conf.py']).not.toMatch(/def |doctest/)
  })

  test('for a line break in a cell', async () => {
    expect((await project(table('<entry>a<sbr/>b</entry>'))).page).toBe(
      ':::{list-table}\n- - a \\\n    b\n:::',
    )
  })

  test.each([
    [para('<emphasis role="strikethrough">a</emphasis>'), 'struck out'],
    [para('<phrase revisionflag="added">a</phrase>'), 'added'],
    [para('<mml:math><mml:mi>x</mml:mi></mml:math>'), 'MathML'],
    [para('<svg:svg/>'), 'SVG'],
    [para('2<superscript>2<superscript>n</superscript></superscript>'), 'raised'],
    [SPANS, 'rows and columns'],
  ])('or else a warning, on a single page: %s', async (xml, what) => {
    const { messages } = await convertString(xml, MYST)
    expect(messages.map(({ ruleId, reason }) => `${ruleId} ${reason}`)).toEqual([
      expect.stringMatching(`^html-only .*${what}`),
    ])
  })
})

test('a toctree names each page so that Sphinx finds it', async () => {
  const ids = ['modindex', 'format.rst', 'notes.md', 'plain']
  const part = `<part id="p"><title>P</title>${chapter('', 'S', 'id="self"')}</part>`
  const { pages } = await convertFiles(
    {
      'm.xml': book(
        `${ids.map((id) => chapter('', 'C', `id="${id}"`)).join('')}<xi:include href="_build/p.xml"/>`,
      ),
      '_build/p.xml': part,
    },
    { ...MYST, verify: true },
  )
  expect(pages['index.md']).toContain('\nmodindex-2\nformat.rst.md\nnotes.md.md\nplain\nbuild/p\n')
  expect(pages['build/p.md']).toContain('\nself.md\n')
})

test.each(['% endcycle', '% start over', 'a % end'])(
  'a shared listing with %j stays in place',
  async (line) => {
    const shared = `<screen>${line}\n${'drain the pump\n'.repeat(20)}</screen>`
    const page = chapter('<xi:include href="s.xml"/>')
    const { pages } = await convertFiles(
      { 'm.xml': book(page + page), 's.xml': shared },
      { ...MYST, includes: 'keep' },
    )
    expect(pages['pump.md']).toContain(line)
  },
)
