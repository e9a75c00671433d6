// What a manual's build knows and its source does not say.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the placeholders of Maven and Ant
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { convertManual } from '../../../src/index.js'
import {
  book,
  chapter,
  convertFiles,
  errorsOf,
  folder,
  migrate,
  put,
  read,
  snapshot,
} from '../../support/index.js'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'
const GIT = { '.git/HEAD': '' }
const rules = ({ messages }) => messages.map(({ ruleId }) => ruleId)

describe('an image', () => {
  const convert = (fileref, files, options) =>
    convertFiles(
      { ...GIT, 'doc/a.xml': chapter(`<graphic fileref="${fileref}"/>`), ...files },
      options,
      'doc',
    )

  test.each([
    [
      'in a folder that the build searches',
      'i.png',
      { 'images/src/i.png': '' },
      'images/src/i.png',
    ],
    [
      'by a path from the top',
      'art/i.png',
      { 'art/i.png': '1', 'doc/x/art/i.png': '2' },
      'art/i.png',
    ],
    ['as the SVG that it is rendered from', 'i.png', { 'doc/i.svg': SVG }, 'i.svg'],
    [
      'for the web, where the source names one for print',
      'i.eps',
      { 'doc/i.eps': '', 'doc/i.png': '' },
      'i.png',
    ],
    ['in another case', 'I.PNG', { 'doc/i.png': '' }, 'i.png'],
    [
      'in the original, not a translation',
      'i.png',
      { 'art/i.png': '1', 'de/art/i.png': '2' },
      'art/i.png',
    ],
  ])('is found %s, with a note', async (_, fileref, files, path) => {
    const result = await convert(fileref, files)
    expect([result.pages['a.md'], rules(result)]).toEqual([`# Pump\n\n![](${path})\n`, ['found']])
  })

  test('is not guessed among several, and --root chooses', async () => {
    const root = folder({
      'a.xml': chapter('<graphic fileref="i.png"/>'),
      'x/i.png': '1',
      'y/i.png': '2',
    })
    expect(migrate(root, ['a.xml']).stderr).toContain(
      'may be in x and y, so a marker takes its place; pass --root',
    )
    expect(migrate(root, ['a.xml', '--root', 'y']).stdout).toContain('![](y/i.png)')
  })

  test('is not looked for outside the allowed folders', async () => {
    const files = { 'doc/a.xml': chapter('<graphic fileref="i.png"/>'), 'i.png': '' }
    expect(rules(await convertFiles(files, {}, 'doc'))).toEqual(['missing-image'])
  })

  test('is not taken from the last run’s output', () => {
    const root = folder({ 'a.xml': chapter('<graphic fileref="i.png"/>'), 'art/i.png': 'old' })
    const args = ['.', '--golden', 'g', '--update', '--target', 'github']
    migrate(root, args)
    put(root, { 'art/i.png': 'new' })
    migrate(root, args)
    expect(read(root, 'g/art/i.png')).toBe('new')
  })

  test('that is embedded or packed becomes a file', async () => {
    const { pages } = await convert('data:image/png;base64,aGk=', {})
    expect(pages['images/embedded-8f434346.png']).toBe('hi')
    expect((await convert('i.svgz', { 'doc/i.svgz': gzipSync(SVG) })).pages['i.svg']).toBe(SVG)
  })
})

describe('a relative link', () => {
  const convert = (url, files) =>
    convertFiles(
      { 'a.xml': chapter(`<para><ulink url="${url}">it</ulink></para>`), ...files },
      { verify: true },
    )
  const OTHER = {
    'sub/b.xml': chapter('<section id="s"><title>S</title></section>', 'B', 'id="other"'),
  }

  test.each([
    ['files/pump.conf', { 'files/pump.conf': 'x' }, 'files/pump.conf'],
    ['sub/b.html', OTHER, 'sub/b.md'],
    ['other.html#S', OTHER, 'sub/b.md#s'],
    ['../b/index.html', OTHER, 'sub/b.md'],
    ['sub/b.xml', OTHER, 'sub/b.md'],
  ])('to %s leads there', async (url, files, address) => {
    const { pages, briefs } = await convert(url, files)
    expect([pages['a.md'], briefs]).toEqual([`# Pump\n\n[it](${address})\n`, []])
    expect(pages).toHaveProperty([address.split('#')[0]])
  })

  test.each([
    ['x.html', '<p/>'],
    ['x.xml', '<a><h:script xmlns:h="http://www.w3.org/1999/xhtml"/></a>'],
    ['.env', 'secret'],
  ])('copies no %s', async (name, content) => {
    const result = await convert(name, { [name]: content })
    expect([Object.keys(result.pages).length, rules(result)]).toEqual([4, ['relative-link']])
  })

  test('to a file works with golden folders', () => {
    const root = folder({
      'in/a.xml': chapter('<para><ulink url="f.conf"/></para>'),
      'in/f.conf': '',
    })
    migrate(root, ['in', '--golden', 'g', '--update'])
    put(root, { 'in/a.xml': chapter('') })
    expect(migrate(root, ['in', '--golden', 'g', '--update']).status).toBe(0)
    expect(snapshot(join(root, 'g'))).not.toHaveProperty(['src/f.conf'])
  })

  test('in an index that a script wrote is made anew', async () => {
    const index =
      '<index><indexentry><primaryie>hoe, <ulink url="x4.htm">Old</ulink></primaryie></indexentry></index>'
    const result = await convertFiles({
      'm.xml': book(chapter('<indexterm><primary>hoe</primary></indexterm>') + index),
    })
    expect([result.pages['index-page.md'], rules(result)]).toEqual([
      expect.stringContaining('- hoe — [Pump](pump.md)'),
      ['stale-index'],
    ])
  })
})

describe('a template', () => {
  const files = {
    'm.xml.in': `<!DOCTYPE book [<!ENTITY % v SYSTEM "v.ent">%v;]>${book('<para>&v; @DATE@</para><xi:include href="@srcdir@/t.1.xml"/>')}`,
    'v.ent.cmake': '<!ENTITY v "@VERSION@">',
    't.1.xml.in': chapter('<para>me@host, @VERSION@</para>'),
  }

  test('stands in for its file, and --entity fills it', async () => {
    const { pages, messages } = await convertFiles(files, { entities: { VERSION: '"2" & up' } })
    expect(pages['index.md']).toContain('"2" & up @DATE@')
    expect(pages['t.1.md']).toContain('me@host, "2" & up')
    const warnings = messages.filter(({ fatal }) => fatal === false)
    expect(warnings.map(({ reason }) => reason)).toEqual([
      'the build would fill in @DATE@; pass --entity DATE=VALUE',
    ])
  })

  test('gives way to the real file, and to a stand-in', async () => {
    expect(
      (await convertFiles({ ...files, 't.1.xml': chapter('<para>real</para>') })).pages['t.1.md'],
    ).toContain('real')
    const { pages } = await convertFiles(files, { entities: { 't.1.xml': 'given' } }, 'm.xml')
    expect(pages['index.md']).toContain('given')
  })

  test('that is malformed until it is filled is a gap, not an error', async () => {
    const result = await convertFiles({ ...files, 'v.ent.cmake': '<!ENTITY v @VERSION@>' })
    expect(rules(result)).toEqual(expect.arrayContaining(['template', 'missing-file']))
  })

  test('a property of Maven is filled only by its full name', async () => {
    const property = ['$', '{v}'].join('')
    const convert = async (entities) =>
      (await convertFiles({ 'a.xml': chapter(`<para>${property}</para>`) }, { entities })).pages[
        'a.md'
      ]
    expect([await convert({ v: '1' }), await convert({ [property]: '1' })]).toEqual([
      `# Pump\n\n${property}\n`,
      '# Pump\n\n1\n',
    ])
  })
})

describe('a catalog', () => {
  const catalog = (entries) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`
  const FILES = {
    'doc/a.xml': `<!DOCTYPE chapter PUBLIC "-//Shed//DTD Guide//EN" "https://example.org/dtd/shed.dtd">${chapter('<para>&tool;</para>')}`,
    'kit/dtd/v1.dtd': '<!ENTITY tool "hoe">',
    'kit/dtd/shed.dtd': '<!ENTITY tool "rake">',
  }
  const PUBLIC = '<public publicId="-//Shed//DTD  Guide//EN" uri="dtd/v1.dtd"/>'

  test.each([
    [{ 'kit/catalog.xml': catalog(PUBLIC) }, 'hoe'],
    [
      {
        'kit/catalog.xml': catalog(
          `${PUBLIC}<rewriteSystem systemIdStartString="https://example.org/" rewritePrefix="./"/>`,
        ),
      },
      'rake',
    ],
    [
      {
        'kit/catalog.xml': catalog(
          '<group xml:base="dtd/"><systemSuffix systemIdSuffix="/shed.dtd" uri="v1.dtd"/></group>',
        ),
      },
      'hoe',
    ],
    [
      {
        'kit/catalog.xml': catalog(
          '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="more.xml"/>',
        ),
        'kit/more.xml': catalog(PUBLIC),
      },
      'hoe',
    ],
    [{ 'kit/catalog': '-- a "comment" --\nPUBLIC "-//Shed//DTD Guide//EN" dtd/v1.dtd' }, 'hoe'],
  ])('in the checkout resolves a DTD: %j', async (files, tool) => {
    const result = await convertFiles({ ...GIT, ...FILES, ...files }, {}, 'doc')
    expect([result.pages['a.md'], rules(result)]).toEqual([`# Pump\n\n${tool}\n`, ['found']])
  })

  test('cannot lead outside the allowed folders', async () => {
    const root = folder({
      ...FILES,
      'kit/c.xml': catalog(PUBLIC),
      'doc/catalog.xml': catalog(PUBLIC.replace('dtd/', '../kit/dtd/')),
    })
    const convert = (options) => convertManual(join(root, 'doc'), options)
    expect(rules(await convert({}))).toEqual(['missing-file'])
    const catalogs = [join(root, 'kit/c.xml')]
    expect(await errorsOf(convert({ catalogs }))).toMatchObject([{ ruleId: 'outside-root' }])
    expect(rules(await convert({ catalogs, roots: [join(root, 'kit')] }))).toEqual([])
  })
})

test('attribute defaults apply, and the first declaration wins', async () => {
  const subset = `<!ENTITY % kinds "a|b"><!ATTLIST para os (%kinds;) "a" role CDATA #IMPLIED><!ATTLIST para os CDATA "b">
    <!ATTLIST x:include xmlns:x CDATA #FIXED "http://www.w3.org/2001/XInclude" parse CDATA "text">`
  const xml = `<!DOCTYPE chapter [${subset}]>${chapter('<para>1</para><para os="b"><x:include href="t"/></para>')}`
  expect(
    (await convertFiles({ 'a.xml': xml, t: '2' }, { profile: { os: 'b' } })).pages['a.md'],
  ).toBe('# Pump\n\n2\n')
})

test('a stored search path finds files, and cannot lead out of the checkout', async () => {
  const root = folder({
    'repo/.git/HEAD': '',
    'repo/doc/a.xml': chapter('<xi:include href="part.xml"/>'),
    'repo/shared/part.xml': '<para>Found.</para>',
    'outside/part.xml': '<para>Secret.</para>',
  })
  const convert = (searchPath) => {
    put(root, { 'repo/doc/migrate.json': JSON.stringify({ searchPath }) })
    return convertManual(join(root, 'repo/doc/a.xml'))
  }
  expect([...(await convert(['../shared'])).files.values()].join()).toContain('Found.')
  for (const path of ['../../outside', '../../outside/part.xml', '../.git', '/nowhere'])
    expect((await errorsOf(convert([path])))[0].ruleId).toBe('outside-root')
  expect((await errorsOf(convert(['../gone'])))[0].ruleId).toBe('settings')
})

test.each([
  ['@VERSION@', 'VERSION', 'mdbook', '{{#include ../_includes/VERSION.txt}}'],
  ['${pump.version}', '${pump.version}', 'mdbook', '{{#include ../_includes/pump.version.txt}}'],
  ['#REL#', '#REL#', 'myst', '{{ REL }}'],
])('the placeholder %s can stay a variable', async (placeholder, name, target, markdown) => {
  const xml = book(chapter(`<para>Get ${placeholder} <![CDATA[<${placeholder}>]]></para>`))
  const options = { target, entities: { [name]: '7.3' }, variables: [name], verify: true }
  const { pages, briefs } = await convertFiles({ 'a.xml': xml }, options)
  expect([pages['pump.md'].split(markdown).length - 1, briefs]).toEqual([2, []])
})

test.each([
  [{ 'doc/pics/a.svg': '<svg/>', 'other/pics/a.png': 'far' }, 'pics/a.svg'],
  [{ 'doc/art/a.jpg': 'near', 'other/a.png': 'far' }, 'art/a.jpg'],
])('a near image in another format goes before a far one', async (files, path) => {
  const xml = book(chapter('<graphic fileref="pics/a.png"/>'))
  const { pages } = await convertFiles({ '.git/HEAD': '', 'doc/m.xml': xml, ...files }, {}, 'doc')
  expect(pages['pump.md']).toContain(`(${path})`)
})

test('a missing image is asked for in a format that browsers show', async () => {
  const object = (name) => `<imageobject><imagedata fileref="${name}"/></imageobject>`
  const xml = book(chapter(`<mediaobject>${object('a.eps')}${object('a.png')}</mediaobject>`))
  const { messages } = await convertFiles({ 'm.xml': xml, 'a.dia': '' })
  expect(messages[0].reason).toMatch(/a\.png is missing, and only its drawing a\.dia/)
})

test('a folder called mk or pl is no language if it has files of that kind', async () => {
  const xml = `<!DOCTYPE book [<!ENTITY % e SYSTEM "names.ent">%e;]>${book(chapter('<para>&name;</para>'))}`
  const files = { '.git/HEAD': '', 'doc/m.xml': xml, 'mk/names.ent': '<!ENTITY name "Rill">' }
  const shown = async (more) =>
    (await convertFiles({ ...files, ...more }, {}, 'doc')).pages['pump.md']
  expect(
    [await shown({ 'mk/rules.mk': '' }), await shown({})].map((page) => page.includes('Rill')),
  ).toEqual([true, false])
})

test.each([
  ['part.xml: data.txt\n\tmake-it', true],
  ['all:\n\tmake-it > gen/part.xml', true],
  ['book.html: part.xml\n\txmlto html', false],
])(
  'a missing file is said to come from the build only if that writes it: %j',
  async (Makefile, isMade) => {
    const { messages } = await convertFiles({
      'm.xml': book('<xi:include href="part.xml"/>'),
      Makefile,
    })
    expect(messages[0].reason.includes('Makefile makes it')).toBe(isMade)
  },
)

test('once one placeholder is filled, others like it are gaps', async () => {
  const xml = book(chapter('<para>@@VERSION@@ has <filename>@@RUNDIR@@/a</filename></para>'))
  const { messages } = await convertFiles({ 'm.xml': xml }, { entities: { VERSION: '1' } })
  expect(messages.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('would fill in @@RUNDIR@@'),
  ])
})

test('links that leave the manual lead to its old site', async () => {
  const links = ['../api/A.html#b', 'index.html', '@URL@/a.tar'].map(
    (url) => `<ulink url="${url}">it</ulink>`,
  )
  const files = { 'm.xml': book(chapter(`<para>${links.join(' ')}</para>`)) }
  const { pages } = await convertFiles(files, {
    siteUrl: 'https://example.org/docs/manual',
    verify: true,
  })
  expect(pages['pump.md']).toContain(
    '[it](https://example.org/docs/api/A.html#b) [it](index.md) it (`@URL@/a.tar`)',
  )
})

test('a property in an instruction is one gap', async () => {
  const xml = book('<info><releaseinfo><?eval ${build}?></releaseinfo></info>')
  expect((await convertFiles({ 'm.xml': xml })).messages.map(({ ruleId }) => ruleId)).toEqual([
    'instruction',
  ])
})

test('the entities of loose parts are put down to the file of entities that is missing', async () => {
  const xml = `<!DOCTYPE article [<!ENTITY % e SYSTEM "all.ent">%e;]><article><title>A</title>&piece;</article>`
  const { messages } = await convertFiles({
    'a.xml': xml,
    'b.xml': '<article><para>&name;</para></article>',
  })
  expect(messages.filter(({ fatal }) => fatal === false).map(({ reason }) => reason)).toEqual([
    expect.stringMatching(/all\.ent is missing.*&piece; and &name;/),
  ])
})

test('a DTD that a toolchain installs is asked for with --root', async () => {
  const doctype = '<!DOCTYPE book PUBLIC "-//Garden//DTD DocBook Variant//EN" "dtd/garden.dtd">'
  const { messages } = await convertFiles({ 'm.xml': doctype + book('<para>&hose;</para>') })
  expect(messages[0].reason).toMatch(/garden\.dtd is missing.*--root with a folder that has a copy/)
})
