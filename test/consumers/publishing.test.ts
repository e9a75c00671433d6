// What the old build published, as the real programs now make it from the Markdown.
import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { buildProject } from '../../scripts/sphinx.js'
import { convertManual } from '../../src/index.js'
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

const run = (line, cwd) => execFileSync(line[0], line.slice(1), { cwd, encoding: 'utf8' })
const shown = (path) => run(['groff', '-k', '-t', '-man', '-Tutf8', '-P-cbou', '-rLL=200n', path])

async function converted(input, options) {
  const { files, messages } = await convertManual(input, { verify: true, ...options })
  expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
  const root = folder()
  put(root, Object.fromEntries(files))
  return root
}

async function bySphinx(input, builder, options) {
  const root = await converted(input, { target: 'myst', ...options })
  expect(buildProject(root, builder)).toEqual([])
  return join(root, '_build', builder)
}

async function pdfText(input) {
  const built = await bySphinx(input, 'latex', { captions: 'numbered' })
  const name = readdirSync(built).find((each) => each.endsWith('.tex'))
  const { status, stdout } = spawnSync(
    'latexmk',
    ['-pdf', '-dvi-', '-ps-', '-interaction=nonstopmode', name],
    { cwd: built, encoding: 'utf8' },
  )
  expect(status, stdout.slice(-2000)).toBe(0)
  expect(stdout).not.toContain('Missing character')
  return run(['pdftotext', '-layout', name.replace(/tex$/, 'pdf'), '-'], built)
}

test('the sample becomes a PDF', { timeout: 300_000 }, async () => {
  expect(await pdfText(SAMPLE)).toMatch(/Part I\s+User Guide[\s\S]*Figure 1[\s\S]*cairn-snap/)
})

test('in a PDF, only chapters are numbered, and appendices have letters', {
  timeout: 300_000,
}, async () => {
  const matter = (name, title) => `<${name}><title>${title}</title>${para('a')}</${name}>`
  const example =
    '<example id="e"><title>Digging</title><para>So:</para><screen>dig <co/></screen></example>'
  const part = `<part><title>Work</title>${chapter(para('See <xref linkend="e"/>.') + example)}</part>`
  const info = '<info><productnumber>3.2</productnumber></info>'
  const text = await pdfText(
    folder({
      'a.xml': book(info + matter('preface', 'Before') + part + matter('appendix', 'After')),
    }),
  )
  expect(text).toMatch(
    /Release 3\.2[\s\S]*\n *Before +\d+\s+I +Work +\d+\s+1 +Pump +\d+\s+A +After/,
  )
  expect(text).toMatch(/See Example 1\.[\s\S]*Example 1: Digging/)
})

test('the sample becomes an EPUB that epubcheck accepts', { timeout: 300_000 }, async () => {
  const built = await bySphinx(SAMPLE, 'epub')
  const name = readdirSync(built).find((each) => each.endsWith('.epub'))
  expect(run(['java', '-jar', '/usr/share/java/epubcheck.jar', name], built)).toContain('0 errors')
})

describe.each([
  [
    'lowdown',
    async (input) => {
      const root = await converted(input, { manHeadings: true })
      run(['sh', 'man.sh'], root)
      return (name) => join(root, 'man/man1', name)
    },
  ],
  [
    'Sphinx',
    async (input) => {
      const built = await bySphinx(input, 'man')
      return (name) => join(built, name)
    },
  ],
])('man pages through %s', (_, build) => {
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
})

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

test('Sphinx leads an old address, with its fragment, to its new place', async () => {
  const sections = `<section><title>A</title></section><section id="b"><title>B</title><para id="c">c</para></section>`
  const built = await bySphinx(
    folder({ 'a.xml': book(chapter(sections, 'Pump', 'id="pump"')) }),
    'html',
    { redirects: ['chunked', 'single-page'] },
  )
  const follow = (page, hash) => {
    const [script] = /\{\s*const table[\s\S]*?\n\}/.exec(read(built, page))
    const went = []
    runInNewContext(script, { location: { hash, replace: (to) => went.push(to) } })
    return went.join()
  }
  expect([
    follow('b.html', ''),
    follow('b.html', '#c'),
    follow('index.html', '#c'),
    follow('index.html', ''),
  ]).toEqual(['pump.html#b', 'pump.html#c', 'pump.html#c', ''])
})
