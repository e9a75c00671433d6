import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { convertManual, convertString } from '../../../src/index.js'
import { body, brief, chapter, convertFiles, errorsOf, folder } from '../../support/index.js'

describe('malformed XML', () => {
  test.each([
    ['<chapter>\n<para>x</chapter>y', '2:8', '</chapter> does not match <para> from line 2'],
    ['<chapter>\n <para>', '2:2', '<para> is never closed'],
    ['<para/></para>', '1:8', 'closes nothing'],
    ['<para>R & D</para>', '1:9', 'write &amp;'],
    ['<para>a < b</para>', '1:9', 'write &lt;'],
    ['<para id="a" id="b"/>', '1:14', 'attribute id twice'],
    ['<para role="a & b"/>', '1:15', 'write &amp;'],
    ['<para role="<"/>', '1:6', 'is malformed'],
    ['<para><!-- a -- b --></para>', '1:14', 'cannot hold --'],
    ['<para><![CDATA[x</para>', '1:7', 'never closed'],
    ['<para>&#0;</para>', '1:7', 'not a character'],
    ['<para>\x01</para>', '1:7', 'U+0001'],
    ['<!DOCTYPE para>\n<para/>\nstray', '3:1', 'outside the root'],
    ['<!DOCTYPE para [\n<!ENTITY a "x>\n]><para/>', '1:1', 'never closed'],
    ['<!DOCTYPE para [\n<!ENTITY a>\n]><para/>', '2:1', 'write an entity as'],
    ['', '1:1', 'no element'],
  ])('%j is refused at %s', async (xml, place, reason) => {
    const errors = await errorsOf(convertString(xml))
    expect(errors.map(brief)).toEqual([`<string>:${place} malformed-xml`])
    expect(errors[0].reason).toContain(reason)
  })

  test.each([
    '<?xml version="1.0"?><!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook V4.2//EN">\n<book></book>',
    '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.2//EN" "d"><book><title>Short</></book>',
    '<book><title>Short</></book>',
    '<book id=top></book>',
    '<book><![%draft;[<para/>]]></book>',
    '<!DOCTYPE book [<!entity a "b">]><book/>',
  ])('what only SGML allows is an error where nothing declares SGML: %j', async (xml) => {
    const [error] = await errorsOf(convertString(xml))
    expect(error.reason).toMatch(/If the manual is SGML, set "syntax"/)
  })
})

describe('legal XML that the parser finds hard', () => {
  test('instructions with quotes, and names that JavaScript reserves', async () => {
    const xml = `<para constructor="x">a<?note it's here ?>b<prototype>c</prototype><__proto__/></para>`
    expect(await body(xml)).toBe('abc')
  })

  test.each(['<toString>x</toString>', '<toString id="a">x<sbr/></toString>'])(
    'messages name %s as it is written',
    async (xml) => {
      const { messages } = await convertString(`<para>${xml}</para>`)
      expect(messages[0].reason).toMatch(/^<toString> is not a DocBook element/)
    },
  )

  test('an element of text alone has its place, its references and the defaults of its DTD', async () => {
    const { markdown, messages } = await convertString(
      `<!DOCTYPE para [<!ENTITY v "<literal>2</literal>"><!ATTLIST emphasis role CDATA "bold">]>
<para><emphasis>v&v;</emphasis><literal></literal> <odd>x</odd ></para>`,
    )
    expect(markdown).toBe('**v`2`** x\n')
    expect(messages.map(brief)).toEqual(['<string>:2:52 unhandled-element'])
  })

  test('CDATA holds no references, and attributes have their line breaks normalised', async () => {
    const xml =
      '<para><![CDATA[&lt;]]> <xref linkend="a"/></para><para id="a" xreflabel="x\n&amp; y"/>'
    expect(await body(xml)).toContain('\\&lt; [x & y](#a)')
  })

  test('namespaces work under any prefix', async () => {
    const xml = `<d:para xmlns:d="http://docbook.org/ns/docbook" xmlns:l="http://www.w3.org/1999/xlink">
      <d:link l:href="https://example.org/">site</d:link></d:para>`
    expect((await convertString(xml)).markdown).toBe('[site](https://example.org/)\n')
  })

  test('ids are trimmed, as a DTD would have them', async () => {
    expect(await body('<para id=" a"><link linkend="a ">x</link></para>')).toBe(
      '<a id="a"></a>[x](#a)',
    )
  })

  test('a fragment with several roots keeps them all', async () => {
    const { markdown, messages } = await convertString('lead <para>one</para><para>two</para>')
    expect(markdown).toBe('lead\n\none\n\ntwo\n')
    expect(messages.map(({ ruleId }) => ruleId)).toEqual([])
  })
})

describe('files as people save them', () => {
  const text = chapter('\n<para>Café “crème”</para>\n<screen>a\n b</screen>\n')
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`
  const utf16 = (value) => Buffer.from(value, 'utf16le')
  const windows = (value) => Buffer.from(value.replace('“', '\x93').replace('”', '\x94'), 'latin1')

  test.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${declared('UTF-8')}`,
      'UTF-16 LE': utf16(`\uFEFF${declared('UTF-16')}`),
      'UTF-16 BE': utf16(`\uFEFF${text}`).swap16(),
      'UTF-16 with no mark': utf16(declared('UTF-16')),
      'UTF-8 that says UTF-16': declared('UTF-16'),
      'windows-1252': windows(declared('windows-1252')),
      CRLF: text.replaceAll('\n', '\r\n'),
      CR: text.replaceAll('\n', '\r'),
      'a blank line first': `\n${declared('UTF-8')}`,
    }),
  )('%s gives the same page', async (_, content) => {
    const { pages } = await convertFiles({ 'a.xml': content })
    expect(pages['a.md']).toBe('# Pump\n\nCafé “crème”\n\n```\na\n b\n```\n')
  })

  test('undeclared bytes that are not UTF-8 are named, with their place', async () => {
    const errors = await errorsOf(convertFiles({ 'a.xml': windows(text) }))
    expect(errors.map(brief)).toEqual(['a.xml:2:10 encoding'])
    expect(errors[0].reason).toMatch(/not valid UTF-8.*declare/)
  })

  test('an unknown encoding is named', async () => {
    const [error] = await errorsOf(convertFiles({ 'a.xml': declared('klingon') }))
    expect(error.reason).toContain('klingon is not supported')
  })

  test('paths may hold spaces and accents, composed or not', async () => {
    const root = folder({
      'mes notes/a.xml': chapter('<xi:include href="caf%C3%A9 noir.xml"/>'),
      'mes notes/cafe\u0301 noir.xml': '<section><title>Noir</title></section>',
    })
    const { files } = await convertManual(join(root, 'mes notes'))
    expect(files.get('src/café-noir.md')).toBe('# Noir\n')
  })
})
