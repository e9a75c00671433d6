// Man pages by each route, as groff shows them.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { pandoc3 } from '../../scripts/conda.js'
import { buildBook, VERSIONS } from '../../scripts/mdbook.js'
import { blocks } from '../support/documents.js'
import {
  book,
  chapter,
  folder,
  para,
  put,
  read,
  refentry,
  SAMPLE,
  table,
  ulink,
} from '../support/index.js'
import { runs } from '../support/properties.js'
import { createRenderer, readRendered } from '../support/render.js'
import { TWO_OUTPUTS, TWO_PROFILES } from '../support/two-outputs.js'
import { bySphinx, converted, run, shown } from './build.js'

const byScript = (settings, program) => async (input, options) => {
  const root = await converted(input, { ...settings, ...options })
  run(['sh', 'man.sh'], root, { PANDOC: program?.() })
  return (name) => join(root, 'man/man1', name)
}
const sphinx = async (input, options) => {
  const built = await bySphinx(input, 'man', options)
  return (name) => join(built, name)
}
const PANDOCS = [
  ['pandoc 2', byScript({ man: 'pandoc' })],
  ['pandoc 3', byScript({ man: 'pandoc' }, pandoc3)],
]

/** A page with its bold words in capitals. */
const withFonts = (path) =>
  run(['groff', '-k', '-t', '-man', '-Tascii', '-P-c', '-rLL=70n', path])
    .replace(/_[\b](.)/g, '$1')
    .replace(/.[\b](.)/g, (_, letter) => letter.toUpperCase())

describe.each([...PANDOCS, ['Sphinx', sphinx], ['lowdown', byScript({ manHeadings: true })]])(
  'man pages through %s',
  (_, build) => {
    test('have their header, their aliases and all their text', async () => {
      const content = [
        para(
          `Pass --dry, max_ramp_rate, 2^16 or (c) to ${ulink('https://example.org/a_b', 'the pump')}.`,
        ),
        '<literallayout>one\ntwo</literallayout>',
        table('<entry namest="a" nameend="b">wide</entry><entry><literal>a|b</literal></entry>'),
        table(
          `<entry>short</entry><entry>[<replaceable>x</replaceable>|y]</entry><entry>${'long '.repeat(40)}</entry>`,
        ),
        '<orderedlist numeration="loweralpha"><listitem><para>lettered</para></listitem></orderedlist>',
      ]
      const header =
        '<refmiscinfo class="source">Shed 4.7</refmiscinfo><refmiscinfo class="manual">Tools</refmiscinfo>'
      const page = refentry('dig', 1, content.join(''), ['undig']).replace(
        '</refmeta>',
        `${header}</refmeta>`,
      )
      const pathOf = await build(folder({ 'a.xml': book(page) }))
      const text = shown(pathOf('dig.1')).replaceAll('‐', '-')
      expect(text).toMatch(/^dig\(1\) +Tools[\s\S]*\nShed 4\.7/i)
      expect(text).toContain(
        'Pass --dry, max_ramp_rate, 2^16 or (c) to the pump <https://example.org/a_b>.',
      )
      expect(text).toMatch(/one *\n +two[\s\S]*wide[\s\S]*a\|b[\s\S]*lettered/)
      expect(text).toMatch(/│ *short +│ *\[x\|y\] +│ *long/)
      expect(read(pathOf('undig.1'))).toMatch(/^\.so man1\/dig\.1|lettered/)
    })

    test('are built for the sample', async () => {
      expect(shown((await build(SAMPLE))('cairn-snap.1'))).toContain('Prints errors only')
    })

    test('are named after their refnames, and have bold options', async () => {
      const page = refentry('dig::a--b', 1, para('Pass <option>--deep</option> now.'))
        .replace('id="dig::a--b"', '')
        .replace('dig::a--b', 'dig in')
      const pathOf = await build(folder({ 'a.xml': book(page) }))
      expect(readdirSync(pathOf(''))).toEqual(['dig::a--b.1'])
      expect(withFonts(pathOf('dig::a--b.1'))).toContain('Pass --DEEP now.')
    })
  },
)

describe.each([...PANDOCS, ['Sphinx', sphinx]])(
  'as DocBook XSL made them, through %s',
  (_, build) => {
    test('terms hang, C is bold, headings are text, and no option is broken', async () => {
      const synopsis = `<refsynopsisdiv><funcsynopsis><funcprototype><funcdef>int <function>dig</function></funcdef>
      <void/></funcprototype></funcsynopsis></refsynopsisdiv>`
      const options = para('<option>--interpretation</option> or '.repeat(30))
      const terms = `<variablelist><varlistentry><term><option>-d</option></term><term><option>--depth</option> or <replaceable>feet</replaceable></term>
      <listitem><para>Digs.</para><screen>.TH 'a'</screen>${options}</listitem></varlistentry></variablelist>`
      const page = refentry('dig', 1, terms)
        .replace('<refsect1>', `${synopsis}$&`)
        .replace('>Use<', '>"A" in C:\\tools<')
      const text = withFonts((await build(folder({ 'a.xml': book(page) })))('dig.1'))
      expect(text).toMatch(
        /INT DIG\(VOID\);\s+"A" IN C:\\TOOLS\n {7}-D, --DEPTH or feet\n {11,}Digs\.\s+\.TH 'a'/,
      )
      expect(text.match(/--INTERPRETATION/g)).toHaveLength(30)
    })

    test('the build sets the version and the date', async () => {
      vi.stubEnv('MAN_VERSION', '5.1').stubEnv('MAN_DATE', 'May 2031')
      onTestFinished(() => void vi.unstubAllEnvs())
      const info = '<info><productname>Shed</productname><productnumber>4.7</productnumber></info>'
      const pathOf = await build(folder({ 'a.xml': book(info + refentry('dig', 1)) }))
      expect(shown(pathOf('dig.1'))).toMatch(/\nShed 5\.1 +May 2031/)
    })

    test.each([
      [[], /AUTHOR\s+A. Digger\s+COPYRIGHT.*2020 Shed\\Co/s, /AUTHORS\s+B. Hoer/],
      [['authors', 'copyright'], /^(?!.*(Digger|2020))/s, /^(?!.*(AUTHOR|Hoer))/s],
    ])('credits, less %j', async (manOmit, inherited, own) => {
      const author = (name) => `<author><personname>${name}</personname></author>`
      const copyright = '<copyright><year>2020</year><holder>Shed\\Co</holder></copyright>'
      const hoe = refentry('hoe', 1).replace('<refmeta>', `<info>${author('B. Hoer')}</info>$&`)
      const xml = book(`<info>${author('A. Digger')}${copyright}</info>${refentry('dig', 1)}${hoe}`)
      const pathOf = await build(folder({ 'a.xml': xml }), { style: 2, manOmit })
      expect(shown(pathOf('dig.1'))).toMatch(inherited)
      expect(shown(pathOf('hoe.1'))).toMatch(own)
    })

    test.each([1, 2])(
      "in style %i, the man page has its own text and not the site's",
      async (style) => {
        const pathOf = await build(folder(TWO_OUTPUTS), { ...TWO_PROFILES, style })
        const text = shown(pathOf('dig.1')).replaceAll('‐', '-')
        expect(
          text
            .match(/(man|site)\d+/gi)
            .join(' ')
            .toLowerCase(),
        ).toBe('man1 man2 man3 man4 man5 man6 man7 man8 man9')
        expect(text).toMatch(/--help\s+Helps\.[\s\S]*a --> b --\\> c[\s\S]*2\. +man5\s+3\. +last/)
      },
    )
  },
)

test.each([
  ...VERSIONS.map((version) => [
    `mdBook ${version}`,
    async (input) => {
      const root = await converted(input, { ...TWO_PROFILES, man: 'pandoc' })
      expect(buildBook(version, root, join(root, 'html'))).toEqual([])
      return join(root, 'html')
    },
  ]),
  ['Sphinx', (input) => bySphinx(input, 'html', TWO_PROFILES)],
])("the site of %s has its own text and not the man page's", async (_, build) => {
  const html = read(await build(folder(TWO_OUTPUTS)), 'dig.html').replace(/<!--.*?-->/gs, '')
  expect([...new Set(html.match(/(man|site)\d+|Helps/g))].sort().join(' ')).toBe(
    'site1 site2 site3 site4',
  )
  expect(html).toMatch(/href="common\.html#(common-)?help"/)
})

describe.each(PANDOCS)('%s', (_, build) => {
  test.each(['mdbook', 'mdbook-0.5', 'github'])(
    'keeps every word of generated pages for %s',
    async (target) => {
      const contents = fc.sample(blocks, { ...runs, numRuns: Math.ceil(runs.numRuns / 10) })
      const pages = contents.map((content, index) => refentry(`p${index}`, 1, content))
      const pathOf = await build(
        folder({ 'a.xml': book(chapter('', 'Home', 'id="home"') + pages.join('')) }),
        { target },
      )
      const counted = (text) => text.match(/word|rubric|include/g)?.length ?? 0
      for (const index of contents.keys()) {
        const markdown = read(pathOf(`../../${target === 'github' ? '' : 'src/'}p${index}.md`))
        const { text } = readRendered('', '', createRenderer(target)(markdown))
        const { stdout } = spawnSync(
          'groff',
          ['-t', '-man', '-Tutf8', '-P-cbou', '-rLL=3000n', pathOf(`p${index}.1`)],
          { encoding: 'utf8' },
        )
        expect(counted(stdout), markdown).toBeGreaterThanOrEqual(counted(text))
      }
    },
  )
})

test.each([
  [
    'a reference page with no header',
    { 'src/hoe.md': '# hoe\n\n## Name\n\n`hoe` - weeds\n' },
    /hoe\.md needs a/,
  ],
  ['a header with no section', { 'src/hoe.md': '<!-- man\nname: hoe\n-->\n' }, /hoe\.md needs a/],
  [
    'a name that is taken',
    { 'src/hoe.md': '<!-- man\nname: dig\nsection: 1\n-->\n' },
    /hoe\.md is a second man1\/dig\.1/,
  ],
  [
    'a missing include',
    {
      'book.toml': '',
      'src/hoe.md': '<!-- man\nname: hoe\nsection: 1\n-->\n\n{{#include gone.md}}\n',
    },
    /gone\.md[\s\S]*failed on .*hoe\.md/,
  ],
])("pandoc's man.sh fails on %s, and builds the other pages", async (_, files, complaint) => {
  const root = await converted(folder({ 'a.xml': book(refentry('dig', 1)) }), { man: 'pandoc' })
  put(root, files)
  const { status, stderr } = spawnSync('sh', ['man.sh'], { cwd: root, encoding: 'utf8' })
  expect([status, stderr]).toEqual([1, expect.stringMatching(complaint)])
  expect(readdirSync(join(root, 'man/man1'))).toEqual(['dig.1'])
})

test.each([{ man: 'pandoc' }, { manHeadings: true }])(
  'man.sh reads pages with CRLF under %j',
  async (options) => {
    const root = await converted(
      folder({ 'a.xml': book(refentry('dig', 1, para('Deep.'))) }),
      options,
    )
    put(root, { 'src/dig.md': read(root, 'src/dig.md').replaceAll('\n', '\r\n') })
    run(['sh', 'man.sh'], root)
    expect(shown(join(root, 'man/man1/dig.1'))).toMatch(/^dig\(1\)[\s\S]*Deep\./i)
  },
)

test('man.sh takes no listing for a header, and writes only into its folder', async () => {
  const header = ' man\ntitle: ../../out\nsection: 1\nCopyright\n'
  const listing = `<screen>&lt;!--${header.replace('../../out', 'listed')}--></screen>`
  const root = await converted(
    folder({ 'a.xml': `<!--${header}-->${book(chapter(listing) + refentry('dig', 1))}` }),
    { manHeadings: true },
  )
  run(['sh', 'man.sh'], root)
  expect(readdirSync(root).sort()).toEqual(['book.toml', 'man', 'man.sh', 'src'])
  expect(readdirSync(join(root, 'man/man1')).filter((name) => !name.startsWith('.._'))).toEqual([
    'dig.1',
  ])
})
