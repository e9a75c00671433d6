import { symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { convertManual, convertString } from '../../../src/index.js'
import {
  body,
  book,
  chapter,
  convertFiles,
  errorsOf,
  folder,
  migrate,
  XI,
} from '../../support/index.js'

describe('reading stays inside the input', () => {
  const ways = {
    include: chapter('<xi:include href="../secret.png" parse="text"/>'),
    entity: `<!DOCTYPE chapter [<!ENTITY s SYSTEM "../secret.png">]>${chapter('&s;')}`,
    parameter: `<!DOCTYPE chapter [<!ENTITY % s SYSTEM "../secret.png">%s;]>${chapter('')}`,
    image: chapter('<graphic fileref="../secret.png"/>'),
    textdata: chapter(
      '<screen><textobject><textdata fileref="../secret.png"/></textobject></screen>',
    ),
  }

  test.each(Object.entries(ways))('%s: needs --root or a work tree', async (_, xml) => {
    const files = { 'doc/a.xml': xml, 'secret.png': ' ' }
    const root = folder(files)
    const [error] = await errorsOf(convertManual(join(root, 'doc')))
    expect([error.ruleId, error.reason]).toEqual([
      'outside-root',
      expect.stringContaining('--root'),
    ])
    expect((await convertManual(join(root, 'doc'), { roots: [root] })).messages).toEqual([])
    expect((await convertFiles({ ...files, '.git/HEAD': '' }, {}, 'doc')).messages).toEqual([])
  })

  test('a folder whose name only starts like the input’s is outside it', async () => {
    const root = folder({
      'doc/a.xml': chapter('<xi:include href="../doc-private/s" parse="text"/>'),
      'doc-private/s': 's',
    })
    expect((await errorsOf(convertManual(join(root, 'doc'))))[0].ruleId).toBe('outside-root')
  })

  test('symlinks are judged by where they lead', async () => {
    const root = folder({
      'doc/a.xml': chapter('<xi:include href="link" parse="text"/>'),
      secret: 's',
    })
    symlinkSync(join(root, 'secret'), join(root, 'doc/link'))
    expect((await errorsOf(convertManual(join(root, 'doc'))))[0].ruleId).toBe('outside-root')
  })

  test('.git is never read', async () => {
    const root = folder({
      'a.xml': chapter('<xi:include href=".git/config" parse="text"/>'),
      '.git/config': 's',
    })
    const [error] = await errorsOf(convertManual(root, { roots: [join(root, '.git')] }))
    expect(error.reason).toContain('inside .git')
  })

  test('a string with no path reads no file', async () => {
    const [error] = await errorsOf(
      convertString(chapter('<xi:include href="LICENSE" parse="text"/>')),
    )
    expect(error.ruleId).toBe('outside-root')
  })

  test('only media is copied as an image', async () => {
    const { pages, messages } = await convertFiles({
      'a.xml': chapter('<graphic fileref="x.html"/>'),
      'x.html': 's',
    })
    expect([pages['x.html'], messages[0].ruleId]).toEqual([undefined, 'missing-image'])
  })
})

describe('text stays text', () => {
  test.each(['javascript:go()', ' Java&#9;Script:go()', 'data:text/html,x', 'vbscript:go'])(
    '%s is no link',
    async (url) => {
      expect(
        await body(
          `<para><ulink url="${url}">here</ulink><inlinegraphic fileref="${url}"/></para>`,
        ),
      ).toMatch(/^here\[missing: /)
    },
  )

  test('embedded MathML, SVG and HTML lose what could run', async () => {
    const markdown = await body(`<para>
      <mml:math onclick="go()" href="javascript:go()"><mml:mi>x</mml:mi><mml:script>go()</mml:script></mml:math>
      <svg:svg><svg:a xlink:href="javascript:go()"><svg:set to="javascript:go()"/></svg:a>
      <svg:foreignObject><html:img src="x" onerror="go()"/></svg:foreignObject></svg:svg>
      <html:script>go()</html:script></para>`)
    expect(markdown).toBe('<math><mi>x</mi></math>\n<svg><a></a> </svg>')
  })

  test('an SVG file loses its scripts', async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" onload="go()"><script>go()</script><g/></svg>'
    const { pages, briefs } = await convertFiles({
      'a.xml': chapter('<graphic fileref="i.svg"/>'),
      'i.svg': svg,
    })
    expect(pages['i.svg']).toBe('<svg xmlns="http://www.w3.org/2000/svg"><g></g></svg>\n')
    expect(briefs).toEqual(['i.svg:1:1 unsafe-content'])
  })

  test('ids, languages and titles cannot break out', async () => {
    const { pages } = await convertFiles({
      'm.xml': `<book lang='a"b'><title>"]\\ &#10;[x]</title><section id='a"&gt;b'><title>T</title>
        <programlisting language='c" x=&#96;'>1</programlisting></section></book>`,
    })
    expect(pages['book.toml']).toContain('title = "\\"]\\\\ [x]"\nlanguage = "en"')
    expect(pages['index.md']).toContain('<a id="a&quot;&gt;b"></a>\n\n```c-x-\n')
  })
})

describe('limits', () => {
  const levels = (count, line) => Array.from({ length: count }, (_, level) => line(level))
  const laughs = (seed, sign = '&') =>
    `<!ENTITY ${sign === '%' ? '% ' : ''}e0 "${seed}">` +
    levels(
      12,
      (n) => `<!ENTITY ${sign === '%' ? '% ' : ''}e${n + 1} "${`${sign}e${n};`.repeat(10)}">`,
    ).join('')
  const chain = (count, content) =>
    Object.fromEntries(
      levels(count, (n) => [
        n ? `${n}.inc` : 'a.xml',
        `<para ${XI}>${content(`${n + 1}.inc`)}</para>`,
      ]),
    )

  test.each([
    ['text entities', 'limit', { 'a.xml': `<!DOCTYPE a [${laughs('lol')}]>${chapter('&e12;')}` }],
    ['empty entities', 'limit', { 'a.xml': `<!DOCTYPE a [${laughs('')}]>${chapter('&e12;')}` }],
    [
      'markup entities',
      'limit',
      { 'a.xml': `<!DOCTYPE a [${laughs('<sbr/>')}]>${chapter('&e12;')}` },
    ],
    [
      'attribute entities',
      'limit',
      { 'a.xml': `<!DOCTYPE a [${laughs('x')}]><para role="&e12;"/>` },
    ],
    ['parameter entities', 'limit', { 'a.xml': `<!DOCTYPE a [${laughs('x', '%')}]><para/>` }],
    [
      'multiplying includes',
      'limit',
      chain(12, (next) => `<xi:include href="${next}"/>`.repeat(10)),
    ],
    [
      'multiplying pointers',
      'limit',
      chain(12, (next) => `<xi:include href="${next}" xpointer="xpointer(/*/*|/*)"/>`.repeat(10)),
    ],
    ['a chain of includes', 'limit', chain(60, (next) => `<xi:include href="${next}"/>`)],
    ['deep nesting', 'limit', { 'a.xml': '<para>'.repeat(100_000) + '</para>'.repeat(100_000) }],
    [
      'an entity cycle',
      'cycle',
      { 'a.xml': `<!DOCTYPE a [<!ENTITY a "&b;"><!ENTITY b "&a;">]>${chapter('&a;')}` },
    ],
    [
      'a parameter cycle',
      'cycle',
      { 'a.xml': '<!DOCTYPE a SYSTEM "d"><para/>', d: '<!ENTITY % d SYSTEM "d">%d;' },
    ],
    [
      'an include cycle',
      'cycle',
      {
        'a.xml': book('<xi:include href="b.xml"/>'),
        'b.xml': chapter('<xi:include href="a.xml"/>'),
      },
    ],
  ])('%s: exit 2 under a small heap', (_, rule, files) => {
    const { status, stderr } = migrate(folder(files), ['.', '--out', 'out', '--keep-going'], {
      node: ['--max-old-space-size=512'],
    })
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(new RegExp(`:\\d+:\\d+: error: .*\\[${rule}\\]\n$`)),
    ])
  })

  test('a file that is too large', async () => {
    const root = folder({ 'a.xml': chapter('') })
    truncateSync(join(root, 'a.xml'), 129 * 2 ** 20)
    expect((await errorsOf(convertManual(root)))[0].reason).toContain('limit of 128 MB')
  })

  test('nesting just inside the limit converts', async () => {
    const xml = `${'<itemizedlist><listitem>'.repeat(98)}<para>deep</para>${'</listitem></itemizedlist>'.repeat(98)}`
    expect(await body(xml, { verify: true })).toBe(`${'- '.repeat(98)}deep`)
  })
})
