import { describe, expect, test } from 'vitest'
import { book, chapter, convertFiles, folder, migrate, put, read, XI } from '../../support/index.js'
import { LONG, REUSING, SHARING } from '../../support/reuse.js'

const convert = (files, options) => convertFiles(files, { verify: true, ...options }, 'm.xml')

describe('kept includes', () => {
  test('neighbours that always stand together are one include', async () => {
    const { pages, briefs } = await convert(SHARING, REUSING)
    expect(briefs).toEqual(['variable'])
    expect(pages['b.md']).toContain('\n\n{{#include ../_includes/shared.md:help}}\n')
    expect(pages['_includes/shared.md']).toMatch(/ANCHOR: help -->\n- .*--help[^!]*--quiet/)
  })

  test('a paragraph is included in a list too, and what is short stays in place', async () => {
    const { pages } = await convert(SHARING, REUSING)
    expect(pages['a.md']).toContain('- {{#include ../_includes/shared.md:frost}}\n')
    expect(pages['a.md']).toContain('Since 2.\n')
  })

  test('a listing keeps its file, unless it is indented', async () => {
    const { pages } = await convert(SHARING, REUSING)
    expect(pages['a.md']).toContain('```python\n{{#include ../_includes/drip.py}}\n```')
    expect(pages['_includes/drip.py']).toBe(SHARING['drip.py'])
    expect(pages['b.md']).toContain('  for bed in beds:\n')
  })

  test('a literal directive is escaped, and one that cannot be turns includes off', async () => {
    const { pages } = await convert(SHARING, REUSING)
    expect(pages['a.md']).toContain('\\{{#include literal}}')
    const spaced = { ...SHARING, 'a.xml': SHARING['a.xml'].replace('{{#', '{{ #') }
    const other = await convert(spaced, REUSING)
    expect(other.briefs).toEqual(['includes'])
    expect(other.pages['book.toml']).not.toContain('preprocessor.links')
    expect(other.pages['a.md']).toContain(LONG.split('\n')[0])
  })

  test('a target without includes says so', async () => {
    const { pages, briefs } = await convert(SHARING, { ...REUSING, target: 'github' })
    expect(briefs).toEqual(['includes'])
    expect(pages['a.md']).toContain('Release 2.4')
  })
})

describe('variables', () => {
  test('stand in headings, code and addresses, but not after a backslash', async () => {
    const { pages } = await convert(SHARING, REUSING)
    const variable = '{{#include ../_includes/version.txt}}'
    expect(pages['_includes/version.txt']).toBe('2.4\n')
    for (const place of ['# Release @', '`pump-@`', '(https://example.org/@/)'])
      expect(pages['a.md']).toContain(place.replace('@', variable))
    expect(pages['a.md']).toContain('C:\\2.4')
    expect(pages['SUMMARY.md']).toContain('[Release 2.4]')
  })

  test('a value that needs an escape there is written out', async () => {
    const xml = `<!DOCTYPE book [<!ENTITY v "3">]>${book(chapter('<para>&v;. Go, &v;.</para>'))}`
    const { pages } = await convert({ 'm.xml': xml }, { variables: ['v'] })
    expect(pages['pump.md']).toContain('3\\. Go, 3.')
  })

  test('an included file of one line can be one', async () => {
    const xml = book(chapter(`<para>Is <xi:include ${XI} href="v.txt" parse="text"/>.</para>`))
    const { pages } = await convert({ 'm.xml': xml, 'v.txt': '7\n' }, { variables: ['v.txt'] })
    expect(pages['pump.md']).toContain('Is {{#include ../_includes/v.txt}}.')
  })

  test('a name that is no entity is a warning', async () => {
    const { messages } = await convert({ 'm.xml': book('') }, { variables: ['v'] })
    expect(messages.map(({ ruleId, fatal }) => [ruleId, fatal])).toEqual([['variable', false]])
  })
})

describe('the command', () => {
  const prepared = () => folder({ ...SHARING, 'migrate.json': JSON.stringify(REUSING) })

  test('an audit reads what is included, and names the line of the directive', () => {
    const root = prepared()
    migrate(root, ['m.xml', '--out', 'out'])
    expect(migrate(root, ['m.xml', '--audit', 'out', '--strict']).status).toBe(0)
    const path = 'out/_includes/shared.md'
    put(root, { [path]: read(root, path).replace('nothing at all', 'nothing') })
    const { status, stderr } = migrate(root, ['m.xml', '--audit', 'out'])
    const line = read(root, 'out/src/b.md')
      .split('\n')
      .findIndex((each) => each.includes(':help'))
    expect([status, stderr]).toEqual([1, expect.stringContaining(`out/src/b.md:${line + 1};`)])
  })

  test('a golden folder gains and loses included files', () => {
    const root = prepared()
    const update = (...more) =>
      migrate(root, ['m.xml', '--golden', 'g', '--update', ...more]).status
    expect([update(), update('--entity', 'version=3'), update('--includes', 'copy')]).toEqual([
      0, 0, 0,
    ])
    expect(() => read(root, 'g/_includes/drip.py')).toThrow()
  })
})
