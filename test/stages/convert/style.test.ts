// Style 2. Each conversion is checked for losses too.
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { audit, convertString, migrate } from '../../../src/index.js'
import { chapterContent } from '../../support/documents.js'
import {
  book,
  chapter,
  migrate as command,
  convertFiles,
  faults,
  folder,
  para,
  read,
  refentry,
  table,
  XI,
} from '../../support/index.js'
import { runs } from '../../support/properties.js'

const STYLE = { style: 2, verify: true }
const entry = (...cells) => cells.map((cell) => `<entry>${cell}</entry>`).join('')
const section = (title, body = para('Text.'), id = '') =>
  `<section ${id && `id="${id}"`}><title>${title}</title>${body}</section>`
const prose = (name, count) =>
  Array.from({ length: count }, (_, row) =>
    para(`Row ${row} of ${name} is sown in spring and lifted in autumn.`),
  ).join('')

async function shown(xml, options) {
  const { markdown, messages } = await convertString(chapter(xml), { ...STYLE, ...options })
  expect(faults(messages).map(String)).toEqual([])
  return markdown.replace('# Pump\n', '').trim()
}

async function pagesOf(files, options) {
  const { pages, briefs } = await convertFiles(
    typeof files === 'string' ? { 'a.xml': files } : files,
    { ...STYLE, ...options },
  )
  expect(briefs).toEqual([])
  return pages
}

test.each([
  ['<option>--dir=<replaceable>dir</replaceable></option>', '`--dir=`*dir*'],
  ['<command>make -j <replaceable>n</replaceable> all</command>', '`make -j` *n* `all`'],
  ['<filename>/store/<replaceable>hash</replaceable>-foo</filename>', '`/store/<hash>-foo`'],
  ['<literal><replaceable>a</replaceable> = <replaceable>b</replaceable></literal>', '`<a> = <b>`'],
  ['<literal>a-&gt;<replaceable>field</replaceable></literal>', '`a->`*field*'],
  ['<literal>one <emphasis>two</emphasis></literal>', '`one` *`two`*'],
  ['the <arg>-w</arg> flag', 'the `-w` flag'],
])('code needs no HTML: %s', async (xml, markdown) => {
  expect(await shown(para(`See ${xml}`))).toBe(`See ${markdown}`)
})

describe('a table', () => {
  const LIST = '<itemizedlist><listitem><para>x</para></listitem></itemizedlist>'
  test.each([
    [
      table(entry(para('<function>f</function> <returnvalue>int</returnvalue>') + para('Counts.'))),
      '- `f` → `int`\\\n  Counts.',
    ],
    [table(entry('<literal>a</literal>', para('One') + LIST)), '- `a`\\\n  One\n\n  - x'],
    [
      table(entry('<literal>a</literal>', '<literal>b</literal>'), entry(LIST, LIST)),
      '- `a`\n\n  - x\n\n- `b`\n\n  - x',
    ],
  ])('becomes a list of terms: %#', async (xml, markdown) => {
    expect(await shown(xml)).toBe(markdown)
  })

  test.each([
    [table(`<entry morerows="1">a</entry>${entry('b')}`, entry('c')), '| a | b |\n|   | c |'],
    [table(`${entry('a')}<entry morerows="1">b</entry>`, entry('c')), '| a | b |\n| c | 〃 |'],
    [table(entry('a', 'b', para('c') + para('d'))), '| a | b | c<br>d |'],
  ])('fits pipes: %#', async (xml, rows) => {
    expect(await shown(xml)).toContain(rows)
  })

  test('stays HTML if it is a grid', async () => {
    expect(
      await shown(
        table(`<entry namest="a" nameend="b">a</entry>${entry('b')}`, entry('c', 'd', 'e')),
      ),
    ).toContain('colspan')
  })
})

test.each([
  ['set -e\nfor a in $B; do\n  rm "$a"\ndone', 'sh'],
  ['pump --fast now', 'sh'],
  ['db=> SELECT 1;', 'console'],
  ['[nix-shell]$ make', 'console'],
  ['# mount /mnt', 'console'],
  ['BEGIN;\nLOCK TABLE a;', 'sql'],
  ['Pump *\nfind_pump(int id);', 'c'],
  ['# /etc/pump.conf\nflow 3', ''],
  ['ERROR: no water', ''],
  ['make: nothing to be done', ''],
  ['FLOW=3', ''],
])('the listing %j is in "%s"', async (text, language) => {
  expect((await shown(`<programlisting>${text}</programlisting>`)).split('\n')[0]).toBe(
    `\`\`\`${language}`,
  )
})

test.each([
  ['<programlisting language="Bourne">ls</programlisting>', '```sh\nls\n```'],
  [para('1. Dig.') + para('2. Fill.'), '1. Dig.\n2. Fill.'],
  [`${para('a')}${para('&#160;')}${para('b')}`, 'a\n\nb'],
  [
    section('Examples', `<example><title>Soak</title>${para('a')}</example>`),
    '## Examples\n\n### Soak\n\na',
  ],
  [section('Winter feed', para('a'), 'winter-feed'), '## Winter feed\n\na'],
  [
    section('Feed', para('a'), 'one') + section('Feed', para('b'), 'feed'),
    '## Feed {#one}\n\na\n\n## Feed {#feed}\n\nb',
  ],
])('%s becomes %j', async (xml, markdown) => {
  expect(await shown(xml)).toBe(markdown)
})

test('only the first mention in a section is linked', async () => {
  const twice = para('<command>pump</command> and <command>pump</command>')
  const pages = await pagesOf(
    book(chapter(twice + section('More', twice), 'Use') + refentry('pump', 1, para('a'))),
  )
  expect(pages['use.md'].match(/\[`pump`\]\(pump\.md\) and `pump`/g)).toHaveLength(2)
})

test('only a chapter that is too large is split', async () => {
  const large = chapter(
    section('Beds', prose('beds', 900)) + section('Paths', prose('paths', 900)),
    'Large',
  )
  const pages = await pagesOf(book(large + chapter(section('One') + section('Two'), 'Small')))
  expect(
    Object.keys(pages)
      .filter((path) => /^[a-z]+\.md/.test(path))
      .sort(),
  ).toEqual(['beds.md', 'index.md', 'large.md', 'paths.md', 'small.md'])
  expect(pages['large.md']).toContain('- [Beds](beds.md)')
})

test.each([
  [['b'], false],
  [['b', 'c'], true],
])('sections in the files %j get pages: %s', async (names, hasPages) => {
  const includes = names.map((name) => `<xi:include href="${name}.xml"/>`).join('')
  const files = Object.fromEntries(names.map((name) => [`${name}.xml`, section(name)]))
  expect(
    'b.md' in (await pagesOf({ 'a.xml': book(chapter(section('First') + includes)), ...files })),
  ).toBe(hasPages)
})

test('chapters keep their numbers in a book of parts, and mdBook counts a plain one itself', async () => {
  const appendix = '<appendix><title>Plants</title><para>a</para></appendix>'
  const parted = await pagesOf(
    book(`<part><title>Dig</title>${chapter(para('a'))}</part>${appendix}`),
  )
  expect(parted['SUMMARY.md']).toContain(
    '- [I. Dig](dig.md)\n  - [1. Pump](pump.md)\n- [A. Plants](plants.md)',
  )
  expect(parted['book.toml']).toContain('no-section-label = true')
  const plain = await pagesOf(book(chapter(para('a')) + appendix))
  expect(plain['SUMMARY.md']).toContain('- [Pump](pump.md)\n\n[Plants](plants.md)')
})

test('an id that only XInclude used gets no anchor, and is counted', async () => {
  const shared = `<section><title>Shared</title><para id="since">New.</para><para id="kept">Old.</para></section>`
  const uses = ['since', 'kept']
    .map((id) => `<xi:include ${XI} href="b.xml" xpointer="${id}"/>`)
    .join('')
  const root = folder({
    'a.xml': chapter(uses + para('<link linkend="kept">it</link>')),
    'b.xml': shared,
  })
  const { markdown, notCarried } = await convertString(read(root, 'a.xml'), {
    ...STYLE,
    path: join(root, 'a.xml'),
  })
  expect(markdown).toContain('New.\n\n<a id="kept"></a>Old.')
  expect(notCarried).toMatchObject([{ what: 'ids that only XInclude used', count: 1 }])
})

test('a long page for GitHub has its contents', async () => {
  const sections = ['One', 'Two', 'Three', 'Two', 'Five'].map((title) =>
    section(title, prose(title, 40)),
  )
  const pages = await pagesOf(book(chapter(sections.join(''))), { target: 'github' })
  expect(pages['pump.md']).toContain(
    '- [One](#one)\n- [Two](#two)\n- [Three](#three)\n- [Two](#two-1)\n',
  )
})

test('an id with no anchor is lost once its text no longer starts the page', async () => {
  const root = folder({
    'a.xml': book(
      chapter(prose('one', 3), 'One', 'id="first"') +
        chapter(prose('two', 3), 'Two', 'id="second"'),
    ),
  })
  const out = join(root, 'out')
  await migrate(join(root, 'a.xml'), { ...STYLE, out })
  const rules = async () =>
    (await audit(join(root, 'a.xml'), out, { style: 2 })).messages.map(({ ruleId }) => ruleId)
  expect(await rules()).toEqual([])
  writeFileSync(join(out, 'src/first.md'), read(out, 'src/first.md') + read(out, 'src/second.md'))
  writeFileSync(join(out, 'src/second.md'), '')
  expect(await rules()).toContain('lost-id')
})

test('what the style turns on can be turned off from the command', () => {
  const root = folder({ 'a.xml': '<programlisting>SELECT 1;</programlisting>' })
  expect(command(root, ['a.xml', '--style', '2']).stdout).toMatch(/^```sql/)
  expect(command(root, ['a.xml', '--style', '2', '--no-detect-languages']).stdout).toMatch(/^```\n/)
})

test('an edited book moves to style 2 with its golden folder as the base', async () => {
  const code = para(
    'Pass <option>--dir=<replaceable>dir</replaceable></option> to keep the casks cool.',
  )
  const link = para('Read <xref linkend="honey"/> before the first frost comes.')
  const root = folder({
    'doc/a.xml': book(
      chapter(code + link + prose('hives', 3), 'Hives', 'id="hives"') +
        chapter(prose('honey', 3), 'Honey', 'id="honey"'),
    ),
  })
  const run = (...args) =>
    command(root, ['doc', '--out', 'book', '--golden', 'golden', '--update', ...args])
  run()
  const page = join(root, 'book/src/hives.md')
  writeFileSync(page, `${read(page).replace('first frost', 'winter')}\nSee [it](honey.md#honey).\n`)
  expect(run('--style', '2', '--base', 'golden').status).toBe(0)
  expect(read(page)).toMatch(
    /^# Hives\n\nPass `--dir=`\*dir\*.*winter.*See \[it\]\(honey\.md(#honey)?\)/s,
  )
})

// The loss check starts after these changes to the tree, so this compares with style 1 instead.
test.each(readdirSync('test/constructs'))('%s has the same words in both styles', async (name) => {
  const path = join('test/constructs', name, 'input.xml')
  const wordsIn = async (options) => {
    const { markdown, messages } = await convertString(read(path), {
      path,
      polish: true,
      ...options,
    })
    expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
    return new Set(
      markdown
        .replace(
          /<!--.*?-->|<\/?[a-z]+(?: [^<>]*)?>|\{#.*?\}|&nbsp;|\*\*Abstract|Text version|```\w+/gs,
          ' ',
        )
        .match(/\p{L}+/gu),
    )
  }
  const [before, after] = [await wordsIn({}), await wordsIn(STYLE)]
  const text = (await convertString(read(path), { path, ...STYLE })).markdown
  expect([...before].filter((word) => !after.has(word) && !text.includes(`<${word}>`))).toEqual([])
})

test('generated pages lose nothing', async () => {
  const targets = fc.constantFrom('mdbook', 'mdbook-0.5', 'github', 'myst')
  const property = fc.asyncProperty(chapterContent, targets, async (content, target) => {
    const xml = chapter(content, 'C', 'id="home"')
    const { messages, markdown } = await convertString(xml, { ...STYLE, target })
    expect(messages.filter(({ fatal }) => fatal).map(String), markdown).toEqual([])
  })
  await fc.assert(property, runs)
})

test('a licence header is indented evenly', async () => {
  const header = '<!--\n  Copyright 2020 The team\n\n  See\n    the licence.\n-->'
  const { markdown } = await convertString(header + chapter(''), STYLE)
  expect(markdown).toContain('<!--\nCopyright 2020 The team\n\nSee\n  the licence.\n-->')
})

test.each([
  [`<note><title>Warning:</title>${para('Hot.')}</note>`, '> **Warning**\n>\n> Hot.'],
  [para('<userinput>$ make\n  all</userinput>'), '```console\n$ make all\n```'],
  [
    '<programlisting>&lt;Directory /srv>\n&lt;/Directory></programlisting>',
    '```apache\n<Directory /srv>\n</Directory>\n```',
  ],
  [
    '<screenshot><screeninfo>The menu</screeninfo><graphic fileref="https://example.org/a.png"/></screenshot>',
    '![The menu](https://example.org/a.png)',
  ],
  [
    `<mediaobject><imageobject><imagedata fileref="https://example.org/a.png"/></imageobject><textobject>${para('A pump')}</textobject></mediaobject>`,
    '![A pump](https://example.org/a.png)',
  ],
])('%s reads as a person would write it', async (xml, markdown) => {
  expect(await shown(xml)).toBe(markdown)
})

test('a title keeps its id if another heading would take it', async () => {
  const pages = await pagesOf(book(chapter(section('Setup'), 'Getting going', 'id="setup"')))
  expect(pages['setup.md']).toContain('# Getting going {#setup}')
})

test('the indentation of an include is no part of its listing', async () => {
  const listing = '<screen>\n    <xi:include href="a.txt" parse="text"/>\n  </screen>'
  const pages = await pagesOf({ 'a.xml': book(chapter(listing)), 'a.txt': 'one\n two\n' })
  expect(pages['pump.md']).toContain('```\none\n two\n```')
})

test('the marker for a missing chapter stands where that would', async () => {
  const { pages } = await convertFiles(
    { 'a.xml': book(`${chapter('')}<xi:include href="b.xml"/>`) },
    STYLE,
  )
  expect([pages['index.md'], pages['pump.md']].map((page) => page.includes('[missing'))).toEqual([
    false,
    true,
  ])
})

test.each([
  [
    para(
      'See <ulink url="https://example.org/"><classname>\n  a.B</classname></ulink> <literal> a <replaceable>b</replaceable> </literal>.',
    ),
    'See [`a.B`](https://example.org/) `a` *b*.',
  ],
  [
    `<formalpara><title>a.sh</title>${para('<screen>a</screen>')}</formalpara>`,
    '**a.sh**\n\n```\na\n```',
  ],
  [table(entry('<simplelist><member>a</member></simplelist>', 'b')), '| a | b |'],
  [
    table(entry('a', 'b'), `<entry namest="a" nameend="b">${'word '.repeat(20)}</entry>`),
    '<td colspan="2">',
  ],
  ['<programlisting>void mark(String name);</programlisting>', '```\nvoid'],
  ['<literallayout>\tone\n\ttwo\n\t</literallayout>', 'one\\\ntwo'],
])('%s has no blemish', async (xml, markdown) => {
  const page = await shown(xml)
  expect([page.includes(markdown), page.includes('&nbsp;')], page).toEqual([true, false])
})

test('the sections of an untitled article are the chapters of its book', async () => {
  const pages = await pagesOf(book(`<article>${section('One') + section('Two')}</article>`))
  expect(pages['SUMMARY.md']).toContain('- [One](one.md)\n- [Two](two.md)')
})

test.each([
  ['{\n  a = import ./a;\n}', 'nix'],
  ['b = pump.override { rate = fast; };', 'nix'],
  ['{\n  a = next(b);\n}', ''],
  ['void main() {\n  puts("a");\n}', 'c'],
])('the language of %j is "%s"', async (code, language) => {
  expect((await shown(`<programlisting>${code}</programlisting>`)).split('\n')[0]).toBe(
    `\`\`\`${language}`,
  )
})

test('tables with the same titles take the same form', async () => {
  const head = `<thead><row>${entry('Name', 'Use')}</row></thead><tbody>`
  const titled = (text) => table(entry('a', text)).replace('<tbody>', head)
  const long = titled('word '.repeat(40))
  expect(await shown(long + titled('Short.') + long)).not.toContain('|')
})
