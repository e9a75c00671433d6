import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convertString, MigrateError } from '../../../src/index.js'
import {
  brief,
  convertFiles,
  errorsOf,
  faults,
  folder,
  migrate,
  read,
} from '../../support/index.js'
import { runs, stringsOf } from '../../support/properties.js'
import { SAMPLES, sgml } from '../../support/sgml-samples.js'

test.each(SAMPLES)('%s', async (_, files, body) => {
  const path = join(folder(files), 'a.sgml')
  const { markdown, messages } = await convertString(read(path), { path, verify: true })
  expect([markdown, faults(messages)]).toEqual([`# Pump\n\n${body}\n`, []])
})

test('messages point into the file of an entity, which gets its own page', async () => {
  const { pages, briefs } = await convertFiles({
    'a.sgml': sgml('&s;', '<!entity s system "s.sgml">'),
    's.sgml': '<sect1><title>S<para>\n  <xref linkend=gone> AT&T</emphasis>',
  })
  expect(briefs).toEqual(['s.sgml:2:27 sgml', 's.sgml:2:3 missing-target'])
  expect(pages['s.md']).toBe('# S\n\n`gone` AT&T\n')
})

test('bytes that are not UTF-8 are Latin-1, with a note, unless the encoding is given', async () => {
  const files = { 'a.sgml': Buffer.from(sgml('<para>\xE8</para>'), 'latin1') }
  const guessed = await convertFiles(files)
  expect([guessed.pages['index.md'], guessed.briefs]).toEqual([
    '# Pump\n\nè\n',
    ['a.sgml:2:35 guessed-encoding'],
  ])
  const stated = await convertFiles(files, { encoding: 'iso-8859-2' })
  expect([stated.pages['index.md'], stated.briefs]).toEqual(['# Pump\n\nč\n', []])
})

test('a parameter that the build sets can be given', () => {
  const root = folder({ 'a.sgml': sgml('<para>a<![%draft;[b]]></para>') })
  expect(migrate(root, ['a.sgml'])).toMatchObject({
    stdout: '# Pump\n\nab\n',
    stderr: expect.stringContaining('--entity %draft=IGNORE'),
  })
  expect(migrate(root, ['a.sgml', '--entity', '%draft=IGNORE']).stdout).toBe('# Pump\n\na\n')
})

test('a DTD of one’s own makes SGML where it builds on DocBook’s', async () => {
  const page = '<!DOCTYPE article SYSTEM "my.dtd"><article><title>T<para>a<gap>b</article>'
  const dtd = '<!ELEMENT gap - O EMPTY><!ENTITY % db PUBLIC "-//OASIS//DTD DocBook V4.1//EN">%db;'
  const { pages } = await convertFiles(
    { 'a.sgml': page, 'my.dtd': dtd },
    { elements: { gap: 'sbr' } },
  )
  expect(pages['index.md']).toBe('# T\n\na\\\nb\n')
})

test.each([
  ['a.sgml', '<!DOCTYPE para PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "x.dtd">'],
  ['a.sgml', '<?xml version="1.0"?>'],
  ['a.sgml', '<!DOCTYPE para SYSTEM "x.dtd">'],
  ['a.sgml', ''],
  ['a.xml', '<!DOCTYPE para PUBLIC "-//OASIS//DTD DocBook V4.5//EN" "x.dtd">'],
])('malformed XML in %s after %j stays an error', async (name, prolog) => {
  const errors = await errorsOf(convertFiles({ [name]: `${prolog}\n<para><para></para>` }))
  expect(errors.map(brief)).toEqual([`${name}:2:1 malformed-xml`])
})

test('any text gives a result or a diagnostic', async () => {
  const pieces = [
    ...'<>/&;"= \n-a',
    '<para>',
    '</>',
    '</para>',
    '<![',
    '[',
    ']]>',
    'CDATA',
    '<!--',
    '<?',
    '&e;',
    '&#0',
    '<emphasis/',
    '<sect1 ',
  ]
  const property = fc.asyncProperty(stringsOf(pieces), stringsOf(pieces), async (body, value) => {
    const result = await convertString(sgml(body, `<!entity e '${value}'>`)).catch((error) => error)
    if (result instanceof MigrateError) expect(result.messages.at(-1).line).toBeGreaterThan(0)
    else expect(result.markdown, String(result.stack)).toContain('# Pump')
  })
  await fc.assert(property, { ...runs, numRuns: runs.numRuns * 4 })
})
