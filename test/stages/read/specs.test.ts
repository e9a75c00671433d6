// What the OASIS, W3C and ISO texts say of assemblies, catalogs, text ranges and SGML.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { convertManual } from '../../../src/index.js'
import { chapter, convertFiles, errorsOf, faults, folder, para, XI } from '../../support/index.js'

const rulesOf = (messages) => faults(messages).map(({ ruleId }) => ruleId)

describe('an assembly', () => {
  const levels = ['novice', 'expert'].map((level) => `<para userlevel="${level}">${level}</para>`)
  const FILES = {
    'a.xml': `<topic ${XI}><title>A</title>${para('all')}${levels[0]}<xi:include href="expert.xml"/></topic>`,
    'expert.xml': levels[1],
    'b.xml': '<topic xml:id="bee"><info><title>B</title></info><para>bee</para></topic>',
    'two.xml': para('one') + para('two'),
  }
  async function assembled(modules, options) {
    const resources = ['a', 'b', 'two'].map((id) => `<resource xml:id="${id}" href="${id}.xml"/>`)
    const xml = `<assembly><resources>${resources.join('')}</resources><structure renderas="article"><merge><title>T</title></merge>${modules}</structure></assembly>`
    const { pages, messages } = await convertFiles(
      { ...FILES, 'm.xml': xml },
      { verify: true, ...options },
      'm.xml',
    )
    const rules = rulesOf(messages).filter(
      (rule) => rule !== 'merged-variants' && rule !== 'fragment',
    )
    return { text: pages['index.md'].replace('# T\n', '').trim().split(/\n+/).join(' | '), rules }
  }
  const module = (id, content = '', attributes = '') =>
    `<module resourceref="${id}" renderas="sidebar" ${attributes}>${content}</module>`
  const only = (id, content, attributes = '') =>
    module(id, content, `contentonly="true" omittitles="true" ${attributes}`)

  test.each([
    [
      'a filter reaches into includes',
      only('a', '<filterout userlevel="expert"/>'),
      'all | novice',
    ],
    [
      'a filterin leaves out other values',
      only('a', '<filterin userlevel="expert"/>'),
      'all | expert',
    ],
    [
      'filterins add up',
      only('a', '<filterin userlevel="expert"/><filterin userlevel="novice;x"/>'),
      'all | novice | expert',
    ],
    [
      'a filterin takes back a filterout',
      `<filterout userlevel="expert"/>${only('a', '<filterin userlevel="expert"/>')}${only('a')}`,
      'all | novice | expert | all | novice',
    ],
    [
      'a filterout takes back a filterin',
      `<filterin userlevel="expert;novice"/>${only('a', '<filterout userlevel="novice"/>')}`,
      'all | expert',
    ],
    [
      'a filter holds for modules',
      `<filterout os="bsd"/>${only('a', '', 'os="bsd"')}${only('two')}`,
      'one | two',
    ],
    [
      'content keeps its id, and its title displaces none',
      module('b', '', 'contentonly="true"'),
      '<a id="bee"></a>**B** | bee',
    ],
    [
      'an output for print is passed over',
      only('two', '<output outputformat="print" suppress="true"/>'),
      'one | two',
    ],
    [
      'an output for the web is followed',
      only('two', '<output format="pdf;html" suppress="true"/>'),
      '',
    ],
    [
      'a module with no resource has its info',
      '<module><info><title>I</title></info></module>',
      '## I',
    ],
  ])('%s', async (_, modules, text) => {
    expect(await assembled(modules)).toEqual({ text, rules: [] })
  })

  test('the profile chooses among modules and outputs', async () => {
    const modules =
      only('a', '', 'os="bsd"') +
      only('b', '<output outputformat="epub" suppress="1"/>') +
      only('two', '', 'os="linux"')
    expect(
      (await assembled(modules, { profile: { os: 'linux', outputformat: 'epub' } })).text,
    ).toBe('one | two')
  })

  test.each([
    '<output file="a.html"/>',
    '<output transform="dita"/>',
    '<info><title>I</title></info>',
  ])('%s gets a warning', async (content) => {
    expect(await assembled(only('two', content))).toEqual({
      text: 'one | two',
      rules: ['assembly'],
    })
  })
})

describe('a catalog', () => {
  const xml = (entries, attributes = '') =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" ${attributes}>${entries}</catalog>`
  const mapsTo = (name) =>
    xml(
      `<public publicId="-//Shed//E" uri="${name}.ent"/><system systemId="urn:shed:v2:e" uri="${name}.ent"/>`,
    )
  const FILES = {
    ...Object.fromEntries(
      ['old', 'new', 'stated'].map((name) => [`${name}.ent`, `<!ENTITY e "${name}">`]),
    ),
    'old.map': mapsTo('old'),
    'new.map': mapsTo('new'),
  }
  async function resolved(catalog, declaration, name = 'a.xml') {
    const doctype = name === 'a.xml' ? 'para' : 'para PUBLIC "-//OASIS//DTD DocBook V4.2//EN"'
    const root = folder({
      ...FILES,
      map: catalog,
      [name]: `<!DOCTYPE ${doctype} [<!ENTITY % names ${declaration}>%names;]><para>&e;</para>`,
    })
    const { files, messages } = await convertManual(join(root, name), {
      catalogs: [join(root, 'map')],
    })
    return [files.get('src/a.md').trim().split('\n').at(-1), ...rulesOf(messages)].join(' ')
  }
  const PUBLIC = 'PUBLIC "-//Shed//E" "stated.ent"'

  test.each([
    [
      xml(
        '<delegateSystem systemIdStartString="urn:shed:" catalog="old.map"/><delegateSystem systemIdStartString="urn:shed:v2" catalog="new.map"/>',
      ),
      'SYSTEM "urn:shed:v2:e"',
      'new',
    ],
    [
      xml(
        '<delegatePublic publicIdStartString="-//Barn" catalog="old.map"/><nextCatalog catalog="new.map"/>',
      ),
      PUBLIC,
      'new',
    ],
    [
      xml('<nextCatalog catalog="old.map"/><delegateURI uriStartString="urn:" catalog="new.map"/>'),
      'SYSTEM "urn:shed:v2:e"',
      'new',
    ],
    ['DELEGATE "-//Barn" old.map -- a comment -- DELEGATE "-//Shed" new.map', PUBLIC, 'new'],
    [xml('<public publicId="-//Shed//E" uri="old.ent"/>', 'prefer="system"'), PUBLIC, 'stated'],
    [
      xml('<public publicId="-//Shed//E" uri="new.ent"/>', 'prefer="system"'),
      'PUBLIC "-//Shed//E" "gone.ent"',
      'new',
    ],
    ['OVERRIDE NO PUBLIC "-//Shed//E" old.ent', PUBLIC, 'stated'],
    [mapsTo('new'), 'SYSTEM "urn:publicid:-:Shed:E"', 'new'],
    [xml('<nextCatalog catalog="https://example.org/c.xml"/>'), PUBLIC, 'stated catalog'],
    [xml('<doctype name="a" uri="b"/>'), PUBLIC, 'stated catalog'],
    [
      'SGMLDECL "own.dcl" SGMLDECL docbook.dcl NOTATION PUBLIC a PUBLIC "-//Shed//E" new.ent',
      PUBLIC,
      'new catalog catalog',
    ],
  ])('%s', async (catalog, declaration, expected) => {
    expect(await resolved(catalog, declaration)).toBe(expected)
  })

  test.each(['ENTITY %names new.ent', 'ENTITY names old.ent ENTITY % names "new.ent"'])(
    '%s maps an entity by its name',
    async (catalog) => {
      expect(await resolved(catalog, 'SYSTEM', 'a.sgml')).toBe('new')
    },
  )
})

describe('a range of a text file', () => {
  const include = (range) => `<xi:include href="t.conf" parse="text" fragid="${range}"/>`
  async function shown(xml) {
    const { pages, messages } = await convertFiles({
      'a.xml': chapter(xml),
      't.conf': 'one\ntw😀o\nthree',
    })
    return [pages['a.md'].replace(/# Pump|```/g, '').trim(), ...rulesOf(messages)]
  }

  test.each([
    ['line=1,2', 'a tw😀o\nb'],
    ['line=,1', 'a one\nb'],
    ['line=2,', 'a threeb'],
    ['char=6,8', 'a 😀ob'],
  ])('%s in a listing', async (range, text) => {
    expect(await shown(`<screen>a ${include(range)}b</screen>`)).toEqual([text])
  })

  test('of one line is a value in a sentence', async () => {
    expect(await shown(para(`a ${include('line=0,1')}.`))).toEqual(['a one.'])
  })

  test.each([
    ['line=2,1', 'ab'],
    ['line=7,9', 'ab'],
    ['line=1', 'ab'],
    ['line=2,;length=9', 'athreeb'],
  ])('%s gets a warning', async (range, text) => {
    expect(await shown(`<screen>a${include(range)}b</screen>`)).toEqual([text, 'missing-pointer'])
  })
})

describe('SGML', () => {
  const document = (subset, content) =>
    `<!DOCTYPE para PUBLIC "-//OASIS//DTD DocBook V4.2//EN" [${subset}]><para>${content}</para>`
  async function shown(content) {
    const { pages, messages } = await convertFiles({ 'a.sgml': content })
    return [pages['a.md'].trim().split('\n').at(-1), ...rulesOf(messages)]
  }

  test.each([
    [
      '<!ENTITY s STARTTAG "emphasis role=bold"><!ENTITY e endtag "emphasis">',
      '&s;a&e; b',
      ['**a** b'],
    ],
    ['<!ENTITY m MS "CDATA[<a>">', '&m;', ['\\<a>']],
    ['<!ENTITY m MD "-- a --">', 'b&m;', ['b']],
    [`<!ENTITY % long "${'TEMP '.repeat(30)} IGNORE">`, 'a<![ %long; [b]]>', ['a']],
    ['', '<![ IGNOR [a]]>', ['a', 'sgml']],
    ['<!ENTITY #DEFAULT "a">', '&x;', ['[missing: \\&x;]', 'sgml', 'undefined-entity']],
  ])('%s %s', async (subset, content, expected) => {
    expect(await shown(document(subset, content))).toEqual(expected)
  })

  test('keywords that name each other are a cycle', async () => {
    const files = { 'a.sgml': document('<!ENTITY % a "&#37;a;">', '<![ %a; [b]]>') }
    expect((await errorsOf(convertFiles(files)))[0].ruleId).toBe('cycle')
  })

  test.each([
    ['Gr\xC3\xBC\xC3\x9Fe 5\xB0 \x80', 'Grüße 5° €'],
    ['\xE2\x80\x94 caf\xE9', '— café'],
    [`${'\xE9'.repeat(11)} \xC9\xBB`, `${'é'.repeat(11)} É»`],
  ])('each byte of %j is read as what it most likely is', async (bytes, text) => {
    expect(await shown(Buffer.from(document('', bytes), 'latin1'))).toEqual([
      text,
      'guessed-encoding',
    ])
  })
})
