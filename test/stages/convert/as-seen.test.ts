// What readers saw beside the words: punctuation, formulas, tags, borders and credits.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { audit, convertString, migrate } from '../../../src/index.js'
import {
  body,
  book,
  chapter,
  migrate as command,
  convertFiles,
  folder,
  para,
  refentry,
  table,
  ulink,
} from '../../support/index.js'

const plain = (text) => `<arg choice="plain">${text}</arg>`
const synopsis = (parts) => `<cmdsynopsis><command>kiln</command>${parts}</cmdsynopsis>`
const wordsOf = async (xml) => (await body(xml)).replace(/[`*\\]/g, '')

test.each([
  [
    synopsis(
      `<group choice="plain"><group>${plain('-D')}${plain('--data')}</group><replaceable>dir</replaceable></group>`,
    ),
    'kiln [-D | --data] dir',
  ],
  [synopsis('<group choice="req"><arg>a</arg><arg>b</arg></group>'), 'kiln {a | b}'],
  [synopsis(`<group choice="req">${plain('a')}<arg>b</arg></group>`), 'kiln {a | [b]}'],
  [synopsis('<group><option>-a</option><option>-b</option></group>'), 'kiln [-a | -b]'],
  [synopsis('<arg><option>--heat=</option><arg>n</arg></arg>'), 'kiln [--heat=[n]]'],
  [synopsis('<arg><option>-j</option><arg>n</arg></arg>'), 'kiln [-j[n]]'],
  [para(`All ${plain('TRAY')}s`), 'All TRAYs'],
  [
    para(
      '<function>rows</function> () <returnvalue>setof record</returnvalue> ( <parameter>key</parameter> )',
    ),
    'rows () → setof record ( key )',
  ],
  [para('If <function>f</function> <returnvalue>0</returnvalue> is given.'), 'If f 0 is given.'],
])('%s reads %s', async (xml, text) => {
  expect(await wordsOf(xml)).toBe(text)
})

describe('a formula', () => {
  const inline = (tex) => para(`<inlineequation><alt role="tex">${tex}</alt></inlineequation>`)

  test.each(['mdbook', 'github', 'myst'])('brings its macros along, in %s', async (target) => {
    const files = {
      'a.xml': chapter(inline('\\inflow')),
      'own.tex': '\\def\\sub{in}% short\n\\newcommand\\inflow{q_\\sub}',
    }
    const { pages, briefs } = await convertFiles(files, { target, verify: true })
    expect(pages['a.md'].replaceAll('\\\\', '\\').replace('\\_', '_')).toContain(
      '\\def\\sub{in} \\def\\inflow{q_\\sub} \\inflow',
    )
    expect(briefs).toEqual([])
  })

  test('with a command that nothing defines is a gap', async () => {
    const { counts, messages } = await migrate(
      folder({ 'a.xml': chapter(inline('\\alpha \\\\beta \\inflow')) }),
      { verify: true },
    )
    expect(counts.gaps).toBe(1)
    expect(messages.map(String).join()).toContain('\\inflow')
  })

  test.each([
    '<equation><title>Area</title><alt role="tex">r^2</alt><graphic fileref="gone.png"/></equation>',
    '<informalequation><mediaobject id="m"><imageobject><imagedata fileref="a.eps"/></imageobject><textobject role="tex"><phrase>r^2</phrase></textobject></mediaobject></informalequation>',
  ])('is whole from its TeX where no picture can be shown', async (xml) => {
    const { pages, briefs } = await convertFiles(
      { 'a.xml': chapter(xml), 'a.eps': '' },
      { verify: true },
    )
    expect([briefs, pages['a.md'].includes('r^2'), pages['a.md'].includes('missing')]).toEqual([
      [],
      true,
      false,
    ])
  })
})

test.each([
  ['<screen><ns:job xmlns:ns="urn:x" at="9"><rest/></ns:job></screen>', '<rest/></ns:job>'],
  [
    '<programlisting>List<String>x</String> <replaceable>y</replaceable></programlisting>',
    'List<String>x</String> y',
  ],
])('tags that were not escaped are shown: %s', async (xml, text) => {
  expect(await body(xml)).toContain(text)
})

test.each([
  [
    'xml',
    '<a>\n  <bed name="n"@\n    width="1"/>@',
    '<a>\n  <!-- ① -->\n  <bed name="n"\n    width="1"/> <!-- ② -->',
  ],
  ['sh', "# it's hot\ncat <<EOF\nhot@\nEOF\nls@", "# it's hot\n# ①\ncat <<EOF\nhot\nEOF\nls # ②"],
  ['sh', '#!/bin/sh@\nls', '#!/bin/sh\nls # ①'],
  ['python', 'a = """one@\ntwo"""', '# ①\na = """one\ntwo"""'],
  ['yaml', 'run: |\n  make@\nname: x@', '# ①\nrun: |\n  make\nname: x # ②'],
  ['nix', "x = ''\n  make@\n'';", "# ①\nx = ''\n  make\n'';"],
])("a callout's comment does not break %s", async (language, code, wanted) => {
  const marked = code.replaceAll('<', '&lt;').replaceAll('@', '<co/>')
  const xml = `<programlisting language="${language}">${marked}</programlisting>`
  const { markdown, messages } = await convertString(xml, { callouts: 'comment', verify: true })
  expect([markdown, messages]).toEqual([`\`\`\`${language}\n${wanted}\n\`\`\`\n`, []])
})

test.each([
  ['<entry colsep="0">1</entry><entry colsep="0">0</entry><entry>1</entry>', true],
  ['<entry rowsep="1">1</entry><entry rowsep="0">0</entry><entry>1</entry>', true],
  ['<entry colsep="1">1</entry><entry colsep="1">0</entry><entry>1</entry>', false],
])('borders that differ between cells get a warning: %s', async (row, warns) => {
  const { messages } = await convertString(table(row))
  expect(messages.some(({ ruleId }) => ruleId === 'table-borders')).toBe(warns)
})

test('a rule under a whole row is no drawing', async () => {
  const row = (line) => `<entry rowsep="${line}">a</entry>`.repeat(3)
  expect((await convertString(table(row(1), row(0)))).messages.map(({ ruleId }) => ruleId)).toEqual(
    ['not-carried'],
  )
})

test('adjacent comments are one header, and a mode line is no part of it', async () => {
  const header =
    '<!-- -*- nxml -*- -->\n<!-- Copyright The Club -->\n<!-- Share freely. -->\n\n<!-- To do -->\n'
  const { markdown } = await convertString(header + para('Cut.'))
  expect(markdown).toBe('<!--\nCopyright The Club\nShare freely.\n-->\n\nCut.\n')
})

test.each([
  '<othercredit class="translator"><orgname>The Dairy Team</orgname></othercredit>',
  '<corpauthor>The Dairy Team</corpauthor>',
  '<collab><collabname>The Dairy Team</collabname></collab>',
])('polish shows a credit that the Author section lacks: %s', async (credit) => {
  const xml = refentry('churn', 1, para('Turns.'))
    .replace('<refmeta>', `<refentryinfo>${credit}</refentryinfo>$&`)
    .replace(
      '</refentry>',
      '<refsect1><title>Author</title><para>The Farm Team.</para></refsect1>$&',
    )
  const { markdown } = await convertString(xml, { polish: true })
  expect(markdown).toMatch(/## Author\n\nThe Farm Team\.\n\nThe Dairy Team/)
})

test('the summary says what the profile leaves out', () => {
  const xml = chapter(
    `<note os="bsd">${para('One')}${para('Two')}</note><para os="linux">Three</para><xi:include os="mac" href="b.xml"/>`,
  )
  const { stderr } = command(folder({ 'a.xml': xml }), [
    'a.xml',
    '--profile',
    'os=linux',
    '--out',
    'out/',
  ])
  expect(stderr).toContain(
    'The profile leaves out 2 passages for os="bsd" and 1 include for os="mac".',
  )
})

describe('a link', () => {
  test.each([
    '<xref linkend="#hose"/>',
    '<xref linkend="Hose"/>',
    '<xref linkend="b.xml#hose"/>',
    ulink('hose'),
    ulink('#HOSE'),
  ])('may name an id loosely: %s', async (link) => {
    const xml = chapter(`${para(link)}<section id="hose"><title>Hoses</title></section>`)
    const { markdown, messages } = await convertString(xml, { verify: true })
    expect([markdown.includes('](#hose)'), messages]).toEqual([true, []])
  })

  test('on a title or a cell is kept', async () => {
    const xml = chapter(
      `<section><title linkend="top">Hoses</title>${table('<entry linkend="top">a</entry>')}</section>`,
      'Pump',
      'id="top"',
    )
    const { markdown, messages } = await convertString(xml, { verify: true })
    expect([markdown.match(/\]\(#top\)/g).length, messages]).toEqual([2, []])
  })

  test('brings a page of DocBook along, and one that this links to, but no book', async () => {
    const files = {
      'a.xml': book(chapter(para(`${ulink('more/b.html')} ${ulink('other.xml')}`))),
      'more/b.xml': chapter(para(ulink('c.xml')), 'Thanks'),
      'more/c.xml': chapter(para('Deep'), 'Helpers'),
      'other.xml': book(chapter(para('Far'))),
    }
    const { pages, briefs } = await convertFiles(files, { verify: true }, 'a.xml')
    expect(Object.keys(pages).filter((path) => /^(more|other)/.test(path))).toEqual([
      'more/b.md',
      'more/c.md',
      'other.xml',
    ])
    expect(briefs).toEqual([])
  })
})

test('text that differs only in normalisation is no loss', async () => {
  const text = 'Le café est prêt.'
  const root = folder({
    'a.xml': chapter(para(text.normalize('NFD'))),
    'a.md': `# Pump\n\n${text}\n`,
  })
  expect((await audit(join(root, 'a.xml'), join(root, 'a.md'))).messages).toEqual([])
})
