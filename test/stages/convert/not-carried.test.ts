import { describe, expect, test } from 'vitest'
import { convertString } from '../../../src/index.js'
import { chapter, folder, migrate, read } from '../../support/index.js'

async function account(xml, options) {
  const { messages } = await convertString(chapter(xml), options)
  const note = messages.find(({ ruleId }) => ruleId === 'not-carried')
  return note?.reason.replace(/^not carried over: |\. --report.*/g, '')
}

test.each([
  ['<para colour="red">a</para><para colour="blue">b</para>', '2 × colour on para'],
  ['<para role="lead">a</para>', '1 × roles (para role="lead")'],
  ['<para os="mac">a</para>', '1 × conditions (os)'],
  ['<para>a<?drip slowly?></para>', '1 × instructions (<?drip?>)'],
  ['<para>a<remark>b</remark></para>', '1 × remarks, which --keep-comments keeps'],
  ['<para id="p"><xref linkend="p" xrefstyle="template:page %p"/></para>', '1 × xrefstyle on xref'],
])('%s is counted', async (xml, row) => {
  expect(await account(xml)).toBe(row)
})

test.each([
  '<para remap="p" xml:space="default">a<?dbfo keep-together="always"?></para>',
  '<para><emphasis role="bold">a</emphasis></para>',
  '<orderedlist numeration="loweralpha"><listitem><para>a</para></listitem></orderedlist>',
  '<programlisting language="c" linenumbering="unnumbered">a</programlisting>',
])('%s is used, or never matters', async (xml) => {
  expect(await account(xml)).toBeUndefined()
})

test('a condition that a profile chose by is used', async () => {
  expect(await account('<para os="mac">a</para>', { profile: { os: 'mac' } })).toBeUndefined()
})

describe('a user’s handler', () => {
  const xml = '<para><emphasis role="bold">a</emphasis></para>'

  test('cannot hide an attribute by ignoring it', async () => {
    const handlers = { emphasis: (state, element) => state.all(element) }
    expect(await account(xml, { handlers })).toBe('1 × roles (emphasis role="bold")')
  })

  test('uses one by reading it', async () => {
    const handlers = { emphasis: (_, { attributes }) => [{ type: 'text', value: attributes.role }] }
    expect(await account(xml, { handlers })).toBeUndefined()
  })
})

test('the table is in the JSON and the report, and does not fail --strict', () => {
  const root = folder({ 'in/a.xml': chapter('\n<para colour="red">a</para>') })
  const args = ['in', '--out', 'out', '--strict', '--format', 'json', '--report', 'r.html']
  const { status, stdout } = migrate(root, args)
  expect([status, JSON.parse(stdout).notCarried]).toEqual([
    0,
    [{ what: 'colour on para', count: 1, file: 'in/a.xml', line: 2, column: 1 }],
  ])
  expect(read(root, 'r.html')).toContain('colour on para')
})

describe('instructions', () => {
  const dated = chapter('<para>As of <?dbtimestamp format="Y"?>.</para>')

  test('a timestamp is a gap, and never the date of the run', async () => {
    const { markdown, messages } = await convertString(dated)
    expect(markdown).not.toMatch(/\d{4}/)
    expect(messages.map(({ reason }) => reason).join()).toContain('--entity')
  })

  test('a timestamp takes the date that the user gives', async () => {
    const { markdown } = await convertString(dated, { entities: { dbtimestamp: 'spring' } })
    expect(markdown).toContain('As of spring.')
  })
})

test('an olink to another document does not land in this one', async () => {
  const xml = chapter('<para id="p"><olink targetdoc="mower" targetptr="p">there</olink></para>')
  const { markdown, messages } = await convertString(xml)
  expect(markdown).not.toContain('](')
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['missing-target'])
})
