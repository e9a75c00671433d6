import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { changed, check, manual } from '../support/golden.js'
import { put } from '../support/index.js'

const gitApply = (cwd, input) =>
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '-'], { cwd, input, stdio: 'pipe' })

describe('a difference', () => {
  const bytes = Buffer.from(Array.from({ length: 300 }, (_, index) => (index * index) % 251))

  test.each([
    ['a changed image', { 'in/a.png': bytes }, '1 file (1 changed)'],
    [
      'pages and images that come and go',
      { ...manual('Water the peas.', 'b.png', 'Néw'), 'in/b.png': bytes },
      '7 files (3 changed, 2 missing, 2 new)',
    ],
    [
      'a golden page with no last line break',
      { 'golden/src/old.md': '# Old' },
      '1 file (1 changed)',
    ],
  ])('in %s is a patch that git applies', (_, files, count) => {
    const root = changed(files)
    const { status, stdout, stderr } = check(root)
    expect(status).toBe(1)
    expect(stderr).toBe(
      `Differences from golden in ${count}.\nTo accept them: migrate in --golden golden --update\n`,
    )
    gitApply(root, stdout)
    expect(check(root)).toEqual({ status: 0, stdout: '', stderr: 'No difference from golden.\n' })
  })

  test('in a wholly rewritten 1 MB page is a patch too', () => {
    const page = (word) =>
      manual(
        Array.from({ length: 40_000 }, (_, n) => `${word} line number ${n}`).join('</para><para>'),
        'a.png',
        'Old',
      )
    const root = changed(page('first'))
    check(root, ['--update'])
    put(root, page('second'))
    gitApply(root, check(root).stdout)
    expect(check(root).status).toBe(0)
  })
})
