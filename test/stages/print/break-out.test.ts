import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { convertBook } from '../../../src/pipeline.js'
import { body, book, chapter, convertFiles, folder, migrate } from '../../support/index.js'
import { runs, stringsOf, target } from '../../support/properties.js'
import { createRenderer } from '../../support/render.js'

const hostile = stringsOf([
  ...'\n\n\n\r\t `"\'\\<>[]()|#*-{}a',
  ...[
    '\n\n',
    '    ',
    '```',
    '-->',
    '--',
    '</pre>',
    '</td>',
    '\n# ',
    '\n- ',
    '\n> ',
    '\n===',
    '\n: ',
  ],
  ...['<script>go()</script>', '<script>', '<img onerror=go()>', '[x](https://evil.example)'],
])
const asReferences = (value) => value.replace(/[^a-z]/g, (each) => `&#${each.charCodeAt(0)};`)

const tagsOf = (markdown, dialect) =>
  createRenderer(dialect)(markdown)
    .replace(/<!--.*?-->/gs, '')
    .match(/<[a-z][^>]*>/g) ?? []
const INERT = /^<(a|br|code|del|em|kbd|s|span|strong|sub)\b|^<img src="[^"]*" alt=/
const blocksOf = (markdown, dialect) =>
  tagsOf(markdown, dialect)
    .filter((tag) => !INERT.test(tag) || tag.startsWith('<a href="https://evil.example"'))
    .map((tag) => /\w+/.exec(tag)[0])

/** A hostile value makes no block, link or tag that a harmless one does not. */
async function expectInert(convert) {
  const property = fc.asyncProperty(
    hostile,
    fc.boolean(),
    target,
    async (value, atEnd, dialect) => {
      const markdown = await convert(atEnd ? `z${value}` : `${value}z`, dialect)
      expect(blocksOf(markdown, dialect), markdown).toEqual(
        blocksOf(await convert('z', dialect), dialect),
      )
    },
  )
  await fc.assert(property, { ...runs, numRuns: runs.numRuns / 2 })
}

const cell = (content, more = '') =>
  `<informaltable><tgroup><tbody><row><entry>${content}</entry>${more}</row></tbody></tgroup></informaltable>`

describe('an attribute value stays text', () => {
  const USES = `<xref linkend="@"/><xref linkend="t"/><anchor id="x@"/><olink targetdoc="@"/>
    <ulink url="x@"/><ulink url="https://example.org/@"/><biblioref linkend="t" units="@" begin="@"/>
    <keycap function="other" otherfunction="@"/><inlinegraphic fileref="x@"/><keywordset name="@">k</keywordset>`
  const TARGET = '<para id="t" xreflabel="@">t</para>'

  test.each([
    ['prose', `<para>${USES}</para>`],
    ['a heading', `<section id="s"><title>${USES}</title></section>`],
    ['a cell', cell(USES)],
    ['an HTML cell', cell('<xref linkend="@"/>', '<entry><para>a</para><para>b</para></entry>')],
    ['a term', `<variablelist><varlistentry><term>${USES}</term></varlistentry></variablelist>`],
    ['a footnote', `<para><footnote><para>${USES}</para></footnote></para>`],
    ['a listing', `<note><screen language="@">${USES}</screen></note>`],
    ['a synopsis', '<cmdsynopsis sepchar="@"><command>a</command><arg>b</arg></cmdsynopsis>'],
    ['metadata', '<info><meta name="@" content="@"/></info>'],
    ['MathML', '<para><mml:math><mml:mi mathvariant="@">x</mml:mi></mml:math></para>'],
  ])('in %s', (_, template) =>
    expectInert(async (value, dialect) => {
      const xml = (template + TARGET).replaceAll('@', () => asReferences(value))
      return (await convertString(chapter(xml), { target: dialect })).markdown
    }),
  )

  test('line breaks in a dead linkend do not end its code span', async () => {
    expect(await body('<para><xref linkend="a&#10;&#10;&lt;script>&#10;b"/></para>')).toBe(
      '`a <script> b`',
    )
  })

  test('a comment that old parsers take for text holds no tag', async () => {
    expect(await body('<para>a<keywordset>-- &lt;script></keywordset></para>')).toBe(
      'a<!-- keywordset: -- &#60;script> -->',
    )
  })
})

test('a setting stays text', () =>
  expectInert(async (value, dialect) => {
    const labels = { note: value, see: value, question: value, synopsis: value, quotes: value }
    const xml = chapter(`<note><para><quote>q</quote></para></note><refsynopsisdiv/><para>&e;</para>
      <question><para>a</para></question><glosssee>b</glosssee>`)
    const settings = { title: value, labels, entities: { e: `<>${value}` }, target: dialect }
    const { files } = await convertBook({ xml }, settings)
    return [...files].flatMap(([path, text]) => (path.endsWith('.md') ? text : [])).join('\n')
  }))

describe.skipIf(process.platform === 'win32')('the name of a file stays text', () => {
  test('as the title of a page and in a marker', async () => {
    const name = 'a\n\n<script>go()\n\n# b'
    const { pages } = await convertFiles({
      [`${name}.xml`]: '<para>p</para>',
      'm.xml': `<!DOCTYPE book [<!ENTITY e SYSTEM "${name}">]>${book('<para>&e;</para>')}`,
    })
    expect(pages['index.md']).toBe('# Garden\n\n[missing: a\n\\<script>go()\n\\# b]\n')
    expect(pages['a-script-go-b.md']).toBe('# a-script-go-b\n\np\n')
  })

  test('in the address of an image', () => {
    const xml = chapter('<graphic fileref="./javascript:go.mp3"/>')
    const root = folder({ 'a.xml': xml, 'javascript:go.mp3': '' })
    expect(migrate(root, ['a.xml']).stdout).toContain('](javascript%3Ago.mp3)')
  })
})

test('the printer keeps any tree from a handler in its blocks', async () => {
  const { nodes } = fc.letrec((tie) => ({
    nodes: fc.array(fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('parent')), { maxLength: 4 }),
    leaf: fc.oneof(
      fc.record({ type: fc.constantFrom('text', 'text', 'inlineCode'), value: hostile }),
      fc.record({ type: fc.constant('anchor'), id: hostile }),
      fc.record({ type: fc.constant('image'), url: hostile, alt: hostile, title: hostile }),
      fc.constant({ type: 'break' }),
    ),
    parent: fc.record({
      type: fc.constantFrom('emphasis', 'strong', 'delete', 'inlineTag', 'link'),
      tag: fc.constant('sub'),
      url: hostile.map((url) => `https://example.org/${url}`),
      title: fc.option(hostile),
      children: tie('nodes'),
    }),
  }))
  const blocksFor = (children, id) => [
    { type: 'heading', depth: 1, data: { id }, children },
    { type: 'paragraph', children: [...children, { type: 'text', value: 'z' }] },
    {
      type: 'table',
      children: [{ type: 'tableRow', children: [{ type: 'tableCell', children }] }],
    },
    { type: 'code', lang: id, value: `z${id}` },
  ]
  const print = async (blocks, options) => {
    const fill = () => (tree) => ({ ...tree, children: blocks })
    const { markdown } = await convertString('<para/>', {
      ...options,
      remarkPluginsAfterLinks: [fill],
    })
    return markdown
  }
  const property = fc.asyncProperty(
    nodes,
    hostile,
    target,
    fc.boolean(),
    async (children, id, dialect, manHeadings) => {
      const markdown = await print(blocksFor(children, id), { target: dialect, manHeadings })
      expect(blocksOf(markdown, dialect).join(' '), markdown).toBe('h1 p table thead tr th pre')
    },
  )
  await fc.assert(property, { ...runs, numRuns: runs.numRuns * 4 })
})
