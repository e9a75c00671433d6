import { existsSync, readlinkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { book, chapter, folder, migrate, read, SAMPLE, snapshot } from '../../support/index.js'
import { SHARING } from '../../support/reuse.js'

const settingsIn = (root) => JSON.parse(read(root, 'migrate.json'))

function init(xml, ...args) {
  const root = folder({ 'm.xml': xml })
  return { root, ...migrate(root, ['m.xml', '--init', ...args]), settings: settingsIn(root) }
}

test('it writes each choice with its reason, and converts only with --out', () => {
  const root = folder(SHARING)
  const { status, stdout, stderr } = migrate(root, ['m.xml', '--init'])
  expect([status, stdout]).toEqual([0, ''])
  expect(settingsIn(root)).toEqual({
    style: 2,
    includes: 'keep',
    variables: ['version'],
  })
  expect(stderr).toMatch(/"variables": \["version"\], since version stands in \d places/)
  expect(migrate(root, ['m.xml', '--init', '--force', '--out', 'out', '--verify']).status).toBe(0)
  expect(existsSync(join(root, 'out/_includes/version.txt'))).toBe(true)
})

test('it keeps every variant, and leaves a missing entity a gap', () => {
  const xml = book(chapter('<para os="mac">Cmd &key;</para><para os="win">Ctrl</para>'))
  const { root, settings, stderr } = init(xml, '--out', 'out')
  expect(settings).toMatchObject({ conditions: 'label', entities: { key: null } })
  expect(read(root, 'out/src/pump.md')).toMatch(/mac:\* Cmd \[missing: \\&key;\]\n\n.*win:\* Ctrl/)
  expect(stderr).toContain('Incomplete: 1 gap')
})

test('it needs --force for a file that exists, and then only adds to it', () => {
  const own = '{"wrap": "none", "entities": {"a": null}}'
  const root = folder({ 'm.xml': book(chapter('<screen>a <co/></screen>')), 'migrate.json': own })
  expect(migrate(root, ['m.xml', '--init']).status).toBe(2)
  expect(read(root, 'migrate.json')).toBe(own)
  expect(migrate(root, ['m.xml', '--init', '--force', '--fold']).status).toBe(0)
  expect(settingsIn(root)).toEqual({
    ...JSON.parse(own),
    style: 2,
    fold: true,
  })
})

test('front and back matter leave the chapters their numbers', () => {
  const matter = (name) => `<${name}><title>${name}</title></${name}>`
  const { root } = init(book(matter('preface') + chapter('') + matter('glossary')), '--out', 'out')
  expect(read(root, 'out/src/SUMMARY.md')).toContain(
    '[preface](preface.md)\n\n- [Pump](pump.md)\n\n[glossary](glossary.md)\n',
  )
})

test('a book with no settings suggests it', () => {
  const root = folder({ 'm.xml': book(chapter('')) })
  const suggests = (...more) =>
    migrate(root, ['m.xml', '--out', 'out', ...more]).stderr.includes('add --init')
  expect([suggests(), suggests('--init'), suggests()]).toEqual([true, false, false])
})

test('the sample has all that it would write, but for the man pages', () => {
  const root = folder(snapshot(SAMPLE))
  migrate(root, ['.', '--init', '--force'])
  expect(settingsIn(root)).toEqual({ ...settingsIn(SAMPLE), man: 'pandoc' })
})

test.skipIf(process.platform === 'win32').each(['there.json', 'gone.json'])(
  'settings are not written over or through a symlink to %s',
  (name) => {
    const root = folder({ 'doc/a.xml': chapter(''), 'doc/there.json': '{}' })
    symlinkSync(name, join(root, 'doc/migrate.json'))
    expect(migrate(root, ['doc', '--init', '--force'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('[symlink]'),
    })
    expect(readlinkSync(join(root, 'doc/migrate.json'))).toBe(name)
  },
)
