import { cpSync } from 'node:fs'
import { expect, test } from 'vitest'
import { liveIn } from './support/catalogs.js'
import { folder, migrate, put, read } from './support/index.js'

test('the settings, the edited book and the golden folder of 1.0.0 go on following their source', () => {
  const root = folder()
  cpSync('test/stored/release-1.0.0', root, { recursive: true })
  expect(migrate(root, ['doc', '--out', 'book']).stderr).toMatch(
    /de\.po: error: this file was edited since the last run/,
  )
  put(root, {
    'doc/book.xml': read(root, 'doc/book.xml').replace('a minute', 'an hour'),
    'doc/po/de.po': read(root, 'doc/po/de.po').replace('Pumpe', 'Die Pumpe'),
  })
  const follow = ['doc', '--out', 'book', '--base', 'golden', '--golden', 'golden', '--update']
  expect(migrate(root, follow).status).toBe(0)
  expect(read(root, 'book/src/pump.md')).toContain(
    'Open the blue valve by hand, then wait an hour.',
  )
  expect(liveIn(read(root, 'book/po/de.po'))).toMatchObject({
    Pump: 'Die Pumpe',
    'Close it again.': 'Drehen Sie es wieder zu.',
  })
  expect(migrate(root, ['doc', '--golden', 'golden']).status).toBe(0)
})

test('so do those of 1.1.0, with its style, its man pages and its search path', () => {
  const root = folder()
  cpSync('test/stored/release-1.1.0', root, { recursive: true })
  expect(migrate(root, ['doc', '--golden', 'golden', '--strict']).status).toBe(0)
  expect(migrate(root, ['doc', '--out', 'book']).stderr).toMatch(
    /pump\.md: error: this file was edited/,
  )
  put(root, { 'doc/shared/care.xml': '<para>Grease the seal each autumn.</para>' })
  const follow = ['doc', '--out', 'book', '--base', 'golden', '--golden', 'golden', '--update']
  expect(migrate(root, follow).status).toBe(0)
  expect(read(root, 'book/src/pump.md')).toMatch(/valve by hand.*VERSION\.txt.*each autumn/s)
  expect(migrate(root, ['sgml/page.xml']).stdout).toContain('Open the valve.')
})
