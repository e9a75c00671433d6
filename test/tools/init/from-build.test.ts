// What --init takes from a manual's build files.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the placeholders of Maven and Ant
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
  ['a file about versions', para(including('pump-version.xml')), 'VERSION = 2.4'],
  ['a version in a comment', para('&version;'), '# VERSION = 2.4'],
  ['one of two versions', para('&version;'), 'ifdef A\nVERSION = 1\nelse\nVERSION = 2\nendif'],
])('%s is left to the user', (_, xml, Makefile) => {
  expect(Object.values(init({ 'doc/m.xml': book(chapter(xml)), Makefile }).entities)).toEqual([
    null,
  ])
})

const rule = (name, flags) => `${name}: m.xml\n\txsltproc ${flags} m.xml\n`
const pom = (plugin) =>
  `<project><build><plugins><plugin><artifactId>docbkx-maven-plugin</artifactId>${plugin}</plugin></plugins></build></project>`
const MAC = '<configuration><profileOs>mac</profileOs></configuration>'

test.each([
  [{ Makefile: rule('a', '--stringparam profile.os mac') }, 'mac'],
  [{ Makefile: `FLAGS = --stringparam profile.os mac\n${rule('a', '$(FLAGS)')}` }, 'mac'],
  [
    {
      Makefile:
        rule('a', '--stringparam profile.os mac') + rule('b', '--stringparam profile.os win'),
    },
    'mac;win',
  ],
  [
    { Makefile: `${rule('a.xml', '--stringparam profile.os mac')}b: a.xml\n\txmlto html a.xml\n` },
    'mac',
  ],
  [{ Makefile: rule('a', '--stringparam profile.os mac') + rule('b', '') }, undefined],
  [{ Makefile: rule('a', '--stringparam profile.os $(OS)') }, undefined],
  [{ 'DC-a': 'MAIN=m.xml\nPROFOS="mac" # not win' }, 'mac'],
  [{ 'DC-a': 'MAIN=m.xml\n#PROFOS="mac"' }, undefined],
  [{ 'DC-a': 'MAIN=m.xml\nPROFOS=mac', 'DC-b': 'MAIN=m.xml' }, undefined],
  [{ 'DC-a': 'MAIN=m.xml\nPROFOS=mac', 'DC-b': 'source DC-a\nROOTID=b' }, 'mac'],
  [{ 'pom.xml': pom(MAC) }, 'mac'],
  [{ 'pom.xml': pom(`<!-- ${MAC} -->`) }, undefined],
  [
    { 'pom.xml': pom(`<executions><execution>${MAC}</execution><execution/></executions>`) },
    undefined,
  ],
  [
    { 'build.xml': '<project><xslt><param name="profile.os" expression="mac"/></xslt></project>' },
    'mac',
  ],
])('the profile of %j is %s', (files, os) => {
  const xml = book(
    chapter(['mac', 'win', 'bsd'].map((each) => `<para os="${each}">a</para>`).join('')),
  )
  expect(init({ 'doc/m.xml': xml, ...files }).profile?.os).toBe(os)
})

test.each([
  [
    '@PACKAGE@',
    'configure.ac',
    'dnl AC_INIT([old], [1])\nAC_INIT([GNU Rain Maker], [2])',
    'rain-maker',
  ],
  [
    '@PACKAGE_BUGREPORT@',
    'configure.in.in',
    'AC_INIT(rain, 2, [bugs@example.org])',
    'bugs@example.org',
  ],
  ['@PORT@', 'configure.ac', 'PORT=80\nAC_SUBST(PORT)', '80'],
  ['@PORT@', 'configure.ac', 'if a; then\nPORT=80\nelse\nPORT=81\nfi\nAC_SUBST(PORT)', null],
  ['@prefix@', 'configure.ac', 'AC_INIT(rain, 2)', null],
  [
    '@API@',
    'meson.build',
    "major = 2\n# c.set('API', 'no')\nc.set('API', '@0@.x'.format(major))",
    '2.x',
  ],
  ['@API@', 'meson.build', "c.set('API', get_option('api'))", null],
  [
    '${release}',
    'pom.xml',
    '<project><version>3</version><properties><release>v${project.version}</release></properties></project>',
    'v3',
  ],
  [
    '%%REL%%',
    'build.xml',
    '<project><property name="r" value="4"/><replace token="%%REL%%" value="${r}"/></project>',
    '4',
  ],
  ['#REL#', 'doc/Makefile', 'R = 5\na:\n\tsed -e "s/#REL#/$(R)/" m.xml', '5'],
  ['__REL__', 'doc/Makefile', "a:\n\tsed 's|__REL__|`date`|' m.xml", null],
])('%s is filled as %s says: %#', (placeholder, path, text, value) => {
  const xml = `<article><info><releaseinfo>${placeholder}</releaseinfo></info><title>A</title></article>`
  expect(Object.values(init({ 'doc/m.xml': xml, [path]: text }).entities)).toEqual([value])
})

test.each(['${date}', '@VERSION@', '#REL#'])('a manual that is about %s has no gap', (name) => {
  const xml = book(chapter(`<screen>echo ${name}</screen>${para(`Here ${name} is replaced.`)}`))
  expect(init({ 'doc/m.xml': xml, 'doc/Makefile': '# sed s/#REL#/1/' }).entities).toBeUndefined()
})

test.each([
  '<para><link condition="_blank" linkend="a">a</link><link condition="_top" linkend="a">b</link></para>',
  '<para vendor="shed">a</para>',
  '<para condition="since:1.2">a</para><para condition="deprecated:2">a</para>',
  '<para><citerefentry vendor="a"/><citerefentry vendor="b"/></para>',
])('%s gets no label', (xml) => {
  expect(init({ 'doc/m.xml': book(chapter(xml, 'A', 'id="a"')) }).conditions).toBeUndefined()
})

test('what the book includes only in a comment is left out', () => {
  const { exclude } = init({
    'doc/m.xml': `<!DOCTYPE book [<!ENTITY b SYSTEM "b.xml">]>${book(`${chapter('')}<!-- ${including('a.xml')} &b; -->`)}`,
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`doc/${name}.xml`, `<article>${para(name)}</article>`]),
    ),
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
  expect(init({ [`doc/${name}`]: book(chapter(para('a'))) }).stderr).toContain(
    'looks like a template',
  )
})

test('variables that multiply each other, or refer to themselves, give no value', () => {
  const levels = [...'ABCDEFGH'].map(
    (name, index) => `${name} = ${`$(${'BCDEFGHA'[index]})`.repeat(40)}`,
  )
  const Makefile = `${levels.join('\n')}\nVERSION = $(A)\na:\n\txsltproc $(A)\n`
  expect(init({ 'doc/m.xml': book(chapter(para('&version;'))), Makefile }).entities).toEqual({
    version: null,
  })
})

test('a version that is both in prose and in code gets a note', () => {
  const xml = book(chapter(`<screen>get \${version}</screen>${para('This is ${version}.')}`))
  expect(init({ 'doc/m.xml': xml }).stderr).toContain('note: if the build fills in ${version}')
})

test.each([
  ['pom.xml', '<properties><tag>v2</tag></properties>', { branch: 'v2' }],
  ['build.xml', '<property name="tag" value="v2"/>', { branch: 'v2' }],
  ['build.xml', '', undefined],
])('an entity whose value Ant replaces, in %s with %j', (name, property, wanted) => {
  const doctype =
    '<!DOCTYPE book [<!ENTITY branch "$src"><!ENTITY site "https://example.org/&branch;">]>'
  const { entities, stderr } = init({
    'doc/m.xml':
      doctype + book(chapter(para('<ulink url="&site;/a">A</ulink>, <code>$src</code>'))),
    [name]: `<project>${property}<replace token="$src" value="\${tag}"/></project>`,
  })
  expect([entities, stderr.includes('&branch; is “$src”')]).toEqual([wanted, !wanted])
})
