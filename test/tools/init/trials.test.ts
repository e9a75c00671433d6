// What --init tries, and what it keeps.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { chooseSettings } from '../../../src/index.js'
import { book, chapter, folder, migrate, para, read, refentry } from '../../support/index.js'

const including = (...names) => names.map((name) => `<xi:include href="${name}"/>`).join('')
const LONG = para('Water the beds each morning, before the sun has reached the wall.')

function init(files, ...args) {
  const root = folder({ '.git/HEAD': '', ...files })
  const run = migrate(root, ['doc', '--init', '--out', 'out', '--verify', ...args])
  return { root, ...run, settings: run.status < 2 && JSON.parse(read(root, 'doc/migrate.json')) }
}

test.each([
  ['an include', book(including('care.xml'))],
  ['an entity', `<!DOCTYPE book [<!ENTITY a SYSTEM "gen/care.xml">]>${book('&a;')}`],
])('the folder that has the file of %s is taken', (_, xml) => {
  const { settings, stderr } = init({ 'doc/m.xml': xml, 'shared/care.xml': chapter(LONG) })
  expect(settings.searchPath).toEqual(['../shared'])
  expect(stderr).toContain('nothing lost')
})

test('a folder that would print text twice is not', () => {
  const { settings, stderr } = init({
    'doc/m.xml': book(including('own.xml', 'gen/care.xml')),
    'doc/own.xml': chapter(LONG),
    'old/care.xml': chapter(LONG),
  })
  expect(settings.searchPath).toBeUndefined()
  expect(stderr).toContain('it would print text twice')
})

test('nor one in another language', () => {
  const { settings, stderr } = init({
    'doc/m.xml': book(including('care.xml')).replace('<book', '<book lang="de"'),
    'en/care.xml': chapter(LONG),
  })
  expect(settings.searchPath).toBeUndefined()
  expect(stderr).toContain('text of another language')
})

test('no message names a file that the book has already', () => {
  const root = folder({
    'doc/m.xml': book(including('a/care.xml', 'b/care.xml')),
    'doc/a/care.xml': chapter(LONG),
  })
  expect(migrate(root, ['doc', '--out', 'out']).stderr).not.toContain('--root')
})

test('the brand that Publican names goes before a nearer file', () => {
  const notice = (text) => `<legalnotice>${para(text)}</legalnotice>`
  const root = folder({
    '.git/HEAD': '',
    'publican.cfg': '# brand: other\nbrand: shed\n',
    'en-US/m.xml': book(`<info>${including('Common_Content/Legal.xml')}</info>`),
    'en-US/m.ent': '<!ENTITY YEAR "2020">',
    'other/en-US/Legal.xml': notice('Wrong'),
    'brands/publican-shed/en-US/Legal.xml': notice('Right in &YEAR;'),
  })
  migrate(root, ['en-US', '--init', '--out', 'out'])
  expect(read(root, 'out/src/index.md')).toContain('Right in 2020')
})

test('another edition is taken if it has the same text and fewer gaps', () => {
  const { settings } = init({
    'doc/print.xml': book(including('care.xml', 'made-by-the-build.xml')),
    'doc/web.xml': book(including('care.xml')),
    'doc/care.xml': chapter(LONG.repeat(40)),
  })
  expect(settings.exclude).toEqual(['/print.xml'])
})

test.each([
  ['a DOCTYPE', '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook V4.1//EN">', {}, 'sgml'],
  ['the build', '', { Makefile: 'a:\n\topenjade m.xml' }, 'sgml'],
  ['nothing', '', {}, undefined],
])('SGML in an XML file, as %s shows', (_, doctype, files, syntax) => {
  const xml = `<?xml version="1.0"?>${doctype}${book(chapter('<para>See <xref linkend="a">.</para>', 'A', 'id="a"'))}`
  const { settings, status } = init({ 'doc/m.xml': xml, ...files })
  expect([settings.syntax, status]).toEqual([syntax, syntax ? 0 : 2])
})

test.each([
  ['is excluded with its own parts', '', {}, ['/old.xml', '/part.xml']],
  ['stays if the book links to it', para('<xref linkend="old"/>'), {}, undefined],
  ['stays if the build names it', '', { 'doc/Makefile': 'OLD: old.xml' }, undefined],
])('a chapter that the book lacks %s', (_, link, files, exclude) => {
  const { settings } = init({
    'doc/m.xml': book(chapter(LONG + link)),
    'doc/old.xml': chapter(including('part.xml'), 'Old', 'id="old"'),
    'doc/part.xml': `<section><title>S</title>${para('Gone.')}</section>`,
    ...files,
  })
  expect(settings.exclude).toEqual(exclude)
})

test.each([
  ['examples/a.xml', chapter(para('a'))],
  ['api.xml', including('xml/a.xml', 'xml/b.xml')],
])('%s does not lead the man pages', (path, content) => {
  const pages = ['a', 'b', 'c'].map((name) => [`doc/${name}.1.xml`, refentry(name, 1, LONG)])
  const { root } = init({ [`doc/${path}`]: book(content), ...Object.fromEntries(pages) })
  expect(read(root, 'out/src/index.md')).not.toContain('# Garden')
})

test('a root inside the checkout is stored, and the run says which one is not', () => {
  const outside = folder()
  const root = folder({ '.git/HEAD': '', 'doc/m.xml': book(''), 'art/a.png': '' })
  const { stderr } = migrate(root, ['doc', '--init', '--fold', '--root', 'art', '--root', outside])
  expect(JSON.parse(read(root, 'doc/migrate.json')).searchPath).toEqual(['../art'])
  expect(stderr).toContain(`cannot hold --root ${outside}`)
  expect(stderr).toContain(`Next: migrate doc --root ${outside} --out book/ --verify`)
})

test('the site, the PDF and translated copies are named', async () => {
  const root = folder({
    Makefile: 'all:\n\txsltproc chunk.xsl m.xml\n\tdblatex m.xml\n',
    'm.xml': book(chapter(LONG)),
    'es/libro.xml': book(chapter(para('Hola.'))).replace('<book', '<book lang="es"'),
  })
  const { questions } = await chooseSettings(join(root, '.'))
  expect(questions.join('\n')).toMatch(/--published.*\n.*PDF.*\n.*translated copies/)
})

test('no message is longer than three lines of a terminal', () => {
  const names = Array.from({ length: 30 }, (_, index) => `${'deep/'.repeat(40)}part-${index}.xml`)
  const { stderr } = migrate(folder({ 'm.xml': book(including(...names)) }), ['m.xml'])
  expect(stderr).toMatch(/part-0\.xml is missing.*29 more places/)
  expect(stderr.split('\n').filter(({ length }) => length > 240)).toEqual([])
})

test('man pages are set up as the build had them', () => {
  const rule = (name, style) =>
    `${name}:\n\txsltproc --stringparam profile.condition ${name} ${style} m.xml\n`
  const files = {
    'doc/m.xml': book(
      refentry('dig', 1, '<para condition="web">A</para><para condition="roff">B</para>'),
    ),
    'doc/Makefile':
      rule('web', 'html/chunk.xsl') +
      rule('roff', '--param man.authors.section.enabled 0 manpages/docbook.xsl'),
  }
  const { settings, stderr } = init(files)
  expect(settings).toEqual({
    style: 2,
    man: 'pandoc',
    manOmit: ['authors'],
    profile: { condition: 'web' },
    manProfile: { condition: 'roff' },
  })
  expect(stderr).toContain('sh out/man.sh')
  expect(init(files, '--target', 'myst').settings.man).toBeUndefined()
  expect(init(files, '--man-headings').settings.profile).toEqual({ condition: 'roff;web' })
})

test.each([
  ['that nothing includes is excluded', '', ['/old.xml']],
  ['that the book includes stops the run', including('old.xml'), undefined],
])('a malformed chapter %s', (_, include, exclude) => {
  const { settings } = init({
    'doc/m.xml': book(chapter(LONG) + include),
    'doc/old.xml': chapter(para('AT&T')),
  })
  expect(settings.exclude).toEqual(exclude)
})

test('nothing is excluded while a file of entities is missing, which may include it', () => {
  const xml = `<!DOCTYPE book [<!ENTITY % e SYSTEM "files.ent">%e;]>${book(`${chapter(LONG)}&care;`)}`
  expect(init({ 'doc/m.xml': xml, 'doc/care.xml': chapter('') }).settings.exclude).toBeUndefined()
})

test('a variant that only a link has is offered too', () => {
  const link = (value) => `<ulink condition="${value}" url="https://example.org/"/>`
  const xml = book(
    chapter(`<para condition="a">${link('a') + link('c')}</para><para condition="b">b</para>`),
  )
  expect(init({ 'doc/m.xml': xml }).stderr).toContain('condition (a, b, c)')
})

test('a mistake in XML is not taken for SGML, although the build runs Jade', () => {
  const xml = `<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "d.dtd">${book(chapter('<para>Open.'))}`
  expect(init({ 'doc/m.xml': xml, Makefile: 'a:\n\topenjade m.xml' }).status).toBe(2)
})

test.each([
  `<sample name="one"><file name="Gardenfile">\ndig(\${RELEASE})\nsow()\n</file></sample>`,
  `<snippet title="Dig">dig \${version}\nsow</snippet>`,
])('an element that may be a listing keeps its warning, and its variables: %s', (xml) => {
  const { settings, stderr } = init({
    'doc/m.xml': book(chapter(para('See <knob name="rate"/>.') + xml)),
  })
  expect([settings.elements, settings.entities]).toEqual([{ knob: { text: 'name' } }, undefined])
  expect(stderr).toContain('[unhandled-element]')
})

test.each(['&site;', '&site;/faq.html', '@SITE@/faq.html'])(
  'the unfinished address %s does not ask for the old site',
  (url) => {
    const { stderr } = init({ 'doc/m.xml': book(chapter(para(`<ulink url="${url}">FAQ</ulink>`))) })
    expect(stderr).toContain('--entity')
    expect(stderr).not.toContain('siteUrl')
  },
)

test.each([
  [including('common/legal.xml'), {}, true],
  [
    '<mediaobject><imageobject><imagedata fileref="common/art/logo.png"/></imageobject></mediaobject>',
    {},
    true,
  ],
  [including('common/legal.xml'), { 'doc/common/README': '' }, false],
])('a submodule is named if it is not checked out: %s', (xml, files, isNamed) => {
  const root = folder({
    '.git/HEAD': '',
    '.gitmodules': '[submodule "common"]\n\tpath = doc/common\n',
    'doc/m.xml': book(chapter(xml)),
    ...files,
  })
  mkdirSync(join(root, 'doc/common'), { recursive: true })
  const { stderr } = migrate(root, ['doc', '--out', 'out'])
  expect(stderr.includes('run git submodule update --init doc/common')).toBe(isNamed)
})

test('one document with an old DOCTYPE does not make an XML book SGML', () => {
  const doctype = (version) =>
    `<?xml version="1.0"?><!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook ${version}//EN" "d.dtd">`
  const { status, stderr } = init({
    'doc/m.xml': doctype('XML V4.5') + book(chapter(LONG)),
    'doc/old.xml': doctype('V4.1') + book(chapter(para('1 < 2'))),
  })
  expect([status, stderr]).toEqual([2, expect.stringMatching(/old\.xml.*--exclude/s)])
})
