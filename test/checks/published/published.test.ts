// --published, on small sites in the forms that the old toolchains wrote.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { folder, migrate, put, read, snapshot } from '../../support/index.js'

const TEXTS = {
  Pumps: 'A pump lifts the water from the cistern to the highest bed of the garden.',
  Hoses: 'Every hose is drained and coiled in the shed before the first night of frost.',
  Timers: 'The timer opens each valve in turn, and never more than one of them at once.',
}
const TITLES = Object.keys(TEXTS)
const SOURCE = `<book><title>Garden Manual</title>${TITLES.map(
  (
    title,
  ) => `<chapter id="${title.toLowerCase()}"><title>${title}</title><para>${TEXTS[title]}</para>
  <section id="${title.toLowerCase()}-care"><title>Care</title><para>Look at the ${title} once in every week of the summer, and see <xref linkend="pumps"/>.</para></section></chapter>`,
).join('')}</book>`

/** The frame of a page, its heading, and the text of a cross-reference. */
const TOOLCHAINS = {
  'DocBook XSL': (title, number, next) => ({
    before: `<div><table><tr><th>Chapter&nbsp;${number}.&nbsp;${title}</th></tr><tr><td><a href="ch1.html">Prev</a></td></tr></table></div>`,
    heading: `<h1><a name="idm${number}"></a>Chapter ${number}. ${title}</h1><p><b>Table of Contents</b></p><dl><dt><a href="ch${number}.html#idp${number}">${number}.1. Care</a></dt></dl>`,
    xref: 'Chapter 1, <i>Pumps</i>',
    after: `<table><tr><td><a href="ch1.html"><img src="images/home.png" alt="Home"></a></td><td>Chapter ${(number % 3) + 1}. ${next}</td></tr></table>`,
  }),
  DSSSL: (title, number) => ({
    before: '<TABLE\n><TR\n><TH\n>Garden Manual</TH\n></TR\n></TABLE\n>',
    heading: `<H1\n><A\nNAME="${title.toUpperCase()}"\n>Kapitel ${number}. ${title}</A\n></H1\n><P><A HREF="#idp${number}">Care</A>`,
    xref: 'Kapitel 1',
    after: '<A HREF="ch1.html">Zum Anfang</A>',
  }),
  Publican: (title, number, next) => ({
    before:
      '<p><a href="https://example.org"><img src="brand/left.svg"/></a><img src="brand/banner.png"/></p>',
    heading: `<h1><a id="${title.toLowerCase()}"/>${number}.\u00A0${title}</h1><a href="#idp${number}">Care</a>`,
    xref: 'Chapter\u00A01, <em>Pu\u200Bmps</em>',
    after: `<ul><li><a href="ch1.html"><strong>Next</strong>${number}. ${next}</a></li></ul>`,
  }),
  'gtk-doc': (title, number) => ({
    before: `<table><tr><td><a href="#top">Top</a> | <a href="#idp${number}">Care</a></td></tr></table>`,
    heading: `<h2>${title}</h2>`,
    xref: 'Pumps',
    after: '<div><hr>Made with a documentation tool, version 1.11</div><script>track()</script>',
  }),
}

function site(toolchain = 'DocBook XSL', change = (page) => page) {
  return Object.fromEntries(
    TITLES.map((title, index) => {
      const { before, heading, xref, after } = TOOLCHAINS[toolchain](
        title,
        index + 1,
        TITLES[(index + 1) % 3],
      )
      const page = `<html><head><title>Old</title></head><body>${before}${heading}\n<p>${TEXTS[title]}</p>
<h2><a name="idp${index + 1}"></a>${index + 1}.1. Care</h2><p>Look at the ${title} once in every week of the summer, and see <a href="ch1.html">${xref}</a>.</p>${after}</body></html>`
      return [`site/ch${index + 1}.html`, title === 'Hoses' ? change(page) : page]
    }),
  )
}

function run(root, ...args) {
  const { stdout } = migrate(root, ['book.xml', '--format', 'json', '--published', ...args])
  const result = JSON.parse(stdout)
  const errors = result.messages.filter(({ severity }) => severity === 'error')
  return { ...result, errors: errors.map(({ file, line, reason }) => `${file}:${line} ${reason}`) }
}

const garden = (files = site()) => folder({ 'book.xml': SOURCE, ...files })

test.each(Object.keys(TOOLCHAINS))(
  '%s: generated words raise nothing, and addresses lead on',
  (toolchain) => {
    const root = garden(site(toolchain))
    const before = snapshot(join(root, 'site'))
    expect(run(root, 'site', '--out', 'out')).toMatchObject({
      errors: [],
      exitCode: 0,
      published: { pages: 3 },
    })
    expect(read(root, 'out/book.toml').match(/^"\/.*/gm)).toEqual(
      ['pumps', 'hoses', 'timers'].flatMap((id, index) => [
        `"/ch${index + 1}.html" = "${id}.html"`,
        `"/ch${index + 1}.html#idp${index + 1}" = "${id}.html#${id}-care"`,
      ]),
    )
    expect(snapshot(join(root, 'site'))).toEqual(before)
  },
)

describe('what readers saw and the book lacks', () => {
  test.each([
    [
      'a paragraph',
      'frost.</p>',
      'frost.</p><p>Never bend a cold one.</p>',
      '“Never bend a cold one.”',
    ],
    ['a word that the page has elsewhere', 'is drained', 'is once drained', '“once”'],
    ['a number in a sentence', 'in the shed', 'in the 2 shed', '“2”'],
    ['a listing', 'frost.</p>', 'frost.</p><pre>coil --loose\nhang</pre>', '“coil --loose hang”'],
    ['the text of a link', 'the shed', 'the <a href="ch1.html">soak time</a> shed', '“soak time”'],
    [
      'an image',
      'frost.</p>',
      'frost.</p><img src="figures/reel.png">',
      'the image figures/reel.png',
    ],
  ])('%s', (_, old, planted, named) => {
    const root = garden(site('DocBook XSL', (page) => page.replace(old, planted)))
    const { errors, exitCode } = run(root, 'site', '--out', 'out')
    expect(errors).toEqual([
      expect.stringContaining(
        `site/ch2.html:2 readers saw ${named}, which the book lacks near out/src/hoses.md:`,
      ),
    ])
    expect(exitCode).toBe(1)
  })

  test('the verdict is then not “nothing lost”', () => {
    const root = garden(
      site('gtk-doc', (page) => page.replace('<h2>', '<p>Wear stout gloves.</p><h2>')),
    )
    const { stderr } = migrate(root, ['book.xml', '--out', 'out', '--published', 'site'])
    expect(stderr).toContain('Compared 3 published pages: 1 loss.')
    expect(stderr).not.toContain('nothing lost')
    expect(stderr).toMatch(/note: “Made with a documentation tool.*furniture/)
  })

  test('in an audit, and beside a golden folder', () => {
    const root = garden()
    expect(run(root, 'site', '--golden', 'gold', '--update').exitCode).toBe(0)
    expect(read(root, 'gold/book.toml')).toContain('"/ch2.html"')
    expect(run(root, 'site', '--audit', 'gold').exitCode).toBe(0)
    put(
      root,
      site('DocBook XSL', (page) => page.replace('shed', 'locked shed')),
    )
    for (const flag of ['--audit', '--golden'])
      expect(run(root, 'site', flag, 'gold').errors).toEqual([expect.stringContaining('“locked”')])
  })
})

test('one file in Latin-1 holds the whole manual', () => {
  const page = `<meta charset="iso-8859-1">${Object.values(site())
    .join('')
    .replace(/ch\d\.html/g, '')}<p>Déjà vu.</p>`
  const root = garden({ 'manual.html': Buffer.from(page, 'latin1') })
  expect(run(root, 'manual.html', '--out', 'out').errors).toEqual([
    expect.stringContaining('“Déjà vu.”'),
  ])
  expect(read(root, 'out/book.toml')).toContain('"/manual.html#idp3" = "timers.html#timers-care"')
})

test('an old address that is another page of the book gets a warning, and no redirect', () => {
  const { 'site/ch2.html': hoses, ...rest } = site()
  const root = garden({ ...rest, 'site/timers.html': hoses })
  const { messages } = run(root, 'site', '--out', 'out')
  expect(messages).toContainEqual(
    expect.objectContaining({ ruleId: 'redirect', file: 'site/timers.html' }),
  )
  expect(read(root, 'out/book.toml')).not.toContain('"/timers.html" ')
})

test.each([
  ['no folder', {}, /no HTML pages/],
  ['no pages', { 'site/notes.txt': 'a', 'site/empty.html': '<html></html>' }, /no HTML pages/],
  [
    'another manual',
    {
      'site/a.html':
        '<p>Knead the dough for ten minutes, then leave it to rise in a warm place.</p>',
    },
    /not this manual's/,
  ],
  ['too deep a page', { 'site/a.html': `${'<div>'.repeat(500)}a` }, /limit of 200/],
  [
    'an unknown encoding',
    { 'site/a.html': Buffer.from('<meta charset="x-own">\xE9', 'latin1') },
    /x-own/,
  ],
])('%s is one error, and nothing is written', (_, files, reason) => {
  const root = garden(files)
  const before = snapshot(root)
  expect(run(root, 'site', '--out', 'out')).toMatchObject({
    exitCode: 2,
    errors: [expect.stringMatching(reason)],
  })
  expect(snapshot(root)).toEqual(before)
})

test('a symlink is followed inside the site, and refused where it leads out', () => {
  const root = garden({ ...site(), 'private.html': '<p>secret</p>' })
  symlinkSync('ch2.html', join(root, 'site/alias.html'))
  expect(run(root, 'site', '--out', 'out').exitCode).toBe(0)
  expect(read(root, 'out/book.toml')).toContain('"/alias.html" = "hoses.html"')
  symlinkSync('../private.html', join(root, 'site/private.html'))
  expect(run(root, 'site', '--out', 'out').errors).toEqual([expect.stringContaining('leads out')])
})
