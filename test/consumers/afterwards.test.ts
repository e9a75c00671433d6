// Runs the recipes of docs/afterwards.md, as they are written there.
import { spawnSync } from 'node:child_process'
import { delimiter, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { lychee } from '../../scripts/conda.js'
import { mdbook, VERSIONS } from '../../scripts/mdbook.js'
import { sphinx } from '../../scripts/sphinx.js'
import { BIN, chapter, folder, migrate, para, put, read, refentry } from '../support/index.js'
import { shown } from './build.js'

const FENCES = [...read('docs/afterwards.md').matchAll(/^```(\w+)\n(.*?)^```$/gms)]
const recipe = (language, words = '') =>
  FENCES.find(([, name, text]) => name === language && text.includes(words))[2]

function shell(script, cwd, version = VERSIONS[0]) {
  const PATH = [...[mdbook(version), lychee(), sphinx()].map(dirname), process.env.PATH].join(
    delimiter,
  )
  const alias = `migrate() { "${process.execPath}" "${BIN}" "$@"; }\n`
  const { status, stdout, stderr } = spawnSync('sh', ['-ec', alias + script], {
    cwd,
    env: { ...process.env, PATH },
    encoding: 'utf8',
  })
  return { status, output: stdout + stderr }
}

function succeeds(...all) {
  const { status, output } = shell(...all)
  expect(status, output).toBe(0)
}

const MANUAL = `<!DOCTYPE book [<!ENTITY version "0">]><book><title>Pump &version;</title>
  <info><productname>Pump</productname><productnumber>&version;</productnumber></info>
  ${chapter(`<para id="valve">Get release &version;.</para>`, 'New in &version;', 'id="news"')}
  ${refentry('fill', 1, para('As of &version;, see <link linkend="valve">the valve</link>.'), ['refill'])}</book>`

/** A project whose DocBook is gone. */
function project(...flags) {
  const root = folder()
  const source = folder({ 'book.xml': MANUAL, 'migrate.json': recipe('json') })
  expect(migrate(root, [source, '--out', 'doc', '--verify', ...flags]).status).toBe(0)
  for (const path of flags.length ? [] : ['doc/book.toml', 'doc/src/SUMMARY.md'])
    put(root, { [path]: read(root, path).replaceAll('1.0', '@VERSION@') })
  put(root, { 'doc/build.sh': recipe('sh', '#!/bin/sh') })
  return root
}

function expectInstalled(root) {
  const html = read(root, 'stage/usr/local/share/doc/pump/html/news.html')
  expect(html).toMatch(/<title>New in 2\.0 - Pump 2\.0<[\s\S]*New in 2\.0<\/a>[\s\S]*release 2\.0/)
  const man = join(root, 'stage/usr/local/share/man/man1')
  expect(shown(join(man, 'fill.1'))).toMatch(/As of 2\.0,[\s\S]*\nPump 2\.0/)
  expect(read(man, 'refill.1')).toBe('.so man1/fill.1\n')
}

test.each(VERSIONS)('Make installs the site and the man pages with mdBook %s', (version) => {
  const root = project()
  put(root, { Makefile: recipe('make') })
  succeeds('make install-doc DESTDIR="$PWD/stage"', root, version)
  expectInstalled(root)
})

test('Meson does too', () => {
  const root = project()
  put(root, {
    'meson.build': "project('pump', version: '2.0')\nsubdir('doc')\n",
    'doc/meson.build': recipe('meson'),
  })
  succeeds('meson setup build; meson install -C build --destdir "$PWD/stage"', root)
  expectInstalled(root)
})

test('Sphinx takes the version from its command', () => {
  const root = project('--target', 'myst')
  const line = recipe('sh', 'sphinx-build')
  succeeds(line + line.replace('-M man', '-M html'), root)
  expect(shown(join(root, 'build/man/fill.1'))).toMatch(/As of 2\.0,[\s\S]*\nPump 2\.0/)
  expect(read(root, 'build/html/news.html')).toMatch(/<h1>New in 2\.0[\s\S]*release 2\.0/)
})

test.each([
  ['news.md#valve', 0],
  ['news.md#gone', 2],
  ['gone.md', 2],
])('the CI job, given a link to %s, exits with %i', (address, status) => {
  const root = project()
  put(root, { 'doc/src/fill.md': read(root, 'doc/src/fill.md').replace('news.md#valve', address) })
  const [, ...steps] = [...recipe('yaml').matchAll(/- run: (.*)/g)].map(([, line]) => line)
  const result = shell(steps.join('\n'), root)
  expect(result.status, result.output).toBe(status)
  expect(result.output.includes('gone')).toBe(status > 0)
})

test('a new page and a new man page are built', () => {
  const root = project()
  put(root, {
    'doc/src/SUMMARY.md': read(root, 'doc/src/SUMMARY.md') + recipe('markdown', '[Hoses]'),
    'doc/src/hoses.md': '# Hoses\n\nCoil them.\n',
    'doc/src/drain.md': recipe('markdown', '<!-- man'),
  })
  succeeds('sh doc/build.sh 2.0 out', root)
  expect(read(root, 'out/html/hoses.html')).toContain('Coil them.')
  expect(shown(join(root, 'out/man1/drain.1'))).toMatch(/OPTIONS\n {7}..slowly\n {11}Takes an hour/)
  expect(read(root, 'out/man1/undrain.1')).toBe('.so man1/drain.1\n')
})

test('a plugin adds front matter, which man.sh passes over', () => {
  const root = folder({ 'manual/book.xml': MANUAL, 'front.mjs': recipe('js') })
  succeeds(`${recipe('sh', 'front.mjs')}sh site/docs/man.sh man`, root)
  expect(read(root, 'site/docs/news.md')).toMatch(/^---\ntitle: "New in 0"\n---\n\n# /)
  expect(read(root, 'site/docs/fill.md')).toMatch(/^---\ntitle: "fill"\n---\n\n<!-- man\n/)
  expect(shown(join(root, 'man/man1/fill.1'))).toMatch(
    /^FILL\(1\).*\s+NAME\s+fill, refill . waters/,
  )
})
