import { expect, test } from 'vitest'
import { readSettings } from '../../../src/base/settings/file.js'
import { convertManual, convertString } from '../../../src/index.js'
import {
  brief,
  chapter,
  convertFiles,
  errorsOf,
  folder,
  migrate,
  read,
  refentry,
} from '../../support/index.js'

const PAGE = chapter(
  '<para os="a">A</para><para os="b">B</para><para><knob>&v;</knob></para><programlisting>1</programlisting>',
)

test.each([
  ['{\n"spiltDepth": 1}', '2:1', '"spiltDepth" is not a setting; use one of style'],
  ['{"splitDepth": "2"}', '1:2', '"splitDepth" must be a number'],
  ['{"profile": {\n "os": 1}}', '2:2', '"profile.os" must be a string'],
  ['{"profile": ["a"]}', '1:2', '"profile" must be an object'],
  ['{"labels": {"nota": "x"}}', '1:13', '"labels.nota" must be one of note'],
  ['{"rename": {"a": "../b"}}', '1:13', '"rename.a" must be a relative path'],
  ['{"manUrl": "javascript:{name}"}', '1:2', '"manUrl" must be an http(s) address'],
  ['{"root": "/"}', '1:2', '"root" cannot be set in a file; pass --root'],
  ['{"title": "a",\n}', '2:1', 'not valid JSON'],
  ['[]', '1:1', 'must be a JSON object'],
])('%j is refused at %s', async (json, place, reason) => {
  const errors = await errorsOf(convertFiles({ 'a.xml': PAGE, 'migrate.json': json }))
  expect(errors.map(brief)).toEqual([`migrate.json:${place} settings`])
  expect(errors[0].reason).toContain(reason)
})

test('settings beside the input apply, and flags win', () => {
  const settings = {
    profile: { os: 'a' },
    entities: { v: '1' },
    elements: { knob: 'varname' },
    languages: { programlisting: 'sql' },
  }
  const root = folder({
    'a.xml': PAGE,
    'migrate.json': `\uFEFF${JSON.stringify(settings)}`,
    'other.json': '{"entities": {"v": "3"}}',
  })
  expect(migrate(root, ['a.xml']).stdout).toBe('# Pump\n\nA\n\n`1`\n\n```sql\n1\n```\n')
  expect(migrate(root, ['a.xml', '--profile', 'os=b', '--entity', 'v=2']).stdout).toContain(
    '# Pump\n\nB\n\n`2`',
  )
  expect(migrate(root, ['a.xml', '--config', 'other.json']).stdout).toContain('A\n\nB\n\n3')
})

test('a stored file with every setting of the first release opens whole', () => {
  const path = 'test/stored/settings-1/migrate.json'
  const { $schema, ...stored } = JSON.parse(read(path))
  expect(readSettings(path)).toEqual(stored)
})

test('an element that is treated as a division gets a page', async () => {
  const files = {
    'm.xml': `<book><title>T</title>${refentry('a', 1).replaceAll('refentry ', 'manpage ').replace('/refentry>', '/manpage>')}</book>`,
  }
  expect(
    (await convertFiles(files, { elements: { manpage: 'refentry' } })).pages['a.md'],
  ).toContain('## Name')
})

test.each([
  [{ target: 'hugo' }, '"target" must be one of mdbook'],
  [{ redirects: 'chunked' }, '"redirects" must be a list'],
  [{ profile: { os: 1 } }, '"profile.os" must be a string'],
  [{ handlers: { para: 'x' } }, '"handlers.para" must be a function'],
])('the library refuses %j', async (options, reason) => {
  for (const convert of [
    () => convertString(PAGE, options),
    () => convertManual('input', options),
  ]) {
    expect(await errorsOf(convert())).toMatchObject([
      { ruleId: 'settings', reason: expect.stringContaining(reason) },
    ])
  }
})

test('the library takes what has a clear meaning only in code', async () => {
  const options = {
    splitDepth: Infinity,
    manUrl: 'man:{name}',
    title: null,
    wrap: undefined,
    mine: 1,
  }
  const xml = '<para><citerefentry><refentrytitle>ls</refentrytitle></citerefentry></para>'
  expect((await convertString(xml, options)).markdown).toBe('[`ls`](man:ls)\n')
})
