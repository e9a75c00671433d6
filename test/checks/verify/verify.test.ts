import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import {
  book,
  brief,
  chapter,
  convertFiles,
  faults,
  folder,
  migrate,
  put,
  read,
  refentry,
} from '../../support/index.js'

const SOURCE = {
  'in/m.xml': book('<xi:include href="a.xml"/><xi:include href="b.xml"/>'),
  'in/a.xml': chapter(
    `
<para id="p">A long first sentence, which goes on
to a second line that must never be shortened.</para>
<para>See <xref linkend="frost"/>, <ulink url="https://example.org/">the site</ulink> and
<citerefentry><refentrytitle>drip</refentrytitle><manvolnum>1</manvolnum></citerefentry>.</para>
<screen>rate = 3
  burst = 4</screen>
<graphic fileref="plan.png"/>
<informaltable><tgroup cols="2"><tbody><row><entry>Beans</entry><entry>Yes</entry></row>
<row><entry>Peas</entry><entry>Yes</entry></row></tbody></tgroup></informaltable>
<para>This sentence is the same on both of the pages.</para>
<para>Only the first page ends with this very sentence.</para>`,
    'A',
  ),
  'in/b.xml': chapter(
    `<para>The second page starts with a sentence of its own.</para>
<para>This sentence is the same on both of the pages.</para>
<section id="frost"><title>Frost</title><para>Drain the pump before the first cold night.</para></section>${refentry('drip', 1)}`,
    'B',
  ),
  'in/plan.png': '',
}

function audit(edit) {
  const root = folder(SOURCE)
  expect(migrate(root, ['in', '--out', 'out', '--verify']).status).toBe(0)
  edit((page, from, to) => {
    const markdown = read(root, 'out/src', page)
    expect(markdown).toContain(from)
    put(root, { [`out/src/${page}`]: markdown.replace(from, to) })
  }, root)
  const { status, stdout } = migrate(root, ['in', '--audit', 'out', '--format', 'json'])
  const { messages } = JSON.parse(stdout)
  expect(status).toBe(messages.some(({ severity }) => severity === 'error') ? 1 : 0)
  return messages
}

describe('an audit finds', () => {
  test('one dropped word, at its line and column', () => {
    const messages = audit((edit) => edit('a.md', 'never ', ''))
    expect(messages.map(brief)).toEqual(['a.xml:3:28 lost-text'])
    expect(messages[0].reason).toContain('“never be shortened.” after “a second line that must”')
  })

  test.each([
    [
      'a cell that another row repeats',
      'a.md',
      '| Beans | Yes |',
      '| Beans |  |',
      ['a.xml:9:72 lost-text'],
    ],
    [
      'a sentence that another page repeats',
      'a.md',
      'This sentence is the same on both of the pages.',
      '',
      ['a.xml:11:7 lost-text'],
    ],
    ['words run together', 'a.md', 'first sentence', 'firstsentence', ['a.xml:2:27 lost-text']],
    ['text hidden in a comment', 'a.md', 'Beans', '<!-- Beans -->', ['a.xml:9:52 lost-text']],
    ['a listing that lost its indentation', 'a.md', '  burst', 'burst', ['a.xml:6:1 lost-listing']],
    ['a lost anchor', 'a.md', '<a id="p"></a>', '', ['a.xml:2:1 lost-id']],
    ['a link made text', 'a.md', '[Frost](b.md#frost)', 'Frost', ['a.xml:4:11 lost-reference']],
    ['a link to the wrong place', 'a.md', 'b.md#frost', 'a.md#p', ['a.xml:4:11 lost-reference']],
    ['a changed address', 'a.md', 'example.org', 'example.com', ['a.xml:4:36 lost-reference']],
    [
      'a man page no longer linked',
      'a.md',
      '[`drip(1)`](drip.md)',
      '`drip(1)`',
      ['a.xml:5:1 lost-reference'],
    ],
    ['a dead link', 'a.md', 'b.md#frost', 'b.md#thaw', ['a.md:6:13 broken-link']],
    [
      'a dead link in the summary',
      'SUMMARY.md',
      'b.md',
      'c.md',
      ['SUMMARY.md:6:7 broken-link', 'b.xml:1:54 unreachable-page'],
    ],
    ['a dropped image', 'a.md', '![](plan.png)', '', ['a.xml:8:1 lost-image']],
    [
      'a heading whose words a link still has',
      'b.md',
      '## Frost {#frost}',
      '<a id="frost"></a>',
      ['b.xml:3:28 lost-text'],
    ],
  ])('%s', (_, page, from, to, losses) => {
    expect(audit((edit) => edit(page, from, to)).map(brief)).toEqual(losses)
  })

  test('an image file that is gone', () => {
    const messages = audit((_, root) => rmSync(join(root, 'out/src/plan.png')))
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(['broken-image'])
  })
})

test('an audit accepts edits that lose nothing, and warns of what moved', () => {
  const sentence = 'Only the first page ends with this very sentence.'
  const messages = audit((edit) => {
    edit('a.md', 'goes on\nto a', 'goes\non *to* a')
    edit('a.md', sentence, 'A new remark.')
    edit('b.md', '## Frost {#frost}', `${sentence}\r\n\r\nFrost\r\n-----`)
  })
  expect(messages.map(brief)).toEqual(['a.xml:12:1 moved-text'])
})

test.each([[[]], [['--book', 'in/m.xml']]])('an audit of one page, with %j', (more) => {
  const root = folder(SOURCE)
  migrate(root, ['in/a.xml', '--out', 'in/a.md', ...more])
  const losses = () => {
    const { stdout } = migrate(root, ['in/a.xml', '--audit', 'in/a.md', '--format=json', ...more])
    return JSON.parse(stdout)
      .messages.filter(({ severity }) => severity === 'error')
      .map(brief)
  }
  expect(losses()).toEqual([])
  put(root, { 'in/a.md': read(root, 'in/a.md').replace('never ', '') })
  expect(losses()).toEqual(['a.xml:3:28 lost-text'])
})

test.each([
  '<mediaobject><imageobject><imagedata fileref="https://example.org/a.png"/></imageobject><textobject><phrase>The north bed, <phrase>seen</phrase> from the gate</phrase></textobject><caption><para>The north bed, seen from the gate</para></caption></mediaobject>',
  `<screenco><areaspec>${'<area coords="1"/>'.repeat(52)}</areaspec><screen>a\nb</screen></screenco>`,
  '<para><keycombo>Ctrl<keycap>C</keycap></keycombo></para>',
  '<screenco><areaspec><area coords="1"/></areaspec><screen>a <optional>b</optional> c\nd</screen></screenco>',
])('generated separators and marks are no loss: %s', async (xml) => {
  expect((await convertString(xml, { verify: true })).messages).toEqual([])
})

test('books that each have an index of the same id raise no alarm', async () => {
  const volume = (name) => book(`${chapter(`<para>${name}</para>`, name)}<index id="idx"/>`)
  const { briefs } = await convertFiles(
    { 'a.xml': volume('A'), 'b.xml': volume('B') },
    { verify: true },
  )
  expect(briefs).toEqual([])
})

test('the text of a drawing is kept where its fallback image is not shown', async () => {
  const objects = ['<svg xmlns="http://www.w3.org/2000/svg"/>', '<imagedata fileref="a.png"/>']
  const xml = `<mediaobject>${objects.map((each) => `<imageobject>${each}</imageobject>`).join('')}<textobject><phrase>A bed</phrase></textobject></mediaobject>`
  const { pages, briefs } = await convertFiles(
    { 'a.xml': chapter(xml), 'a.png': '' },
    { verify: true },
  )
  expect([pages['a.md'], briefs]).toEqual([expect.stringContaining('A bed'), []])
})

test('--verify does not trust the handlers', async () => {
  const xml = chapter(
    '<note><para>Easily forgotten, <xref linkend="n"/></para></note><para id="n"/>',
  )
  const { messages } = await convertString(xml, { verify: true, handlers: { note: () => [] } })
  expect(faults(messages).map(({ ruleId, fatal }) => [ruleId, fatal])).toEqual([
    ['lost-text', true],
  ])
})

test.each(['mdbook-0.5', 'myst'])('%s: a listing after a term is no definition', async (target) => {
  const terms =
    '<variablelist><varlistentry><term>t</term><listitem><para>d</para></listitem></varlistentry></variablelist>'
  const xml = chapter(`${terms}<screen>~ $ ls</screen>${terms}<screen>: > log</screen>`)
  const { markdown, messages } = await convertString(xml, { target, verify: true })
  expect(messages).toEqual([])
  expect(markdown.includes('<!---->')).toBe(target === 'myst')
})

test('the brackets of an alert are not taken for its text', async () => {
  const xml = chapter('<note><para><subscript>[</subscript></para></note>')
  expect((await convertString(xml, { target: 'github', verify: true })).messages).toEqual([])
})
