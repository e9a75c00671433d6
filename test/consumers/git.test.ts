import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BEFORE, changed, check, manual } from '../support/golden.js'
import { folder, migrate, put, read } from '../support/index.js'

const gitApply = (cwd, input, autocrlf = 'false') =>
  execFileSync('git', ['-c', `core.autocrlf=${autocrlf}`, 'apply', '-'], {
    cwd,
    input,
    stdio: 'pipe',
  })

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

  test.each([
    ['a subfolder of the repository', 'doc', 'golden', 'doc'],
    ['beside the golden folder', 'doc/in', '../golden', '.'],
  ])('found from %s is a patch that git applies', (_, cwd, golden, applyIn) => {
    const root = folder()
    execFileSync('git', ['init', '-q', root])
    put(join(root, 'doc'), BEFORE)
    const run = (...flags) =>
      migrate(join(root, cwd), [join(root, 'doc/in'), '--golden', golden, ...flags])
    run('--update')
    put(join(root, 'doc'), manual('Water the peas.', 'a.png', 'New'))
    const { stdout, stderr } = run()
    expect(stderr.includes('git -C ../.. apply')).toBe(cwd !== applyIn)
    gitApply(join(root, applyIn), stdout)
    expect(run().status).toBe(0)
  })

  test.each(['false', 'true'])('in files with CRLF applies with autocrlf %s', (autocrlf) => {
    const root = changed(manual('Water the peas.', 'a.png', 'New'))
    execFileSync('git', ['init', '-q', root])
    for (const name of ['a.md', 'old.md', 'SUMMARY.md']) {
      const path = `golden/src/${name}`
      put(root, { [path]: read(root, path).replaceAll('\n', '\r\n') })
    }
    gitApply(root, check(root).stdout, autocrlf)
    expect(check(root).status).toBe(0)
    expect(read(root, 'golden/src/a.md')).toContain('Water the peas.\r\n')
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
