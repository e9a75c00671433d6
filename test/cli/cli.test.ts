import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { FLAGS } from '../../src/cli/arguments.js'
import { createProgress, usesColour } from '../../src/cli/terminal.js'
import {
  book,
  chapter,
  folder,
  migrate,
  read,
  refentry,
  SAMPLE,
  snapshot,
} from '../support/index.js'

describe('the three uses', () => {
  test('a manual becomes a book, with a summary', () => {
    const root = folder()
    const { status, stdout, stderr } = migrate(root, [SAMPLE, '--out', 'my book'])
    expect([status, stdout]).toEqual([0, ''])
    expect(stderr).toMatch(
      /Wrote 11 pages to my book\.\nThe text was not checked.*\nThe profile .*\nNext: mdbook serve .my book.\n$/,
    )
    const { '.docbook-migrate.json': _, ...files } = snapshot(join(root, 'my book'))
    const { '.docbook-migrate-golden.json': __, ...golden } = snapshot('golden')
    expect(files).toEqual(golden)
  })

  test('its root file gives the same book, in any locale', () => {
    const args = [join(SAMPLE, 'manual.xml'), '--golden', 'golden']
    expect(migrate('.', args, { env: { LC_ALL: 'tr_TR.UTF-8' } }).status).toBe(0)
  })

  test('a page goes to standard output or a file, and may come from standard input', () => {
    const root = folder({ 'a.xml': chapter('<para>Hi</para>') })
    const page = { status: 0, stdout: '# Pump\n\nHi\n', stderr: '' }
    expect(migrate(root, ['a.xml'])).toEqual(page)
    expect(migrate(root, ['-'], { input: read(root, 'a.xml') })).toEqual(page)
    expect(migrate(root, ['a.xml', '--out', 'sub/a.md'])).toEqual({ ...page, stdout: '' })
    expect(read(root, 'sub/a.md')).toBe(page.stdout)
  })

  test('a page larger than a pipe holds arrives whole', () => {
    const input = chapter(`<para>${'pump '.repeat(200_000)}end</para>`)
    expect(migrate(folder(), ['-'], { input }).stdout).toBe(
      `# Pump\n\n${'pump '.repeat(200_000)}end\n`,
    )
  })
})

describe('several inputs', () => {
  const files = {
    'man/b.xml': refentry(
      'b',
      1,
      '<xi:include href="shared.xml"/><para><xref linkend="a"/></para>',
    ),
    'man/a.xml': refentry('a', 1),
    'man/shared.xml': '<para>Shared</para>',
    'man/pom.xml': '<project/>',
    'more/c.xml': chapter('<xi:include href="../secret" parse="text"/>'),
    secret: 's',
  }

  test('are one collection, as their folder would be', () => {
    const root = folder(files)
    const inputs = ['a', 'b', 'pom', 'shared'].map((name) => `man/${name}.xml`)
    expect(migrate(root, [...inputs, '--out', 'one']).stderr).toMatch(
      /^man.pom\.xml: warning: .*\[not-docbook\]\n.*\[title\]\nWrote 3 pages/,
    )
    migrate(root, ['man', '--out', 'other'])
    expect(snapshot(join(root, 'one'))).toEqual(snapshot(join(root, 'other')))
  })

  test('do not open the folder above them to reading', () => {
    expect(migrate(folder(files), ['man', 'more/c.xml', '--out', 'o']).stderr).toContain(
      '[outside-root]',
    )
  })
})

describe('a page of a book', () => {
  const files = {
    'm.xml': `<!DOCTYPE book [<!ENTITY v "2"><!ENTITY a SYSTEM "sub/a.xml"><!ENTITY s SYSTEM "sub/s.xml">]>${book(`&a;${chapter('&other;', 'B', 'id="b"')}`)}`,
    'sub/a.xml': chapter('<para>v&v; <xref linkend="b"/></para>&s;'),
    'sub/s.xml': '<section><title>S</title></section>',
  }

  test('converts by itself, with markers and advice', () => {
    const { status, stdout, stderr } = migrate(folder(files), ['sub/a.xml'])
    expect([status, stdout]).toEqual([0, expect.stringContaining('v[missing: \\&v;] `b`')])
    expect(stderr).toContain('--book')
  })

  test('with --book is the page that the whole book has', () => {
    const root = folder(files)
    migrate(root, ['m.xml', '--out', 'out'])
    const { stdout, stderr } = migrate(root, ['sub/a.xml', '--book', 'm.xml', '--verify'])
    expect(stdout).toBe('# Pump\n\nv2 [B](../b.md)\n')
    expect(stdout).toBe(read(root, 'out/src/sub/a.md'))
    expect(stderr).toMatch(/^Checked .* nothing lost\.\n$/)
  })
})

describe('messages and exit codes', () => {
  test('repeats fold into a count, and --strict fails on them', () => {
    const root = folder({ 'a.xml': chapter('\n<bed/><bed/><bed/>') })
    const { status, stderr } = migrate(root, ['a.xml'])
    expect(status).toBe(0)
    expect(stderr).toMatch(
      /^a\.xml:2:1: warning: <bed> .* \(and 2 more places\) \[unhandled-element\]\n$/,
    )
    expect(migrate(root, ['a.xml', '--strict']).status).toBe(1)
  })

  test('every malformed file is reported, and nothing is written, unless --keep-going', () => {
    const root = folder({
      'm.xml': book(
        `<xi:include href="a.xml"/><xi:include href="b.xml"/>${chapter('<para>Fine</para>')}`,
      ),
      'a.xml': '<chapter>',
      'b.xml': '<chapter>&</chapter>',
    })
    const stopped = migrate(root, ['.', '--out', 'out'])
    expect([stopped.status, stopped.stderr.match(/^\S+ error/gm)]).toEqual([
      2,
      ['a.xml:1:1: error', 'b.xml:1:10: error'],
    ])
    expect(stopped.stderr).toContain('pass --keep-going')
    expect(existsSync(join(root, 'out'))).toBe(false)
    expect(migrate(root, ['.', '--out', 'out', '--keep-going']).status).toBe(1)
    expect(read(root, 'out/src/pump.md')).toContain('Fine')
    expect(read(root, 'out/src/index.md')).toContain('[missing: a.xml][missing: b.xml]')
  })

  test.each([
    ['a.xml', ['in', '--out', 'o']],
    ['a.xml', ['in/a.xml']],
    ['sub', ['in', '--out', 'o']],
    ['a.md', ['in', '--audit', 'a.md']],
  ])('%s, if it cannot be read for %j, is named as unreadable', (name, args) => {
    const root = folder({ 'in/a.xml': chapter(''), 'in/sub/b.xml': chapter(''), 'a.md': '' })
    const node = ['--require', resolve('test/support/deny-read.cjs')]
    expect(migrate(root, args, { node, env: { DENY_READ: name } })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`${name}: error: .*\\[unreadable\\]`)),
    })
  })

  test.each([
    [[], 'name a DocBook file'],
    [['--nope'], "unknown option '--nope'"],
    [['gone.xml'], 'no such file'],
    [['.'], '--out DIR'],
    [['a.xml', 'b'], '--out DIR'],
    [['a.xml', '-', '--out', 'o'], 'standard input'],
    [['a.xml', '--target', 'x'], 'one of mdbook'],
    [['a.xml', '--profile', 'x'], 'NAME=VALUE'],
    [['a.xml', '--split-depth', 'x'], 'whole number'],
    [['a.xml', '--update'], 'needs --golden'],
    [['a.xml', '--root', 'gone'], 'does not exist'],
    [['.', '--out', 'a.md'], 'needs a folder'],
    [['.', '--out', 'o', '--target', 'github', '--redirects', 'chunked'], 'need mdBook'],
  ])('%j is a usage error', (args, reason) => {
    const { status, stdout, stderr } = migrate(folder({ 'a.xml': chapter('') }), args)
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^.*\[usage\]\n$/)])
    expect(stderr).toContain(reason)
  })

  test('--help fits a screen of 24 lines and 80 columns', () => {
    const lines = migrate('.', ['--help']).stdout.split('\n')
    expect([lines.length <= 24, lines.filter(({ length }) => length > 80)]).toEqual([true, []])
  })

  test('--help all and the reference name every flag, and --version is the package’s', () => {
    const { stdout } = migrate('.', ['--help', 'all'])
    for (const flag of Object.keys(FLAGS)) {
      expect(stdout).toContain(`--${flag} `)
      expect(read('docs/reference.md')).toContain(`--${flag}`)
    }
    expect(migrate('.', ['--version']).stdout).toBe(`${JSON.parse(read('package.json')).version}\n`)
  })
})

describe('on a terminal', () => {
  test('progress shows once a run is long, and is cleared', () => {
    vi.stubEnv('TERM', 'xterm')
    vi.useFakeTimers()
    const written = []
    const progress = createProgress({ isTTY: true, write: (text) => written.push(text) })
    progress.show('reading', 1)
    vi.advanceTimersByTime(1000)
    progress.show('converting', 3, 9)
    progress.clear()
    vi.useRealTimers()
    expect(written).toEqual(['\r\x1B[Kconverting 3/9…', '\r\x1B[K'])
    expect(createProgress({ isTTY: false }).show).toBeUndefined()
  })

  test('colour is on unless NO_COLOR is set', () => {
    vi.stubEnv('TERM', 'xterm')
    vi.stubEnv('FORCE_COLOR', '')
    vi.stubEnv('NO_COLOR', '')
    expect([usesColour({ isTTY: true }), usesColour({ isTTY: false })]).toEqual([true, false])
    vi.stubEnv('NO_COLOR', '1')
    expect(usesColour({ isTTY: true })).toBe(false)
    vi.unstubAllEnvs()
  })
})
