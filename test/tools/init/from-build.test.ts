// What --init takes from a manual's build files.
import { expect, test } from 'vitest'
import { book, chapter, folder, migrate, para, read, XI } from '../../support/index.js'

function init(files) {
  const root = folder({ '.git/HEAD': '', ...files })
  const { stderr } = migrate(root, ['doc', '--init'])
  return { stderr, ...JSON.parse(read(root, 'doc/migrate.json')) }
}

const including = (...names) => names.map((name) => `<xi:include href="${name}"/>`).join('')

test.each([
  ['configure.ac', 'm4_define([pump_major], [2])\nAC_INIT([pump], [pump_major.4])'],
  ['meson.build', "project('pump', 'c',\n  meson_version: '>= 1.0',\n  version: '2.4')"],
  ['CMakeLists.txt', 'project(pump VERSION 2.4 LANGUAGES C)'],
  ['pom.xml', '<project><parent><version>9</version></parent><version>2.4</version></project>'],
  ['doc/Makefile', 'MAJOR = 2\nVERSION := $(MAJOR).4'],
  ['VERSION', '2.4\n'],
])('the version in %s', (path, text) => {
  const { entities, stderr } = init({
    'doc/m.xml': book(chapter(para('&version; &crop;'))),
    [path]: text,
  })
  expect(entities).toEqual({ version: '2.4', crop: null })
  expect(stderr).toContain(`since ${path} says so`)
})

test.each([
  ['what only a command gives', para('&version;'), 'VERSION = $(shell git describe)'],
  ['the version of something else', para('&kernel-version;'), 'VERSION = 2.4'],
  ['a page about versions', including('pump-version.xml'), 'VERSION = 2.4'],
])('%s is left to the user', (_, xml, Makefile) => {
  expect(Object.values(init({ 'doc/m.xml': book(chapter(xml)), Makefile }).entities)).toEqual([
    null,
  ])
})

test.each([
  ['Makefile', 'html:\n\txsltproc --stringparam profile.os mac m.xml', 'mac'],
  ['DC-guide', 'PROFOS="mac"', 'mac'],
  ['pom.xml', '<profileOs>mac</profileOs>', 'mac'],
  [
    'Makefile',
    'a:\n\tx --stringparam profile.os mac\nb:\n\tx --stringparam profile.os win',
    'mac;win',
  ],
])('the profile in %s', (path, text, os) => {
  const xml = book(chapter('<para os="mac">a</para><para os="win">b</para>'))
  expect(init({ 'doc/m.xml': xml, [path]: text }).profile).toEqual({ os })
})

test.each([
  '<para><link condition="_blank" linkend="a">a</link><link condition="_top" linkend="a">b</link></para>',
  '<para vendor="shed">a</para>',
])('%s gets no label', (xml) => {
  expect(init({ 'doc/m.xml': book(chapter(xml, 'A', 'id="a"')) }).conditions).toBeUndefined()
})

test('what the book includes only in a comment is left out', () => {
  const { exclude } = init({
    'doc/m.xml': `<!DOCTYPE book [<!ENTITY b SYSTEM "b.xml">]>${book(`${chapter('')}<!-- ${including('a.xml')} &b; -->`)}`,
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`doc/${name}.xml`, chapter(para(name))])),
  })
  expect(exclude).toEqual(['/a.xml', '/b.xml'])
})

test.each([
  [['Rain Maker Guide', 'The Rain Maker FAQ'], {}, 'Rain Maker'],
  [['Guide', 'FAQ'], { 'meson.build': "project('pump', version: '1')" }, 'pump'],
])('articles called %j get a title', (titles, more, title) => {
  const files = titles.map((each, index) => [
    `doc/${index}.xml`,
    `<article ${XI}><title>${each}</title>${para('Some words here.')}</article>`,
  ])
  expect(init({ ...Object.fromEntries(files), ...more }).title).toBe(title)
})

test.each(['WORKING', '$version', '%VERSION%'])(
  'the value %s is replaced, or asked for',
  (value) => {
    const doctype = `<!DOCTYPE book [<!ENTITY version "${value.replaceAll('%', '&#37;')}"><!ENTITY today "[date]">]>`
    const { entities, stderr } = init({
      'doc/m.xml': doctype + book(chapter(para('&version; &today;'))),
      VERSION: '2.4',
    })
    expect([entities, stderr]).toEqual([
      { version: '2.4' },
      expect.stringContaining('&today; is “[date]”'),
    ])
  },
)

test('a loose part is left out, and many switches get no labels', () => {
  const switches = [...'abcdefghi'].map((name) => `<para condition="with_${name}">a</para>`)
  const settings = init({
    'doc/m.xml': book(chapter(switches.join(''))),
    'doc/a.xml': `<note>${para('a')}</note>`,
  })
  expect([settings.exclude, settings.conditions]).toEqual([['/a.xml'], undefined])
})

test.each(['m-in.xml', 'm.src.xml'])('%s may be only what the build starts from', (name) => {
  expect(init({ [`doc/${name}`]: book(chapter(para('a'))) }).stderr).toContain('run it first')
})
