// What the settings for man pages do to the Markdown. test/consumers builds it.
import { expect, test } from 'vitest'
import { convertString } from '../../src/index.js'
import { book, chapter, convertFiles, para, refentry, table } from '../support/index.js'
import { TWO_OUTPUTS, TWO_PROFILES } from '../support/two-outputs.js'

const PANDOC = { man: 'pandoc', verify: true }
const withMeta = (page, fields) => page.replace('</refmeta>', `${fields}</refmeta>`)

test.each(['mdbook', 'mdbook-0.5', 'github'])(
  'for %s, pandoc adds only a header and its files',
  async (target) => {
    const files = {
      'a.xml': book(chapter(para('a')) + refentry('dig', 1, para('a -- b'), ['undig'])),
    }
    const plain = await convertFiles(files, { target })
    const { pages, briefs } = await convertFiles(files, { ...PANDOC, target })
    const header = '<!-- man\nname: dig\nsection: 1\naliases: undig\nmanual: Garden\n-->\n\n'
    expect(pages).toEqual({
      ...plain.pages,
      'dig.md': header + plain.pages['dig.md'],
      'man.sh': expect.stringContaining(target === 'github' ? '"$book/"' : '"$book/src/"'),
      'man.lua': expect.any(String),
      'man-roff.lua': expect.any(String),
    })
    expect(briefs).toEqual([])
  },
)

test('a variable in a header stays one', async () => {
  const page = withMeta(refentry('dig', 1), '<refmiscinfo class="version">&v;</refmiscinfo>')
  const { pages } = await convertFiles(
    { 'a.xml': `<!DOCTYPE book [<!ENTITY v "4.7">]>${book(page)}` },
    { ...PANDOC, variables: ['v'] },
  )
  expect(pages['dig.md']).toContain('\nversion: {{#include ../_includes/v.txt}}\n')
})

test.each([PANDOC, { manHeadings: true }])(
  'under %j, a header holds no markup and no escape',
  async (options) => {
    const source = '<refmiscinfo class="source">a--b [c] --&gt; [d](e) {{#f}}</refmiscinfo>'
    const { markdown } = await convertString(withMeta(refentry('dig', 1), source), options)
    expect(markdown).toContain('\nsource: a--b [c] --› [d] (e) { {#f}}\n')
  },
)

test.each([
  [{ man: 'pandoc', style: 1 }],
  [{ man: 'pandoc', style: 2, target: 'mdbook-0.5' }],
  [{ man: 'pandoc', style: 2, target: 'github', includes: 'copy' }],
  [{ style: 2, target: 'myst' }],
])('under %j, one book has the text of both outputs', async (options) => {
  const { pages, briefs } = await convertFiles(TWO_OUTPUTS, {
    ...TWO_PROFILES,
    verify: true,
    ...options,
  })
  expect(new Set(pages['dig.md'].match(/(man|site)\d/g)).size).toBe(13)
  expect(pages['dig.md']).not.toContain('Only for')
  expect(briefs).toEqual([])
})

test('what a man page shares with a chapter is kept once', async () => {
  const { pages } = await convertFiles(TWO_OUTPUTS, { ...TWO_PROFILES, ...PANDOC })
  expect(Object.keys(pages).filter((path) => pages[path].includes('Helps.'))).toEqual([
    '_includes/help.md',
  ])
})

test('outside the sections of a reference page, the profile of the site decides', async () => {
  const [site, man] = ['site', 'man'].map((name) => `<para condition="${name}">${name}1</para>`)
  const { pages } = await convertFiles(
    { 'a.xml': book(chapter(site + man)) },
    { ...TWO_PROFILES, ...PANDOC },
  )
  expect(pages['pump.md']).toBe('# Pump\n\nsite1\n')
})

test.each([
  [{}, /need pandoc or Sphinx/],
  [{ manHeadings: true }, /need pandoc or Sphinx/],
  [{ ...PANDOC, manProfile: { condition: 'mna' } }, /condition="mna".*check "manProfile"/],
])(
  'under %j, the profile of the man pages has no effect, which is said',
  async (options, warning) => {
    const { pages, messages } = await convertFiles(TWO_OUTPUTS, { ...TWO_PROFILES, ...options })
    expect(pages['dig.md']).not.toMatch(/man\d/)
    expect(messages.join('\n')).toMatch(warning)
  },
)

test.each([{ manHeadings: true }, { man: 'pandoc' }])(
  '%j does nothing to a Sphinx project',
  async (options) => {
    const files = {
      'a.xml': book(refentry('dig', 1, '<literallayout>a\nb</literallayout>', ['dig up'])),
    }
    expect(await convertFiles(files, { ...options, target: 'myst', verify: true })).toEqual(
      await convertFiles(files, { target: 'myst' }),
    )
  },
)

test("lowdown's spelling of a bar stays out of a chapter's code", async () => {
  const files = { 'a.xml': book(chapter(table('<entry><literal>a|b</literal></entry>'))) }
  const { pages, briefs } = await convertFiles(files, { manHeadings: true, verify: true })
  expect(pages['pump.md']).toContain('`a\\|b`')
  expect(briefs).toEqual([])
})

test.each([{}, { polish: true }, { style: 2 }])(
  "under %j, a page's own title names its manual",
  async (options) => {
    const page = refentry('dig', 1).replace(
      '<refmeta>',
      '<refentryinfo><title>Tools</title></refentryinfo>$&',
    )
    expect((await convertString(page, { ...PANDOC, ...options })).markdown).toContain(
      '\nmanual: Tools\n',
    )
  },
)

test('a link from the site to text that only the man page has gets a warning', async () => {
  const content = `<para condition="man" id="x"><link linkend="x">a</link></para>
    <para condition="site"><link linkend="x">b</link></para>`
  const { briefs } = await convertFiles(
    { 'a.xml': book(refentry('dig', 1, content)) },
    { ...TWO_PROFILES, ...PANDOC },
  )
  expect(briefs).toEqual([expect.stringMatching(/^a\.xml:4:\d+ man-page$/)])
})
