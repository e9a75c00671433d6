import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildBook } from '../../scripts/mdbook.js'
import { convertManual } from '../../src/index.js'
import { folder, put, read } from '../support/index.js'
import { REUSING, SHARING } from '../support/reuse.js'

async function pagesOf(version, options, changes = {}) {
  const { files } = await convertManual(join(folder(SHARING), 'm.xml'), options)
  const root = folder()
  put(root, { ...Object.fromEntries(files), ...changes })
  expect(buildBook(version, root, join(root, 'html'))).toEqual([])
  return ['a', 'b'].map((name) => /<main>(.*)<\/main>/s.exec(read(root, `html/${name}.html`))[1])
}

test.each(['0.4.52', '0.5.4'])(
  'mdBook %s shows the same with includes and variables',
  async (version) => {
    const plain = await pagesOf(version, {})
    expect(await pagesOf(version, { ...REUSING, fold: true })).toEqual(plain)
    const changed = await pagesOf(version, REUSING, { '_includes/version.txt': '9.9\n' })
    for (const page of changed) expect(page).toContain('9.9')
    expect(changed.join().replace('C:\\2.4', '')).not.toContain('2.4')
  },
)
