import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { convertManual, convertString } from '../../../src/index.js'
import { objectionTo } from '../../../src/stages/read/docbook/linked-files.js'
import { chapter, convertFiles, errorsOf, folder, para, ulink } from '../../support/index.js'

const objection = (path, content = 'plain') => objectionTo(path, () => Buffer.from(content))
const linking = (path, options, content = 'plain') =>
  convertFiles(
    { 'a.xml': chapter(para(ulink(path))), [path]: content },
    { verify: true, ...options },
    'a.xml',
  )

describe('a linked file', () => {
  test.each([
    'a.txt',
    'b/a.CONF',
    'a.pdf',
    'a.svg',
    'a.svgz',
    'a.tar.gz',
    'a.ps.bz2',
    'COPYING',
    'readme-old',
  ])('%s is safe', (path) => {
    expect(objection(path)).toBe('')
  })

  test.each([
    ...[
      'a.js',
      'a.css',
      'a.html',
      'a.rst',
      'a.md',
      'a.php',
      'a.xsl',
      'a.po',
      'CNAME',
      'README.html',
      'xREADME',
      'a.svg.gz',
      'a.txt.exe',
      'a.gz.js',
    ].map((path) => [path, /kind/, '\0']),
    ['a.html', /not plain text/, 'A <script>1</script>'],
    ['.env.txt', /hidden/],
    ['a/.private/b.txt', /hidden/],
    ['a.xml.gz', /packed/],
    ['a.xsd.xz', /packed/],
  ])('%s is not', (path, reason, content) => {
    expect(objection(path, content)).toMatch(reason)
  })

  test.each([
    '<?xml version="1.0"?><!-- a --><beds xmlns="urn:beds" xmlns:b = \'http://example.org/b\'><![CDATA[a]]></beds>',
    '<!DOCTYPE beds SYSTEM "beds.dtd"><beds><description/></beds>',
    'a < b <script>',
  ])('may hold %j', (content) => {
    expect(objection('a.conf', content)).toBe('')
  })

  test.each([
    `${'\n'.repeat(2000)}<a xmlns="http://www.w3.org/1999/xhtml"/>`,
    '<a xmlns:s="http://www.w3.org/2000/svg"/>',
    '<a xmlns="http://www.w3.org/1998/Math/MathML"/>',
    '<a xmlns="urn:a" xmlns:b="http://www.w3.org/1999/&#120;html"/>',
    '<!DOCTYPE a [<!ATTLIST a b CDATA "c">]><a/>',
    '<!doctype html><p>',
    '<?xml version="1.0"?><?xml-stylesheet href="a.xsl"?><a/>',
    '<HTML>',
    '<s:script/>',
    '<a>\x1B$B</a>',
    '<a>+ADw-</a>',
    Buffer.from('\uFEFF<html/>', 'utf16le'),
  ])('may not hold markup that could run (%#)', (content) => {
    for (const name of ['a.xml', 'a.txt']) expect(objection(name, content)).toMatch(/could run/)
  })

  test('of XML is looked into wherever its markup starts', () => {
    expect(objection('a.xml', 'x<html/>')).toMatch(/could run/)
  })

  test.each(['book.js', 'CNAME', 'b.rst'])(
    'of no listed kind, %s, is copied under a name that nothing runs',
    async (name) => {
      const { pages, messages } = await linking(name)
      expect([name in pages, `${name}.txt` in pages, messages]).toEqual([false, true, []])
      expect(pages['a.md']).toContain(`[it](${name}.txt)`)
    },
  )

  test('that is not copied is named, and its address shown', async () => {
    const { pages, messages } = await linking('.private')
    expect(pages['a.md']).toContain('it (`.private`)')
    expect(messages.map(String)).toEqual([
      expect.stringContaining('the file .private is not copied, since it is hidden'),
    ])
  })

  test('is judged by its path inside the input, whatever is above that', async () => {
    const root = folder({ '.cache/a.xml': chapter(para(ulink('b.txt'))), '.cache/b.txt': 'b' })
    expect((await convertManual(join(root, '.cache'))).files.has('src/b.txt')).toBe(true)
  })

  test.each([
    ['mdbook', 'favicon.png', 'linked-files/favicon.png'],
    ['mdbook', 'searchindex-0a1b2c3d.json', 'linked-files/searchindex-0a1b2c3d.json'],
    ['mdbook', 'fonts/OPEN-SANS-LICENSE.txt', 'linked-files/fonts/OPEN-SANS-LICENSE.txt'],
    ['mdbook', 'art/favicon.png', 'art/favicon.png'],
    ['myst', 'docutils.conf', 'linked-files/docutils.conf'],
    ['myst', 'yaml/__init__.py', 'linked-files/yaml/__init__.py'],
    ['myst', 'my-tools/drip.py', 'my-tools/drip.py'],
    ['myst', '_build/a.txt', 'build/a.txt'],
    ['myst', 'a/_sources/en.lproj/a.txt', 'a/sources/en-lproj/a.txt'],
    ['myst', 'a/_build/a.txt', 'a/_build/a.txt'],
    ['github', 'favicon.png', 'favicon.png'],
  ])('in %s, %s goes to %s', async (target, path, place) => {
    const { pages, briefs } = await linking(path, { target })
    expect([pages[place], briefs]).toEqual(['plain', []])
    expect(pages['a.md']).toContain(`[it](${place})`)
  })

  test('cannot reach a place of the builder’s by a rename', async () => {
    const { pages } = await linking('a.png', { rename: { 'a.png': 'favicon-.png' } })
    expect(pages['linked-files/favicon.png']).toBe('plain')
  })
})

describe('an address', () => {
  test.each([
    'git+ssh://a.example/b',
    'IRC://a.example',
    '//a.example',
    'view-source:https://a.example',
  ])('%s is a link', async (url) => {
    expect(await convertString(para(ulink(url)))).toMatchObject({
      markdown: `[it](${url})\n`,
      messages: [],
    })
  })

  test.each(['man:ls(1)', 'help:garden/pump', '/download.html'])(
    '%s is a link, with a note',
    async (url) => {
      expect(await convertString(para(ulink(url)))).toMatchObject({
        markdown: `[it](${url})\n`,
        messages: [{ ruleId: 'local-link' }],
      })
    },
  )

  test.each(['blob:https://a.example/1', 'ms-msdt:/id', 'git+run://a', 'view-source:file:///a'])(
    '%s is text',
    async (url) => {
      const { markdown, messages } = await convertString(para(`${ulink(url)} goes`), {
        verify: true,
      })
      expect([markdown, messages.map(({ ruleId }) => ruleId)]).toEqual([
        `it (\`${url}\`) goes\n`,
        ['unsafe-link'],
      ])
    },
  )

  const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`
  const embedded = (content) =>
    `data:image/svg+xml;base64,${Buffer.from(svg(content)).toString('base64')}`

  test.each(['video', 'audio'])('of %s holds no data', async (kind) => {
    const xml = `<mediaobject><${kind}object><${kind}data fileref="${embedded('')}"/></${kind}object></mediaobject>`
    expect((await convertString(xml)).markdown).toBe('[missing: data:image/svg+xml…]\n')
  })

  test('of an image on a single page holds no script', async () => {
    const { markdown } = await convertString(
      `<graphic fileref="${embedded('<script>go()</script><g/>')}"/>`,
    )
    expect(Buffer.from(/base64,(.*)\)/.exec(markdown)[1], 'base64').toString()).toBe(
      `${svg('<g></g>')}\n`,
    )
  })

  test.each([
    [
      '<foreignObject><div xmlns="http://www.w3.org/1999/xhtml" style="color:red">a</div></foreignObject><i:a xmlns:i="urn:i"/><feBlend/>',
      true,
    ],
    ['<foreignObject><meta xmlns="http://www.w3.org/1999/xhtml"/></foreignObject>', false],
    ['<discard/>', false],
    ['<a href="blob:a"/>', false],
    ['<g onload="go()"/>', false],
  ])('an SVG file with %s stays as it is: %s', async (content, isKept) => {
    const { pages } = await convertFiles({
      'a.xml': chapter('<graphic fileref="a.svg"/>'),
      'a.svg': svg(content),
    })
    expect(pages['a.svg'] === svg(content)).toBe(isKept)
  })
})

test.skipIf(process.platform === 'win32')(
  'settings are not read through a symlink out of the input',
  async () => {
    const root = folder({ 'doc/a.xml': chapter(''), 'other/m.json': '{"title": "Other"}' })
    symlinkSync('../other/m.json', join(root, 'doc/migrate.json'))
    expect((await errorsOf(convertManual(join(root, 'doc'))))[0].ruleId).toBe('outside-root')
    const { files } = await convertManual(join(root, 'doc'), { roots: [join(root, 'other')] })
    expect(files.get('book.toml')).toContain('Other')
  },
)
