// Redirects must cover the pages that the stylesheets really write, for any shape of book.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Messages } from '../../src/base/messages/messages.js'
import { xslChunks } from '../../src/stages/layout/xsl-chunks.js'
import { readManual } from '../../src/stages/read/index.js'
import { folder, snapshot } from '../support/index.js'
import { runs } from '../support/properties.js'

const STYLESHEET = '/usr/share/xml/docbook/stylesheet/docbook-xsl-ns/html/chunk.xsl'
const INSTRUCTIONS = [
  '',
  '',
  '',
  '',
  '',
  '',
  '<?dbhtml filename="f@.html"?>',
  '<?dbhtml dir="d@"?>',
]

const some = (...kinds) => fc.array(fc.oneof(...kinds), { maxLength: 3 }).map((all) => all.join(''))
const division = (name, ...parts) =>
  fc
    .tuple(fc.constantFrom('', '', ' xml:id="i@"'), fc.constantFrom(...INSTRUCTIONS), ...parts)
    .map(
      ([id, instruction, ...content]) =>
        `<${name}${id}>${instruction}<title>T</title>${content.join('')}</${name}>`,
    )

const refentry = fc
  .constantFrom('', ' xml:id="i@"')
  .map((id) => `<refentry${id}><refnamediv><refname>r</refname></refnamediv></refentry>`)
const backMatter = ['glossary', 'bibliography', 'index'].map((name) => division(name))
const sections = fc.oneof(
  some(division('sect1', some(division('sect2')))),
  some(division('section', some(division('section')))),
)
const component = (name) => division(name, fc.oneof(sections, some(refentry)), some(...backMatter))
const components = [
  ...['chapter', 'chapter', 'appendix', 'preface', 'article'].map(component),
  division('reference', some(refentry)),
  // The stylesheets fail when this instruction stands above anything but sections.
  sections.map((inner) => `<chapter><?dbhtml stop-chunking?><title>T</title>${inner}</chapter>`),
]
const part = division(
  'part',
  sections.map((inner) => `<partintro>${inner}</partintro>`),
  some(...components, refentry),
)
const book = division(
  'book',
  some(...components, part),
  some(division('colophon'), ...components, ...backMatter),
)
const root = fc.oneof(
  book,
  book,
  division('set', some(book, division('set', book))),
  part,
  ...components,
)

test.each(
  fc
    .sample(root, { ...runs, numRuns: Math.ceil(runs.numRuns / 10) })
    .map((xml, index) => [index, xml]),
)('the chunks of generated manual %i', (index, shape) => {
  let names = 0
  const xml = shape
    .replaceAll('@', () => names++)
    .replace('>', ' xmlns="http://docbook.org/ns/docbook">')
  const at = folder({ 'm.xml': xml })
  const firstSections = index % 2
  const parameters = [
    '--param',
    'use.id.as.filename',
    '1',
    '--param',
    'chunk.first.sections',
    `${firstSections}`,
  ]
  execFileSync(
    'xsltproc',
    ['--nonet', ...parameters, '--output', `${at}/html/`, STYLESHEET, join(at, 'm.xml')],
    { stdio: 'pipe' },
  )
  const { ledger, roots } = readManual([join(at, 'm.xml')], {}, new Messages())
  const chunks = xslChunks(ledger, roots[0])
  const ours = chunks
    .filter(({ isOptional }) => firstSections || !isOptional)
    .map(({ path }) => path)
  expect([...new Set(ours)].sort(), xml).toEqual(Object.keys(snapshot(join(at, 'html'))))
})
